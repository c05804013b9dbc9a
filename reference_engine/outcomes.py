"""Everything that the exchange reports."""

from dataclasses import dataclass
from enum import StrEnum

from reference_engine.events import Event
from reference_engine.opening.reports import OpeningOutcome
from reference_engine.terms import Side


class RejectionCause(StrEnum):
    DUPLICATE_ID = "duplicate_id"
    BAD_SIDE = "bad_side"
    BAD_KIND = "bad_kind"
    BAD_SIZE = "bad_size"
    BAD_PRICE = "bad_price"
    BAD_TIME = "bad_time"
    TIME_RUNS_BACKWARDS = "time_runs_backwards"
    CROSSED_QUOTE = "crossed_quote"
    UNKNOWN_MEMBER = "unknown_member"
    UNKNOWN_SERIES = "unknown_series"
    UNKNOWN_INSTRUMENT = "unknown_instrument"
    UNKNOWN_STRATEGY = "unknown_strategy"
    NO_SUCH_OPEN_ORDER = "no_such_open_order"
    NOT_A_SIMPLE_ORDER = "not_a_simple_order"
    NOT_A_COMPLEX_ORDER = "not_a_complex_order"
    MORE_THAN_IS_OPEN = "more_than_is_open"
    NOT_A_MARKET_MAKER = "not_a_market_maker"
    NO_AUCTION_RUNNING = "no_auction_running"
    AUCTION_ALREADY_RUNNING = "auction_already_running"
    CLASS_NOT_ELIGIBLE = "class_not_eligible"
    NOT_AT_TOP_OF_BOOK = "not_at_top_of_book"
    UNKNOWN_CLASS = "unknown_class"
    NOT_APPOINTED = "not_appointed"
    NO_SUCH_QUOTE = "no_such_quote"
    ABOVE_HIGHEST_PRICE = "above_highest_price"
    LIMIT_REQUIRED = "limit_required"
    NOT_A_CONSTITUENT = "not_a_constituent"
    NO_TIMER_RUNNING = "no_timer_running"
    SERIES_IS_OPEN = "series_is_open"


class CancelCause(StrEnum):
    REQUESTED = "requested"
    IMMEDIATE_OR_CANCEL = "immediate_or_cancel"
    AUCTION_ENDED = "auction_ended"
    PRICED_THROUGH = "priced_through"
    OPENING_ENDED = "opening_ended"
    OPENING_STALLED = "opening_stalled"


@dataclass(frozen=True, slots=True)
class Accepted:
    """`mpc_price` is None for a simple order, and when the cNBBO gave nothing to measure from."""

    order_id: str
    mpc_price: int | None = None


@dataclass(frozen=True, slots=True)
class Rejected:
    """The event changed nothing."""

    event: Event
    cause: RejectionCause


@dataclass(frozen=True, slots=True)
class Cancelled:
    """Quantity that was withdrawn, reduced away or expired."""

    order_id: str
    quantity: int
    cause: CancelCause


@dataclass(frozen=True, slots=True)
class AuctionStarted:
    strategy: str
    order_id: str
    side: Side
    ends_at: int


@dataclass(frozen=True, slots=True)
class AuctionEnded:
    """`volume` includes units traded with the legs. With no volume there is no price."""

    strategy: str
    price: int | None
    volume: int


@dataclass(frozen=True, slots=True)
class Trade:
    """Two orders or quote sides in a series, or two pieces of complex interest in a strategy."""

    product: str
    buy_id: str
    sell_id: str
    quantity: int
    price: int

    @classmethod
    def between(
        cls, product: str, side: Side, order_id: str, contra_id: str, quantity: int, price: int
    ) -> "Trade":
        """The trade in which `order_id` is on `side`."""
        if side is Side.BUY:
            return cls(product, order_id, contra_id, quantity, price)
        return cls(product, contra_id, order_id, quantity, price)


@dataclass(frozen=True, slots=True)
class LegFill:
    """One simple order's part in a `LegTrade`."""

    series: str
    order_id: str
    quantity: int
    price: int


@dataclass(frozen=True, slots=True)
class LegTrade:
    """Complex interest on `side` traded whole units against the Simple Order Books."""

    strategy: str
    order_id: str
    side: Side
    units: int
    net_price: int
    fills: tuple[LegFill, ...]


Outcome = (
    Accepted
    | Rejected
    | Cancelled
    | AuctionStarted
    | AuctionEnded
    | Trade
    | LegTrade
    | OpeningOutcome
)
