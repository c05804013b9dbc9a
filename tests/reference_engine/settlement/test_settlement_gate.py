from dataclasses import replace

import pytest

import reference_engine.settlement as st
from reference_engine.settlement import Classification, Facts, Fill, Memorandum, time_of_day
from reference_engine.settlement import InterestKind as Kind
from reference_engine.settlement import RejectionCause as Cause

BASE, AMENDED = frozenset(), frozenset({"SR-MIAX-2019-12"})
STRATEGY, EXEMPT, OTHER = Classification
CUT_OFF, OTHER_CUT_OFF, OPEN = time_of_day(9, 20), time_of_day(9, 28), time_of_day(9, 30)
HEDGE = Facts(relates_to="expiring")
MAKER = replace(HEDGE, appointed=True, own_account=True, bona_fide=True, has_procedures=True)
CHANGES = pytest.mark.parametrize("change", [st.ChangeInterest, st.CancelInterest])


def rules(filings=AMENDED, **readings):
    return st.GateRulebook(filings=filings, readings=st.GateReadings(**readings))


def gate_at(time, rulebook=None):
    """A strategy order, an exempt quote and another order were sent at 9:00, if that is past."""
    gate = st.Gate(rulebook or rules())
    if time >= time_of_day(9, 0):
        gate.handle(st.AdvanceClock(time_of_day(9, 0)))
        gate.handle(st.SendInterest("strategy", Kind.ORDER, HEDGE))
        gate.handle(st.SendInterest("maker", Kind.QUOTE, MAKER))
        gate.handle(st.SendInterest("other"))
    gate.handle(st.AdvanceClock(time))
    return gate


@pytest.mark.parametrize(
    ("kind", "facts", "before", "after"),
    [
        (Kind.ORDER, Facts(), OTHER, OTHER),
        (Kind.ORDER, HEDGE, STRATEGY, STRATEGY),
        (Kind.ORDER, Facts(relates_to="later"), STRATEGY, OTHER),
        (Kind.ORDER, Facts(deemed=True), STRATEGY, STRATEGY),
        (Kind.ORDER, Facts(has_the_three_characteristics=True), STRATEGY, STRATEGY),
        (Kind.SAO_ORDER, Facts(), STRATEGY, STRATEGY),
        (Kind.SAO_EQUOTE, MAKER, STRATEGY, STRATEGY),
        (Kind.QUOTE, MAKER, STRATEGY, EXEMPT),
        (Kind.ORDER, replace(MAKER, deemed=True), STRATEGY, EXEMPT),
        (Kind.QUOTE, replace(MAKER, relates_to="nothing"), OTHER, EXEMPT),
        (Kind.QUOTE, replace(MAKER, seen_by_others=True), STRATEGY, EXEMPT),
        (Kind.QUOTE, replace(MAKER, appointed=False), STRATEGY, STRATEGY),
        (Kind.QUOTE, replace(MAKER, own_account=False), STRATEGY, STRATEGY),
        (Kind.QUOTE, replace(MAKER, bona_fide=False), STRATEGY, STRATEGY),
        (Kind.QUOTE, replace(MAKER, has_procedures=False), STRATEGY, STRATEGY),
        (Kind.QUOTE, replace(MAKER, knows_of_strategy_orders=True), STRATEGY, STRATEGY),
    ],
)
def test_interest_is_classified_before_and_after_the_filing(kind, facts, before, after):
    for filings, expected in ((BASE, before), (AMENDED, after)):
        gate = gate_at(time_of_day(8, 45), rules(filings))
        assert gate.handle(st.SendInterest("1", kind, facts)) == [st.Accepted("1", expected)]


def test_a_two_way_barrier_also_needs_the_bids_unseen():
    two_way = rules(barrier="two_way")
    assert st.classify(Kind.QUOTE, MAKER, two_way) is EXEMPT
    assert st.classify(Kind.QUOTE, replace(MAKER, seen_by_others=True), two_way) is STRATEGY


@pytest.mark.parametrize(
    ("kind", "hour"), [(Kind.ORDER, 7), (Kind.SAO_ORDER, 7), (Kind.QUOTE, 8), (Kind.SAO_EQUOTE, 8)]
)
def test_a_window_includes_the_instant_that_it_opens(kind, hour):
    send, opens = st.SendInterest("1", kind), time_of_day(hour, 30)
    assert gate_at(opens - 1).refusal(send) is Cause.WINDOW_NOT_OPEN
    assert gate_at(opens).refusal(send) is None


