"""Z3's part: that a mutant never differs from the true rules, or a run on which it does."""

from contextlib import suppress

from checker.backends.search import induction, invariants, search
from checker.backends.smt.prover import Prover
from checker.core import goals
from checker.core.evidence import Evidence
from checker.core.goals import Goal
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.mutation.mutants.mutants import Mutant
from checker.mutation.score import unreached
from checker.mutation.score.baseline import Baseline
from model.circuit.gates import MAX_NODES, TooLarge
from model.circuit.system import System
from model.errors import SpecError
from model.runs.runner import Run

_PREPARING = 5  # the time for the true rules' invariants, in questions


class MutantProver:
    """`seconds` is for one question."""

    def __init__(self, baseline: Baseline, seconds: float) -> None:
        self._baseline, self._seconds = baseline, seconds
        self._prover: Prover | None = None

    def parting(self, mutant: Mutant) -> Evidence[Run]:
        with suppress(TooLarge, SpecError, Undecided):
            prover = self._true()
            _, target = self._baseline.parting(prover.system, mutant, prover.system.circuit)
            stages = [induction(prover, query=self._seconds / 2)]
            return search([target], stages, Deadline.after(self._seconds))[target]
        return Evidence()

    def never_meets(self, mutant: Mutant, wanted: list[Goal]) -> Goal | None:
        """One of these goals that the mutant is proved never to reach."""
        with suppress(TooLarge, SpecError, Undecided):
            prover = Prover(system := System(mutant.machine), self._baseline.scopes[0])
            targets = {goal: goals.target(system, goal) for goal in wanted}
            if goal := unreached.plainly(system, targets, Deadline.after(self._seconds)):
                return goal
            targets = {goal: targets[goal] for goal in wanted[:2]}
            deadline = Deadline.after(self._seconds)
            stages = [invariants(prover, 0.5), induction(prover, query=self._seconds / 3)]
            known = search(targets.values(), stages, deadline)
            return next((g for g, target in targets.items() if known[target].proved_by), None)
        return None

    def _true(self) -> Prover:
        """It knows the true rules' invariants. Mutants fill its circuit, so it is made anew."""
        if self._prover is None or len(self._prover.system.circuit.ops) > MAX_NODES // 2:
            system = System(self._baseline.machine)
            breaches = (g for g in self._baseline.safety_goals if g.role == "breach")
            targets = [t for g in breaches if not (t := goals.target(system, g)).on_move]
            deadline = Deadline.after(_PREPARING * self._seconds)
            prover = self._prover = Prover(system, self._baseline.scopes[0])
            hints = [system.circuit.not_(target.in_state) for target in targets]
            stages = [invariants(prover, 1, hints), induction(prover, query=self._seconds)]
            search(targets, stages, deadline)
        return self._prover
