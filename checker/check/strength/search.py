"""For each action of one machine, another outcome on a run, or a proof that there is none."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from random import Random

from checker.backends.search import induction, search
from checker.backends.simulate.offers import Offers
from checker.backends.simulate.walks import wander
from checker.backends.smt.prover import Prover
from checker.backends.smt.solver import Solver
from checker.check import never_taken
from checker.check.strength import restatements
from checker.check.strength.answers import Answer, counted
from checker.check.strength.outcomes import Outcomes
from checker.core import goals
from checker.core.evidence import Evidence, verdict_on
from checker.core.replays import runner_of
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import InternalError, Undecided
from checker.core.runtime.resources import budgets
from model.circuit.gates import Node, TooLarge
from model.circuit.system import Move, System
from model.evaluator import State
from model.runs.runner import Run
from model.typed.machine import Machine, Property

_SEED = 518
_WALKS = 60
_STEPS_TRIED = 12  # of each action, from those walks


class Searcher:
    def __init__(self, machine: Machine, bookkeeping: Collection[str]) -> None:
        self._machine, self._bookkeeping = machine, bookkeeping
        self._system = system = System(machine)
        self._solver = Solver(system.circuit, system.lowering.faults)
        self._prover = Prover(system, never_taken.extents(machine)[0])
        self._is_prepared = False

    def answers(self, actions: Collection[str], deadline: Deadline) -> dict[str, Answer]:
        """Each action gets its share of the time, and a hard one then gets what is left."""
        moves = [move for move in self._system.moves if move.action.name in actions]
        every = {
            move.action.name: Outcomes(self._system, move, self._bookkeeping) for move in moves
        }
        found, left = dict.fromkeys(every, Answer()), list(every)
        for is_thorough in (False, True):
            for done, name in enumerate(left):
                until = deadline.part_of((1 if is_thorough else 0.5) / (len(left) - done))
                until = until if is_thorough else until.within(budgets().quick_strength)
                found[name] = self._answer(every[name], until, is_thorough)
            left = [name for name in left if not (found[name].run or found[name].is_determined)]
        return found

    def _answer(self, outcomes: Outcomes, deadline: Deadline, is_thorough: bool) -> Answer:
        every = counted(self._machine, outcomes.move.action.name)
        restating = restatements.causes(outcomes, every)
        independent = [prop for prop in every if prop.name not in restating]
        other = outcomes.other(independent)
        if is_thorough:
            name = outcomes.move.action.name
            if self._afresh.has_one_outcome_at_most(name, independent, deadline.part_of(0.75)):
                return replace(self._determined(outcomes, restating, deadline), if_kept=True)
            if self._is_determined_by_parts(outcomes, None, independent, deadline):
                return self._determined(outcomes, restating, deadline)
        found = next(self._on_walks(outcomes, other, deadline.part_of(0.5)), None)
        if found is None:
            evidence = self._search(outcomes, other, deadline)
            if verdict_on(evidence) == "proved":
                return self._determined(outcomes, restating, deadline)
            with suppress(Undecided):
                if evidence.found:
                    found = self._at_end(outcomes, other, evidence.found, deadline)
                    if found is None:
                        raise InternalError("a run to another outcome does not have one")
        if found is None:
            return Answer(restating)
        restated = bool(restating) and self._is_ruled_out(outcomes.other(every), deadline)
        return Answer(restating, False, *found, restated)

    def _determined(
        self, outcomes: Outcomes, restating: Mapping[str, str], deadline: Deadline
    ) -> Answer:
        if self._is_taken(outcomes, deadline):
            return Answer(restating, is_determined=True)
        return Answer(restating, why="no run was seen to take this action")

    @cached_property
    def _afresh(self) -> "Searcher":
        """Its circuit has only the rules when it is prepared, which keeps its queries small."""
        return Searcher(self._machine, self._bookkeeping)

    def has_one_outcome_at_most(
        self, action: str, properties: Sequence[Property], deadline: Deadline
    ) -> bool:
        """Whether any two outcomes that meet these properties are the same."""
        with suppress(Undecided, TooLarge):
            self._prepare(deadline)
            (move,) = (move for move in self._system.moves if move.action.name == action)
            one, rival = (Outcomes(self._system, move, self._bookkeeping) for _ in range(2))
            return self._is_determined_by_parts(one, rival, properties, deadline)
        return False

    def _prepare(self, deadline: Deadline) -> None:
        if not self._is_prepared:
            self._is_prepared = True
            self._prover.prepare((), deadline.part_of(0.5))

    def _is_determined_by_parts(
        self,
        outcomes: Outcomes,
        rival: Outcomes | None,
        properties: Sequence[Property],
        deadline: Deadline,
    ) -> bool:
        """Each part that can only be the rule's is replaced by that, so later queries shrink.

        A `rival` that meets the properties stands in for the rule, which Z3 then need not look at.
        """
        circuit, known = self._system.circuit, dict[Node, Node]()
        met = outcomes.allowed_with(rival, properties) if rival else outcomes.allowed(properties)
        allowed = circuit.and_(met, self._invariant)
        with suppress(Undecided, TooLarge):
            self._prepare(deadline)
            until = deadline.part_of(0.8)
            for differs, values in outcomes.parts(rival):
                (other,) = circuit.substitute([circuit.and_(allowed, differs)], known)
                if not self._prover.closes(0, outcomes.target(other), until):
                    return False
                known |= values
            return True
        return False

    def _search(self, outcomes: Outcomes, other: Node, deadline: Deadline) -> Evidence[Run]:
        target = outcomes.target(self._system.circuit.and_(other, self._invariant))
        return search([target], [induction(self._prover)], deadline)[target]

    def _is_taken(self, outcomes: Outcomes, deadline: Deadline) -> bool:
        """Of an action that never happens, anything can be proved."""
        system, move = self._system, outcomes.move
        if any(self._runs_to(move)):
            return True
        readings = goals.under(system, self._machine.readings)
        target = outcomes.target(system.circuit.all([readings, move.taken, self._invariant]))
        return bool(search([target], [induction(self._prover)], deadline, True)[target].found)

    def _is_ruled_out(self, other: Node, deadline: Deadline) -> bool:
        with suppress(Undecided):
            until = deadline.within(budgets().restated)
            return self._solver.find([other, self._invariant], until) is None
        return False

    def _on_walks(
        self, outcomes: Outcomes, other: Node, deadline: Deadline
    ) -> Iterator[tuple[Run, State]]:
        """With the state and the event known, the query is small however large the machine.

        A wrong value in what the action sets says more than a change to something else.
        """
        runs = sorted(self._runs_to(outcomes.move), key=lambda run: len(run.events))
        kinds = dict.fromkeys([self._system.circuit.and_(other, outcomes.sets_no_more), other])
        for number, wanted in enumerate(kinds):
            until = deadline.part_of(1 / (len(kinds) - number))
            with suppress(Undecided):
                for run in runs[:: max(1, len(runs) // _STEPS_TRIED)]:
                    if found := self._at_end(outcomes, wanted, run, until):
                        yield found

    def _at_end(
        self, outcomes: Outcomes, other: Node, run: Run, deadline: Deadline
    ) -> tuple[Run, State] | None:
        before = runner_of(self._machine).replay(run).states[-2]
        state = outcomes.at(self._solver, other, before, run.events[-1], deadline)
        return None if state is None else (run, state)

    def _runs_to(self, move: Move) -> Iterator[Run]:
        for run in self._walks:
            for k, event in enumerate(run.events):
                if event.action == move.action.name:
                    yield Run(run.given, run.events[: k + 1])

    @cached_property
    def _walks(self) -> Sequence[Run]:
        machine, extents = self._machine, never_taken.extents(self._machine)
        offers = (
            Offers(machine, extents[n % len(extents)], Random(_SEED + n)) for n in range(_WALKS)
        )
        walks = (wander(runner_of(machine), each, machine.readings) for each in offers)
        return [walk.run for walk in walks if walk]

    @cached_property
    def _invariant(self) -> Node:
        """The `always` properties hold before the step, or else `check` fails."""
        system = self._system
        return system.circuit.all(system.condition(p.claim)[0] for p in counted(self._machine, ""))
