"""Goals that a mutant plainly cannot reach: a guard or a `legal` forbids them, or it is stuck."""

from collections.abc import Mapping
from contextlib import suppress

from checker.backends.smt.solver import Solver
from checker.core.goals import Goal
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.targets import Target
from model.circuit.gates import FALSE, Node
from model.circuit.system import System

_TRIED = 3  # goals among which the time is shared, unless they are answered sooner


def plainly(system: System, targets: Mapping[Goal, Target], deadline: Deadline) -> Goal | None:
    """One that no state and no step meets, given only what never changes. No induction is tried."""
    circuit, solver = system.circuit, Solver(system.circuit)
    wanted = circuit.substitute((circuit.any(t.nodes) for t in targets.values()), _stuck(system))
    settings = _settings(system)
    for done, (goal, met) in enumerate(sorted(zip(targets, wanted, strict=True), key=_is_open)):
        with suppress(Undecided):
            until = deadline.part_of(1 / min(_TRIED, len(targets) - done))
            if solver.find([settings, met], until, hurry=True) is None:
                return goal
    return None


def _is_open(pair: tuple[Goal, Node]) -> bool:
    return pair[1] != FALSE


def _stuck(system: System) -> dict[Node, Node]:
    """The slots that start at a constant, and that no move changes while all of them have it."""
    circuit, firsts = system.circuit, zip(system.slots, system.initial, strict=True)
    stuck = {slot: first for slot, first in firsts if first in circuit.values}
    while True:
        moved = set[Node]()
        for move in system.moves:
            if circuit.substitute([move.taken], stuck) != [FALSE]:
                after = zip(system.slots, circuit.substitute(move.after, stuck), strict=True)
                moved.update(slot for slot, value in after if stuck.get(slot, value) != value)
        if not moved:
            return stuck
        stuck = {slot: first for slot, first in stuck.items() if slot not in moved}


def _settings(system: System) -> Node:
    """What a start requires of the slots that no move sets, which then holds for good."""
    circuit, varying = system.circuit, set[Node]()
    for move in system.moves:
        varying.update(s for s, value in zip(system.slots, move.after, strict=True) if s != value)
    parts = circuit.conjuncts(system.starts)
    return circuit.all(part for part in parts if varying.isdisjoint(circuit.cone([part])))
