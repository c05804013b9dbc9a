"""Facts that hold in every reachable state, for induction to lean on.

Candidates are guessed, and those that are not inductive together are dropped (Houdini).
"""

import time
from collections.abc import Iterable
from contextlib import suppress

from checker.proving import smtlib
from checker.proving.solver import Solver
from checker.proving.z3_calls import Undecided
from model.circuit import ENDLESS, TRUE, Node
from model.system import System
from model.types import Number

# A larger candidate would slow every query. It becomes a lemma once it is proved by itself.
MAX_CANDIDATE_NODES = 600
PATIENCE = 60.0


def inductive(system: System, solver: Solver, hints: Iterable[Node], deadline: float) -> list[Node]:
    circuit = system.circuit
    linear = [hint for hint in hints if smtlib.is_linear(circuit, [hint], ())]
    for guesses in ([*_guesses(system), *linear], _guesses(system)):
        small = (g for g in guesses if g != TRUE and len(circuit.cone([g])) <= MAX_CANDIDATE_NODES)
        now = time.monotonic()
        with suppress(Undecided):
            until = now + min(PATIENCE, (deadline - now) / 2)
            return _fixed_point(system, solver, list(dict.fromkeys(small)), until)
    return []


def _fixed_point(system: System, solver: Solver, kept: list[Node], deadline: float) -> list[Node]:
    kept = _survivors(system, solver, kept, system.starts, system.initial, False, deadline)
    by_effect: dict[tuple[Node, ...], list[Node]] = {}
    for move in system.moves:
        by_effect.setdefault(move.after, []).append(move.taken)
    while True:
        before = len(kept)
        for after, guards in by_effect.items():
            taken = system.circuit.any_factored(guards)
            kept = _survivors(system, solver, kept, taken, after, True, deadline)
        if len(kept) == before:
            return kept


def _survivors(
    system: System,
    solver: Solver,
    candidates: list[Node],
    condition: Node,
    after: tuple[Node, ...],
    assumed: bool,
    deadline: float,
) -> list[Node]:
    """The candidates that hold of `after` wherever `condition` does, perhaps assuming them all."""
    circuit = system.circuit
    while True:
        claims = circuit.substitute(candidates, dict(zip(system.slots, after, strict=True)))
        known = candidates if assumed else []
        broken = circuit.not_(circuit.all(claim for claim in claims if claim not in known))
        model = solver.find([*known, condition, broken], deadline)
        if model is None:
            return candidates
        candidates = [c for c, held in zip(candidates, model.values(claims), strict=True) if held]


def _guesses(system: System) -> list[Node]:
    circuit, guesses = system.circuit, system.circuit.conjuncts(system.starts)
    for at, (slot, first) in enumerate(zip(system.slots, system.initial, strict=True)):
        if all(move.after[at] == slot for move in system.moves):
            guesses.append(circuit.eq(slot, first))
    for name, variable in system.machine.variables.items():
        if isinstance(variable.type, Number):  # a counter often stays on one side of its start
            (slot,) = system.slots_of[name]
            first = system.initial[system.slots.index(slot)]
            if ENDLESS in map(abs, circuit.bounds(slot)):
                guesses += [circuit.le(first, slot), circuit.le(slot, first)]
    return guesses
