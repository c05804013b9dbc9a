"""Lowering that proves a changed definition equal to its old self, one small call at a time.

Such a call then gives the old version's nodes, so all that is built on it is shared again, and no
query has to find out that two copies of an auction agree. Under an assumption, the same is tried
for an unchanged definition that is given one other argument, such as an allocation's priorities.
"""

import operator
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import permutations
from typing import TYPE_CHECKING, Any, TypeAlias

from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.resources import budgets
from checker.diff.pairs import OLD
from checker.diff.versions import Versions
from model.circuit import symbolic
from model.circuit.gates import FALSE, TRUE, Circuit, Node
from model.circuit.lowering import Faults, Frame, Lowering
from model.circuit.symbolic import Symbolic
from model.tree import Definition

if TYPE_CHECKING:
    from checker.backends.smt.solver import Model, Solver

SMALL_CALL = 3000  # nodes, of a call that is always worth a query
LARGE_CALL = 50_000  # of one that is worth it when more is assumed

_Key: TypeAlias = tuple[Any, ...]  # a definition and its arguments
_Call: TypeAlias = tuple[Symbolic, Faults]


@dataclass
class MergingFrame(Frame):
    """The new version's calls here are right wherever `assumed` holds, and perhaps only there."""

    assumed: Node = TRUE
    most_nodes: int = SMALL_CALL
    by_old: dict[Definition, list[_Key]] = field(default_factory=dict)  # the old version's calls
    apart: set[Definition] = field(default_factory=set)  # one of its calls did not merge
    models: "list[Model]" = field(default_factory=list)  # which may tell later calls apart too

    def assuming(self, assumed: Node, most_nodes: int) -> "MergingFrame":
        """One for the same state and inputs, which keeps only the old version's calls."""
        frame = MergingFrame(self.state, self.inputs, assumed=assumed, most_nodes=most_nodes)
        frame.by_old = {each: list(keys) for each, keys in self.by_old.items()}
        frame.calls = {key: self.calls[key] for keys in self.by_old.values() for key in keys}
        return frame


