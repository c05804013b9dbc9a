"""Which series the SPIKES Special Settlement Auction runs in."""

from calendar import FRIDAY
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum

from reference_engine.generic.checks import is_whole, require_type

UNDERLYING = "SPY"
TIME_TO_EXPIRY = timedelta(days=30)


class Right(StrEnum):
    PUT = "put"
    CALL = "call"


@dataclass(frozen=True, slots=True)
class OptionSeries:
    underlying: str
    expiration: date
    strike: int
    right: Right

    def __post_init__(self) -> None:
        _require_date("expiration", self.expiration)
        require_type("right", self.right, Right)
        if not is_whole(self.strike, at_least=1):
            raise ValueError(f"strike must be a positive number of cents, not {self.strike!r}")

    @property
    def is_standard(self) -> bool:
        """It expires on its month's third Friday, so it is no weekly."""
        return self.expiration.weekday() == FRIDAY and 15 <= self.expiration.day <= 21


class SettlementCalendar:
    """The days on which SPIKES options settle. The filing does not say how they are chosen."""

    def __init__(self, settlement_days: Iterable[date]) -> None:
        """Rule 503 Policy .03, SSIP-01: the auction is held once a month."""
        self._by_month: dict[tuple[int, int], date] = {}
        for day in settlement_days:
            _require_date("a settlement day", day)
            other = self._by_month.setdefault((day.year, day.month), day)
            if other != day:
                raise ValueError(
                    f"Rule 503 Policy .03 has one settlement day a month, not {other} and {day}"
                )

    def is_settlement_day(self, today: date) -> bool:
        _require_date("today", today)
        return self._by_month.get((today.year, today.month)) == today

    def is_constituent(self, series: OptionSeries, today: date) -> bool:
        """Rule 503 Policy .03, SSIP-01: a standard SPY option with 30 days to run at settlement."""
        return (
            self.is_settlement_day(today)
            and series.underlying == UNDERLYING
            and series.is_standard
            and series.expiration - today == TIME_TO_EXPIRY
        )

    def constituents(self, listed: Iterable[OptionSeries], today: date) -> list[OptionSeries]:
        """Today's constituents, in order of strike."""
        chosen = (series for series in listed if self.is_constituent(series, today))
        return sorted(chosen, key=lambda series: series.strike)


def _require_date(name: str, day: object) -> None:
    # A datetime passes for a date with isinstance, yet never equals one.
    if type(day) is not date:
        raise ValueError(f"{name} must be a date, not {day!r}")
