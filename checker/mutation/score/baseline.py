"""The true rules of one machine, with all that every mutant of them is held against."""

from collections.abc import Sequence

from checker.backends.simulate import rare
from checker.backends.simulate.corpus import Corpus
from checker.backends.simulate.draws import Draws
from checker.backends.simulate.simulator import Simulator
from checker.core import goals
from checker.core.goals import Goal
from checker.core.targets import Target
from checker.engines.pairing import Pairing, any_plan, read_plan
from checker.mutation.coverage.stages import SEED, Stage
from checker.mutation.coverage.subjects import Subject, expectations, observed
from checker.mutation.mutants import rules
from checker.mutation.mutants.mutants import Mutant
from checker.mutation.score import miter
from checker.mutation.score.hits import find_hits
from model.circuit.gates import Circuit
from model.circuit.system import System
from model.runs.scopes import Scope, extent
from model.source import nodes
from model.tree import Expr

_NUDGED = 0.1  # of the draws, since a mutant may differ only just beyond a scope's values


class Baseline:
    """`stage` is at the machine's own constants. `others` hold scenarios that need other ones."""

    def __init__(self, subject: Subject, stage: Stage, others: Sequence[Stage]) -> None:
        machine, declarations = stage.machine, stage.machine.names.declarations
        self.stage, self.stages, self.machine = stage, [stage, *others], machine
        self.system = System(machine)
        self.scopes = list(stage.scopes.values()) or [extent(machine, Scope("default"))]
        self.amendments = subject.book.in_force(stage.version)
        self.plan = read_plan(declarations)
        self.pairing = Pairing(machine, self.plan, self.amendments) if self.plan else None
        asked = [leaf for node in observed(declarations) for _, leaf in rules.leaves(node)]
        if when := declarations.named["engine"].get("compare_when"):
            asked.append(nodes.text(when.node))
        asked += (nodes.text(entry.node) for entry in declarations.named["observe"].values())
        asked += (key for scenario in subject.scenarios for _, key in expectations(scenario))
        self._asked = list({each.value: each for each in asked}.values())
        outputs = [] if machine.actions else subject.outputs(declarations)
        self._cited = {rule.name for rule in outputs}
        self._shown = miter.shown(machine, self._asked, self._cited)
        self._observed = [node for _, node in any_plan(declarations).observed]
        self._outputs = miter.shown(machine, self._observed, self._cited)
        self._watched = miter.watched(machine, self._outputs)
        self.corpus = Corpus(self.system)
        self.draws = Draws(self.system, self.scopes, SEED, _NUDGED)
        rare.grow(Simulator(self.corpus, self.draws), [each.playing.run for each in stage.played])
        self.safety_goals, self.reach_goals, self.notes = self._sorted_goals()

    def parting(self, true: System, mutant: Mutant, circuit: Circuit) -> tuple[System, Target]:
        """The mutant in this circuit, and where it differs from the true rules."""
        mutated = true.restated(mutant.machine, circuit)
        return mutated, miter.parting(true, mutated, self._views(mutant, self._asked, self._shown))

    def other_outcome(self, mutated: System, mutant: Mutant) -> Target:
        """Where it gives another price, or another value of what is observed, such as a fill."""
        views = self._views(mutant, self._observed, self._outputs)
        return miter.other_outcome(self.system, mutated, views, self._watched)

    def _views(
        self, mutant: Mutant, asked: Sequence[nodes.Node], ours: Sequence[Expr | None]
    ) -> miter.Views:
        if mutant.graft:
            theirs = list(mutant.graft(tuple(ours)))
        else:
            theirs = miter.shown(mutant.machine, asked, self._cited)
        return list(zip(ours, theirs, strict=True))

    def _sorted_goals(self) -> tuple[list[Goal], list[Goal], list[str]]:
        """What the true rules never do, what they are meant to do at times, and what is amiss."""
        every = [g for g in goals.goals(self.machine) if g.role != "start"]
        targets = [goals.target(self.system, goal) for goal in every]
        seen = dict(zip(every, find_hits(self.corpus, self.system.circuit, targets), strict=True))
        safety_goals: dict[tuple[str, str | None], Goal] = {}
        reach_goals, notes = list[Goal](), list[str]()
        for goal in every:  # the default readings come first, so the wider goal replaces them
            prop = self.machine.properties.get(goal.property or "")
            is_finding = goal.role == "breach" and prop is not None and prop.expect_violated
            if goal.role in ("witness", "premise") or is_finding:
                reach_goals += [goal] if seen[goal] and not goal.any_reading else []
            elif not seen[goal]:
                safety_goals[goal.role, goal.property] = goal
            elif not goal.any_reading:
                name = goal.property if goal.role == "breach" else "well_defined"
                note = f"{name} fails on the true rules of {self.machine.name}, so kills nothing"
                notes.append(note)
        return list(safety_goals.values()), reach_goals, notes
