import pytest

import reference_engine.peers as px
from reference_engine.peers import SECOND, AdvanceClock, Opened, Quote, SetAwayMarket, SetQuote
from tests.reference_engine.peers.peer_openings import (
    BELL,
    QUOTE,
    START,
    TRADE,
    TRIGGER,
    after,
    cboe,
    orders,
)

AWAY = SetAwayMarket(100, 120)
BANDS = [(0, 199, 50), (200, 500, 80), (501, 1000, 100), (1001, 2000, 200), (2001, 5000, 300)]
BANDS += [(5001, 10000, 500), (10001, 20000, 800), (20001, 99999, 1200)]


def test_the_underlying_does_not_count_at_the_bell_itself():
    venue = cboe()
    assert after(venue, AWAY, AdvanceClock(BELL), QUOTE, TRADE) == []
    assert (venue.status, venue.has_seen_quote, venue.time_left) == ("pre_open", False, None)


@pytest.mark.parametrize("first", [QUOTE, TRADE])
def test_one_kind_of_sighting_starts_the_wait_and_a_repeat_does_not_move_it(first):
    venue, ends = cboe(delay=SECOND), START + 120 * SECOND
    after(venue, AWAY, AdvanceClock(START), first, AdvanceClock(ends - 1), first)
    assert (venue.status, venue.time_left) == ("waiting", 1)
    assert venue.handle(AdvanceClock(ends + 9 * SECOND)) == [
        px.Triggered(ends),
        px.RotationBegan(ends + SECOND),
        Opened(ends + SECOND),
    ]


def test_seeing_both_cuts_the_wait_short_and_the_delay_runs_once():
    venue = cboe(wait=5, delay=10)
    assert after(venue, *TRIGGER) == [px.Triggered(START)]
    assert after(venue, AdvanceClock(START + 9), TRADE) == []
    assert (venue.status, venue.time_left) == ("delaying", 1)
    assert venue.handle(AdvanceClock(START + 99)) == [px.RotationBegan(START + 10)]


def test_seeing_both_after_the_wait_does_not_restart_the_delay():
    venue = cboe(wait=5, delay=10)
    after(venue, AdvanceClock(START), TRADE, AdvanceClock(START + 7), QUOTE)
    assert venue.time_left == 8


def test_the_composite_market_takes_the_better_price_on_each_side_and_no_order():
    venue = cboe()
    quotes = SetQuote("m", 105, 1, 130, 1), SetQuote("n", 0, 0, 125, 1)
    after(venue, AWAY, *quotes, *orders("1@110", "1@111"))
    assert venue.composite_market() == Quote(105, 120)
    after(venue, px.WithdrawQuote("m"), SetAwayMarket(0, 0))
    assert (venue.composite_market(), venue.away_market()) == (Quote(None, 125), Quote())


@pytest.mark.parametrize(("lowest", "highest", "width"), BANDS)
def test_each_filed_band_sets_the_maximum_width_and_the_collar(lowest, highest, width):
    for bid in (lowest, highest):
        venue = cboe()
        after(venue, SetAwayMarket(bid, bid + width + 1), *TRIGGER)
        assert venue.status == "rotating"
        assert venue.handle(SetAwayMarket(bid, bid + width)) == [Opened(START)]
        assert (venue.status, venue.collar()) == ("open", range(max(1, bid), bid + width + 1))


def test_a_series_with_no_composite_offer_waits():
    venue = cboe()
    after(venue, SetAwayMarket(100, None), *TRIGGER)
    assert (venue.status, venue.collar()) == ("rotating", range(0))


@pytest.mark.parametrize(
    ("reading", "bid", "status"),
    [("waits", 101, "rotating"), ("waits", 100, "open"), ("passes", 101, "open")],
)
def test_a_crossed_composite_market_is_treated_as_read(reading, bid, status):
    venue = cboe(reading)
    after(venue, SetAwayMarket(bid, 100), *TRIGGER)
    assert venue.status == status


@pytest.mark.parametrize(
    ("offer", "buys", "sells", "price", "volume"),
    [
        (120, "5@100 4@95", "9@90", 95, 9),
        (120, "5@M 1@112", "5@M 1@114", 113, 5),
        (120, "9@M", "5@M", 135, 5),
        (120, "5@M", "9@M", 85, 5),
        (121, "9@M", "5@M", 135, 5),
        (121, "5@M", "9@M", 86, 5),
        (120, "5@M", "5@M", 110, 5),
        (121, "5@M", "5@M", 111, 5),
        (120, "5@M 1@114", "5@M 1@115", 110, 5),
        (120, "5@M", "5@136", None, 0),
        (120, "5@84", "5@M", None, 0),
    ],
)
def test_the_price_is_by_volume_imbalance_pressure_and_midpoint(offer, buys, sells, price, volume):
    events = SetAwayMarket(100, offer), *orders(buys, sells), *TRIGGER
    assert after(cboe(), *events)[-1] == Opened(START, price, volume)


def test_the_two_tables_are_adjusted_separately():
    venue = cboe(collar_widths=px.CBOE_WIDTHS.with_widths([4] * 8))
    assert after(venue, AWAY, *orders("9@M", "5@M"), *TRIGGER)[-1] == Opened(START, 112, 5)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: cboe(wait=0), r"Cboe Rule 5\.31\(d\)\(1\)\(A\): wait"),
        (lambda: cboe(wait=120 * SECOND + 1), "at most two minutes"),
        (lambda: cboe(delay=-1), r"Cboe Rule 5\.31\(d\)\(1\)\(A\): delay"),
        (lambda: cboe(maximum_widths=[50]), "maximum_widths must be a WidthTable"),
        (lambda: px.CBOE_WIDTHS.with_widths([50]), "8 bands, not 1"),
        (lambda: cboe("opens"), "cboe_crossed_market is one of waits, passes"),
        (lambda: px.CboeOpening("mm"), "list of names"),
        (lambda: px.CboeOpening(["m", "m"]), "listed twice"),
    ],
)
def test_bad_cboe_settings_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()
