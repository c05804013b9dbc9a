"""When interest may be sent, changed or cancelled. Each function gives a cause, or None for yes."""

from reference_engine.settlement.events import Fill
from reference_engine.settlement.gate_rulebook import GateRulebook, LateMarketMakers, PartlyExecuted
from reference_engine.settlement.outcomes import RejectionCause as Cause
from reference_engine.settlement.strategy_orders import Classification, InterestKind


def sending_refusal(
    kind: InterestKind, classification: Classification, now: int, rulebook: GateRulebook
) -> Cause | None:
    """Before the auction ends, interest may be sent from its window until its cut-off."""
    return _window(kind, now, rulebook) or _cut_off(classification, now, rulebook)


def _window(kind: InterestKind, now: int, rulebook: GateRulebook) -> Cause | None:
    """Rule 503 Policy .03, SSIP-02: SAO interest shares the Live Order and Live Quote Windows."""
    opens = rulebook.order_window if kind.is_order else rulebook.quote_window
    return Cause.WINDOW_NOT_OPEN if now < opens else None


def _cut_off(classification: Classification, now: int, rulebook: GateRulebook) -> Cause | None:
    match classification:
        case Classification.STRATEGY:
            return _strategy_cut_off(now, rulebook)
        case Classification.EXEMPT:
            return _market_maker_cut_off(now, rulebook)
        case Classification.OTHER:
            return _other_cut_off(now, rulebook)


def _strategy_cut_off(now: int, rulebook: GateRulebook) -> Cause | None:
    """Rule 503 Policy .03(c)(1), STRAT-04: the instant of the cut-off is already too late."""
    return None if now < rulebook.strategy_cut_off else Cause.PAST_STRATEGY_CUT_OFF


def _other_cut_off(now: int, rulebook: GateRulebook) -> Cause | None:
    """Rule 503 Policy .03(d), STRAT-10."""
    return None if now < rulebook.other_cut_off else Cause.PAST_OTHER_CUT_OFF


def _market_maker_cut_off(now: int, rulebook: GateRulebook) -> Cause | None:
    """Rule 503 Policy .03(e), STRAT-12: the strategy cut-off does not bind exempt interest."""
    if rulebook.readings.late_market_makers is LateMarketMakers.UNTIL_THE_OPEN:
        return None
    return _other_cut_off(now, rulebook)


def needs_an_excuse(classification: Classification, now: int, rulebook: GateRulebook) -> bool:
    """Whether, before the auction ends, only a legitimate error could justify a change."""
    return classification is Classification.STRATEGY and now >= rulebook.strategy_cut_off


def early_change_refusal(
    classification: Classification, legitimate_error: bool, now: int, rulebook: GateRulebook
) -> Cause | None:
    """Rule 503 Policy .03(c)(2), STRAT-06, STRAT-07: a change before the auction ends.

    It has the cut-off that sending has, but an attested error earns a strategy order the other.
    """
    if legitimate_error and needs_an_excuse(classification, now, rulebook):
        return _other_cut_off(now, rulebook)
    return _cut_off(classification, now, rulebook)


def late_change_refusal(
    classification: Classification, fill: Fill, rulebook: GateRulebook
) -> Cause | None:
    """Rule 503 Policy .03(c)(2), STRAT-06: after the auction, only an executed one stays frozen."""
    executed = fill is not Fill.NONE and rulebook.readings.partly_executed is PartlyExecuted.FROZEN
    return Cause.EXECUTED if classification is Classification.STRATEGY and executed else None
