"""Why an event cannot be accepted. It only reads, so a rejected event leaves no trace."""

from typing import assert_never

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
from reference_engine.outcomes import RejectionCause as Cause
from reference_engine.simple_book import SimpleOrder
from reference_engine.state import State
from reference_engine.terms import ComplexKind, Side


def rejection_cause(event: Event, state: State) -> Cause | None:
    """The first thing wrong with the event, if anything is."""
    match event:
        case EnterSimple():
            return _entry(event, state) or _simple_entry(event, state)
        case EnterComplex():
            return _entry(event, state) or _complex_entry(event, state)
        case Cancel():
            return None if state.open_order(event.order_id) else Cause.NO_SUCH_OPEN_ORDER
        case ReduceSimple():
            return _reduction(event, state)
        case SetAwayQuote():
            return _away_quote(event, state)
        case AuctionOnEvaluation():
            return _evaluation(event, state)
        case AdvanceClock():
            if not _is_whole(event.to):
                return Cause.BAD_TIME
            return Cause.TIME_RUNS_BACKWARDS if event.to < state.clock.now else None
        case _:
            assert_never(event)


def _is_whole(number: object) -> bool:
    return type(number) is int


def _entry(event: EnterSimple | EnterComplex, state: State) -> Cause | None:
    if event.order_id in state.orders:
        return Cause.DUPLICATE_ID
    if event.member not in state.listings.members:
        return Cause.UNKNOWN_MEMBER
    if not isinstance(event.side, Side):
        return Cause.BAD_SIDE
    if not _is_whole(event.size) or event.size <= 0:
        return Cause.BAD_SIZE
    return None if _is_whole(event.limit) else Cause.BAD_PRICE


def _simple_entry(event: EnterSimple, state: State) -> Cause | None:
    if event.series not in state.listings.series:
        return Cause.UNKNOWN_SERIES
    return Cause.BAD_PRICE if event.limit <= 0 else None


def _complex_entry(event: EnterComplex, state: State) -> Cause | None:
    """Policy .02(c): eQuotes belong to Market Makers, and a response needs its auction."""
    book = state.strategy_books.get(event.strategy)
    if book is None:
        return Cause.UNKNOWN_STRATEGY
    if not isinstance(event.kind, ComplexKind):
        return Cause.BAD_KIND
    if event.kind.is_equote and not state.listings.members[event.member].capacity.is_market_maker:
        return Cause.NOT_A_MARKET_MAKER
    if event.kind.answers_an_auction and book.auction is None:
        return Cause.NO_AUCTION_RUNNING
    return None


def _reduction(event: ReduceSimple, state: State) -> Cause | None:
    order = state.open_order(event.order_id)
    if order is None:
        return Cause.NO_SUCH_OPEN_ORDER
    if not isinstance(order, SimpleOrder):
        return Cause.NOT_A_SIMPLE_ORDER
    if not _is_whole(event.quantity) or event.quantity <= 0:
        return Cause.BAD_SIZE
    return Cause.MORE_THAN_IS_OPEN if event.quantity > order.size else None


def _away_quote(event: SetAwayQuote, state: State) -> Cause | None:
    if not state.listings.lists(event.instrument):
        return Cause.UNKNOWN_INSTRUMENT
    prices = [price for price in (event.bid, event.offer) if price is not None]
    if not all(_is_whole(price) and price >= 0 for price in prices):
        return Cause.BAD_PRICE
    # Two exchanges may cross each other, but one would have traded with itself.
    return Cause.CROSSED_QUOTE if prices != sorted(prices) else None


def _evaluation(event: AuctionOnEvaluation, state: State) -> Cause | None:
    """Rule 518(d): evaluation may auction an order at the top of an eligible class's book."""
    order = state.open_order(event.order_id)
    if order is None:
        return Cause.NO_SUCH_OPEN_ORDER
    if not isinstance(order, ComplexInterest) or not order.kind.is_order:
        return Cause.NOT_A_COMPLEX_ORDER
    book = state.book_of(order)
    if not book.auction_eligible:
        return Cause.CLASS_NOT_ELIGIBLE
    if book.auction:
        return Cause.AUCTION_ALREADY_RUNNING
    return None if book.is_at_top(order) else Cause.NOT_AT_TOP_OF_BOOK
