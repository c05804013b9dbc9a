"""The waterfall's rules in force: what the Exchange has set, and the readings.

Every reading is model-labelled. None of them is MIAX's rule, not even a default.
"""

from dataclasses import dataclass, field
from enum import StrEnum

from reference_engine.generic.checks import adopt_choices, is_whole, require_type
from reference_engine.generic.timers import SECOND
from reference_engine.generic.width_table import WidthTable

LONGEST_SRP_TIMER = 60 * SECOND
ILLUSTRATIVE_WIDTHS = WidthTable([(0, 30)])


class MarketTested(StrEnum):
    """Whose spread and midpoint count at the opening and while the timer runs."""

    MBBO = "mbbo"
    NBBO = "nbbo"


class HalfCent(StrEnum):
    """Where a midpoint goes when it falls on a half cent."""

    UP = "up"
    DOWN = "down"


class ZeroInsideTheMarket(StrEnum):
    """Which sentence governs a zero Reference Price that equals a zero Exchange bid."""

    ZERO_CASES_FIRST = "zero_cases_first"
    WRITTEN_ORDER = "written_order"


class BothZeroCases(StrEnum):
    """Which case wins when the neighbours call for both."""

    EXCLUSION = "exclusion"
    MIDPOINT = "midpoint"


class EndStrike(StrEnum):
    """Whether the midpoint case can apply to the lowest or highest strike."""

    NEEDS_TWO_NEIGHBOURS = "needs_two_neighbours"
    ONE_IS_ENOUGH = "one_is_enough"


class TimersEndingTogether(StrEnum):
    """Which of its neighbours' prices an option sees when their timers end with its own."""

    LOWEST_STRIKE_FIRST = "lowest_strike_first"
    HIGHEST_STRIKE_FIRST = "highest_strike_first"
    ALL_AT_ONCE = "all_at_once"


class ExcludedOptions(StrEnum):
    """Whether the index waits for an excluded option, which will never have a price."""

    COUNT_AS_DONE = "count_as_done"
    BLOCK_THE_INDEX = "block_the_index"


@dataclass(frozen=True, slots=True, kw_only=True)
class WaterfallReadings:
    """One choice for each open question. A choice may also be given by its name."""

    tested_market: MarketTested = MarketTested.MBBO
    half_cent: HalfCent = HalfCent.UP
    zero_inside_the_market: ZeroInsideTheMarket = ZeroInsideTheMarket.ZERO_CASES_FIRST
    both_zero_cases: BothZeroCases = BothZeroCases.EXCLUSION
    end_strike: EndStrike = EndStrike.NEEDS_TWO_NEIGHBOURS
    timers_ending_together: TimersEndingTogether = TimersEndingTogether.LOWEST_STRIKE_FIRST
    excluded_options: ExcludedOptions = ExcludedOptions.COUNT_AS_DONE

    def __post_init__(self) -> None:
        adopt_choices(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class WaterfallRulebook:
    """No filing amends the waterfall, so it has one version.

    The filing gives neither setting: the default timer is its limit, and the table is invented.
    """

    srp_timer: int = LONGEST_SRP_TIMER
    width_table: WidthTable = ILLUSTRATIVE_WIDTHS
    readings: WaterfallReadings = field(default_factory=WaterfallReadings)

    def __post_init__(self) -> None:
        """Rule 503 as SR-MIAX-2019-12 describes it, SRP-03: the timer is a minute at most."""
        if not is_whole(self.srp_timer, at_least=1) or self.srp_timer > LONGEST_SRP_TIMER:
            raise ValueError(
                "Rule 503, as SR-MIAX-2019-12 describes it: srp_timer must be a whole number of "
                f"microseconds, above zero and at most 60 seconds, not {self.srp_timer!r}"
            )
        require_type("width_table", self.width_table, WidthTable)
        require_type("readings", self.readings, WaterfallReadings)
