"""Limits that are counted, not timed, so that load cannot change an answer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.resources import budgets

_AFTER_WASTE = 8  # times less for each query
_PROOFS_A_FAILURE = 25  # easy ones, that earn all the work of one claim


@dataclass
class Work:
    """Of one query."""

    most: int
    deadline: Deadline
    spent: int = 0

    def spend(self, amount: int) -> None:
        self.spent += amount
        if self.spent > self.most or self.deadline.overdue():
            raise Undecided


@dataclass
class Allowance:
    """Of many queries. Claims that fail may take `waste`, and half as much as those that succeed.

    After that only easy ones are tried, and after twice that only those that a glance settles, for
    which the limit is 0.
    """

    left: int
    per_query: int
    waste: int
    per_claim: int = 0
    wasted: int = 0
    earned: int = 0

    @staticmethod
    def of(effort: float) -> "Allowance":
        """For one machine."""
        given = budgets()
        usual = given.any_size, given.any_size_query, given.any_size_waste, given.any_size_claim
        return Allowance(*(int(each * effort) for each in usual))

    def for_a_query(self) -> int:
        if self.wasted < (most := self.waste + self.earned):
            return self.per_query
        return self.per_query // _AFTER_WASTE if self.wasted < 2 * most else 0

    @contextmanager
    def for_one_claim(self) -> Iterator[None]:
        """It gets only a part. If it is not proved, even the queries that succeeded were wasted."""
        for_others = max(0, self.left - self.per_claim)
        self.left -= for_others
        left, wasted, earned = self.left, self.wasted, self.earned
        try:
            yield
        except Exception:
            self.wasted, self.earned = wasted + left - self.left, earned
            raise
        finally:
            self.left += for_others

    @contextmanager
    def only_up_to(self, per_query: int) -> Iterator[None]:
        """What such small queries waste is not held against the others."""
        kept = self.per_query, self.wasted, self.waste
        self.per_query, self.waste = min(per_query, self.per_query), self.waste + self.left
        try:
            yield
        finally:
            self.per_query, self.wasted, self.waste = kept

    def reward(self, proved: int) -> None:
        """A machine with more claims has more that fail, which must not starve its others."""
        self.earned += proved * self.per_claim // _PROOFS_A_FAILURE

    def charge(self, work: int, is_wasted: bool) -> None:
        self.left -= work
        self.wasted += work * is_wasted
        self.earned += 0 if is_wasted else work // 2
