import pytest

import reference_engine.settlement as st
from reference_engine.settlement import SECOND, Basis, Excluded, Priced, Quote, Waiting
from reference_engine.settlement import RejectionCause as Cause

TIMER = 10 * SECOND
EXPIRE = st.AdvanceClock(TIMER)
WIDE, NARROW, NO_BID = Quote(100, 131), Quote(100, 130), Quote(0, 50)
PENNIES = Quote(0, 5)


def row(count=3, **readings):
    rulebook = st.WaterfallRulebook(srp_timer=TIMER, readings=st.WaterfallReadings(**readings))
    return st.Waterfall(range(1, count + 1), rulebook)


def opening(strike, mbbo=WIDE, nbbo=None, reference=0, trade=None):
    return st.OpenOption(strike, mbbo, nbbo or mbbo, reference, trade)


def after(waterfall, *events):
    """The outcomes of the last event."""
    return [waterfall.handle(event) for event in events][-1]


def test_an_opening_trade_beats_a_narrow_market():
    assert after(row(), opening(1, NARROW, trade=101)) == [Priced(1, 101, Basis.OPENING_TRADE)]


def test_a_market_as_wide_as_the_table_gives_its_midpoint():
    assert after(row(), opening(1, NARROW)) == [Priced(1, 115, Basis.OPENING_MIDPOINT)]


def test_a_market_a_cent_wider_starts_the_timer():
    waterfall = row()
    assert (waterfall.status(1), waterfall.time_left(1)) == ("not_open", None)
    assert after(waterfall, st.AdvanceClock(5), opening(1)) == [st.TimerStarted(1, TIMER + 5)]
    assert waterfall.handle(st.AdvanceClock(TIMER + 4)) == []
    assert (waterfall.status(1), waterfall.time_left(1)) == ("timer_running", 1)


@pytest.mark.parametrize(("bid", "srp"), [(199, None), (200, 220)])
def test_the_width_is_looked_up_by_the_bid(bid, srp):
    table = st.WidthTable([(0, 30), (200, 40)])
    waterfall = st.Waterfall([1], st.WaterfallRulebook(width_table=table))
    waterfall.handle(opening(1, Quote(bid, bid + 40)))
    assert waterfall.srp(1) == srp


@pytest.mark.parametrize(("reading", "srp"), [("up", 103), ("down", 102)])
def test_a_half_cent_goes_as_read(reading, srp):
    assert after(row(half_cent=reading), opening(1, Quote(100, 105)))[0].srp == srp


@pytest.mark.parametrize(("reading", "srp"), [("mbbo", None), ("nbbo", 115)])
def test_the_tested_market_is_as_read_at_the_opening_and_on_the_timer(reading, srp):
    waterfall = row(tested_market=reading)
    after(waterfall, opening(1, WIDE, NARROW), opening(2), st.ChangeMarkets(2, WIDE, NARROW, 0))
    assert (waterfall.srp(1), waterfall.srp(2)) == (srp, srp)


@pytest.mark.parametrize(
    ("event", "priced"),
    [
        (st.ExchangeTrade(1, 120), Priced(1, 120, Basis.TIMER_TRADE)),
        (st.ChangeMarkets(1, NARROW, NARROW, 0), Priced(1, 115, Basis.TIMER_MIDPOINT)),
    ],
)
def test_a_trade_or_a_narrow_market_stops_the_timer_for_good(event, priced):
    waterfall = row()
    assert after(waterfall, opening(1, reference=105), event) == [priced]
    assert waterfall.handle(EXPIRE) + waterfall.handle(st.ExchangeTrade(1, 99)) == []
    assert (waterfall.srp(1), waterfall.basis(1)) == (priced.srp, priced.basis)


@pytest.mark.parametrize(
    ("reference", "srp", "basis"),
    [
        (99, 100, Basis.EXCHANGE_BID),
        (100, 100, Basis.REFERENCE_PRICE),
        (131, 131, Basis.REFERENCE_PRICE),
        (132, 131, Basis.EXCHANGE_OFFER),
    ],
)
def test_at_expiry_the_latest_reference_price_is_held_within_the_mbbo(reference, srp, basis):
    change = st.ChangeMarkets(1, WIDE, Quote(110, 120), reference)
    assert after(row(), opening(1, reference=115), change, EXPIRE) == [Priced(1, srp, basis)]


@pytest.mark.parametrize(
    ("reading", "mbbo", "step"),
    [
        ("zero_cases_first", NO_BID, Excluded(2)),
        ("written_order", NO_BID, Priced(2, 0, Basis.REFERENCE_PRICE)),
        ("written_order", WIDE, Excluded(2)),
    ],
)
@pytest.mark.parametrize("neighbour", [1, 3])
def test_a_zero_beside_a_price_is_excluded_unless_read_in_order(reading, mbbo, step, neighbour):
    waterfall = row(zero_inside_the_market=reading)
    assert after(waterfall, opening(neighbour, trade=5), opening(2, mbbo), EXPIRE) == [step]


def test_a_neighbour_priced_at_zero_excludes_nothing():
    waterfall = row(half_cent="down")
    assert after(waterfall, opening(1, Quote(0, 1)), opening(2), EXPIRE) == [Waiting(2)]


@pytest.mark.parametrize(
    ("nbbo", "others", "step"),
    [
        (PENNIES, [opening(1), opening(3)], Priced(2, 3, Basis.NBBO_MIDPOINT)),
        (NO_BID, [opening(1), opening(3)], Waiting(2)),
        (PENNIES, [opening(1), opening(3, reference=1)], Waiting(2)),
        (PENNIES, [opening(1)], Waiting(2)),
    ],
)
@pytest.mark.parametrize("reading", ["needs_two_neighbours", "one_is_enough"])
def test_a_zero_between_two_zeros_takes_a_narrow_nbbos_midpoint(nbbo, others, step, reading):
    events = opening(2, NO_BID, nbbo), st.AdvanceClock(1), *others, EXPIRE
    assert after(row(end_strike=reading), *events) == [step]