@pytest.mark.parametrize(
    ("name", "facts", "cut_off", "cause"),
    [
        ("strategy", HEDGE, CUT_OFF, Cause.PAST_STRATEGY_CUT_OFF),
        ("other", Facts(), OTHER_CUT_OFF, Cause.PAST_OTHER_CUT_OFF),
        ("maker", MAKER, OTHER_CUT_OFF, Cause.PAST_OTHER_CUT_OFF),
    ],
)
def test_the_instant_of_a_cut_off_is_too_late(name, facts, cut_off, cause):
    rulebook = rules(late_market_makers="cut_off")
    send = st.SendInterest("1", Kind.ORDER, facts)
    for event in (send, st.ChangeInterest(name), st.CancelInterest(name)):
        assert gate_at(cut_off - 1, rulebook).refusal(event) is None
        assert gate_at(cut_off, rulebook).handle(event) == [st.Rejected(event, cause)]


def test_an_exempt_market_maker_is_free_until_the_auction_ends():
    gate = gate_at(OPEN + 5)
    assert gate.handle(st.SendInterest("1", Kind.QUOTE, MAKER)) == [st.Accepted("1", EXEMPT)]
    assert gate.handle(st.ChangeInterest("1")) == [st.Changed("1")]
    assert gate.handle(st.CancelInterest("1")) == [st.Cancelled("1")]
    assert gate.interest("1") == st.Interest(Kind.QUOTE, MAKER, EXEMPT, OPEN + 5, 1, cancelled=True)
    assert gate.handle(st.EndAuction({"1": Fill.NONE})) == [st.AuctionEnded()]
    assert gate.refusal(st.SendInterest("2", Kind.QUOTE, MAKER)) is Cause.AUCTION_ENDED


@CHANGES
def test_a_legitimate_error_needs_a_memorandum_only_between_the_cut_offs(change):
    correction, due = change("strategy", True), st.MemorandumNotice("strategy", Memorandum.DUE)
    assert gate_at(CUT_OFF - 1).handle(correction)[1:] == []
    assert gate_at(CUT_OFF).handle(correction)[1:] == [due]
    assert gate_at(OTHER_CUT_OFF - 1).handle(correction)[1:] == [due]
    assert gate_at(OTHER_CUT_OFF).refusal(correction) is Cause.PAST_OTHER_CUT_OFF
    assert gate_at(CUT_OFF).handle(change("other", True))[1:] == []
    assert gate_at(OTHER_CUT_OFF).refusal(change("other", True)) is Cause.PAST_OTHER_CUT_OFF


def test_an_earlier_other_cut_off_does_not_shorten_a_strategy_orders_time():
    gate = gate_at(CUT_OFF - 1, st.GateRulebook(other_cut_off=time_of_day(9, 10)))
    assert gate.handle(st.ChangeInterest("strategy", True)) == [st.Changed("strategy")]
    assert gate.refusal(st.ChangeInterest("other")) is Cause.PAST_OTHER_CUT_OFF


@CHANGES
@pytest.mark.parametrize(
    ("name", "fill", "reading", "cause"),
    [
        ("strategy", Fill.NONE, "frozen", None),
        ("strategy", Fill.PART, "frozen", Cause.EXECUTED),
        ("strategy", Fill.PART, "free", None),
        ("strategy", Fill.ALL, "free", Cause.NO_SUCH_OPEN_ORDER),
        ("other", Fill.PART, "frozen", None),
        ("maker", Fill.PART, "frozen", None),
        ("other", Fill.ALL, "frozen", Cause.NO_SUCH_OPEN_ORDER),
    ],
)
def test_after_the_auction_a_change_depends_on_the_fill(change, name, fill, reading, cause):
    gate = gate_at(OPEN, rules(partly_executed=reading))
    gate.handle(st.EndAuction({name: fill}))
    assert gate.refusal(change(name)) is cause
    gate.handle(change(name, True))
    assert gate.memorandum(name) is Memorandum.NOT_NEEDED


