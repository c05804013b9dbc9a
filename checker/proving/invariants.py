"""Facts that hold in every reachable state, for induction to lean on.

Candidates are guessed, and those that are not inductive together are dropped (Houdini).
"""

from collections.abc import Iterable

from checker.proving.solver import Solver
from checker.proving.z3_calls import Undecided
from model.circuit import ENDLESS, TRUE, Node
from model.system import System
from model.types import Number

# A larger candidate would slow every query. It becomes a lemma once it is proved by itself.
MAX_CANDIDATE_NODES = 600


def inductive(system: System, solver: Solver, hints: Iterable[Node], deadline: float) -> list[Node]:
    circuit = system.circuit
    guesses = dict.fromkeys([*_guesses(system), *hints])
    sizes = {guess: len(circuit.cone([guess])) for guess in guesses if guess != TRUE}
    kept = sorted((g for g in sizes if sizes[g] <= MAX_CANDIDATE_NODES), key=sizes.__getitem__)
    try:
        kept = _survivors(system, solver, kept, system.starts, system.initial, False, deadline)
        while True:
            before = len(kept)
            for move in system.moves:
                kept = _survivors(system, solver, kept, move.taken, move.after, True, deadline)
            if len(kept) == before:
                return kept
    except Undecided:
        return []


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
