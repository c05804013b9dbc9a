"""Orders and quotes in one series: they wait for its opening, or trade at once if it is open."""

from reference_engine.events import EnterOrder, EnterSimple, SetAwayQuote, SetQuote, WithdrawQuote
from reference_engine.listings import quote_id
from reference_engine.opening.book import Interest, StandardQuote
from reference_engine.outcomes import Accepted, CancelCause, Cancelled, Outcome
from reference_engine.simple_book import SimpleOrder
from reference_engine.state import State
from reference_engine.terms import OrderKind, Quote, Side


def enter_order(entry: EnterSimple | EnterOrder, state: State) -> list[Outcome]:
    """A plain simple order is a Day order that cannot be routed."""
    member = state.listings.members[entry.member]
    interest = Interest(
        order_id=entry.order_id,
        series=entry.series,
        capacity=member.capacity,
        kind=OrderKind.DAY_ORDER,
        side=entry.side,
        size=entry.size,
        limit=entry.limit,
        arrived=state.clock.stamp(),
    )
    if isinstance(entry, EnterOrder):
        interest.kind = entry.kind
        interest.routable = entry.routable and member.is_public_customer
    else:
        interest.displayed = entry.displayed
    return [Accepted(entry.order_id), *_place(entry.series, [interest], state)]


def set_quote(event: SetQuote, state: State) -> list[Outcome]:
    """Rule 517(a)(1): a Standard quote replaces its Market Maker's last one."""
    member, series = event.member, event.series
    _remove_quote(member, series, state)
    capacity = state.listings.members[member].capacity
    place = list(state.listings.market_makers(series)).index(member)
    kind = StandardQuote(Quote(event.bid or None, event.offer), place)
    stamp = state.clock.stamp
    sides = [
        Interest(quote_id(member, series, side), series, capacity, kind, side, size, price, stamp())
        for side, price, size in (
            (Side.BUY, event.bid, event.bid_size),
            (Side.SELL, event.offer, event.offer_size),
        )
        if price
    ]
    return _place(series, sides, state)


def withdraw_quote(event: WithdrawQuote, state: State) -> list[Outcome]:
    _remove_quote(event.member, event.series, state)
    return _place(event.series, [], state)


def set_away_quote(event: SetAwayQuote, state: State) -> list[Outcome]:
    """It can start a waiting series, but never cuts a timer short."""
    quote = away_prices(event, state)
    sizes = event.bid_size, event.offer_size
    state.markets.set_away_quote(event.exchange, event.instrument, quote, sizes)
    process = state.pending_opening(event.instrument)
    return process.start_if_triggered() if process else []


def away_prices(event: SetAwayQuote, state: State) -> Quote:
    """The filings on the opening write an absent side as 0.00, so such a series reads it so."""
    if event.instrument in state.openings:
        return Quote(event.bid or None, event.offer or None)
    return Quote(event.bid, event.offer)


def reduce(order: SimpleOrder | Interest, quantity: int, state: State) -> Cancelled:
    _take(order, quantity, state)
    return Cancelled(order.order_id, quantity, CancelCause.REQUESTED)


def _place(series: str, arrivals: list[Interest], state: State) -> list[Outcome]:
    process = state.pending_opening(series)
    if process is None:
        return [trade for each in arrivals for trade in state.send_to_simple_book(each)]
    for interest in arrivals:
        state.orders[interest.order_id] = interest
        process.rotation.book.add(interest)
    return process.interest_arrived()


def _remove_quote(member: str, series: str, state: State) -> None:
    for side in Side:
        if old := state.quote_side(member, series, side):
            _take(old, old.size, state)


def _take(order: SimpleOrder | Interest, quantity: int, state: State) -> None:
    if isinstance(order, Interest):
        state.openings[order.series].rotation.book.take(order, quantity)
    else:
        state.markets.books[order.series].take(order, quantity)
        order.changed = state.clock.stamp()
