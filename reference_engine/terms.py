"""The words that the rest of the exchange is written in.

Prices are whole cents and times are whole microseconds. A strategy's net price may be zero or
negative, so "no price" is always None.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Side(StrEnum):
    """Buying or selling. Its methods let a rule be written once for both sides."""

    BUY = "buy"
    SELL = "sell"

    @property
    def opposite(self) -> "Side":
        return SELL if self is BUY else BUY

    def rank(self, price: int) -> int:
        """A sort key that puts the most aggressive price first."""
        return -price if self is BUY else price

    def reaches(self, own_price: int, price: int) -> bool:
        """Whether interest on this side, priced at `own_price`, may trade at `price`."""
        return own_price >= price if self is BUY else own_price <= price

    def best(self, prices: Iterable[int | None]) -> int | None:
        """The most aggressive of the prices that are present."""
        present = [price for price in prices if price is not None]
        return (max if self is BUY else min)(present) if present else None

    def tightest(self, prices: Iterable[int | None]) -> int | None:
        """The least aggressive of the prices that are present."""
        return self.opposite.best(prices)


# Naming an enum's member costs as much as three calls, so busy code uses these.
BUY, SELL = Side.BUY, Side.SELL


class Capacity(StrEnum):
    """What a member is, for priority. The filings do not say who has Priority Interest."""

    PRIORITY_CUSTOMER = "priority_customer"
    PRIORITY_MARKET_MAKER = "priority_market_maker"
    MARKET_MAKER = "market_maker"
    PROFESSIONAL = "professional"

    @property
    def is_market_maker(self) -> bool:
        return self in _MARKET_MAKERS


PRIORITY_CUSTOMER = Capacity.PRIORITY_CUSTOMER
_MARKET_MAKERS = frozenset({Capacity.PRIORITY_MARKET_MAKER, Capacity.MARKET_MAKER})


class Role(StrEnum):
    """A Market Maker's appointment in a class, Rule 100. A Primary Lead is also a Lead."""

    PRIMARY_LEAD = "primary_lead"
    LEAD = "lead"
    REGISTERED = "registered"


class OrderKind(StrEnum):
    """The orders and quotes in one series: Rules 516, 517 and 503 Policy .03."""

    DAY_ORDER = "day_order"
    GTC_ORDER = "gtc_order"
    OPG_ORDER = "opg_order"
    AOC_ORDER = "aoc_order"
    SAO_ORDER = "sao_order"
    OPG_EQUOTE = "opg_equote"
    AOC_EQUOTE = "aoc_equote"
    SAO_EQUOTE = "sao_equote"
    DAY_EQUOTE = "day_equote"
    IOC_EQUOTE = "ioc_equote"
    FOK_EQUOTE = "fok_equote"
    ISO_EQUOTE = "iso_equote"
    STANDARD_QUOTE = "standard_quote"

    @property
    def is_day_or_gtc(self) -> bool:
        return self in DAY_AND_GTC

    @property
    def is_aoc(self) -> bool:
        return self in (OrderKind.AOC_ORDER, OrderKind.AOC_EQUOTE)

    @property
    def is_sao(self) -> bool:
        return self in (OrderKind.SAO_ORDER, OrderKind.SAO_EQUOTE)

    @property
    def is_equote(self) -> bool:
        return self in QUOTE_KINDS and self is not STANDARD_QUOTE


DAY_ORDER, STANDARD_QUOTE = OrderKind.DAY_ORDER, OrderKind.STANDARD_QUOTE
DAY_AND_GTC = frozenset({DAY_ORDER, OrderKind.GTC_ORDER})
# The quotes that last all day, and so can make up a Market Maker's two-sided market.
LASTING_QUOTES = frozenset({STANDARD_QUOTE, OrderKind.DAY_EQUOTE})
# The quotes that trade on arrival or not at all.
IMMEDIATE_QUOTES = frozenset({OrderKind.IOC_EQUOTE, OrderKind.FOK_EQUOTE, OrderKind.ISO_EQUOTE})
# The quotes that are good only for an opening.
OPENING_QUOTES = frozenset({OrderKind.OPG_EQUOTE, OrderKind.AOC_EQUOTE, OrderKind.SAO_EQUOTE})
QUOTE_KINDS = LASTING_QUOTES | IMMEDIATE_QUOTES | OPENING_QUOTES


class ComplexKind(StrEnum):
    """The kinds of complex interest: Rule 518(b) and (d), and Policy .02(c) for eQuotes."""

    ORDER = "order"
    CAOA_ORDER = "caoa_order"
    CAOC_EQUOTE = "caoc_equote"
    CIOC_EQUOTE = "cioc_equote"
    RFR_RESPONSE = "rfr_response"

    @property
    def is_order(self) -> bool:
        return self in (ComplexKind.ORDER, ComplexKind.CAOA_ORDER)

    @property
    def is_equote(self) -> bool:
        return self in (ComplexKind.CAOC_EQUOTE, ComplexKind.CIOC_EQUOTE)

    @property
    def answers_an_auction(self) -> bool:
        return self in (ComplexKind.CAOC_EQUOTE, ComplexKind.RFR_RESPONSE)


class PairKind(StrEnum):
    """The orders that arrive with their own contra side: Rules 515A, 516 and 518."""

    CUSTOMER_CROSS = "customer_cross"
    QCC = "qcc"
    PRIME = "prime"
    PRIME_SOLICITATION = "prime_solicitation"
    CC2C = "cc2c"
    CQCC = "cqcc"
    CPRIME = "cprime"
    RFC = "rfc"

    @property
    def is_complex(self) -> bool:
        return self in (PairKind.CC2C, PairKind.CQCC, PairKind.CPRIME, PairKind.RFC)


class StrategyStatus(StrEnum):
    """A strategy is closed until all its legs have opened."""

    CLOSED = "closed"
    IN_AUCTION = "in_auction"
    SUSPENDED = "suspended"
    TRADING = "trading"


class RiskAction(StrEnum):
    """What a Member has the Risk Protection Monitor do, Rule 519A(a). The weakest is first."""

    NOTIFY = "notify"
    BLOCK = "block"
    BLOCK_AND_CANCEL = "block_and_cancel"

    @property
    def strength(self) -> int:
        return list(RiskAction).index(self)


@dataclass(frozen=True, slots=True)
class Quote:
    """A best bid and offer. Either may be absent."""

    bid: int | None = None
    offer: int | None = None

    def on(self, side: Side) -> int | None:
        return self.bid if side is BUY else self.offer


@dataclass(frozen=True, slots=True)
class Level:
    """A price and the total size at it."""

    price: int
    size: int


@dataclass(frozen=True, slots=True)
class TopOfMarket:
    """The best displayed level on each side."""

    bid: Level | None
    offer: Level | None
