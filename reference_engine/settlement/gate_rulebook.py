"""The gate's rules in force: the filings, the Exchange's times, and the readings.

Every reading is model-labelled. None of them is MIAX's rule, not even a default.
"""

from collections.abc import Set
from dataclasses import dataclass, field
from enum import StrEnum

from reference_engine.generic.checks import adopt_choices, is_whole, require_type
from reference_engine.generic.timers import DAY, MARKET_OPEN, time_of_day

SR_MIAX_2019_12 = "SR-MIAX-2019-12"


class EarliestCutOff(StrEnum):
    """How many of the two windows must have opened by a cut-off."""

    EITHER_WINDOW = "either_window"
    BOTH_WINDOWS = "both_windows"


class Barrier(StrEnum):
    """Whether the exemption also needs other desks not to know the Market Maker's bids.

    Exhibit 5 does not ask for that, but the purpose text does.
    """

    ONE_WAY = "one_way"
    TWO_WAY = "two_way"


class LateMarketMakers(StrEnum):
    """Whether exempt interest is free until the open, or bound by Policy .03(d) like any other."""

    UNTIL_THE_OPEN = "until_the_open"
    CUT_OFF = "cut_off"


class PartlyExecuted(StrEnum):
    """Whether the rest of a partly filled strategy order may be changed after the auction."""

    FROZEN = "frozen"
    FREE = "free"


@dataclass(frozen=True, slots=True, kw_only=True)
class GateReadings:
    """One choice for each open question. A choice may also be given by its name."""

    earliest_cut_off: EarliestCutOff = EarliestCutOff.EITHER_WINDOW
    barrier: Barrier = Barrier.ONE_WAY
    late_market_makers: LateMarketMakers = LateMarketMakers.UNTIL_THE_OPEN
    partly_executed: PartlyExecuted = PartlyExecuted.FROZEN

    def __post_init__(self) -> None:
        adopt_choices(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class GateRulebook:
    """One version of the rules. With no filings it is the base version.

    The filing gives no `other_cut_off`, so that default is only an illustration.
    """

    filings: Set[str] = frozenset()
    order_window: int = time_of_day(7, 30)
    quote_window: int = time_of_day(8, 30)
    strategy_cut_off: int = time_of_day(9, 20)
    other_cut_off: int = time_of_day(9, 28)
    strategy_notice_days: int = 1
    other_notice_days: int = 1
    readings: GateReadings = field(default_factory=GateReadings)

    def __post_init__(self) -> None:
        if isinstance(self.filings, str):
            raise ValueError(f"filings is a set of names: write {{{self.filings!r}}}")
        object.__setattr__(self, "filings", frozenset(self.filings))
        require_type("readings", self.readings, GateReadings)
        for name in ("order_window", "quote_window", "strategy_cut_off", "other_cut_off"):
            time = getattr(self, name)
            if not is_whole(time) or time >= DAY:
                raise ValueError(f"{name} must be a time of day in microseconds, not {time!r}")
        self._check_cut_off("Rule 503 Policy .03(c)(1)", "strategy_cut_off", "strategy_notice_days")
        self._check_cut_off("Rule 503 Policy .03(d)", "other_cut_off", "other_notice_days")

    @property
    def is_amended(self) -> bool:
        return SR_MIAX_2019_12 in self.filings

    def _check_cut_off(self, rule: str, cut_off: str, notice: str) -> None:
        """Rule 503 Policy .03(c)(1) and (d), STRAT-05: a cut-off's range, and its day of notice."""
        if self.readings.earliest_cut_off is EarliestCutOff.EITHER_WINDOW:
            which, earliest = "earlier", min(self.order_window, self.quote_window)
        else:
            which, earliest = "later", max(self.order_window, self.quote_window)
        if getattr(self, cut_off) < earliest:
            raise ValueError(f"{rule}: {cut_off} may not come before the {which} window opens")
        if getattr(self, cut_off) > MARKET_OPEN:
            raise ValueError(f"{rule}: {cut_off} may not come after 9:30, when the series can open")
        if not is_whole(getattr(self, notice), at_least=1):
            raise ValueError(f"{rule}: {notice} must be a whole number of days, at least 1")
