"""Rule 503(e): the pause, the triggers, the fallback and the width check."""

import pytest

from reference_engine import (
    MARKET_OPEN,
    SECOND,
    Level,
    OpeningStatus,
    OpeningStopped,
    Quote,
    ReportUnderlying,
    SeriesOpened,
    TimerStarted,
    TopOfMarket,
)
from tests.reference_engine.opening.morning import (
    AFTER,
    BEFORE,
    BUY,
    MARKET,
    Morning,
    message,
    opened,
    quoted,
)

NO_TRADE = SeriesOpened("A", None, 0, None)
NARROW, WIDE = (100, 600), (100, 601)


def the_filings_example(filings):
    morning = Morning(filings)
    morning.quote("plmm", 2390, 3050)
    morning.away(0, 0)
    morning.ring()
    return morning, morning.away(0, 2400)


def test_example_1_stays_closed_because_neither_quote_is_of_valid_width():
    morning, outcomes = the_filings_example(BEFORE)
    assert outcomes + morning.wait(3600 * SECOND) == []
    assert morning.status == OpeningStatus("waiting")
    assert morning.mbbo("A") == TopOfMarket(None, None)


def test_example_2_opens_on_a_composite_market_ten_cents_wide():
    morning, outcomes = the_filings_example(AFTER)
    assert outcomes == [NO_TRADE]
    assert morning.composite_market("A") == morning.nbbo("A") == Quote(2390, 2400)
    assert morning.mbbo("A") == TopOfMarket(Level(2390, 10), Level(3050, 10))


def test_an_underlying_report_before_half_past_nine_counts_for_nothing():
    morning = quoted()
    morning.wait(MARKET_OPEN - 1)
    assert morning.send(ReportUnderlying("XYZ")) + morning.wait(3600 * SECOND) == []
    assert morning.status == OpeningStatus("pre_open")


def test_the_series_opens_the_instant_that_the_first_reports_pause_ends():
    morning = quoted(pause=300)
    morning.wait(MARKET_OPEN)
    assert morning.send(ReportUnderlying("XYZ")) == [TimerStarted("A", "pause", MARKET_OPEN + 300)]
    assert morning.wait(299) + morning.send(ReportUnderlying("XYZ")) == []
    assert morning.status == OpeningStatus("pre_open", MARKET_OPEN + 300)
    assert morning.wait(1) == [NO_TRADE]


def test_with_no_pause_the_report_itself_opens_the_series():
    morning = quoted(pause=0)
    morning.wait(MARKET_OPEN)
    assert morning.send(ReportUnderlying("XYZ")) == [NO_TRADE]


@pytest.mark.parametrize(
    ("quotes", "away", "before", "after"),
    [
        ({}, NARROW, False, False),
        ({"plmm": NARROW}, None, True, True),
        ({"plmm": (0, 500)}, None, True, True),
        ({"plmm": (0, 501)}, None, False, False),
        ({"plmm": WIDE}, NARROW, False, True),
        ({"lmm": NARROW}, None, False, False),
        ({"lmm": NARROW}, (0, 0), False, False),
        ({"lmm": NARROW}, (5, 0), True, True),
        ({"lmm": WIDE}, NARROW, False, True),
        ({"lmm": NARROW, "rmm": NARROW}, None, True, True),
        ({"lmm": NARROW, "rmm": WIDE}, None, False, True),
        ({"lmm": WIDE, "rmm": NARROW}, None, False, True),
        ({"rmm": NARROW, "rmm2": NARROW}, NARROW, False, False),
    ],
)
def test_the_triggers_need_valid_width_quotes_only_before_the_filing(quotes, away, before, after):
    for filings, opens in ((BEFORE, before), (AFTER, after)):
        morning = Morning(filings)
        for member, prices in quotes.items():
            morning.quote(member, *prices)
        if away:
            morning.away(*away)
        assert morning.ring() == ([NO_TRADE] if opens else [])


def test_a_withdrawn_quote_triggers_nothing():
    morning = quoted()
    morning.withdraw("plmm")
    assert morning.ring() == []
    assert morning.quote("plmm", 100, 120) == [NO_TRADE]


@pytest.mark.parametrize("filings", [BEFORE, AFTER])
def test_any_one_market_maker_will_do_from_exactly_two_minutes(filings):
    morning = Morning(filings, pause=7)
    morning.quote("rmm", *NARROW)
    assert morning.ring() + morning.wait(120 * SECOND - 8) == []
    assert morning.wait(1) == [NO_TRADE]


