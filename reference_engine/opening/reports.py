"""What the exchange says about an opening: its outcomes, and where a series stands."""

from dataclasses import dataclass
from enum import StrEnum

from reference_engine.terms import Side


class Phase(StrEnum):
    """`PRE_OPEN` lasts until the pause ends. `ROUTE_TIMER` is the second half of a round."""

    PRE_OPEN = "pre_open"
    WAITING = "waiting"
    BARRED = "barred"
    FIRST_ROUTE_TIMER = "first_route_timer"
    IMBALANCE_TIMER = "imbalance_timer"
    ROUTE_TIMER = "route_timer"
    STALLED = "stalled"
    SSIP = "ssip"
    OPEN = "open"

    @property
    def is_routing(self) -> bool:
        return self in (Phase.FIRST_ROUTE_TIMER, Phase.ROUTE_TIMER)

    @property
    def seeks_liquidity(self) -> bool:
        """Whether a message has gone out and its timer is running."""
        return self.is_routing or self in (Phase.IMBALANCE_TIMER, Phase.SSIP)


class OpeningTimer(StrEnum):
    PAUSE = "pause"
    ROUTE = "route"
    IMBALANCE = "imbalance"
    SSIP = "ssip"


class StopCause(StrEnum):
    """The first two halt a process that had begun, and the series goes back to waiting."""

    NO_MARKET_MAKER = "no_market_maker"
    TOO_WIDE = "too_wide"
    BARRED = "barred"
    STALLED = "stalled"


@dataclass(frozen=True, slots=True)
class QuoteRange:
    """An Expanded Quote Range. It is empty if the minimum is above the maximum."""

    minimum: int
    maximum: int


@dataclass(frozen=True, slots=True)
class OpeningStatus:
    """`round` counts Imbalance Timers. It and the range last only while the process runs."""

    phase: Phase
    deadline: int | None = None
    round: int = 0
    quote_range: QuoteRange | None = None


@dataclass(frozen=True, slots=True)
class ImbalanceMessage:
    """The System Imbalance Message. Its quantities are the Exchange's own, before any routing."""

    symbol: str
    side: Side
    matched: int
    imbalance: int
    must_fill: int
    routable: int
    price: int


@dataclass(frozen=True, slots=True)
class TimerStarted:
    series: str
    timer: OpeningTimer
    ends_at: int


@dataclass(frozen=True, slots=True)
class Routed:
    """Contracts sent to the away markets, where they are taken to fill at once."""

    series: str
    order_id: str
    side: Side
    quantity: int
    price: int


@dataclass(frozen=True, slots=True)
class OpeningStopped:
    series: str
    cause: StopCause


@dataclass(frozen=True, slots=True)
class SeriesOpened:
    """There is no price or range if nothing locked or crossed. `volume` leaves out routes."""

    series: str
    price: int | None
    volume: int
    quote_range: QuoteRange | None


OpeningOutcome = ImbalanceMessage | TimerStarted | Routed | OpeningStopped | SeriesOpened
