"""The ways in which venues price a call auction. The defaults are Xetra's."""

from dataclasses import dataclass
from enum import StrEnum

from reference_engine.generic.checks import adopt_choices


class Candidates(StrEnum):
    """The prices considered: the limits, or every tick from the lowest limit to the highest."""

    LIMIT_PRICES = "limit_prices"
    EVERY_TICK = "every_tick"


class Surplus(StrEnum):
    """How unfilled interest decides among the prices that trade most."""

    LEAST_THEN_PRESSURE = "least_then_pressure"
    LEAST = "least"
    IGNORED = "ignored"


class LastTieBreak(StrEnum):
    NEAREST_REFERENCE = "nearest_reference"
    MIDPOINT = "midpoint"


@dataclass(frozen=True, slots=True, kw_only=True)
class AuctionReadings:
    """One choice for each question. A choice may also be given by its name."""

    candidates: Candidates = Candidates.LIMIT_PRICES
    surplus: Surplus = Surplus.LEAST_THEN_PRESSURE
    last_tie_break: LastTieBreak = LastTieBreak.NEAREST_REFERENCE

    def __post_init__(self) -> None:
        adopt_choices(self)
