"""Sharing the time among targets, so that a hard one cannot starve the rest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from checker.backends.smt.prover import Prover
from checker.core import limits
from checker.core.evidence import Evidence, Search
from checker.core.runtime import clock
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.resources import budgets
from checker.core.targets import Target
from model.circuit.gates import TooLarge
from model.runs.runner import Run
from model.typed.machine import Machine

METHOD = "smt"
PLANNED_DEPTH = 10  # a search that gets this far is a complete, bounded one
_FIRST_SHARE = 12  # a first try gets no more than this fraction of all the time
MAX_TIMEOUTS = 4
# A run shorter than a known one changes no verdict, so each length gets a single try.
SHORT_RUN = 5  # beyond this many steps, the try is brief
INFERENCE_ORDER = 3  # invariants are sought once the inductions below this order have failed
_INFERENCE_TIMEOUTS = 2


@dataclass
class _Effort:
    spent: float = 0.0
    timeouts: int = 0

    def until(self, timeout: float, deadline: Deadline) -> Deadline:
        return deadline.within(timeout * (1 << 2 * self.timeouts))


class ProofTask:
    """What Z3 has established about one target.

    With `up_to`, it is known to be reachable, and only runs of up to that length are sought.
    If it `is_likely` to be, the search gets a start on induction. A run that nobody will see
    keeps Z3's own numbers.
    """

    def __init__(
        self,
        target: Target,
        up_to: int | None = None,
        is_likely: bool = False,
        is_shown: bool = True,
        cleared: int = -1,
    ) -> None:
        self.target = target
        self.is_shown = is_shown
        self._is_likely = is_likely
        self.run: Run | None = None  # a shortest one
        self.unreachable = False
        self.cleared = cleared  # no run of up to this many steps meets the target
        self._up_to = up_to
        self._order = 0  # of the next induction to try
        self._search = _Effort()
        self._induction = _Effort()
        self._inference = _Effort()

    def evidence(self, machine: Machine, sizes: Sequence[str]) -> Evidence[Run]:
        """`sizes` are the constants, as a bounded verdict states them."""
        shown = Evidence(self.run, {METHOD} if self.unreachable else set(), cleared=self.cleared)
        if self.cleared >= PLANNED_DEPTH and not (self.run or self.unreachable):
            depth = f"up to {limits.counted(self.cleared, 'step')}"
            phrase = limits.join(limits.of_values(machine), depth, *sizes)
            shown.searched[METHOD] = Search(self.cleared, phrase)
        return shown

    def advance(self, prover: Prover, timeout: float, deadline: Deadline) -> bool:
        """Search one step deeper, try one induction, or infer. False if none is worth doing."""
        search, induct, infer = self._can_search(), self._can_induct(), self._can_infer()
        if self.run or self.unreachable or not (search or induct or infer):
            return False
        if infer and (not induct or self._inference.spent <= self._induction.spent):
            self._infer(prover, min(timeout, budgets().inference), deadline)
            return True
        # Most true properties close at once. After that, the two get equal time.
        induct &= not search or self._induction.spent <= self._search.spent
        effort, started = self._induction if induct else self._search, clock.monotonic()
        if is_shortening := self._up_to is not None:
            is_long = self.cleared >= SHORT_RUN
            most = budgets().shorter_long_run if is_long else budgets().shorter_run
            timeout = min(timeout, most, budgets().shorter_finding if self._is_likely else most)
        whole = until = effort.until(timeout, deadline)
        if induct and search and self._order:  # a run may be far nearer than its answer
            until = whole.within(max(budgets().deeper_induction, 2 * effort.spent))
        try:
            if induct:
                self.unreachable = prover.closes(self._order, self.target, until)
                self._order += 1
            else:
                self.run = prover.run_of(self.cleared + 1, self.target, until, self.is_shown)
                self.cleared += self.run is None
        except Undecided:
            if until == whole:  # a try that was cut short is made again, with longer
                effort.timeouts += MAX_TIMEOUTS if is_shortening else 1
        except TooLarge:
            effort.timeouts = MAX_TIMEOUTS
        effort.spent += clock.monotonic() - started
        return True

    def _infer(self, prover: Prover, timeout: float, deadline: Deadline) -> None:
        effort, started = self._inference, clock.monotonic()
        try:
            if prover.infer(self.target, effort.until(timeout, deadline)):
                self._order = 0
                effort.timeouts += 1
            else:
                effort.timeouts = _INFERENCE_TIMEOUTS
        except Undecided:
            effort.timeouts += 1
        except TooLarge:
            effort.timeouts = _INFERENCE_TIMEOUTS
        effort.spent += clock.monotonic() - started

    @property
    def spent(self) -> float:
        return self._search.spent + self._induction.spent + self._inference.spent

    @property
    def is_doubtful(self) -> bool:
        """Whether it has resisted induction for so long that it may well be reachable."""
        is_open = not (self.run or self.unreachable) and self._up_to is None
        return is_open and self._is_stuck() and self.spent >= budgets().before_simulation

    def shorten(self, known: Run) -> None:
        """From now on, only a shorter run than this is sought."""
        self._up_to, self._order = len(known.events) - 1, 0

    def reopen(self) -> bool:
        """Start the inductions again, if they were all tried and failed."""
        if self.run or self.unreachable or self._order <= budgets().max_order:
            return False
        self._order = 0
        return True

    def _can_search(self) -> bool:
        if self._search.timeouts >= MAX_TIMEOUTS:
            return False
        if self._up_to is not None:
            is_enough = self._is_likely and self._search.spent >= budgets().shorter_finding
            return self.cleared < self._up_to and not is_enough
        is_cheap = self._search.spent < budgets().cheap_search
        return self.cleared < (budgets().max_depth if is_cheap else PLANNED_DEPTH)

    def _can_induct(self) -> bool:
        if self._up_to is not None or self._induction.timeouts >= MAX_TIMEOUTS:
            return False
        is_going_well = not self._search.timeouts and self._search.spent < budgets().head_start
        if self._order and self._is_likely and is_going_well and self.cleared < SHORT_RUN:
            return False
        return self._order <= min(self.cleared, budgets().max_order)

    def _can_infer(self) -> bool:
        return self._is_stuck() and self._inference.timeouts < _INFERENCE_TIMEOUTS

    def _is_stuck(self) -> bool:
        return self._order >= INFERENCE_ORDER or bool(self._order and self._induction.timeouts)


def settle(
    prover: Prover,
    tasks: Sequence[ProofTask],
    deadline: Deadline,
    timeout: float | None = None,
    watch: Callable[[ProofTask], None] | None = None,
) -> None:
    """Always goes on with the task that has had least time, or else with the earliest.

    `watch` sees a task after each of its steps.
    """
    timeout = timeout or min(budgets().query, deadline.left() / _FIRST_SHARE)
    pending = list(tasks)
    while pending and not deadline.overdue():
        task = min(pending, key=lambda each: each.spent // budgets().turn)
        if not task.advance(prover, timeout, deadline):
            pending.remove(task)
            continue
        if watch:
            watch(task)
        if task.unreachable and not task.target.on_move:
            # It is now a lemma, which may be what an abandoned proof lacked.
            pending += [each for each in tasks if each not in pending and each.reopen()]