@pytest.mark.parametrize(
    ("days", "unfiled", "filed"),
    [(0, "due", "filed"), (1, "due", "filed"), (2, "overdue", "filed_late")],
)
def test_a_memorandum_is_on_time_through_the_next_business_day(days, unfiled, filed):
    gate = gate_at(CUT_OFF)
    gate.handle(st.CancelInterest("strategy", True))
    notices = [notice for _ in range(days) for notice in gate.handle(st.PassBusinessDay())]
    assert notices == [st.MemorandumNotice("strategy", Memorandum.OVERDUE)] * (days == 2)
    assert (gate.business_days_passed, gate.memorandum("strategy")) == (days, unfiled)
    assert gate.handle(st.FileMemorandum("strategy")) == [st.MemorandumNotice("strategy", filed)]
    assert gate.handle(st.PassBusinessDay()) + gate.handle(st.PassBusinessDay()) == []


def test_a_correction_after_a_memorandum_needs_another():
    gate, correction = gate_at(CUT_OFF), st.ChangeInterest("strategy", True)
    gate.handle(correction)
    assert gate.handle(correction) == [st.Changed("strategy")]
    gate.handle(st.FileMemorandum("strategy"))
    gate.handle(correction)
    assert gate.memorandum("strategy") is Memorandum.DUE


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (st.SendInterest("other"), Cause.DUPLICATE_ID),
        (st.SendInterest("1", "sao"), Cause.BAD_KIND),
        (st.SendInterest("1", Kind.ORDER, {}), Cause.BAD_FACTS),
        (st.ChangeInterest("strategy", "no"), Cause.BAD_FACTS),
        (st.ChangeInterest("1"), Cause.NO_SUCH_OPEN_ORDER),
        (st.CancelInterest("maker"), Cause.NO_SUCH_OPEN_ORDER),
        (st.EndAuction({"other": Fill.ALL, "maker": Fill.PART}), Cause.NO_SUCH_OPEN_ORDER),
        (st.EndAuction({"1": Fill.NONE}), Cause.NO_SUCH_OPEN_ORDER),
        (st.EndAuction({"other": 5}), Cause.BAD_FILL),
        (st.FileMemorandum("strategy"), Cause.NO_MEMORANDUM_OWED),
        (st.AdvanceClock(OPEN - 1), Cause.TIME_RUNS_BACKWARDS),
        (st.AdvanceClock(1e12), Cause.BAD_TIME),
        (st.ExchangeTrade(1, 1), Cause.UNKNOWN_EVENT),
    ],
)
def test_the_gate_rejects_a_bad_event(event, cause):
    gate = gate_at(OPEN)
    gate.handle(st.CancelInterest("maker"))
    assert gate.handle(event) == [st.Rejected(event, cause)]
    assert (gate.now, gate.auction_ended, gate.interest("other").fill) == (OPEN, False, Fill.NONE)


def test_the_auction_ends_once_and_not_before_half_past_nine():
    assert gate_at(OPEN - 1).refusal(st.EndAuction()) is Cause.TOO_EARLY_TO_OPEN
    gate = gate_at(OPEN)
    gate.handle(st.EndAuction())
    assert gate.refusal(st.EndAuction()) is Cause.AUCTION_ENDED


@pytest.mark.parametrize(("name", "rule"), [("strategy", r"\(c\)\(1\)"), ("other", r"\(d\)")])
@pytest.mark.parametrize(("reading", "hour"), [("either_window", 7), ("both_windows", 8)])
def test_a_cut_off_runs_from_a_window_to_the_open_with_a_days_notice(name, rule, reading, hour):
    legal, earliest = rules(earliest_cut_off=reading), time_of_day(hour, 30)
    for time in (earliest, OPEN):
        assert getattr(replace(legal, **{f"{name}_cut_off": time}), f"{name}_cut_off") == time
    for setting, value in (("cut_off", earliest - 1), ("cut_off", OPEN + 1), ("notice_days", 0)):
        with pytest.raises(ValueError, match=rf"Rule 503 Policy \.03{rule}: {name}_{setting}"):
            replace(legal, **{f"{name}_{setting}": value})


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: st.GateRulebook(filings="SR-MIAX-2019-12"), "set of names"),
        (lambda: st.GateRulebook(order_window=7.5), "order_window must be a time of day"),
        (lambda: st.GateRulebook(readings={}), "readings must be a GateReadings"),
        (lambda: st.GateReadings(barrier="both"), "barrier is one of one_way, two_way"),
        (lambda: Facts(relates_to="spikes"), "relates_to is one of nothing, expiring, later"),
        (lambda: Facts(deemed="false"), "deemed must be a bool"),
    ],
)
def test_bad_gate_settings_and_facts_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()
