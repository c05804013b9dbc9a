"""Finding each mutant's fate in one machine, by the cheapest means first."""

from collections import defaultdict
from dataclasses import replace
from itertools import chain

import numpy as np

from checker.backends.simulate.corpus import NONE, Corpus, Numbers
from checker.backends.simulate.rare import fresh_starts
from checker.backends.simulate.simulator import Simulator
from checker.core import goals
from checker.core.goals import Goal
from checker.core.targets import Target
from checker.mutation.coverage.mutant_search import change_of
from checker.mutation.mutants.mutants import Mutant
from checker.mutation.mutants.rules import Rule
from checker.mutation.score import survivors
from checker.mutation.score.baseline import Baseline
from checker.mutation.score.hits import Hits, find_hits
from checker.mutation.score.killers import Kill, MutantTester
from checker.mutation.score.proofs import MutantProver
from checker.mutation.score.results import Outcome
from model.circuit.gates import FALSE
from model.circuit.system import System
from model.runs.runner import Run

_EARLIER_KILLS = 4  # earlier kills of the same rule that are tried first
_PARTINGS = 300  # steps of one move at which the mutant differs, to go on from
_WALKERS = 400
_STEPS = 6
_RUNS = 12  # for the evaluator and the engine, of each kind

_LOSSES = {"witness": "cannot be reached", "premise": "is vacuous", "breach": "no longer fails"}


