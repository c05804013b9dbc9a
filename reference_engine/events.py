"""Everything that can happen to the exchange.

Events happen at the clock's current time, and time priority is their order of arrival.
Simple orders and complex interest draw their ids from one pool.
"""

from dataclasses import dataclass

from reference_engine.terms import ComplexKind, OrderKind, Side


@dataclass(frozen=True, slots=True)
class SetAwayQuote:
    """Replace one away exchange's whole quote in a series or a stock.

    Only an opening uses the sizes: they are the most that it can route there.
    """

    exchange: str
    instrument: str
    bid: int | None
    offer: int | None
    bid_size: int = 0
    offer_size: int = 0


@dataclass(frozen=True, slots=True)
class SetQuote:
    """Replace an appointed Market Maker's Standard quote. A bid of 0 or None is no bid."""

    member: str
    series: str
    bid: int | None
    offer: int
    bid_size: int
    offer_size: int


@dataclass(frozen=True, slots=True)
class WithdrawQuote:
    """Take away what is left of a Market Maker's Standard quote."""

    member: str
    series: str


@dataclass(frozen=True, slots=True)
class ReportUnderlying:
    """The market for a class's underlying security has published a quote or a trade."""

    option_class: str


@dataclass(frozen=True, slots=True)
class EnterOrder:
    """An order or eQuote of any kind that an opening takes. A market order has no limit."""

    order_id: str
    member: str
    series: str
    side: Side
    size: int
    limit: int | None
    kind: OrderKind = OrderKind.DAY_ORDER
    routable: bool = False


@dataclass(frozen=True, slots=True)
class EnterSimple:
    """A limit order in one series."""

    order_id: str
    member: str
    series: str
    side: Side
    size: int
    limit: int
    displayed: bool = True


@dataclass(frozen=True, slots=True)
class ReduceSimple:
    """Take `quantity` off a simple order, which keeps its time priority."""

    order_id: str
    quantity: int


@dataclass(frozen=True, slots=True)
class EnterComplex:
    """A complex order, eQuote or RFR response, limited at a net price."""

    order_id: str
    member: str
    strategy: str
    side: Side
    size: int
    limit: int
    kind: ComplexKind = ComplexKind.ORDER
    ixabbo_protection: bool = False


@dataclass(frozen=True, slots=True)
class Cancel:
    """Withdraw what is left of a simple order or of complex interest."""

    order_id: str


@dataclass(frozen=True, slots=True)
class AuctionOnEvaluation:
    """Evaluation puts this resting complex order into an auction, Rule 518(d).

    It is an input because the test that evaluation applies, Rule 518(c)(5), is not in the filing.
    """

    order_id: str


@dataclass(frozen=True, slots=True)
class AdvanceClock:
    """Move the clock to an absolute time, firing every timer due by then."""

    to: int


Event = (
    SetAwayQuote
    | SetQuote
    | WithdrawQuote
    | ReportUnderlying
    | EnterOrder
    | EnterSimple
    | ReduceSimple
    | EnterComplex
    | Cancel
    | AuctionOnEvaluation
    | AdvanceClock
)
