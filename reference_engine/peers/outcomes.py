"""Everything that a peer's opening reports."""

from dataclasses import dataclass

from reference_engine.generic.outcomes import Accepted, Rejected, Trade
from reference_engine.outcomes import Cancelled


@dataclass(frozen=True, slots=True)
class Triggered:
    """The underlying has done what the venue was waiting for."""

    at: int


@dataclass(frozen=True, slots=True)
class RotationBegan:
    at: int


@dataclass(frozen=True, slots=True)
class Opened:
    """With no volume there is no price."""

    at: int
    price: int | None = None
    volume: int = 0


Outcome = Rejected | Accepted | Cancelled | Triggered | RotationBegan | Opened | Trade
