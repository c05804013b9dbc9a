"""The exchange's front door: events in, outcomes out, and queries that change nothing."""

from typing import assert_never, cast

from reference_engine.complex_orders.interest import ComplexInterest
from reference_engine.events import (
    AdvanceClock,
    AuctionOnEvaluation,
    Cancel,
    EnterComplex,
    EnterSimple,
    Event,
    ReduceSimple,
    SetAwayQuote,
)
from reference_engine.listings import Listings
from reference_engine.outcomes import Accepted, CancelCause, Cancelled, Outcome, Rejected
from reference_engine.rulebook import Rulebook
from reference_engine.simple_book import SimpleOrder
from reference_engine.state import State
from reference_engine.terms import Quote, Side, TopOfMarket
from reference_engine.validation import rejection_cause


class Exchange:
    """An options exchange, open for trading, with empty books and its clock at zero.

    A query about a product that is not listed raises KeyError.
    """

    def __init__(self, listings: Listings, rulebook: Rulebook | None = None) -> None:
        self._state = State(listings, rulebook or Rulebook())

    def handle(self, event: Event) -> list[Outcome]:
        """Apply one event and report, in order, all that came of it."""
        state = self._state
        if cause := rejection_cause(event, state):
            return [Rejected(event, cause)]
        match event:
            case EnterSimple():
                return self._enter_simple(event)
            case EnterComplex():
                return self._enter_complex(event)
            case Cancel():
                order = state.orders[event.order_id]
                if isinstance(order, SimpleOrder):
                    return [self._reduce(order, order.size)]
                return [state.book_of(order).cancel(order, CancelCause.REQUESTED)]
            case ReduceSimple():
                order = cast(SimpleOrder, state.orders[event.order_id])
                return [self._reduce(order, event.quantity)]
            case SetAwayQuote():
                quote = Quote(event.bid, event.offer)
                state.markets.set_away_quote(event.exchange, event.instrument, quote)
                return []
            case AuctionOnEvaluation():
                order = cast(ComplexInterest, state.orders[event.order_id])
                return [state.book_of(order).start_auction(order)]
            case AdvanceClock():
                return state.clock.advance(event.to)
            case _:
                assert_never(event)

    @property
    def now(self) -> int:
        return self._state.clock.now

    def open_quantity(self, order_id: str) -> int:
        """What is left of a simple order or complex interest; 0 if finished or never accepted."""
        order = self._state.open_order(order_id)
        return order.size if order else 0

    def standing_price(self, order_id: str) -> int | None:
        """The limit, held back by any protections; None if nothing is open."""
        order = self._state.open_order(order_id)
        if isinstance(order, ComplexInterest):
            return self._state.book_of(order).standing_price(order)
        return order.limit if order else None

    def auction_initiator(self, strategy: str) -> str | None:
        """The id of the order that started the running auction; None if none runs."""
        auction = self._state.strategy_books[strategy].auction
        return auction.initiator.order_id if auction else None

    def nbbo(self, instrument: str) -> Quote:
        return self._state.markets.nbbo(instrument)

    def icmbbo(self, strategy: str) -> Quote:
        return self._state.strategy_books[strategy].net_market.icmbbo()

    def dcmbbo(self, strategy: str) -> Quote:
        return self._state.strategy_books[strategy].net_market.dcmbbo()

    def cnbbo(self, strategy: str) -> Quote:
        return self._state.strategy_books[strategy].net_market.cnbbo()

    def ixabbo(self, strategy: str) -> Quote:
        return self._state.strategy_books[strategy].net_market.ixabbo()

    def ctom(self, strategy: str) -> TopOfMarket:
        """The Complex Top of Market feed."""
        book = self._state.strategy_books[strategy]
        return TopOfMarket(book.top(Side.BUY), book.top(Side.SELL))

    def _enter_simple(self, entry: EnterSimple) -> list[Outcome]:
        state = self._state
        stamp = state.clock.stamp()
        order = state.orders[entry.order_id] = SimpleOrder(
            order_id=entry.order_id,
            series=entry.series,
            capacity=state.listings.members[entry.member].capacity,
            side=entry.side,
            size=entry.size,
            limit=entry.limit,
            displayed=entry.displayed,
            arrived=stamp,
            changed=stamp,
        )
        trades = state.markets.books[entry.series].enter(order, state.rulebook.readings.leftovers)
        return [Accepted(entry.order_id), *trades]

    def _enter_complex(self, entry: EnterComplex) -> list[Outcome]:
        state = self._state
        book = state.strategy_books[entry.strategy]
        interest = book.receive(entry, state.listings.members[entry.member].capacity)
        state.orders[entry.order_id] = interest
        return [Accepted(entry.order_id, interest.mpc_price), *book.enter(interest)]

    def _reduce(self, order: SimpleOrder, quantity: int) -> Cancelled:
        self._state.markets.books[order.series].take(order, quantity)
        order.changed = self._state.clock.stamp()
        return Cancelled(order.order_id, quantity, CancelCause.REQUESTED)
