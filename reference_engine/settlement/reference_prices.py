"""The steps of the Settlement Reference Price waterfall, each a function of what it can see.

SR-MIAX-2019-12 describes them in its purpose text, and cites no paragraph of Rule 503.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from reference_engine.settlement.outcomes import Basis, Excluded, Priced, TimerStarted, Waiting
from reference_engine.settlement.waterfall_rulebook import (
    BothZeroCases,
    EndStrike,
    HalfCent,
    MarketTested,
    WaterfallRulebook,
    ZeroInsideTheMarket,
)
from reference_engine.terms import Quote

Step = TimerStarted | Priced | Excluded | Waiting


class OptionStatus(StrEnum):
    NOT_OPEN = "not_open"
    TIMER_RUNNING = "timer_running"
    WAITING = "waiting"
    PRICED = "priced"
    EXCLUDED = "excluded"


@dataclass(slots=True, eq=False)
class Option:
    """One constituent. `step` is the last that it took; until it opens it has no markets."""

    strike: int
    step: Step | None = None
    mbbo: Quote | None = None
    nbbo: Quote | None = None
    reference_price: int | None = None

    @property
    def srp(self) -> int | None:
        return self.step.srp if isinstance(self.step, Priced) else None

    @property
    def status(self) -> OptionStatus:
        match self.step:
            case None:
                return OptionStatus.NOT_OPEN
            case TimerStarted():
                return OptionStatus.TIMER_RUNNING
            case Waiting():
                return OptionStatus.WAITING
            case Priced():
                return OptionStatus.PRICED
            case Excluded():
                return OptionStatus.EXCLUDED


def on_opening(
    option: Option, trade_price: int | None, now: int, rulebook: WaterfallRulebook
) -> Step:
    """Rule 503, SRP-01, SRP-02, SRP-03: the trade, else a narrow midpoint, else the timer."""
    if trade_price is not None:
        return Priced(option.strike, trade_price, Basis.OPENING_TRADE)
    return _if_narrow(
        option, _tested_market(option, rulebook), Basis.OPENING_MIDPOINT, rulebook
    ) or TimerStarted(option.strike, now + rulebook.srp_timer)


def on_trade(option: Option, price: int) -> Priced | None:
    """Rule 503, SRP-04, SRP-10: a trade prices an option whose timer runs, or that waits."""
    match option.step:
        case TimerStarted():
            return Priced(option.strike, price, Basis.TIMER_TRADE)
        case Waiting():
            return Priced(option.strike, price, Basis.AWAITED_TRADE)
    return None


def on_market_change(option: Option, rulebook: WaterfallRulebook) -> Priced | None:
    """Rule 503, SRP-05, SRP-10: so does a market that is now narrow."""
    match option.step:
        case TimerStarted():
            market = _tested_market(option, rulebook)
            return _if_narrow(option, market, Basis.TIMER_MIDPOINT, rulebook)
        case Waiting():
            return _if_narrow(option, option.nbbo, Basis.AWAITED_MIDPOINT, rulebook)
    return None


def on_expiry(option: Option, adjacent: Sequence[Option], rulebook: WaterfallRulebook) -> Step:
    """Rule 503, SRP-06, SRP-07: the Reference Price, held within the MBBO, unless it is zero."""
    bid, offer = _both_sides(option.mbbo)
    price = option.reference_price
    as_written = rulebook.readings.zero_inside_the_market is ZeroInsideTheMarket.WRITTEN_ORDER
    assert price is not None
    if price == 0 and not (as_written and bid == 0):
        return _with_no_reference_price(option, adjacent, rulebook)
    if price < bid:
        return Priced(option.strike, bid, Basis.EXCHANGE_BID)
    if price > offer:
        return Priced(option.strike, offer, Basis.EXCHANGE_OFFER)
    return Priced(option.strike, price, Basis.REFERENCE_PRICE)


def _with_no_reference_price(
    option: Option, adjacent: Sequence[Option], rulebook: WaterfallRulebook
) -> Step:
    """Rule 503, SRP-10: the neighbours decide, and where they do not the option waits."""
    exclusion = _exclusion_case(option, adjacent)
    midpoint = _midpoint_case(option, adjacent, rulebook)
    if rulebook.readings.both_zero_cases is BothZeroCases.EXCLUSION:
        return exclusion or midpoint or Waiting(option.strike)
    return midpoint or exclusion or Waiting(option.strike)


def _exclusion_case(option: Option, adjacent: Sequence[Option]) -> Excluded | None:
    """Rule 503, SRP-08: a neighbour has a price above zero."""
    beside_a_price = any(other.srp not in (None, 0) for other in adjacent)
    return Excluded(option.strike) if beside_a_price else None


def _midpoint_case(
    option: Option, adjacent: Sequence[Option], rulebook: WaterfallRulebook
) -> Priced | None:
    """Rule 503, SRP-09: the neighbours' Reference Prices are zero too, and the NBBO is narrow."""
    needed = 1 if rulebook.readings.end_strike is EndStrike.ONE_IS_ENOUGH else 2
    if len(adjacent) < needed or any(other.reference_price != 0 for other in adjacent):
        return None
    return _if_narrow(option, option.nbbo, Basis.NBBO_MIDPOINT, rulebook)


def _tested_market(option: Option, rulebook: WaterfallRulebook) -> Quote | None:
    return option.mbbo if rulebook.readings.tested_market is MarketTested.MBBO else option.nbbo


def _if_narrow(
    option: Option, market: Quote | None, basis: Basis, rulebook: WaterfallRulebook
) -> Priced | None:
    """The market's midpoint, if its spread is within the width table."""
    bid, offer = _both_sides(market)
    if not rulebook.width_table.allows(bid, offer):
        return None
    rounding = 1 if rulebook.readings.half_cent is HalfCent.UP else 0
    return Priced(option.strike, (bid + offer + rounding) // 2, basis)


def _both_sides(market: Quote | None) -> tuple[int, int]:
    """An open option's markets always have both: the waterfall rejects any other."""
    assert market is not None and market.bid is not None and market.offer is not None
    return market.bid, market.offer
