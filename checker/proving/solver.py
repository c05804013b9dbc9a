"""Asking Z3 whether some conditions of a circuit can hold together."""

import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import z3

from checker.errors import InternalError
from checker.proving import shares, smtlib
from checker.proving.smtlib import Share, name
from model.circuit import FALSE, Circuit, Node

SMALL_SHARES = 12


class Undecided(Exception):
    """Z3 ran out of time, or gave up."""


@dataclass(frozen=True)
class Model:
    """Values for a circuit's variables. One that is not mentioned is as near 0 as it can be."""

    circuit: Circuit
    assigned: Mapping[Node, int]

    def values(self, nodes: Sequence[Node]) -> list[int]:
        circuit = self.circuit
        constants = {
            node: circuit.like(node, self._of(node))
            for node in circuit.cone(nodes)
            if circuit.ops[node] == "var"
        }
        return [circuit.values[node] for node in circuit.substitute(nodes, constants)]

    def _of(self, variable: Node) -> int:
        low, high = self.circuit.bounds(variable)
        return self.assigned.get(variable, max(low, min(0, high)))


class Solver:
    """Each query gets a solver of its own, since Z3 simplifies far less when used incrementally."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self._refuted: set[frozenset[Node]] = set()
        self._lemmas_proved = False

    def find(self, conditions: Iterable[Node], deadline: float) -> Model | None:
        """Values that meet every condition under exact arithmetic, or None if there are none."""
        wanted = frozenset(conditions)
        if FALSE in wanted or wanted in self._refuted:
            return None
        model = self._find(sorted(wanted), deadline)
        if model is None:
            self._refuted.add(wanted)
        elif not all(model.values(sorted(wanted))):
            raise InternalError("Z3's model does not satisfy the circuit that it was given")
        return model

    def _find(self, wanted: list[Node], deadline: float) -> Model | None:
        circuit = self.circuit
        found = smtlib.shares_in(circuit, circuit.cone(wanted))
        nodes = circuit.cone([*wanted, *(factor for share in found for factor in share.factors)])
        claims = [*map(name, wanted), *shares.facts(circuit, found)]
        if not found:
            return self._check([smtlib.script(circuit, nodes, (), claims)], deadline)

        def check(share: str, more: Iterable[str], until: float) -> Model | None:
            script = smtlib.script(circuit, nodes, found, [*claims, *more])
            return self._check([share, *shares.LEMMAS, script], until)

        self._prove_lemmas(deadline)
        model = check(shares.UNKNOWN_SHARE, (), deadline)
        if model is None or all(model.values(wanted)):
            return model
        # The lemmas admit shares that no division gives. Real counterexamples tend to be small.
        with suppress(Undecided):
            halfway = (time.monotonic() + deadline) / 2
            if model := check(shares.UNKNOWN_SHARE, map(_small_and_exact, found), halfway):
                return model
        return check(shares.TRUE_SHARE, (), deadline)

    def _prove_lemmas(self, deadline: float) -> None:
        if not self._lemmas_proved:
            for script in shares.obligations():
                if self._check([script], deadline):
                    raise InternalError(f"a lemma about shares is false: {script}")
            self._lemmas_proved = True

    def _check(self, lines: list[str], deadline: float) -> Model | None:
        milliseconds = int((deadline - time.monotonic()) * 1000)
        if milliseconds <= 0:
            raise Undecided
        solver = z3.Solver(ctx=z3.Context())
        solver.set(timeout=min(milliseconds, 2**31 - 1))
        solver.add(z3.parse_smt2_string("\n".join(lines), ctx=solver.ctx))
        answer = solver.check()
        if answer == z3.unsat:
            return None
        if answer != z3.sat:
            if "keyboard" in solver.reason_unknown():
                raise KeyboardInterrupt
            raise Undecided
        model, assigned = solver.model(), {}
        for declaration in model.decls():
            if (digits := declaration.name().removeprefix("n")).isdigit():
                value = model[declaration]
                assigned[int(digits)] = int(z3.is_true(value) if z3.is_bool(value) else value.as_long())
        return Model(self.circuit, assigned)


def _small_and_exact(share: Share) -> str:
    """The share's true value, as a linear table over small arguments."""
    (q, w), t, s = map(name, share.factors), name(share.total), name(share.node)
    small = range(-1, SMALL_SHARES + 1)
    product = " ".join(f"(ite (= {q} {smtlib.number(k)}) (* {smtlib.number(k)} {w}) 0)" for k in small)
    rows = " ".join(
        f"(and (= {t} {smtlib.number(k)}) (= {s} {smtlib.floor_division('p', smtlib.number(k))}))"
        for k in small
    )
    return f"(let ((p (+ {product}))) (and (<= (- 1) {q} {SMALL_SHARES}) (or {rows})))"