class Classifier:
    def __init__(self, baseline: Baseline, seconds: float) -> None:
        self._baseline, self._prover = baseline, MutantProver(baseline, seconds)
        self._kills: dict[Rule, list[tuple[Goal, Run]]] = defaultdict(list)
        self._reached = self._reached_by_true_rules()

    def outcome(self, mutant: Mutant) -> Outcome:
        """What it changes is judged last, when the corpus has any run that Z3 found for it."""
        baseline = self._baseline
        mutated, parting = baseline.parting(baseline.system, mutant, baseline.system.circuit.fork())
        found = self._fate(mutant, mutated, parting)
        other = baseline.other_outcome(mutated, mutant)
        (hits,) = find_hits(baseline.corpus, mutated.circuit, [other])
        return replace(found, changes_outcome=bool(hits))

    def _fate(self, mutant: Mutant, mutated: System, parting: Target) -> Outcome:
        baseline, tester = self._baseline, MutantTester(self._baseline, mutant)
        where = (baseline.machine.name, baseline.stage.version, change_of(mutant.mutation))
        kill, runs = self._by_earlier_kills(tester), list[Run]()
        if not kill:
            (differing,) = find_hits(baseline.corpus, mutated.circuit, [parting])
            if not differing:
                evidence = self._prover.parting(mutant)
                if not evidence.found:
                    if kill := tester.fails_an_example():  # at its own constants
                        return Outcome(*where, kill.fate, kill.by, kill.how)
                    return Outcome(*where, "equivalent" if evidence.proved_by else "undecided")
                runs.append(evidence.found)
                baseline.corpus.follow(runs)
                self._reached = []
                (differing,) = find_hits(baseline.corpus, mutated.circuit, [parting])
            is_start = baseline.corpus.parents == NONE
            gone = baseline.corpus.below(differing.states & is_start & (parting.at_start != FALSE))
            gone |= differing.aftermath()
            first = differing.clear_of(gone & (baseline.corpus.parents != NONE))
            runs += first.runs(_RUNS)
            kill = self._explored_on(tester, mutated, first, gone, runs)
        if kill:
            return Outcome(*where, kill.fate, kill.by, kill.how)
        how, trace = survivors.shown(baseline, tester.runner, runs[0])
        return Outcome(*where, "survived", how=how, trace=trace)

    def _by_earlier_kills(self, tester: MutantTester) -> Kill | None:
        kills = self._kills[tester.mutant.mutation.rule]
        for position, (goal, run) in enumerate(kills[:_EARLIER_KILLS]):
            if kill := tester.breaks(goal, run):
                kills.insert(0, kills.pop(position))
                return kill
        return None

    def _explored_on(
        self, tester: MutantTester, mutated: System, first: Hits, gone: np.ndarray, runs: list[Run]
    ) -> Kill | None:
        """The mutant is followed on from where it differs."""
        baseline = self._baseline
        corpus, ends = self._after_difference(mutated, first, runs)
        if mutated.starts != baseline.system.starts:  # it may have starts that the true rules lack
            ends = np.concatenate([ends, fresh_starts(Simulator(corpus, baseline.draws), _WALKERS)])
        targets = [goals.target(mutated, goal) for goal in baseline.safety_goals]
        if kill := self._broken(tester, corpus, targets):
            return kill
        origins = np.resize(ends, _WALKERS if len(ends) else 0)
        Simulator(corpus, baseline.draws).walk(origins, _STEPS)
        if kill := self._broken(tester, corpus, targets) or self._stalled(tester, corpus):
            return kill
        (anywhere,) = find_hits(corpus, mutated.circuit, [Target(in_state=1)])
        return (
            self._lost(tester, corpus, gone)
            or tester.fails_an_example()
            or tester.differs_from_the_engine(chain(runs, anywhere.runs(4 * _RUNS)))
        )

    def _after_difference(
        self, mutated: System, first: Hits, runs: list[Run]
    ) -> tuple[Corpus, Numbers]:
        """A corpus of the mutant's, and its states just after it first differs."""
        true, corpus = self._baseline.corpus, self._baseline.corpus.under(mutated)
        masks = zip(true.steps, first.steps, strict=True)
        steps = [of.only(np.flatnonzero(mask)[:_PARTINGS]) for of, mask in masks]
        states = np.flatnonzero(first.states)[:_PARTINGS]
        roots, inner = states[true.parents[states] == NONE], states[true.parents[states] != NONE]
        nothing = [np.zeros(len(of), bool) for of in true.steps]
        numbers = corpus.keep(nothing, np.concatenate([inner, *(of.origins for of in steps)]))
        free = [mutated.slots.index(slot) for slot in mutated.free]
        ends = [
            numbers[inner],
            corpus.begin(true.states[roots][:, free]),
            corpus.follow(runs[:1])[-1:],
        ]
        for position, of in enumerate(steps):
            results = corpus.offer(position, numbers[of.origins], of.inputs)
            ends.append(np.where(results == NONE, numbers[of.origins], results))
        found = np.concatenate(ends)
        return corpus, found[found != NONE]

    def _broken(self, tester: MutantTester, corpus: Corpus, targets: list[Target]) -> Kill | None:
        found = find_hits(corpus, corpus.system.circuit, targets)
        seen = zip(self._baseline.safety_goals, found, strict=True)
        for goal, hits in sorted(seen, key=lambda pair: pair[0].role == "fault"):
            for run in hits.runs(3) if hits else ():
                if kill := tester.breaks(goal, run):
                    self._kills[tester.mutant.mutation.rule].insert(0, (goal, run))
                    return kill
        return None

    def _stalled(self, tester: MutantTester, corpus: Corpus) -> Kill | None:
        mutated, circuit = corpus.system, corpus.system.circuit
        for prop in goals.properties(mutated.machine):
            if prop.kind == "leads_to" and prop.premise and not prop.expect_violated:
                (starts, _), (arrived, _) = map(mutated.condition, (prop.premise, prop.claim))
                readings = goals.readings(mutated.machine, Goal("premise", prop.name))
                taken = goals.under(mutated, readings)
                waiting = Target(in_state=circuit.all([taken, starts, circuit.not_(arrived)]))
                (hits,) = find_hits(corpus, circuit, [waiting])
                if kill := tester.stalls(prop, hits.runs(_RUNS)):
                    return kill
        return None

    def _lost(self, tester: MutantTester, corpus: Corpus, gone: np.ndarray) -> Kill | None:
        """Something that the true rules reach, and the mutant is proved not to."""
        baseline, mutated = self._baseline, corpus.system
        self._reached = self._reached or self._reached_by_true_rules()
        if not baseline.reach_goals:
            return None
        targets = [goals.target(mutated, goal) for goal in baseline.reach_goals]
        among = Hits.some(each.clear_of(gone) for each in self._reached)
        before = find_hits(baseline.corpus, mutated.circuit, targets, among)
        rows = zip(baseline.reach_goals, targets, before, strict=True)
        missing = {goal: target for goal, target, hits in rows if not hits}
        after = find_hits(corpus, mutated.circuit, list(missing.values())) if missing else []
        missed = [goal for goal, hits in zip(missing, after, strict=True) if not hits]
        if missed and (goal := self._prover.never_meets(tester.mutant, missed)):
            return Kill("property", str(goal.property), f"it {_LOSSES[goal.role]}")
        return None

    def _reached_by_true_rules(self) -> list[Hits]:
        baseline = self._baseline
        targets = [goals.target(baseline.system, goal) for goal in baseline.reach_goals]
        return find_hits(baseline.corpus, baseline.system.circuit, targets)
