"""Why an event cannot be accepted. It only reads, so a rejected event leaves no trace."""

from typing import assert_never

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
from reference_engine.opening.admission import refusal
from reference_engine.opening.reports import Phase
from reference_engine.outcomes import RejectionCause as Cause
from reference_engine.simple_interest import away_prices
from reference_engine.state import Order, State
from reference_engine.terms import ComplexKind, OrderKind, Side


def rejection_cause(event: Event, state: State) -> Cause | None:
    """The first thing wrong with the event, if anything is."""
    match event:
        case EnterSimple():
            return _entry(event, state) or _simple_entry(event, state)
        case EnterOrder():
            return _entry(event, state) or _simple_entry(event, state) or _admission(event, state)
        case SetQuote():
            return _quoter(event, state) or _standard_quote(event, state)
        case WithdrawQuote():
            return _quoter(event, state) or _withdrawal(event, state)
        case ReportUnderlying():
            return None if event.option_class in state.listings.classes else Cause.UNKNOWN_CLASS
        case EnterComplex():
            return _entry(event, state) or _complex_entry(event, state)
        case Cancel():
            return None if _members_order(event.order_id, state) else Cause.NO_SUCH_OPEN_ORDER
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


def _members_order(order_id: str, state: State) -> Order | None:
    """A quote's sides have ids too, but only another quote or a withdrawal may change them."""
    return None if order_id in state.listings.quote_ids else state.open_order(order_id)


def _too_high(price: int | None, instrument: str, state: State) -> Cause | None:
    process = state.openings.get(instrument)
    if process and price is not None and price > process.rotation.settings.highest_price:
        return Cause.ABOVE_HIGHEST_PRICE
    return None


def _entry(event: EnterSimple | EnterOrder | EnterComplex, state: State) -> Cause | None:
    if event.order_id in state.orders or event.order_id in state.listings.quote_ids:
        return Cause.DUPLICATE_ID
    if event.member not in state.listings.members:
        return Cause.UNKNOWN_MEMBER
    if not isinstance(event.side, Side):
        return Cause.BAD_SIDE
    if not _is_whole(event.size) or event.size <= 0:
        return Cause.BAD_SIZE
    is_market_order = event.limit is None and isinstance(event, EnterOrder)
    return None if is_market_order or _is_whole(event.limit) else Cause.BAD_PRICE


def _simple_entry(event: EnterSimple | EnterOrder, state: State) -> Cause | None:
    if event.series not in state.listings.series:
        return Cause.UNKNOWN_SERIES
    if event.limit is not None and event.limit <= 0:
        return Cause.BAD_PRICE
    return _too_high(event.limit, event.series, state)


def _admission(event: EnterOrder, state: State) -> Cause | None:
    if not isinstance(event.kind, OrderKind) or type(event.routable) is not bool:
        return Cause.BAD_KIND
    capacity = state.listings.members[event.member].capacity
    if process := state.openings.get(event.series):
        return refusal(event, capacity, process.phase, process.rotation.settings.constituent)
    return refusal(event, capacity, Phase.OPEN, constituent=False)


def _quoter(event: SetQuote | WithdrawQuote, state: State) -> Cause | None:
    if event.member not in state.listings.members:
        return Cause.UNKNOWN_MEMBER
    if event.series not in state.listings.series:
        return Cause.UNKNOWN_SERIES
    return (
        None if event.member in state.listings.market_makers(event.series) else Cause.NOT_APPOINTED
    )


def _standard_quote(event: SetQuote, state: State) -> Cause | None:
    bid = 0 if event.bid is None else event.bid
    if not (_is_whole(bid) and _is_whole(event.offer)) or bid < 0 or event.offer <= 0:
        return Cause.BAD_PRICE
    if not (_is_whole(event.bid_size) and _is_whole(event.offer_size)):
        return Cause.BAD_SIZE
    if event.offer_size <= 0 or event.bid_size < (1 if bid else 0):
        return Cause.BAD_SIZE
    return (
        Cause.CROSSED_QUOTE if bid >= event.offer else _too_high(event.offer, event.series, state)
    )


def _withdrawal(event: WithdrawQuote, state: State) -> Cause | None:
    is_quoting = any(state.quote_side(event.member, event.series, side) for side in Side)
    return None if is_quoting else Cause.NO_SUCH_QUOTE


def _complex_entry(event: EnterComplex, state: State) -> Cause | None:
    """Policy .02(c), CPLX-02: eQuotes belong to Market Makers, and a response needs its auction."""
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
    order = _members_order(event.order_id, state)
    if order is None:
        return Cause.NO_SUCH_OPEN_ORDER
    if isinstance(order, ComplexInterest):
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
    if not all(_is_whole(size) and size >= 0 for size in (event.bid_size, event.offer_size)):
        return Cause.BAD_SIZE
    quote = away_prices(event, state)
    # Two exchanges may cross each other, but one would have traded with itself. An opening
    # does not take a locked quote either.
    least_width = 1 if event.instrument in state.openings else 0
    if quote.bid is not None and quote.offer is not None and quote.offer - quote.bid < least_width:
        return Cause.CROSSED_QUOTE
    return _too_high(max(prices, default=None), event.instrument, state)


def _evaluation(event: AuctionOnEvaluation, state: State) -> Cause | None:
    """Rule 518(d), CPLX-01: evaluation may auction a top-of-book order in an eligible class."""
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
