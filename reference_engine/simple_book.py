"""The Simple Order Book of one series, with its continuous match."""

from bisect import bisect_left, insort
from collections import OrderedDict
from dataclasses import dataclass

from reference_engine.allocation import allocated, in_turn, pro_rata
from reference_engine.outcomes import Trade
from reference_engine.readings import Leftovers
from reference_engine.terms import Capacity, Level, Side


@dataclass(slots=True, eq=False)
class SimpleOrder:
    """`size` is what is still open. `arrived` and `changed` are clock stamps."""

    order_id: str
    series: str
    capacity: Capacity
    side: Side
    size: int
    limit: int
    displayed: bool
    arrived: int
    changed: int


class PriceLevel:
    """The orders at one price. Customers queue apart, so filling them never visits the rest."""

    def __init__(self, price: int) -> None:
        self.price = price
        self.displayed_size = 0
        self._customers: OrderedDict[str, SimpleOrder] = OrderedDict()
        self._others: OrderedDict[str, SimpleOrder] = OrderedDict()

    def is_empty(self) -> bool:
        return not self._customers and not self._others

    def queue_for(self, order: SimpleOrder) -> OrderedDict[str, SimpleOrder]:
        return self._customers if order.capacity is Capacity.PRIORITY_CUSTOMER else self._others

    def in_time_order(self) -> list[SimpleOrder]:
        orders = [*self._customers.values(), *self._others.values()]
        return sorted(orders, key=lambda order: order.arrived)

    def allocate(self, quantity: int, leftovers: Leftovers) -> list[tuple[SimpleOrder, int]]:
        """Priority Customers in time order, then everyone else pro rata."""
        shares = in_turn(quantity, self._customers.values())
        return shares + pro_rata(quantity - allocated(shares), self._others.values(), leftovers)


class BookSide:
    """The bids or the offers, by price level."""

    def __init__(self, side: Side) -> None:
        self._levels: dict[int, PriceLevel] = {}
        # Both lists end with their best price, because that end changes most and is the cheap
        # one. The second spares the NBBO a walk past levels that are wholly non-displayed.
        self._prices: list[int] = []
        self._displayed_prices: list[int] = []
        self._best_last = side.opposite.rank

    def best(self) -> PriceLevel | None:
        """The best level, displayed or not."""
        return self._levels[self._prices[-1]] if self._prices else None

    def best_displayed(self) -> Level | None:
        if not self._displayed_prices:
            return None
        price = self._displayed_prices[-1]
        return Level(price, self._levels[price].displayed_size)

    def add(self, order: SimpleOrder) -> None:
        level = self._levels.get(order.limit)
        if level is None:
            level = self._levels[order.limit] = PriceLevel(order.limit)
            insort(self._prices, order.limit, key=self._best_last)
        level.queue_for(order)[order.order_id] = order
        if order.displayed:
            if level.displayed_size == 0:
                insort(self._displayed_prices, order.limit, key=self._best_last)
            level.displayed_size += order.size

    def take(self, order: SimpleOrder, quantity: int) -> None:
        """Take quantity off a resting order, whether it traded or was withdrawn."""
        level = self._levels[order.limit]
        order.size -= quantity
        if order.displayed:
            level.displayed_size -= quantity
            if level.displayed_size == 0:
                self._forget(self._displayed_prices, order.limit)
        if order.size == 0:
            del level.queue_for(order)[order.order_id]
            if level.is_empty():
                del self._levels[order.limit]
                self._forget(self._prices, order.limit)

    def _forget(self, prices: list[int], price: int) -> None:
        del prices[bisect_left(prices, self._best_last(price), key=self._best_last)]


class SimpleBook:
    """Never locked or crossed, since an order rests only once it can trade no further."""

    def __init__(self) -> None:
        self.sides = {side: BookSide(side) for side in Side}

    def enter(self, order: SimpleOrder, leftovers: Leftovers) -> list[Trade]:
        """Trade at the resting orders' prices, best first, and book the remainder."""
        contra_side = self.sides[order.side.opposite]
        trades = []
        while order.size:
            level = contra_side.best()
            if level is None or not order.side.reaches(order.limit, level.price):
                self.sides[order.side].add(order)
                break
            for resting, quantity in level.allocate(order.size, leftovers):
                contra_side.take(resting, quantity)
                order.size -= quantity
                ids = order.order_id, resting.order_id
                trades.append(Trade.between(order.series, order.side, *ids, quantity, level.price))
        return trades

    def take(self, order: SimpleOrder, quantity: int) -> None:
        self.sides[order.side].take(order, quantity)