class Merging(Lowering):
    """Lower the old version first. Nothing is merged after `deadline`."""

    def __init__(self, circuit: Circuit, versions: Versions) -> None:
        super().__init__(circuit)
        self.deadline = Deadline.after(0)
        self.is_lowering_old = False
        self._old = versions.sharers[OLD]
        self._passed: dict[tuple[Symbolic, ...], MergingFrame] = {}

    def is_old(self, definition: object) -> bool:
        """Whether the old version has it, under any name."""
        return definition in self._old.made

    def disagreements(self, frame: Frame) -> list[Node]:
        """For each changed definition, where one of its calls gives something else than before."""
        circuit, found = self.circuit, dict[object, Node]()
        for (definition, *arguments), (value, _) in frame.calls.items():
            if isinstance(definition, Definition) and not self.is_old(definition):
                for twin in self._twins(definition):
                    if old := frame.calls.get((twin, *arguments)):
                        differ = circuit.not_(symbolic.equal(circuit, old[0], value))
                        found[twin] = circuit.or_(found.get(twin, FALSE), differ)
        return [node for node in dict.fromkeys(found.values()) if node > TRUE]

    def settled_by(self, assumed: Node, frame: Frame) -> dict[_Key, _Call]:
        """The new version's calls that are plainly defined, and true or false, where this holds."""
        circuit, found = self.circuit, dict[_Key, _Call]()
        facts = {TRUE, *circuit.conjuncts(assumed)}
        for key, (value, faults) in frame.calls.items():
            is_new = isinstance(key[0], Definition) and not self.is_old(key[0])
            if is_new and isinstance(value, int) and value > TRUE and circuit.is_bool[value]:
                defined = circuit.not_(circuit.any(circuit.and_(*f) for f in faults.items()))
                for truth, holds in ((TRUE, value), (FALSE, circuit.not_(value))):
                    if facts.issuperset(circuit.conjuncts(circuit.and_(defined, holds))):
                        found[key] = truth, {}
        return found

    def is_impossible(self, condition: Node) -> bool:
        """Whether a short query shows that it holds in no state at all."""
        with suppress(Undecided):
            return self._solver.find([condition], Deadline.after(budgets().merge)) is None
        return False

    @cached_property
    def _solver(self) -> "Solver":
        from checker.backends.smt.solver import Solver

        return Solver(self.circuit)

    def _call(
        self, definition: Definition, arguments: list[Symbolic], frame: Frame, faults: Faults
    ) -> Symbolic:
        key = (definition, *arguments)
        if key not in frame.calls and isinstance(frame, MergingFrame):
            super()._call(definition, arguments, frame, {})
            if definition.contract and frame.assumed != TRUE:
                self.applications.pop()  # a contract is taken to hold everywhere
            if self.is_lowering_old:
                frame.by_old.setdefault(definition, []).append(key)
            else:
                for old in filter(None, map(frame.calls.get, self._counterparts(key, frame))):
                    if self._agree(definition, old, frame.calls[key], frame):
                        frame.calls[key] = old
        return super()._call(definition, arguments, frame, faults)

    def _between(self, state: Mapping[str, Symbolic]) -> Frame:
        """One for both versions, for as long as their cascades agree."""
        return self._passed.setdefault(tuple(state.items()), MergingFrame(state))

    def _counterparts(self, key: _Key, frame: MergingFrame) -> list[_Key]:
        """The calls that this one may equal. Any guess is safe, since it has to be proved."""
        definition, *arguments = key
        if not self.is_old(definition):
            return [(twin, *arguments) for twin in self._twins(definition)]
        if frame.assumed == TRUE or len(arguments) < 2:
            return []
        known = frame.by_old.get(definition, ())
        near = [old for old in known if sum(map(operator.ne, old, key)) == 1]
        return near if len(near) == 1 else []

    def _twins(self, new: Definition) -> Iterator[Definition]:
        for old in self._old.named.get(new.name, ()):
            if old.parameters == new.parameters and old.body.type == new.body.type:
                yield old

    def _agree(self, definition: Definition, old: _Call, new: _Call, frame: MergingFrame) -> bool:
        if old == new or definition in frame.apart or self.deadline.overdue():
            return False

        circuit = self.circuit
        was, now = (circuit.any(circuit.and_(*f) for f in call[1].items()) for call in (old, new))
        alike = circuit.or_(was, symbolic.equal(circuit, old[0], new[0]))
        differ = circuit.not_(circuit.and_(circuit.eq(was, now), alike))
        if (differ := simplified(circuit, [differ], frame.assumed)[0]) == FALSE:
            return True
        size = len(circuit.cone([differ]))
        if size <= frame.most_nodes and not any(m.values([differ])[0] for m in frame.models[-3:]):
            try:
                patience = budgets().merge if frame.assumed != TRUE else budgets().quick_merge
                until = self.deadline.within(patience)
                if (model := self._solver.find([frame.assumed, differ], until)) is None:
                    return True
                frame.models.append(model)
            except Undecided:  # what is built on it would be harder still
                frame.most_nodes = size // 2
        frame.apart.add(definition)
        return False


def simplified(circuit: Circuit, nodes: list[Node], assumed: Node) -> list[Node]:
    """Nodes that equal these wherever `assumed` holds, with what it plainly settles put in."""
    settled: dict[Node, Node] = {}
    for fact in circuit.conjuncts(assumed) if assumed > TRUE else ():
        settled |= {fact: TRUE, circuit.not_(fact): FALSE}
        if circuit.ops[fact] == "eq":
            for a, b in permutations(circuit.operands[fact]):
                settled |= {a: b} if b in circuit.values else {}
    return circuit.substitute(nodes, settled) if settled else nodes
