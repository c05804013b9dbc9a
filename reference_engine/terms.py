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
        return Side.SELL if self is Side.BUY else Side.BUY

    def rank(self, price: int) -> int:
        """A sort key that puts the most aggressive price first."""
        return -price if self is Side.BUY else price

    def reaches(self, own_price: int, price: int) -> bool:
        """Whether interest on this side, priced at `own_price`, may trade at `price`."""
        return own_price >= price if self is Side.BUY else own_price <= price

    def best(self, prices: Iterable[int | None]) -> int | None:
        """The most aggressive of the prices that are present."""
        present = [price for price in prices if price is not None]
        return min(present, key=self.rank, default=None)

    def tightest(self, prices: Iterable[int | None]) -> int | None:
        """The least aggressive of the prices that are present."""
        return self.opposite.best(prices)


class Capacity(StrEnum):
    """What a member is, for priority. The filings do not say who has Priority Interest."""

    PRIORITY_CUSTOMER = "priority_customer"
    PRIORITY_MARKET_MAKER = "priority_market_maker"
    MARKET_MAKER = "market_maker"
    PROFESSIONAL = "professional"

    @property
    def is_market_maker(self) -> bool:
        return self in (Capacity.PRIORITY_MARKET_MAKER, Capacity.MARKET_MAKER)


class Role(StrEnum):
    """A Market Maker's appointment in a class, Rule 100. A Primary Lead is also a Lead."""

    PRIMARY_LEAD = "primary_lead"
    LEAD = "lead"
    REGISTERED = "registered"


class OrderKind(StrEnum):
    """The orders and one-sided eQuotes that an opening takes: Rules 516, 517 and 503 Policy .03."""

    DAY_ORDER = "day_order"
    GTC_ORDER = "gtc_order"
    OPG_ORDER = "opg_order"
    AOC_ORDER = "aoc_order"
    SAO_ORDER = "sao_order"
    OPG_EQUOTE = "opg_equote"
    AOC_EQUOTE = "aoc_equote"
    SAO_EQUOTE = "sao_equote"

    @property
    def is_day_or_gtc(self) -> bool:
        return self in (OrderKind.DAY_ORDER, OrderKind.GTC_ORDER)

    @property
    def is_aoc(self) -> bool:
        return self in (OrderKind.AOC_ORDER, OrderKind.AOC_EQUOTE)

    @property
    def is_sao(self) -> bool:
        return self in (OrderKind.SAO_ORDER, OrderKind.SAO_EQUOTE)

    @property
    def is_equote(self) -> bool:
        return self in (OrderKind.OPG_EQUOTE, OrderKind.AOC_EQUOTE, OrderKind.SAO_EQUOTE)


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


@dataclass(frozen=True, slots=True)
class Quote:
    """A best bid and offer. Either may be absent."""

    bid: int | None = None
    offer: int | None = None

    def on(self, side: Side) -> int | None:
        return self.bid if side is Side.BUY else self.offer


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
