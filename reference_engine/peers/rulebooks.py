"""What Cboe and NYSE American may set, with the values that SR-MIAX-2020-04 reports.

Every reading is model-labelled. None of them is either exchange's rule, not even a default.
"""

from dataclasses import dataclass, field
from enum import StrEnum

from reference_engine.generic.checks import adopt_choices, is_whole, require_type
from reference_engine.generic.timers import SECOND
from reference_engine.generic.width_table import WidthTable

LONGEST_WAIT = 120 * SECOND
CBOE_WIDTHS = WidthTable(
    [
        (0, 50),
        (200, 80),
        (501, 100),
        (1001, 200),
        (2001, 300),
        (5001, 500),
        (10001, 800),
        (20001, 1200),
    ]
)
NYSE_AUCTION_WIDTHS = WidthTable([(0, 25), (200, 40), (501, 50), (1001, 80), (2001, 100)])


class CboeCrossedMarket(StrEnum):
    """Whether a Composite Bid above the Composite Offer passes the width check."""

    WAITS = "waits"
    PASSES = "passes"


class NyseTestedMarket(StrEnum):
    """Whose spread decides whether an auction is held, and bounds its price."""

    NBBO = "nbbo"
    MARKET_MAKERS = "market_makers"


@dataclass(frozen=True, slots=True, kw_only=True)
class CboeReadings:
    """A choice may also be given by its name."""

    cboe_crossed_market: CboeCrossedMarket = CboeCrossedMarket.WAITS

    def __post_init__(self) -> None:
        adopt_choices(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class NyseReadings:
    """A choice may also be given by its name."""

    nyse_tested_market: NyseTestedMarket = NyseTestedMarket.NBBO

    def __post_init__(self) -> None:
        adopt_choices(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class CboeRulebook:
    """The filing gives no `delay`, so that default is only an illustration."""

    wait: int = LONGEST_WAIT
    delay: int = SECOND
    maximum_widths: WidthTable = CBOE_WIDTHS
    collar_widths: WidthTable = CBOE_WIDTHS
    readings: CboeReadings = field(default_factory=CboeReadings)

    def __post_init__(self) -> None:
        if not is_whole(self.wait, at_least=1) or self.wait > LONGEST_WAIT:
            raise ValueError(
                "Cboe Rule 5.31(d)(1)(A): wait must be a whole number of microseconds, above zero "
                f"and at most two minutes, not {self.wait!r}"
            )
        if not is_whole(self.delay):
            raise ValueError(
                "Cboe Rule 5.31(d)(1)(A): delay must be a whole number of microseconds, zero or "
                f"more, not {self.delay!r}"
            )
        require_type("maximum_widths", self.maximum_widths, WidthTable)
        require_type("collar_widths", self.collar_widths, WidthTable)
        require_type("readings", self.readings, CboeReadings)


@dataclass(frozen=True, slots=True, kw_only=True)
class NyseRulebook:
    """`widest_nbbo` is the limit on opening without an auction."""

    auction_widths: WidthTable = NYSE_AUCTION_WIDTHS
    widest_nbbo: int = 500
    readings: NyseReadings = field(default_factory=NyseReadings)

    def __post_init__(self) -> None:
        if not is_whole(self.widest_nbbo):
            raise ValueError(
                "NYSE American Rule 925NY(b)(5): widest_nbbo must be a whole number of cents, "
                f"zero or more, not {self.widest_nbbo!r}"
            )
        require_type("auction_widths", self.auction_widths, WidthTable)
        require_type("readings", self.readings, NyseReadings)
