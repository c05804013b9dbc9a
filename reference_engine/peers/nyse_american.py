"""NYSE American's opening of one series, as SR-MIAX-2020-04 describes it.

The filing letters the steps of the opening rule (A) to (E), and does not give its number.
"""

from collections.abc import Iterable
from enum import StrEnum

from reference_engine.generic import uncrossing
from reference_engine.generic.timers import MARKET_OPEN
from reference_engine.generic.uncrossing import Curves
from reference_engine.peers.events import UnderlyingQuote, UnderlyingTrade
from reference_engine.peers.outcomes import Outcome, Triggered
from reference_engine.peers.pre_open import PreOpen
from reference_engine.peers.rulebooks import NyseRulebook, NyseTestedMarket
from reference_engine.terms import Quote, Side


class NyseStatus(StrEnum):
    PRE_OPEN = "pre_open"
    AWAITING_NBBO = "awaiting_nbbo"
    OPEN = "open"


class NyseAmericanOpening(PreOpen):
    """It opens by auction at the trigger, or else without a trade on a good enough NBBO."""

    def __init__(
        self, market_makers: Iterable[str] = (), rulebook: NyseRulebook | None = None
    ) -> None:
        super().__init__(market_makers)
        self.rulebook = rulebook or NyseRulebook()
        self._underlying_quote: UnderlyingQuote | None = None
        self._triggered = False

    @property
    def status(self) -> NyseStatus:
        if self._opened:
            return NyseStatus.OPEN
        return NyseStatus.AWAITING_NBBO if self._triggered else NyseStatus.PRE_OPEN

    @property
    def underlying_quote(self) -> UnderlyingQuote | None:
        """The latest that counts."""
        return self._underlying_quote

    def nbbo(self) -> Quote:
        """From the quotes as they were sent; the auction's fills do not move it."""
        return self._best_with(self._away)

    def tested_market(self) -> Quote:
        if self.rulebook.readings.nyse_tested_market is NyseTestedMarket.NBBO:
            return self.nbbo()
        return self.market_makers_market()

    def auction_range(self) -> range:
        """NYSE American Rule 925NY(b)(4), PEER-06: the prices at which an auction could be held.

        There are none unless the tested market is uncrossed and narrow enough for its bid.
        """
        market = self.tested_market()
        bid, offer = market.bid or 0, market.offer
        if offer is None or bid > offer or not self.rulebook.auction_widths.allows(bid, offer):
            return range(0)
        return range(max(1, bid), offer + 1)

    def open_quantity(self, order_id: str) -> int:
        """Once the series is open, this is what passes to core trading."""
        return self._ledger.open_quantity(order_id)

    def filled(self, order_id: str) -> int:
        return self._ledger.filled(order_id)

    def quote_filled(self, market_maker: str, side: Side) -> int:
        """A Market Maker that is not listed raises KeyError."""
        order = self._quotes[market_maker].get(side)
        return order.filled if order else 0

    def _observe(self, event: UnderlyingQuote | UnderlyingTrade) -> list[Outcome]:
        """NYSE American's opening rule, PEER-05: from 9:30, a trade at or inside the quote."""
        if self.now < MARKET_OPEN:
            return []
        if isinstance(event, UnderlyingQuote):
            self._underlying_quote = event
            return []
        if self._triggered or not _is_at_or_inside(event.price, self._underlying_quote):
            return []
        self._triggered = True
        return [Triggered(self.now), *self._hold_auction()]

    def _hold_auction(self) -> list[Outcome]:
        """NYSE American's opening rule (A) to (C), PEER-05: one price; orders ahead of quotes."""
        prices, interest = self.auction_range(), self._interest()
        tied = uncrossing.most_volume(Curves(interest).between(prices.start, prices.stop - 1))
        if not tied:
            return []
        price, volume = uncrossing.midpoint(tied[0].low, tied[-1].high), tied[0].volume
        return [self._open(price, volume), *uncrossing.execute(interest, price, volume)]

    def _try_to_open(self) -> list[Outcome]:
        return [self._open()] if self._triggered and self._nbbo_is_good_enough() else []

    def _nbbo_is_good_enough(self) -> bool:
        """NYSE American Rule 925NY(b)(5), PEER-07: with no auction, an uncrossed NBBO within $5."""
        nbbo = self.nbbo()
        if nbbo.offer is None:
            return False
        return 0 <= nbbo.offer - (nbbo.bid or 0) <= self.rulebook.widest_nbbo


def _is_at_or_inside(price: int, quote: UnderlyingQuote | None) -> bool:
    return quote is not None and quote.bid <= price <= quote.offer
