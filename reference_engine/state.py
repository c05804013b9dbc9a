"""Everything that the exchange remembers."""

from reference_engine.clock import Clock
from reference_engine.complex_orders.interest import ComplexInterest
from reference_engine.complex_orders.strategy_book import StrategyBook
from reference_engine.listings import Listings, quote_id
from reference_engine.markets import Markets
from reference_engine.opening.book import Interest
from reference_engine.opening.process import OpeningProcess
from reference_engine.opening.quotations import Quotations
from reference_engine.opening.reports import Phase
from reference_engine.opening.rotation import Rotation
from reference_engine.outcomes import Trade
from reference_engine.rulebook import Rulebook
from reference_engine.simple_book import SimpleOrder
from reference_engine.terms import Quote, Side, TopOfMarket

Order = SimpleOrder | ComplexInterest | Interest

_NO_QUOTE = Quote()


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
        self.openings = {
            name: OpeningProcess(Rotation(name, series.opening, self), self.clock)
            for name, series in listings.series.items()
            if series.opening
        }
        # Finished orders stay, with size 0, so that no id is ever used twice. The sides of
        # Standard quotes are here too, under ids that the listings reserve.
        self.orders: dict[str, Order] = {}

    def open_order(self, order_id: str) -> Order | None:
        order = self.orders.get(order_id)
        return order if order and order.size else None

    def book_of(self, interest: ComplexInterest) -> StrategyBook:
        return self.strategy_books[interest.strategy.name]

    def pending_opening(self, series: str) -> OpeningProcess | None:
        """The series' opening process, for as long as the series is closed."""
        process = self.openings.get(series)
        return process if process and process.phase is not Phase.OPEN else None

    def quote_side(self, member: str, series: str, side: Side) -> SimpleOrder | Interest | None:
        order = self.open_order(quote_id(member, series, side))
        assert not isinstance(order, ComplexInterest)
        return order

    def quotations(self, series: str) -> Quotations:
        by_role = []
        for member, role in self.listings.market_makers(series).items():
            bid = self.quote_side(member, series, Side.BUY)
            offer = self.quote_side(member, series, Side.SELL)
            if bid or offer:
                quote = Quote(bid.limit if bid else None, offer.limit if offer else None)
                by_role.append((role, quote))
        away = self.markets.away_quotes(series).values()
        return Quotations(by_role, [quote for quote in away if quote != _NO_QUOTE])

    def abbo(self, series: str) -> TopOfMarket:
        return self.markets.abbo(series)

    def send_to_simple_book(self, interest: Interest) -> list[Trade]:
        """It keeps its time priority, but is new to any Complex Auction that is running."""
        assert interest.limit is not None, "no market order outlives an opening"
        order = self.orders[interest.order_id] = SimpleOrder(
            order_id=interest.order_id,
            series=interest.series,
            capacity=interest.capacity,
            side=interest.side,
            size=interest.size,
            limit=interest.limit,
            displayed=interest.displayed,
            arrived=interest.arrived,
            changed=self.clock.stamp(),
        )
        return self.markets.books[order.series].enter(order, self.rulebook.readings.leftovers)