@pytest.mark.parametrize(
    ("filings", "reading", "opens"),
    [(AFTER, "valid_width_quote", False), (AFTER, "any_quote", True), (BEFORE, "any_quote", False)],
)
def test_wide_quotes_serve_the_fallback_only_after_the_filing_if_so_read(filings, reading, opens):
    morning = Morning(filings, fallback_quote=reading)
    morning.quote("rmm", 100, 700)
    morning.quote("rmm2", 600, 1200)
    morning.ring()
    assert morning.wait(120 * SECOND) == ([NO_TRADE] if opens else [])


@pytest.mark.parametrize(
    ("bid", "most"),
    [(0, 1), (199, 1), (200, 2), (500, 2), (501, 3), (1000, 3), (1001, 4), (2000, 4), (2001, 5)],
)
def test_the_composite_bid_picks_the_maximum_composite_width(bid, most):
    morning = Morning(max_composite_widths=[1, 2, 3, 4, 5])
    morning.quote("plmm", bid, bid + most + 1)
    assert morning.ring() == []
    assert morning.quote("plmm", bid, bid + most) == [NO_TRADE]


@pytest.mark.parametrize(("reading", "phase"), [("signed", "open"), ("absolute", "waiting")])
def test_a_widely_crossed_composite_market_passes_only_if_width_has_a_sign(reading, phase):
    morning = quoted(crossed_width=reading)
    morning.away(621, 630)
    morning.ring()
    assert (morning.composite_market("A"), morning.phase) == (Quote(621, 120), phase)


@pytest.mark.parametrize(
    ("reading", "offer", "phase"), [("no_offer", 3050, "waiting"), ("a_price", 0, "open")]
)
def test_an_away_offer_of_zero_enters_the_composite_market_if_so_read(reading, offer, phase):
    morning = Morning(zero_offer=reading)
    morning.quote("plmm", 2390, 3050)
    morning.away(0, 0)
    morning.ring()
    assert (morning.composite_market("A"), morning.phase) == (Quote(2390, offer), phase)
    assert morning.nbbo("A").offer != 0
    morning.away(0, 2400)
    assert morning.composite_market("A") == Quote(2390, 2400)


def test_a_check_made_once_bars_the_series_for_good():
    morning = Morning(width_check="once")
    morning.quote("plmm", *WIDE)
    assert morning.ring() == [OpeningStopped("A", "barred")]
    assert morning.quote("plmm", *NARROW) + morning.wait(3600 * SECOND) == []
    assert morning.status == OpeningStatus("barred")


def short_of_sellers(filings=AFTER, **choices):
    morning = quoted(filings, **choices)
    morning.order(BUY, 15, MARKET)
    morning.ring()
    return morning


@pytest.mark.parametrize("filings", [BEFORE, AFTER])
def test_a_market_that_widens_halts_the_process_which_later_starts_afresh(filings):
    morning = short_of_sellers(filings)
    morning.end_timers(2)
    morning.order(BUY, 1, 100, kind="aoc_order")
    assert morning.quote("plmm", *WIDE) == []
    assert morning.end_timers() == [OpeningStopped("A", "too_wide")]
    assert (morning.status, morning.open_quantity("2")) == (OpeningStatus("waiting"), 1)
    assert message(morning.quote("plmm", 200, 220)) == (BUY, 10, 5, 5, 0, 230)
    assert (morning.status.round, morning.range) == (1, (190, 230))


def test_before_the_filing_a_narrow_away_market_does_not_pass_the_check():
    morning = short_of_sellers(BEFORE)
    morning.quote("plmm", *WIDE)
    morning.away(100, 120)
    assert morning.end_timers() == [OpeningStopped("A", "too_wide")]


@pytest.mark.parametrize("reading", ["until_it_passes", "once"])
def test_a_check_that_has_passed_need_not_pass_again_if_so_read(reading):
    morning = short_of_sellers(width_check=reading)
    morning.quote("plmm", 100, 900, size=15)
    assert opened(morning.end_timers()) == (905, 15)


@pytest.mark.parametrize("reading", ["at_every_step", "until_it_passes", "once"])
def test_the_last_market_maker_leaving_halts_the_process_and_drops_its_timer(reading):
    morning = short_of_sellers(width_check=reading)
    morning.end_timers()
    assert morning.withdraw("plmm") == [OpeningStopped("A", "no_market_maker")]
    assert morning.wait(3600 * SECOND) == []
    assert morning.status == OpeningStatus("waiting")


def test_a_check_made_once_is_made_again_on_a_fresh_start():
    morning = short_of_sellers(width_check="once")
    morning.withdraw("plmm")
    morning.end_timers()
    assert morning.quote("plmm", *WIDE) == [OpeningStopped("A", "barred")]
