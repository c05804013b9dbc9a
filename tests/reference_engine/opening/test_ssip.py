"""Rule 503 Policy .03(f): the special settlement imbalance process."""

import pytest

from reference_engine import Accepted, Cancel, OpeningStatus, OpeningStopped, TimerStarted
from tests.reference_engine.opening.morning import (
    BUY,
    MARKET,
    SELL,
    cancels,
    message,
    opened,
    quoted,
    routes,
)


def in_ssip(side=BUY, away=None, **choices):
    """A market order for 15 meets a quote for 10, and one round does not help."""
    morning = quoted(constituent=True, imbalance_rounds=1, **choices)
    if away:
        morning.away(*away, size=2)
    morning.order(side, 15, MARKET, "customer", "sao_order", routable=True)
    morning.ring()
    return morning, morning.end_timers(2)


def ranges(morning, passes):
    seen = []
    for _ in range(passes):
        morning.end_timers()
        seen.append(morning.range)
    return seen


def test_a_constituents_must_fill_goes_on_to_the_ssip_and_is_not_cancelled():
    morning, outcomes = in_ssip(ssip_timer=99)
    assert message(outcomes) == (BUY, 10, 5, 5, 15, 130)
    assert outcomes[1:] == [TimerStarted("A", "ssip", morning.now + 99)]
    assert (morning.phase, morning.range, morning.open_quantity("1")) == ("ssip", (90, 130), 15)


def test_a_constituent_with_no_must_fill_opens_after_the_last_round():
    morning = quoted(constituent=True, due_a_fill="at_or_through")
    morning.order(BUY, 15, 120)
    morning.ring()
    assert opened(morning.end_timers(6)) == (120, 10)


@pytest.mark.parametrize(
    ("reading", "maxima"),
    [
        ("full_then_halves", [146, 150, 154]),
        ("halves", [143, 147, 151]),
        ("full_and_halves", [146, 157, 168]),
    ],
)
def test_each_pass_widens_by_the_bids_amount_or_half_of_it_rounded_up(reading, maxima):
    morning, _ = in_ssip(widening=reading, range_table=[(0, 7), (110, 19)])
    assert ranges(morning, 3) == [(93, maximum) for maximum in maxima]


def test_sellers_lower_the_minimum_and_both_ends_move_if_so_read():
    assert ranges(in_ssip(SELL)[0], 2) == [(80, 130), (75, 130)]
    assert ranges(in_ssip(SELL, widened_side="both_sides")[0], 2) == [(80, 140), (75, 145)]


def test_the_range_stops_growing_at_its_limits_but_the_passes_go_on():
    morning, _ = in_ssip(widened_side="both_sides", highest_price=150)
    assert ranges(morning, 50)[-1] == (0, 150)
    assert morning.phase == "ssip"


def test_the_ssip_never_recomputes_the_range_and_opens_once_it_reaches_enough_sellers():
    morning, _ = in_ssip()
    morning.quote("plmm", 110, 147, size=15)
    assert ranges(morning, 2) == [(90, 140), (90, 145)]
    assert opened(morning.end_timers()) == (149, 15)


def test_interest_that_answers_in_range_opens_at_the_timers_end_with_no_widening():
    morning, _ = in_ssip()
    assert morning.order(SELL, 5, 126, "lmm", "aoc_equote") == [Accepted("2")]
    opening = morning.end_timers()[0]
    assert (opening.price, opening.volume, opening.quote_range.maximum) == (128, 15, 130)


def test_a_protected_away_offer_holds_the_price_until_routing_is_enough():
    morning, _ = in_ssip(away=(100, 120))
    morning.order(SELL, 5, 135)
    assert message(morning.end_timers(5)) == (BUY, 10, 5, 5, 15, 120)
    morning.away(100, 120, size=5)
    assert routes(morning.end_timers()) == [("1", 5, 120)]


def test_an_ignored_away_offer_shapes_only_the_message_that_begins_the_ssip():
    morning, outcomes = in_ssip(away=(100, 120), away_in_ssip="ignored")
    assert message(outcomes) == (BUY, 10, 5, 5, 15, 120)
    morning.order(SELL, 5, 135)
    outcomes = morning.end_timers()
    assert (opened(outcomes), routes(outcomes)) == ((138, 15), [])


def test_a_halt_drops_the_ssip_and_its_widening():
    morning, _ = in_ssip()
    morning.end_timers(2)
    morning.withdraw("plmm")
    assert morning.end_timers() == [OpeningStopped("A", "no_market_maker")]
    assert morning.status == OpeningStatus("waiting")
    morning.quote("plmm", 100, 120)
    assert ranges(morning, 3) == [(90, 130), (90, 130), (90, 140)]


@pytest.mark.parametrize(("reading", "booked"), [("purpose_text", "2345"), ("exhibit_5", "23")])
def test_only_day_and_gtc_orders_outlive_the_ssip(reading, booked):
    morning, _ = in_ssip(clean_up=reading)
    morning.order(SELL, 20, 125)
    morning.order(SELL, 20, 125, kind="gtc_order")
    morning.order(SELL, 20, 126)
    morning.order(BUY, 20, 99, kind="gtc_order")
    for kind in ("opg_order", "aoc_order", "sao_order", "opg_equote", "aoc_equote", "sao_equote"):
        morning.order(SELL, 20, 125, "lmm", kind)
    assert opened(morning.end_timers()) == (125, 15)
    assert "".join(str(n) for n in range(1, 12) if morning.open_quantity(str(n))) == booked
    assert morning.open_quantity("plmm/A/bid") == 10


def test_under_exhibit_5_an_ssip_that_ends_with_no_trade_books_no_order():
    morning, _ = in_ssip(clean_up="exhibit_5")
    morning.order(BUY, 3, 100)
    morning.send(Cancel("1"))
    outcomes = morning.end_timers()
    assert (opened(outcomes), cancels(outcomes)) == ((None, 0), [("2", 3, "opening_ended")])


@pytest.mark.parametrize(("reading", "left"), [("purpose_text", 0), ("exhibit_5", 3)])
def test_sao_interest_outlives_an_opening_with_no_ssip_only_under_exhibit_5(reading, left):
    morning = quoted(constituent=True, clean_up=reading)
    morning.order(BUY, 3, 105, kind="sao_order")
    morning.order(SELL, 3, 115, "lmm", "sao_equote")
    morning.ring()
    assert (morning.open_quantity("1"), morning.open_quantity("2")) == (left, left)
