"""The exchange's front door: events in, outcomes out, and queries that change nothing."""

from typing import assert_never, cast

from reference_engine import simple_interest
from reference_engine.complex_orders.interest import ComplexInterest
from reference_engine.events import (
    AdvanceClock,
    AuctionOnEvaluation,
    Cancel,
    EnterComplex,
    EnterOrder,
    EnterSimple,
    Event,
    ReduceSimple,
    ReportUnderlying,
    SetAwayQuote,
    SetQuote,
    WithdrawQuote,
)
from reference_engine.listings import Listings
from reference_engine.opening.book import Interest
from reference_engine.opening.reports import OpeningStatus, Phase
from reference_engine.outcomes import Accepted, CancelCause, Outcome, Rejected
from reference_engine.rulebook import Rulebook
from reference_engine.simple_book import SimpleOrder
from reference_engine.state import State
from reference_engine.terms import Quote, Side, TopOfMarket
from reference_engine.validation import rejection_cause


class Exchange:
    """An options exchange with empty books and its clock at midnight.

    A series listed with an opening starts closed, and any other is open for trading.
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
            case EnterSimple() | EnterOrder():
                return simple_interest.enter_order(event, state)
            case SetQuote():
                return simple_interest.set_quote(event, state)
            case WithdrawQuote():
                return simple_interest.withdraw_quote(event, state)
            case ReportUnderlying():
                return self._report_underlying(event.option_class)
            case EnterComplex():
                return self._enter_complex(event)
            case Cancel():
                order = state.orders[event.order_id]
                if isinstance(order, ComplexInterest):
                    return [state.book_of(order).cancel(order, CancelCause.REQUESTED)]
                return [simple_interest.reduce(order, order.size, state)]
            case ReduceSimple():
                order = cast(SimpleOrder | Interest, state.orders[event.order_id])
                return [simple_interest.reduce(order, event.quantity, state)]
            case SetAwayQuote():
                return simple_interest.set_away_quote(event, state)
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
        """What is left of an order, eQuote or quote side; 0 if finished or never accepted."""
        order = self._state.open_order(order_id)
        return order.size if order else 0

    def standing_price(self, order_id: str) -> int | None:
        """The limit, held back by any protections; None if nothing is open or has no limit."""
        order = self._state.open_order(order_id)
        if isinstance(order, ComplexInterest):
            return self._state.book_of(order).standing_price(order)
        return order.limit if order else None

    def auction_initiator(self, strategy: str) -> str | None:
        """The id of the order that started the running auction; None if none runs."""
        auction = self._state.strategy_books[strategy].auction
        return auction.initiator.order_id if auction else None

    def opening_status(self, series: str) -> OpeningStatus:
        """The phase, the running timer's deadline, the round and the range in force."""
        if self._state.listings.series[series].opening is None:
            return OpeningStatus(Phase.OPEN)
        return self._state.openings[series].status()

    def composite_market(self, series: str) -> Quote:
        """From the quotes present now, whether or not the rules in force use it."""
        zero_offer = self._state.rulebook.opening_readings.zero_offer
        return self._state.quotations(series).composite_market(zero_offer)

    def mbbo(self, series: str) -> TopOfMarket:
        """What the Exchange displays, which is nothing until the series opens."""
        return self._state.markets.mbbo(series)

    def abbo(self, instrument: str) -> TopOfMarket:
        return self._state.markets.abbo(instrument)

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

    def _report_underlying(self, option_class: str) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for series in self._state.listings.classes[option_class]:
            if process := self._state.pending_opening(series):
                outcomes += process.underlying_reported()
        return outcomes

    def _enter_complex(self, entry: EnterComplex) -> list[Outcome]:
        state = self._state
        book = state.strategy_books[entry.strategy]
        interest = book.receive(entry, state.listings.members[entry.member].capacity)
        state.orders[entry.order_id] = interest
        return [Accepted(entry.order_id, interest.mpc_price), *book.enter(interest)]
