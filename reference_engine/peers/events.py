"""Everything that can happen to a series before it opens, at the clock's current time.

Orders and Market Makers draw their ids from one pool, since a trade may name either.
"""

from dataclasses import dataclass

from reference_engine.events import AdvanceClock, Cancel
from reference_engine.generic.events import EnterOrder


@dataclass(frozen=True, slots=True)
class SetQuote:
    """Replace a Market Maker's quote. A bid of 0 is no bid, and its size is then ignored."""

    market_maker: str
    bid: int
    bid_size: int
    offer: int
    offer_size: int


@dataclass(frozen=True, slots=True)
class WithdrawQuote:
    market_maker: str


@dataclass(frozen=True, slots=True)
class SetAwayMarket:
    """The best of the other exchanges, which may cross. An absent side is None or 0."""

    bid: int | None
    offer: int | None


@dataclass(frozen=True, slots=True)
class UnderlyingQuote:
    """A quote on the underlying's primary market."""

    bid: int
    offer: int


@dataclass(frozen=True, slots=True)
class UnderlyingTrade:
    """A trade on the underlying's primary market."""

    price: int


Event = (
    EnterOrder
    | Cancel
    | SetQuote
    | WithdrawQuote
    | SetAwayMarket
    | UnderlyingQuote
    | UnderlyingTrade
    | AdvanceClock
)
