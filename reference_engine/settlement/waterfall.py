"""A row of constituents on the way to their Settlement Reference Prices."""

from collections.abc import Iterable
from itertools import pairwise
from typing import assert_never

from reference_engine.events import AdvanceClock
from reference_engine.generic.checks import is_whole
from reference_engine.generic.timers import Timers
from reference_engine.settlement import reference_prices as steps
from reference_engine.settlement.events import (
    ChangeMarkets,
    ExchangeTrade,
    OpenOption,
    WaterfallEvent,
)
from reference_engine.settlement.outcomes import (
    Basis,
    Excluded,
    IndexReady,
    Priced,
    Rejected,
    TimerStarted,
    WaterfallOutcome,
    clock_refusal,
)
from reference_engine.settlement.outcomes import RejectionCause as Cause
from reference_engine.settlement.reference_prices import Option, OptionStatus, Step
from reference_engine.settlement.waterfall_rulebook import (
    ExcludedOptions,
    TimersEndingTogether,
    WaterfallRulebook,
)
from reference_engine.terms import Quote


class Waterfall:
    """One option at each strike, none yet open. A query about another strike raises KeyError."""

    def __init__(self, strikes: Iterable[int], rulebook: WaterfallRulebook | None = None) -> None:
        self.strikes = row = tuple(strikes)
        if not row or not all(map(is_whole, row)) or any(a >= b for a, b in pairwise(row)):
            raise ValueError(f"strikes must be one or more rising whole numbers, not {row!r}")
        self.rulebook = rulebook or WaterfallRulebook()
        self._row = [Option(strike) for strike in row]
        self._places = {strike: place for place, strike in enumerate(row)}
        self._timers: Timers[WaterfallOutcome] = Timers()
        self._ending_at: dict[int, list[Option]] = {}
        self._priced = self._excluded = 0

    def handle(self, event: WaterfallEvent) -> list[WaterfallOutcome]:
        """Apply one event and report, in order, all that came of it."""
        if cause := self.refusal(event):
            return [Rejected(event, cause)]
        match event:
            case OpenOption():
                option = self._with_markets(event)
                return self._take(
                    steps.on_opening(option, event.trade_price, self.now, self.rulebook)
                )
            case ChangeMarkets():
                return self._take(steps.on_market_change(self._with_markets(event), self.rulebook))
            case ExchangeTrade(strike, price):
                return self._take(steps.on_trade(self._option(strike), price))
            case AdvanceClock(to):
                return self._timers.advance(to)
            case _:
                assert_never(event)

    def refusal(self, event: WaterfallEvent) -> Cause | None:
        """Why `handle` would reject the event now, if it would. Asking changes nothing."""
        if isinstance(event, AdvanceClock):
            return clock_refusal(self.now, event.to)
        if not isinstance(event, OpenOption | ChangeMarkets | ExchangeTrade):
            return Cause.UNKNOWN_EVENT
        if not is_whole(event.strike) or event.strike not in self._places:
            return Cause.UNKNOWN_STRIKE
        is_open = self._option(event.strike).step is not None
        if isinstance(event, OpenOption):
            if is_open:
                return Cause.ALREADY_OPEN
            if event.trade_price is not None and not is_whole(event.trade_price, at_least=1):
                return Cause.BAD_PRICE
        elif not is_open:
            return Cause.NOT_OPEN
        if isinstance(event, ExchangeTrade):
            return None if is_whole(event.price, at_least=1) else Cause.BAD_PRICE
        return _markets_refusal(event.mbbo, event.nbbo, event.reference_price)

    @property
    def now(self) -> int:
        return self._timers.now

    @property
    def can_compute_index(self) -> bool:
        """Rule 503, SRP-11: the final settlement price needs every constituent's price."""
        excused = self.rulebook.readings.excluded_options is ExcludedOptions.COUNT_AS_DONE
        return self._priced + (self._excluded if excused else 0) == len(self._row)

    def status(self, strike: int) -> OptionStatus:
        return self._option(strike).status

    def srp(self, strike: int) -> int | None:
        return self._option(strike).srp

    def basis(self, strike: int) -> Basis | None:
        step = self._option(strike).step
        return step.basis if isinstance(step, Priced) else None

    def time_left(self, strike: int) -> int | None:
        """None unless the option's timer is running."""
        step = self._option(strike).step
        return step.ends_at - self.now if isinstance(step, TimerStarted) else None

    def mbbo(self, strike: int) -> Quote | None:
        return self._option(strike).mbbo

    def nbbo(self, strike: int) -> Quote | None:
        return self._option(strike).nbbo

    def reference_price(self, strike: int) -> int | None:
        return self._option(strike).reference_price

    def _option(self, strike: int) -> Option:
        return self._row[self._places[strike]]

    def _adjacent(self, option: Option) -> list[Option]:
        place = self._places[option.strike]
        return [self._row[near] for near in (place - 1, place + 1) if 0 <= near < len(self._row)]

    def _with_markets(self, event: OpenOption | ChangeMarkets) -> Option:
        option = self._option(event.strike)
        option.mbbo, option.nbbo = event.mbbo, event.nbbo
        option.reference_price = event.reference_price
        return option

    def _take(self, step: Step | None) -> list[WaterfallOutcome]:
        if step is None:
            return []
        option = self._option(step.strike)
        option.step = step
        match step:
            case TimerStarted():
                self._start_timer(option, step.ends_at)
            case Priced():
                self._priced += 1
            case Excluded():
                self._excluded += 1
        return [step, IndexReady()] if self.can_compute_index else [step]

    def _start_timer(self, option: Option, ends_at: int) -> None:
        # Timers that end together share one alarm, so that a reading can order them.
        if ends_at not in self._ending_at:
            self._timers.schedule(ends_at, self._expire)
        self._ending_at.setdefault(ends_at, []).append(option)

    def _expire(self) -> list[WaterfallOutcome]:
        order = self.rulebook.readings.timers_ending_together
        due = [each for each in self._ending_at.pop(self.now) if each.srp is None]
        due.sort(
            key=lambda option: option.strike,
            reverse=order is TimersEndingTogether.HIGHEST_STRIKE_FIRST,
        )
        rounds = [due] if order is TimersEndingTogether.ALL_AT_ONCE else [[each] for each in due]
        outcomes: list[WaterfallOutcome] = []
        for together in rounds:
            decided = [
                steps.on_expiry(each, self._adjacent(each), self.rulebook) for each in together
            ]
            for step in decided:
                outcomes += self._take(step)
        return outcomes


def _markets_refusal(mbbo: Quote, nbbo: Quote, reference_price: int) -> Cause | None:
    """The NBBO includes the MBBO, so it is no worse. It may be locked, which the MBBO cannot be."""
    if not (isinstance(mbbo, Quote) and is_whole(mbbo.bid) and is_whole(mbbo.offer, mbbo.bid + 1)):
        return Cause.BAD_MBBO
    if not (isinstance(nbbo, Quote) and is_whole(nbbo.bid) and is_whole(nbbo.offer)):
        return Cause.BAD_NBBO
    if not mbbo.bid <= nbbo.bid <= nbbo.offer <= mbbo.offer:
        return Cause.BAD_NBBO
    return None if is_whole(reference_price) else Cause.BAD_PRICE
