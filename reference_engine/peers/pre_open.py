"""What both peers hold before a series opens: orders, quotes, the away market and the time."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import assert_never

from reference_engine.events import AdvanceClock, Cancel
from reference_engine.generic.checks import is_whole
from reference_engine.generic.events import EnterOrder
from reference_engine.generic.orders import Ledger, Order
from reference_engine.generic.outcomes import Accepted, Rejected
from reference_engine.generic.outcomes import RejectionCause as Cause
from reference_engine.generic.timers import Timers
from reference_engine.peers.events import (
    Event,
    SetAwayMarket,
    SetQuote,
    UnderlyingQuote,
    UnderlyingTrade,
    WithdrawQuote,
)
from reference_engine.peers.outcomes import Opened, Outcome
from reference_engine.terms import Quote, Side


class PreOpen(ABC):
    """One series at midnight. A venue adds what the underlying sets off, and when to open."""

    def __init__(self, market_makers: Iterable[str]) -> None:
        if isinstance(market_makers, str):
            raise ValueError(f"market_makers is a list of names: write [{market_makers!r}]")
        names = list(market_makers)
        # Each side of a quote is held as an order whose id is its Market Maker's name.
        self._quotes: dict[str, dict[Side, Order]] = {name: {} for name in names}
        if len(self._quotes) < len(names):
            raise ValueError(f"a Market Maker is listed twice in {names!r}")
        self._ledger = Ledger()
        self._away = Quote()
        self._timers: Timers[Outcome] = Timers()
        self._opened: Opened | None = None

    @abstractmethod
    def _observe(self, event: UnderlyingQuote | UnderlyingTrade) -> list[Outcome]:
        """Take note of the underlying."""

    @abstractmethod
    def _try_to_open(self) -> list[Outcome]:
        """Open the series if the venue's conditions now hold."""

    def handle(self, event: Event) -> list[Outcome]:
        """Apply one event and report, in order, all that came of it."""
        if cause := self.refusal(event):
            return [Rejected(event, cause)]
        outcomes = self._apply(event)
        return outcomes if self._opened else outcomes + self._try_to_open()

    def refusal(self, event: Event) -> Cause | None:
        """Why `handle` would reject the event now, if it would. Asking changes nothing."""
        if self._opened:
            return Cause.ALREADY_OPEN
        match event:
            case EnterOrder() if event.order_id in self._quotes:
                return Cause.DUPLICATE_ID
            case EnterOrder():
                return self._ledger.entry_refusal(event, continuous=False)
            case Cancel(order_id):
                return self._ledger.cancel_refusal(order_id)
            case SetQuote() | WithdrawQuote() if event.market_maker not in self._quotes:
                return Cause.UNKNOWN_MARKET_MAKER
            case SetQuote():
                return _quote_refusal(event)
            case WithdrawQuote(market_maker):
                return None if self._quotes[market_maker] else Cause.NO_SUCH_QUOTE
            case SetAwayMarket(bid, offer):
                present = (price for price in (bid, offer) if price is not None)
                return None if all(map(is_whole, present)) else Cause.BAD_PRICE
            case UnderlyingQuote(bid, offer):
                if not (is_whole(bid) and is_whole(offer)):
                    return Cause.BAD_PRICE
                return Cause.CROSSED_QUOTE if bid > offer else None
            case UnderlyingTrade(price):
                return None if is_whole(price, at_least=1) else Cause.BAD_PRICE
            case AdvanceClock(to):
                if not is_whole(to):
                    return Cause.BAD_TIME
                return Cause.TIME_RUNS_BACKWARDS if to < self.now else None
        return Cause.UNKNOWN_EVENT

    @property
    def now(self) -> int:
        return self._timers.now

    @property
    def opened(self) -> Opened | None:
        """When and how the series opened; None until it does."""
        return self._opened

    def away_market(self) -> Quote:
        return self._away

    def market_makers_market(self) -> Quote:
        """The best bid and offer among the Market Makers' quotes. Orders are no part of it."""
        return self._best_with(Quote())

    def _best_with(self, other: Quote) -> Quote:
        def best(side: Side) -> int | None:
            quoted = (quote[side].limit for quote in self._quotes.values() if side in quote)
            return side.best([other.on(side), *quoted])

        return Quote(best(Side.BUY), best(Side.SELL))

    def _interest(self) -> list[Order]:
        """Orders, earliest first, and then quotes as their Market Makers are listed."""
        quotes = [order for quote in self._quotes.values() for order in quote.values()]
        return self._ledger.open_orders() + quotes

    def _open(self, price: int | None = None, volume: int = 0) -> Opened:
        self._opened = Opened(self.now, price, volume)
        return self._opened

    def _apply(self, event: Event) -> list[Outcome]:
        match event:
            case EnterOrder():
                return [Accepted(self._ledger.enter(event).order_id)]
            case Cancel(order_id):
                order = self._ledger[order_id]
                return [order.withdraw(order.size)]
            case SetQuote(name, bid, bid_size, offer, offer_size):
                self._quotes[name] = {Side.SELL: Order(name, Side.SELL, offer_size, offer)}
                if bid:
                    self._quotes[name][Side.BUY] = Order(name, Side.BUY, bid_size, bid)
            case WithdrawQuote(name):
                self._quotes[name] = {}
            case SetAwayMarket(bid, offer):
                self._away = Quote(bid or None, offer or None)
            case UnderlyingQuote() | UnderlyingTrade():
                return self._observe(event)
            case AdvanceClock(to):
                return self._timers.advance(to)
            case _:
                assert_never(event)
        return []


def _quote_refusal(quote: SetQuote) -> Cause | None:
    if not (is_whole(quote.bid) and is_whole(quote.offer)):
        return Cause.BAD_PRICE
    if quote.offer <= quote.bid:
        return Cause.CROSSED_QUOTE
    sized = is_whole(quote.bid_size, 1 if quote.bid else 0) and is_whole(quote.offer_size, 1)
    return None if sized else Cause.BAD_SIZE
