"""The two questions of k-induction, for one target at a time, and the facts that they lean on."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from checker.backends.smt import aliases, candidates, contracts, influence, invariants, spacer
from checker.backends.smt.certificates import Ledger
from checker.backends.smt.paths import Path
from checker.backends.smt.preferences import modest, wishes
from checker.backends.smt.proved_steps import ProvedSteps
from checker.backends.smt.solver import Model, Solver
from checker.core import blockers
from checker.core.runtime import clock
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.resources import budgets
from checker.core.targets import Target
from model.circuit.gates import FALSE, TRUE, Node
from model.circuit.system import System
from model.runs.runner import Run
from model.runs.scopes import Extent

_MAX_INFERENCE_NODES = 10_000
_TOGETHER = 24  # targets in one query


@dataclass(frozen=True)
class _Way:
    """When one of some moves leads to a target. Moves with one effect are asked about together."""

    condition: Node
    by_move: Mapping[int, Node]


class Prover:
    """Its questions raise `Undecided` if they are not answered by their deadline."""

    def __init__(self, system: System, preferred: Extent, records: bool = False) -> None:
        """With `records`, `ledger` has the queries of each proof."""
        self.ledger = Ledger()
        self.system = system
        self._preferred = preferred
        self._solver = Solver(system.circuit, system.lowering.faults, records)
        self._from_start = Path(system, system.initial)
        self._from_anywhere = Path(system, system.slots)
        self._steps = None if records else ProvedSteps(system)
        self._invariants: list[Node] = []
        self._lemmas: list[Node] = []
        self._entries: dict[Target, list[_Way]] = {}
        self._hints: list[Node] = []
        self._pruned: set[tuple[int, ...]] = set()
        self._blocked: dict[Target, _Way] = {}

    def prepare(
        self,
        hints: Iterable[Node],
        deadline: Deadline,
        lemmas: Sequence[Node] = (),
        known: Sequence[Node] = (),
    ) -> Mapping[str, str]:
        """Prove what later queries can lean on. `hints` are conditions that may be invariants,
        and those that are `known` to be need no proof.

        Returns the definitions whose contracts go unused, each with the reason.
        """
        system, solver = self.system, self._solver
        self._hints = list(hints)
        solver.aliases = aliases.find(solver, system.lowering.results, deadline)
        self.ledger.add_aid("equal_definitions", solver.take_record())
        unused = contracts.summarise(system, solver, deadline, self._steps)
        self.ledger.add_aid("contracts", solver.take_record())
        self._invariants = invariants.inductive(
            system, solver, self._hints, lemmas, known, deadline
        )
        self._lemmas += (fact for fact in known if fact not in self._invariants)
        self.ledger.add_aid("invariants", solver.take_record())
        return unused

    def close_together(self, targets: Iterable[Target], deadline: Deadline) -> None:
        """Puts the first induction step of many targets into a few queries, for `closes` to use."""
        by_moves: dict[tuple[int, ...], list[Node]] = {}
        for target in (each for each in targets if each.in_state == FALSE):
            for way in self._ways_in(target):
                by_moves.setdefault(tuple(way.by_move), []).append(way.condition)
        for conditions in by_moves.values():
            for first in range(0, len(conditions), _TOGETHER):
                some = conditions[first : first + _TOGETHER]
                with suppress(Undecided):
                    self._solver.rule_out([TRUE, *self._invariants], some, deadline)

    def infer(self, target: Target, deadline: Deadline) -> bool:
        """Looks for invariants that a proof of this target lacks. Whether it found any."""
        system, solver, circuit = self.system, self._solver, self.system.circuit
        part = influence.on(system, target)
        if len(part.nodes) > _MAX_INFERENCE_NODES:
            return False
        solver.take_record()
        own = set(part.slots)

        def concern_it(facts: Iterable[Node]) -> list[Node]:
            small = ((f, cone) for f in facts if len(cone := circuit.cone([f])) <= spacer.MAX_NODES)
            return [
                f for f, cone in small if all(circuit.ops[n] != "var" or n in own for n in cone)
            ]

        known, is_open = concern_it([*self._invariants, *self._lemmas]), False
        try:
            facts = spacer.guess(part, target, known, deadline.part_of(0.5))
            if facts and invariants.confirm(system, solver, facts, known, deadline):
                self._invariants += facts
                self.ledger.add_aid("invariants", solver.take_record())
                return True
        except Undecided:
            is_open = True
        if part.positions not in self._pruned:
            guesses = [*candidates.many(part), *concern_it(self._hints)]
            self._lemmas += (facts := invariants.prune(system, solver, guesses, known, deadline))
            self._pruned.add(part.positions)
            self.ledger.add_aid("invariants", solver.take_record())
            if facts:
                return True
        if is_open:
            raise Undecided
        return False

    def blocker(self, target: Target, deadline: Deadline) -> blockers.BlockingStep | None:
        """A step into the target from a state that nothing proved so far rules out."""
        system, circuit = self.system, self.system.circuit
        if (way := self._blocked.get(target)) is None:
            return None
        wanted, best = [circuit.not_(target.in_state), way.condition], None
        with suppress(Undecided):
            for wish in modest(system):
                if (model := self._possible([*wanted, wish], 0, deadline)) is None:
                    break
                best = model
        if best is None:
            return None
        held = zip(way.by_move, best.values(list(way.by_move.values())), strict=True)
        position = next(position for position, holds in held if holds)
        move, read = system.moves[position], set(circuit.cone([way.by_move[position]]))
        names = tuple(name for name, slots in system.slots_of.items() if not read.isdisjoint(slots))
        state, event = system.state(best.values(system.slots)), move.event(best.values(move.inputs))
        return blockers.BlockingStep(state, event, names)

    def run_of(
        self, length: int, target: Target, deadline: Deadline, is_shown: bool = True
    ) -> Run | None:
        """A run that meets the target in just so many steps, given that no shorter one does."""
        self._solver.take_record()
        if (run := self._run_of(length, target, deadline, is_shown)) is None:
            self.ledger.add_base(target, length, self._solver.take_record())
        return run

    def _run_of(
        self, length: int, target: Target, deadline: Deadline, is_shown: bool
    ) -> Run | None:
        system, path, circuit = self.system, self._from_start, self.system.circuit
        if length == 0:
            initially = circuit.and_(system.starts, path.at(0, target.in_state))
            return self._run([circuit.or_(target.at_start, initially)], 0, {}, deadline, is_shown)
        last = length - 1
        lead = [system.starts, *(step.condition for step in path.steps(last))]
        for way in self._ways_in(target):
            conditions = [*lead, path.at(last, way.condition)]
            if run := self._run(conditions, last, way.by_move, deadline, is_shown):
                return run
        return None

    def closes(self, order: int, target: Target, deadline: Deadline) -> bool:
        """Whether no step meets the target after `order` steps that do not, from any state.

        Ask only once no run of up to `order` steps meets it. It is then unreachable, which later
        proofs may use.
        """
        self._solver.take_record()
        if closed := self._closes(order, target, deadline):
            self.ledger.close(target, order, self._solver.take_record())
        if closed and target.in_state != FALSE:
            self._lemmas.append(self.system.circuit.not_(target.in_state))
        return closed

    def _closes(self, order: int, target: Target, deadline: Deadline) -> bool:
        path, circuit = self._from_anywhere, self.system.circuit
        states = range(order + 1)
        if not (order or target.on_move or self._possible([target.in_state], 0, deadline)):
            return True
        lead = [circuit.not_(path.at(k, target.in_state)) for k in states]
        # A shortest run repeats no state.
        lead += [path.differ(j, k) for j, k in itertools.combinations(states, 2)]
        for k, step in enumerate(path.steps(order)):
            lead.append(step.condition)
            for move, hit in enumerate(target.on_move):
                chosen = circuit.eq(step.choice, circuit.const(move))
                lead.append(circuit.not_(circuit.and_(chosen, path.at(k, hit))))
        for way in self._ways_in(target):
            if self._possible([*lead, path.at(order, way.condition)], order, deadline):
                self._blocked[target] = way
                return False
        return True

    def _possible(self, conditions: list[Node], order: int, deadline: Deadline) -> Model | None:
        path, steps, started = (
            self._from_anywhere,
            None if order else self._steps,
            clock.monotonic(),
        )
        if steps and steps.rule_out(conditions, [*self._invariants, *self._lemmas]):
            return None
        known = [path.at(k, fact) for k in range(order + 1) for fact in self._invariants]
        while model := self._solver.find([*conditions, *known], deadline, hurry=True):
            # Lemmas are large, so one joins the query only when it rules out what Z3 proposes.
            lemmas = [path.at(k, lemma) for k in range(order + 1) for lemma in self._lemmas]
            broken = [x for x, held in zip(lemmas, model.values(lemmas), strict=True) if not held]
            if not broken:
                return model
            known += broken
        if steps:
            steps.add(conditions, known, clock.monotonic() - started)
        return None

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
        self,
        conditions: list[Node],
        steps: int,
        last: Mapping[int, Node],
        deadline: Deadline,
        is_shown: bool,
    ) -> Run | None:
        path, find, model = self._from_start, self._solver.find, None
        with suppress(Undecided):
            if (model := find(conditions, deadline.within(budgets().any_run))) is None:
                return None
        # A scope's values read better, and a hard run is often quicker to find among them.
        until = deadline.within(budgets().readable_run)
        with suppress(Undecided):
            tries = (
                find([*conditions, w], until) for w in wishes(self._preferred, path, steps + 1)
            )
            model = next(filter(None, tries), model) if is_shown or not model else model
        model = model or find(conditions, deadline)
        if model is None:
            return None
        held = zip(last, model.values([path.at(steps, x) for x in last.values()]), strict=True)
        return path.run(model, steps, next((move for move, holds in held if holds), None))
