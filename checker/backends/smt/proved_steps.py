"""Steps of induction that the cache has, from this version of a machine or from any other.

A step is about one property and one action. It is known by its formula, and carries over wherever
the invariants that it leant on are proved too. So an edit costs only the steps that it can reach.
The proof of a contract is kept in the same way.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence

from checker.backends.smt import refuted
from checker.core.runtime import resources
from checker.core.runtime.store import Cache
from model.circuit.gates import Node
from model.circuit.system import System

_COMMUTATIVE = frozenset(("add", "mul", "min", "max", "eq", "and", "or"))
_WORTH_STORING = 0.25  # of the time for one query, since a step is often many
_PROOFS_KEPT = 4  # of one step, each from other invariants


class ProvedSteps:
    def __init__(self, system: System) -> None:
        folder = resources.current().cache
        self._cache, self._circuit = Cache(folder) if folder else None, system.circuit
        self._digests: dict[Node, bytes] = {}
        self._names, self._owners = dict[Node, str](), Counter[str]()
        for name, slots in system.slots_of.items():
            self.name(f"variable {name}", slots)
        for move in system.moves:
            self.name(f"input {move.action.name}", move.inputs)

    def name(self, owner: str, variables: Iterable[Node]) -> None:
        """Any names would be sound, as long as no two variables have the same."""
        for variable in variables:
            self._owners[owner] += 1
            self._names[variable] = f"{owner} {self._owners[owner]}"

    def rule_out(self, conditions: Sequence[Node], facts: Iterable[Node]) -> bool:
        """Whether the conditions are known never to hold together with some of the facts."""
        if not (proofs := self._proofs(conditions)):
            return False
        return any(map(set(self._of(facts)).issuperset, proofs))

    def add(self, conditions: Sequence[Node], facts: Iterable[Node], seconds: float) -> None:
        if self._cache and seconds >= refuted.WORTH_STORING * _WORTH_STORING:
            proofs = [self._of(facts), *self._proofs(conditions)][:_PROOFS_KEPT]
            self._cache.put(proofs, "step", self._of(conditions))

    def _proofs(self, conditions: Sequence[Node]) -> list[list[str]]:
        return (self._cache and self._cache.get("step", self._of(conditions))) or []

    def _of(self, formulas: Iterable[Node]) -> list[str]:
        """Digests that do not depend on what else the circuit holds."""
        circuit, known, roots = self._circuit, self._digests, list(formulas)
        for node in circuit.cone(roots, stop=known):
            if node in known:
                continue
            op, parts = circuit.ops[node], [known[each] for each in circuit.operands[node]]
            if op == "var":
                bounds = "{:x} {:x}".format(*circuit.bounds(node))
                parts = [f"{self._names.get(node, node)} {bounds}".encode()]
            elif op == "const":
                parts = [f"{circuit.values[node]:x}".encode()]
            elif op in _COMMUTATIVE:
                parts.sort()
            head = f"{op} {circuit.is_bool[node]} ".encode()
            known[node] = hashlib.sha256(head + b"".join(parts)).digest()
        return sorted(known[root].hex() for root in roots)
