"""Which orders a series takes at each point of its opening. It only reads."""

from reference_engine.events import EnterOrder
from reference_engine.opening.reports import Phase
from reference_engine.outcomes import RejectionCause as Cause
from reference_engine.terms import Capacity


def refusal(order: EnterOrder, capacity: Capacity, phase: Phase, constituent: bool) -> Cause | None:
    """Rule 503(f)(2)(vii), OPEN-26, and Policy .03(f)(1), SSIP-04: who may send what, and when."""
    kind, is_market_order = order.kind, order.limit is None
    if kind.is_equote and not capacity.is_market_maker:
        return Cause.NOT_A_MARKET_MAKER
    if is_market_order and (capacity.is_market_maker or kind.is_aoc):
        return Cause.LIMIT_REQUIRED
    if kind.is_sao and not constituent:
        return Cause.NOT_A_CONSTITUENT
    if phase is Phase.OPEN and (is_market_order or not kind.is_day_or_gtc):
        return Cause.SERIES_IS_OPEN
    if kind.is_aoc and not phase.seeks_liquidity:
        return Cause.NO_TIMER_RUNNING
    return None
