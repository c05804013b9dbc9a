"""The memoranda that Members owe for correcting strategy orders after the cut-off."""

from reference_engine.settlement.outcomes import Memorandum, MemorandumNotice


class Memoranda:
    """Each order's memorandum. Days are business days, and the settlement day is day 0."""

    def __init__(self) -> None:
        self.today = 0
        self._standing: dict[str, Memorandum] = {}
        self._last_day: dict[str, int] = {}

    def standing(self, order_id: str) -> Memorandum:
        return self._standing.get(order_id, Memorandum.NOT_NEEDED)

    def is_owed(self, order_id: str) -> bool:
        return order_id in self._last_day

    def demand(self, order_id: str) -> list[MemorandumNotice]:
        """Rule 503 Policy .03(c)(2), STRAT-07: it is due by the next business day.

        A second correction does not put off a memorandum that is already owed.
        """
        if self.is_owed(order_id):
            return []
        self._last_day[order_id] = self.today + 1
        return [self._note(order_id, Memorandum.DUE)]

    def file(self, order_id: str) -> MemorandumNotice:
        """Rule 503 Policy .03(c)(2), STRAT-07: a late memorandum is taken, and marked as late."""
        on_time = self.today <= self._last_day.pop(order_id)
        return self._note(order_id, Memorandum.FILED if on_time else Memorandum.FILED_LATE)

    def pass_a_day(self) -> list[MemorandumNotice]:
        missed = [order_id for order_id, day in self._last_day.items() if day == self.today]
        self.today += 1
        return [self._note(order_id, Memorandum.OVERDUE) for order_id in missed]

    def _note(self, order_id: str, standing: Memorandum) -> MemorandumNotice:
        self._standing[order_id] = standing
        return MemorandumNotice(order_id, standing)
