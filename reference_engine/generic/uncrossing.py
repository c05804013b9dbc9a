"""Demand and supply by price, the steps that narrow the candidates to one, and the fills.

Demand and supply change only at a limit price. So candidates come in runs of like prices, and the
work grows with the number of limits, never with the distance between them.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

from reference_engine.allocation import in_turn, pair_off
from reference_engine.generic.orders import Order
from reference_engine.generic.outcomes import Trade
from reference_engine.terms import Side


@dataclass(frozen=True, slots=True)
class Run:
    """The prices from `low` to `high`, at each of which so much would buy and so much sell."""

    low: int
    high: int
    demand: int
    supply: int

    @property
    def volume(self) -> int:
        return min(self.demand, self.supply)

    @property
    def surplus(self) -> int:
        """Positive for excess buyers and negative for excess sellers."""
        return self.demand - self.supply


class Curves:
    """The demand and supply of some open orders."""

    def __init__(self, orders: Iterable[Order]) -> None:
        self._buys: Counter[int | None] = Counter()
        self._sells: Counter[int | None] = Counter()
        for order in orders:
            (self._buys if order.side is Side.BUY else self._sells)[order.limit] += order.size
        self.limits = sorted(price for price in {*self._buys, *self._sells} if price is not None)

    @property
    def market_volume(self) -> int:
        """What the market orders could trade with each other."""
        return min(self._buys[None], self._sells[None])

    def at_limits(self) -> Iterator[Run]:
        """Each limit price, rising."""
        demand, supply = self._buys.total(), self._sells[None]
        for price in self.limits:
            supply += self._sells[price]
            yield Run(price, price, demand, supply)
            demand -= self._buys[price]

    def between(self, low: int, high: int) -> Iterator[Run]:
        """Every price from `low` to `high`, rising."""
        start, supply = low, self._sells[None]
        for limit in self.at_limits():
            # A gap has the buyers of the limit above it and the sellers of the limit below.
            if start <= min(limit.low - 1, high):
                yield Run(start, min(limit.low - 1, high), limit.demand, supply)
            if low <= limit.low <= high:
                yield limit
            start, supply = max(low, limit.low + 1), limit.supply
        if start <= high:
            yield Run(start, high, self._buys[None], supply)


def most_volume(candidates: Iterable[Run]) -> list[Run]:
    """None at all if nothing would trade."""
    trading = [run for run in candidates if run.volume]
    most = max((run.volume for run in trading), default=0)
    return [run for run in trading if run.volume == most]


def least_surplus(tied: Sequence[Run]) -> list[Run]:
    least = min(abs(run.surplus) for run in tied)
    return [run for run in tied if abs(run.surplus) == least]


def by_pressure(tied: Sequence[Run]) -> int | None:
    """The highest price if all have excess buyers, the lowest if all have excess sellers."""
    if all(run.surplus > 0 for run in tied):
        return tied[-1].high
    if all(run.surplus < 0 for run in tied):
        return tied[0].low
    return None


def midpoint(low: int, high: int) -> int:
    """A half goes up."""
    return (low + high + 1) // 2


def nearest(tied: Sequence[Run], target: int) -> int:
    """The higher on a tie."""
    closest = (max(run.low, min(target, run.high)) for run in tied)
    return min(closest, key=lambda price: (abs(price - target), -price))


def execute(orders: Sequence[Order], price: int, volume: int) -> list[Trade]:
    """Fill by price, market orders first, and at one price in the order given."""
    buys, sells = (in_turn(volume, _queue(orders, side, price)) for side in (Side.BUY, Side.SELL))
    for order, share in (*buys, *sells):
        order.fill(share)
    pairs = pair_off(buys, sells)
    return [Trade(buy.order_id, sell.order_id, quantity, price) for buy, sell, quantity in pairs]


def _queue(orders: Sequence[Order], side: Side, price: int) -> list[Order]:
    willing = [order for order in orders if order.side is side and order.reaches(price)]
    return sorted(willing, key=lambda order: side.rank(order.limit) if order.limit else -inf)
