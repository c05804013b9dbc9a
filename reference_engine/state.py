"""Everything that the exchange remembers."""

from reference_engine.clock import Clock
from reference_engine.complex_orders.interest import ComplexInterest
from reference_engine.complex_orders.strategy_book import StrategyBook
from reference_engine.listings import Listings
from reference_engine.markets import Markets
from reference_engine.rulebook import Rulebook
from reference_engine.simple_book import SimpleOrder

Order = SimpleOrder | ComplexInterest


class State:
    def __init__(self, listings: Listings, rulebook: Rulebook) -> None:
        self.listings = listings
        self.rulebook = rulebook
        self.clock = Clock()
        self.markets = Markets(listings)
        self.strategy_books = {
            name: StrategyBook(
                strategy, listings.is_auction_eligible(strategy), rulebook, self.markets, self.clock
            )
            for name, strategy in listings.strategies.items()
        }
        # Finished orders stay, with size 0, so that no id is ever used twice.
        self.orders: dict[str, Order] = {}

    def open_order(self, order_id: str) -> Order | None:
        order = self.orders.get(order_id)
        return order if order and order.size else None

    def book_of(self, interest: ComplexInterest) -> StrategyBook:
        return self.strategy_books[interest.strategy.name]
