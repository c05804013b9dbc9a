"""Cboe's opening of one equity option series, as SR-MIAX-2020-04 describes it."""

from collections.abc import Iterable
from enum import StrEnum

from reference_engine.generic import uncrossing
from reference_engine.generic.timers import MARKET_OPEN
from reference_engine.generic.uncrossing import Curves
from reference_engine.peers.events import UnderlyingQuote, UnderlyingTrade
from reference_engine.peers.outcomes import Opened, Outcome, RotationBegan, Triggered
from reference_engine.peers.pre_open import PreOpen
from reference_engine.peers.rulebooks import CboeCrossedMarket, CboeRulebook
from reference_engine.terms import Quote


class CboeStatus(StrEnum):
    PRE_OPEN = "pre_open"
    WAITING = "waiting"
    DELAYING = "delaying"
    ROTATING = "rotating"
    OPEN = "open"


class CboeOpening(PreOpen):
    """It finds a price and a volume. The filing gives no allocation, so no order is filled."""

    def __init__(
        self, market_makers: Iterable[str] = (), rulebook: CboeRulebook | None = None
    ) -> None:
        super().__init__(market_makers)
        self.rulebook = rulebook or CboeRulebook()
        self._status = CboeStatus.PRE_OPEN
        self._timer_ends_at = 0
        self._seen: set[type] = set()

    @property
    def status(self) -> CboeStatus:
        return CboeStatus.OPEN if self._opened else self._status

    @property
    def has_seen_quote(self) -> bool:
        return UnderlyingQuote in self._seen

    @property
    def has_seen_trade(self) -> bool:
        return UnderlyingTrade in self._seen

    @property
    def time_left(self) -> int | None:
        """Of the wait or of the delay, as `status` says; None if neither runs."""
        running = self._status in (CboeStatus.WAITING, CboeStatus.DELAYING)
        return self._timer_ends_at - self.now if running else None

    def composite_market(self) -> Quote:
        """Cboe Rule 5.31(a), PEER-02: on each side, the better of Market Makers and away."""
        return self._best_with(self._away)

    def passes_width_check(self) -> bool:
        """Cboe Rule 5.31(a) and (e)(1), PEER-02, PEER-03: at most the maximum for its bid."""
        market = self.composite_market()
        bid, offer = market.bid or 0, market.offer
        waits = self.rulebook.readings.cboe_crossed_market is CboeCrossedMarket.WAITS
        if offer is None or (waits and bid > offer):
            return False
        return self.rulebook.maximum_widths.allows(bid, offer)

    def collar(self) -> range:
        """Cboe Rule 5.31(a), PEER-03, PEER-04: the whole cents at or inside the Opening Collar.

        There are none without a Composite Offer.
        """
        market = self.composite_market()
        if market.offer is None:
            return range(0)
        bid = market.bid or 0
        width = self.rulebook.collar_widths.width_for(bid)
        # In half cents, the midpoint is bid + offer and half the width is the width.
        low, high = bid + market.offer - width, bid + market.offer + width
        return range(max(1, (low + 1) // 2), high // 2 + 1)

    def _observe(self, event: UnderlyingQuote | UnderlyingTrade) -> list[Outcome]:
        """Cboe Rule 5.31(d)(1)(A), PEER-01: the first starts the wait, and both cut it short."""
        if self.now <= MARKET_OPEN:
            return []
        self._seen.add(type(event))
        if self._status is CboeStatus.PRE_OPEN:
            self._status = CboeStatus.WAITING
            self._timer_ends_at = self.now + self.rulebook.wait
            self._timers.schedule(self._timer_ends_at, self._end_wait)
        if self.has_seen_quote and self.has_seen_trade:
            # With no delay, the rotation is due at once.
            return self._end_wait() + self._timers.advance(self.now)
        return []

    def _end_wait(self) -> list[Outcome]:
        """Cboe Rule 5.31(d)(1)(A), PEER-01: the earlier of the two triggers starts the delay."""
        if self._status is not CboeStatus.WAITING:
            return []
        self._status = CboeStatus.DELAYING
        self._timer_ends_at = self.now + self.rulebook.delay
        self._timers.schedule(self._timer_ends_at, self._begin_rotation)
        return [Triggered(self.now)]

    def _begin_rotation(self) -> list[Outcome]:
        self._status = CboeStatus.ROTATING
        return [RotationBegan(self.now), *self._try_to_open()]

    def _try_to_open(self) -> list[Outcome]:
        ready = self._status is CboeStatus.ROTATING and self.passes_width_check()
        return [self._open_within_collar()] if ready else []

    def _open_within_collar(self) -> Opened:
        """Cboe Rule 5.31(e)(2), PEER-04: the Opening Trade Price, if anything trades in the collar.

        The filing does not say which price. The order of the tests is from a press report.
        """
        collar, market = self.collar(), self.composite_market()
        candidates = Curves(self._interest()).between(collar.start, collar.stop - 1)
        tied = uncrossing.most_volume(candidates)
        if not tied:
            return self._open()
        tied = uncrossing.least_surplus(tied)
        # The tied prices have no gaps, so rounding a half cent up is "the higher on a tie".
        middle = uncrossing.midpoint(market.bid or 0, market.offer or 0)
        price = uncrossing.by_pressure(tied) or uncrossing.nearest(tied, middle)
        return self._open(price, tied[0].volume)