@pytest.mark.parametrize(("reading", "srp"), [("exclusion", None), ("midpoint", 3)])
def test_when_both_zero_cases_apply_the_reading_decides(reading, srp):
    waterfall = row(both_zero_cases=reading)
    after(waterfall, opening(1, trade=5), opening(3, trade=5), opening(2, NO_BID, PENNIES), EXPIRE)
    assert (waterfall.srp(2), waterfall.status(2)) == (srp, "priced" if srp else "excluded")


@pytest.mark.parametrize(
    ("reading", "count", "srp"),
    [("needs_two_neighbours", 2, None), ("one_is_enough", 2, 3), ("one_is_enough", 1, None)],
)
def test_an_end_strike_takes_the_midpoint_only_if_one_neighbour_is_enough(reading, count, srp):
    waterfall = row(count, end_strike=reading)
    after(waterfall, opening(1, NO_BID, PENNIES), *[opening(2)][: count - 1], EXPIRE)
    assert waterfall.srp(1) == srp


@pytest.mark.parametrize(
    ("reading", "statuses"),
    [
        ("lowest_strike_first", ["waiting", "priced", "excluded"]),
        ("highest_strike_first", ["excluded", "priced", "waiting"]),
        ("all_at_once", ["waiting", "priced", "waiting"]),
    ],
)
def test_timers_that_end_together_are_taken_as_read(reading, statuses):
    waterfall = row(timers_ending_together=reading)
    after(waterfall, opening(2, reference=110), opening(3), opening(1), EXPIRE)
    assert [waterfall.status(strike) for strike in waterfall.strikes] == statuses


def test_an_excluded_option_is_still_the_adjacent_one():
    events = opening(1, trade=5), opening(2), opening(3), EXPIRE
    assert after(row(), *events) == [Excluded(2), Waiting(3)]


@pytest.mark.parametrize(
    ("event", "priced"),
    [
        (st.ExchangeTrade(1, 7), Priced(1, 7, Basis.AWAITED_TRADE)),
        (st.ChangeMarkets(1, WIDE, NARROW, 0), Priced(1, 115, Basis.AWAITED_MIDPOINT)),
    ],
)
def test_a_waiting_option_heeds_only_a_trade_or_a_narrow_nbbo(event, priced):
    waterfall = row()
    ignored = opening(2, trade=5), st.ChangeMarkets(1, WIDE, WIDE, 110), st.AdvanceClock(9 * TIMER)
    after(waterfall, opening(1), EXPIRE, *ignored)
    assert waterfall.handle(event) == [priced]


@pytest.mark.parametrize(
    ("reading", "ready"), [("count_as_done", True), ("block_the_index", False)]
)
def test_the_index_waits_for_an_excluded_option_only_if_so_read(reading, ready):
    waterfall = row(2, excluded_options=reading)
    outcomes = after(waterfall, opening(1, trade=5), opening(2), EXPIRE)
    assert outcomes == [Excluded(2)] + [st.IndexReady()] * ready
    assert (waterfall.handle(st.ExchangeTrade(2, 5)), waterfall.can_compute_index) == ([], ready)


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (opening(1), Cause.ALREADY_OPEN),
        (opening(4), Cause.UNKNOWN_STRIKE),
        (opening(2, trade=0), Cause.BAD_PRICE),
        (opening(2, reference=-1), Cause.BAD_PRICE),
        (opening(2, Quote(5, 5)), Cause.BAD_MBBO),
        (opening(2, Quote(None, 5)), Cause.BAD_MBBO),
        (opening(2, WIDE, Quote(99, 131)), Cause.BAD_NBBO),
        (opening(2, WIDE, Quote(100, 132)), Cause.BAD_NBBO),
        (opening(2, WIDE, Quote(111, 110)), Cause.BAD_NBBO),
        (st.ChangeMarkets(1, NARROW, (100, 130), 0), Cause.BAD_NBBO),
        (st.ChangeMarkets(2, WIDE, WIDE, 0), Cause.NOT_OPEN),
        (st.ExchangeTrade(2, 5), Cause.NOT_OPEN),
        (st.ExchangeTrade(1, 1.05), Cause.BAD_PRICE),
        (st.EndAuction(), Cause.UNKNOWN_EVENT),
    ],
)
def test_the_waterfall_rejects_a_bad_event(event, cause):
    waterfall = row()
    assert after(waterfall, opening(1), event) == [st.Rejected(event, cause)]
    assert (waterfall.mbbo(1), waterfall.nbbo(1), waterfall.reference_price(2)) == (
        WIDE,
        WIDE,
        None,
    )


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: st.WaterfallRulebook(srp_timer=0), "Rule 503.*srp_timer"),
        (lambda: st.WaterfallRulebook(srp_timer=60 * SECOND + 1), "at most 60 seconds"),
        (lambda: st.WaterfallRulebook(width_table=30), "width_table must be a WidthTable"),
        (lambda: st.WaterfallReadings(half_cent="even"), "half_cent is one of up, down"),
        (lambda: st.WidthTable([]), "first row is from 0"),
        (lambda: st.WidthTable([(1, 30)]), "first row is from 0"),
        (lambda: st.WidthTable([(0, 30), (0, 40)]), "must rise"),
        (lambda: st.WidthTable([(0, 0.3)]), "whole cents"),
        (lambda: st.Waterfall([]), "strikes must"),
        (lambda: st.Waterfall([2, 2]), "strikes must"),
    ],
)
def test_bad_waterfall_settings_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()
