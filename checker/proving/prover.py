"""The two questions of k-induction, for one target at a time."""

import itertools
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass

from checker.proving import aliases, contracts, invariants
from checker.proving.paths import Path
from checker.proving.preferences import wishes
from checker.proving.solver import Solver
from checker.proving.z3_calls import Undecided
from checker.targets import Target
from model.circuit import FALSE, Node
from model.runs import Run
from model.scopes import Extent
from model.system import System

_GLANCE = 3.0  # seconds for finding any run, before trying a scope's values
_POLISH = 10.0  # seconds for those


@dataclass(frozen=True)
class _Way:
    """When one of some moves leads to a target. Moves with one effect are asked about together."""

    condition: Node
    by_move: Mapping[int, Node]


class Prover:
    """`run_of` and `closes` raise `Undecided` if they are not done by their deadline."""

    def __init__(self, system: System, preferred: Extent) -> None:
        self.system = system
        self._preferred = preferred
        self._solver = Solver(system.circuit, system.lowering.faults)
        self._from_start = Path(system, system.initial)
        self._from_anywhere = Path(system, system.slots)
        self._invariants: list[Node] = []
        self._lemmas: list[Node] = []
        self._entries: dict[Target, list[_Way]] = {}

    def prepare(self, hints: Iterable[Node], deadline: float) -> Mapping[str, str]:
        """Prove what later queries can lean on. `hints` are conditions that may be invariants.

        Returns the definitions whose contracts go unused, each with the reason.
        """
        system, solver = self.system, self._solver
        solver.aliases = aliases.find(solver, system.lowering.results, deadline)
        unused = contracts.summarise(system, solver, deadline)
        self._invariants = invariants.inductive(system, solver, hints, deadline)
        return unused

    def run_of(self, length: int, target: Target, deadline: float) -> Run | None:
        """A run that meets the target in just so many steps, given that no shorter one does."""
        system, path, circuit = self.system, self._from_start, self.system.circuit
        if length == 0:
            initially = circuit.and_(system.starts, path.at(0, target.in_state))
            return self._run([circuit.or_(target.at_start, initially)], 0, {}, deadline)
        last = length - 1
        lead = [system.starts, *(step.condition for step in path.steps(last))]
        for way in self._ways_in(target):
            if run := self._run([*lead, path.at(last, way.condition)], last, way.by_move, deadline):
                return run
        return None

    def closes(self, order: int, target: Target, deadline: float) -> bool:
        """Whether no step meets the target after `order` steps that do not, from any state.

        Ask only once no run of up to `order` steps meets it. It is then unreachable, which later
        proofs may use.
        """
        closed = self._closes(order, target, deadline)
        if closed and target.in_state != FALSE:
            self._lemmas.append(self.system.circuit.not_(target.in_state))
        return closed

    def _closes(self, order: int, target: Target, deadline: float) -> bool:
        path, circuit = self._from_anywhere, self.system.circuit
        states = range(order + 1)
        if order == 0 and not target.on_move and self._excluded([target.in_state], 0, deadline):
            return True
        lead = [circuit.not_(path.at(k, target.in_state)) for k in states]
        # A shortest run repeats no state.
        lead += [path.differ(j, k) for j, k in itertools.combinations(states, 2)]
        for k, step in enumerate(path.steps(order)):
            lead.append(step.condition)
            for move, hit in enumerate(target.on_move):
                chosen = circuit.eq(step.choice, circuit.const(move))
                lead.append(circuit.not_(circuit.and_(chosen, path.at(k, hit))))
        return all(
            self._excluded([*lead, path.at(order, way.condition)], order, deadline)
            for way in self._ways_in(target)
        )

    def _excluded(self, conditions: list[Node], order: int, deadline: float) -> bool:
        path = self._from_anywhere
        known = [path.at(k, fact) for k in range(order + 1) for fact in self._invariants]
        while model := self._solver.find([*conditions, *known], deadline, hurry=True):
            # Lemmas are large, so one joins the query only when it rules out what Z3 proposes.
            lemmas = [path.at(k, lemma) for k in range(order + 1) for lemma in self._lemmas]
            broken = [x for x, held in zip(lemmas, model.values(lemmas), strict=True) if not held]
            if not broken:
                return False
            known += broken
        return True

    def _ways_in(self, target: Target) -> list[_Way]:
        """For each move that can lead to the target from outside it, when it does."""
        if target not in self._entries:
            circuit = self.system.circuit
            by_effect: dict[tuple[Node, ...], dict[int, Node]] = {}
            for position, move in enumerate(self.system.moves):
                after = dict(zip(self.system.slots, move.after, strict=True))
                (arrives,) = circuit.substitute([target.in_state], after)
                entry = FALSE if arrives == target.in_state else circuit.and_(move.taken, arrives)
                entry = circuit.or_(entry, target.on_move[position] if target.on_move else FALSE)
                if entry != FALSE:
                    by_effect.setdefault(move.after, {})[position] = entry
            self._entries[target] = [
                _Way(circuit.any_factored(entries.values()), entries)
                for entries in by_effect.values()
            ]
        return self._entries[target]

    def _run(
        self, conditions: list[Node], steps: int, last: Mapping[int, Node], deadline: float
    ) -> Run | None:
        path, find, model = self._from_start, self._solver.find, None
        with suppress(Undecided):
            if (model := find(conditions, min(deadline, time.monotonic() + _GLANCE))) is None:
                return None
        # A scope's values read better, and a hard run is often quicker to find among them.
        until = min(deadline, time.monotonic() + _POLISH)
        with suppress(Undecided):
            tries = (
                find([*conditions, w], until) for w in wishes(self._preferred, path, steps + 1)
            )
            model = next(filter(None, tries), model)
        model = model or find(conditions, deadline)
        if model is None:
            return None
        held = zip(last, model.values([path.at(steps, x) for x in last.values()]), strict=True)
        return path.run(model, steps, next((move for move, holds in held if holds), None))
