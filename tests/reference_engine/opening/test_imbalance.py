"""Rule 503(f)(2)(iv)(A) and (vii): routing, the imbalance rounds, and what follows the last."""

import pytest

from reference_engine import (
    SECOND,
    Accepted,
    Cancel,
    Level,
    OpeningStatus,
    OpeningStopped,
    QuoteRange,
    TimerStarted,
    TopOfMarket,
)
from tests.reference_engine.opening.morning import (
    BUY,
    MARKET,
    SELL,
    cancels,
    message,
    only,
    opened,
    quoted,
    routes,
)
from tests.reference_engine.venue import fills


def needing_a_route(**choices):
    morning = quoted(**choices)
    morning.away(100, 120)
    morning.order(BUY, 15, MARKET, "customer", routable=True)
    return morning, morning.ring()


def short(limit=140, **choices):
    morning = quoted(**choices)
    morning.order(BUY, 15, limit)
    morning.ring()
    return morning


def test_an_opening_that_needs_an_away_market_waits_out_a_route_timer():
    morning, outcomes = needing_a_route(route_timer=70)
    assert message(outcomes) == (BUY, 10, 5, 5, 15, 120)
    assert outcomes[-1] == TimerStarted("A", "route", morning.now + 70)
    assert morning.status == OpeningStatus(
        "first_route_timer", morning.now + 70, 0, QuoteRange(90, 130)
    )
    assert morning.wait(69) == []
    outcomes = morning.wait(1)
    assert (opened(outcomes), routes(outcomes)) == ((120, 10), [("1", 5, 120)])
    assert morning.abbo("A").offer == Level(120, 10)


def test_sellers_route_by_price_then_time_to_the_summed_size_of_the_best_bids():
    morning = quoted()
    for exchange, bid in (("x", 100), ("y", 100), ("z", 99)):
        morning.away(bid, 120, size=3, exchange=exchange)
    morning.order(SELL, 9, 100, "customer", routable=True)
    morning.order(SELL, 4, 99, "pro", routable=True)
    morning.order(SELL, 4, 99, "customer", routable=True)
    morning.order(SELL, 1, MARKET, "pro", routable=True)
    morning.ring()
    outcomes = morning.end_timers()
    assert routes(outcomes) == [("4", 1, 100), ("2", 4, 100), ("3", 1, 100)]
    assert fills(outcomes) == {"3": 3, "1": 7}


def test_an_opening_may_be_all_routes_and_no_trade():
    morning = quoted()
    morning.away(100, 110)
    morning.order(BUY, 4, MARKET, "customer", routable=True)
    morning.ring()
    outcomes = morning.end_timers()
    assert (opened(outcomes), routes(outcomes)) == ((110, 0), [("1", 4, 110)])


def test_routing_an_order_at_the_price_does_not_help_one_that_cannot_route():
    morning = quoted()
    morning.away(100, 120)
    morning.order(BUY, 12, MARKET)
    morning.order(BUY, 5, 120, "customer", routable=True)
    assert message(morning.ring()) == (BUY, 10, 7, 2, 5, 120)
    assert morning.phase == "imbalance_timer"


def test_only_enough_interest_ends_a_route_timer_early():
    morning, _ = needing_a_route()
    assert morning.order(SELL, 4, 120, kind="aoc_order") == [Accepted("2")]
    outcomes = morning.quote("plmm", 100, 120, size=11)
    assert (opened(outcomes), routes(outcomes)) == ((120, 15), [])
    assert morning.wait(3600 * SECOND) == []


def test_new_interest_ends_the_route_timer_of_a_round_but_not_its_imbalance_timer():
    patient, prompt = short(), short()
    assert patient.order(SELL, 5, 130, "lmm", "aoc_equote") == [Accepted("2")]
    assert opened(patient.end_timers()) == (130, 15)
    prompt.end_timers()
    assert opened(prompt.order(SELL, 5, 130, "lmm", "aoc_equote")) == (130, 15)


def test_a_cancel_or_an_away_quote_never_ends_a_route_timer():
    morning, _ = needing_a_route()
    assert cancels(morning.send(Cancel("1"))) == [("1", 15, "requested")]
    assert (morning.away(0, 0), morning.phase) == ([], "first_route_timer")
    assert opened(morning.end_timers()) == (None, 0)


def test_an_away_market_that_leaves_turns_the_first_route_timer_into_a_round():
    morning, _ = needing_a_route()
    morning.away(0, 0)
    assert message(morning.end_timers()) == (BUY, 10, 5, 5, 15, 130)
    assert (morning.phase, morning.status.round) == ("imbalance_timer", 1)


def test_an_away_market_that_arrives_is_routed_to_only_after_the_rounds_route_timer():
    morning = quoted()
    morning.order(BUY, 15, MARKET, "customer", routable=True)
    morning.ring()
    morning.away(100, 125)
    assert message(morning.end_timers()) == (BUY, 10, 5, 5, 15, 125)
    assert routes(morning.end_timers()) == [("1", 5, 125)]


@pytest.mark.parametrize(
    ("rounds", "reading", "in_all"),
    [(1, "rounds_in_all", 1), (3, "rounds_in_all", 3), (3, "after_the_first", 4)],
)
def test_each_round_is_an_imbalance_timer_and_a_route_timer(rounds, reading, in_all):
    morning = quoted(imbalance_rounds=rounds, repeats=reading, imbalance_timer=30, route_timer=7)
    morning.order(BUY, 15, 140)
    outcomes = morning.ring()
    began = morning.now
    outcomes += morning.wait(SECOND)
    assert [(timer.timer, timer.ends_at - began) for timer in only(TimerStarted, outcomes)] == [
        ("imbalance", 30), ("route", 37), ("imbalance", 67), ("route", 74),
        ("imbalance", 104), ("route", 111), ("imbalance", 141), ("route", 148),
    ][: 2 * in_all]  # fmt: skip
    assert morning.status == OpeningStatus("open")


def test_the_last_round_opens_and_cancels_what_is_priced_through():
    morning = short()
    morning.order(BUY, 2, 130)
    outcomes = morning.end_timers(6)
    assert (opened(outcomes), cancels(outcomes)) == ((130, 10), [("1", 5, "priced_through")])
    assert morning.mbbo("A") == TopOfMarket(Level(130, 2), None)


def test_a_quote_side_that_is_priced_through_is_cancelled_too():
    morning = quoted()
    morning.away(0, 125)
    morning.quote("lmm", 126, 900, size=15)
    morning.ring()
    assert cancels(morning.end_timers(6)) == [("lmm/A/bid", 5, "priced_through")]
    assert morning.mbbo("A") == TopOfMarket(Level(100, 10), Level(900, 15))


def test_interest_left_at_the_price_runs_every_round_if_it_is_due_a_fill():
    assert short(limit=120).phase == "open"
    morning = short(limit=120, due_a_fill="at_or_through")
    outcomes = morning.end_timers(6)
    assert (opened(outcomes), cancels(outcomes), morning.open_quantity("1")) == ((120, 10), [], 5)


def test_a_market_order_imbalance_stalls_the_series_until_new_interest_comes():
    morning = short(limit=MARKET)
    morning.order(SELL, 1, 125, kind="aoc_order")
    morning.order(SELL, 1, 125, kind="opg_order")
    outcomes = morning.end_timers(6)
    assert outcomes[0] == OpeningStopped("A", "stalled")
    assert cancels(outcomes) == [("2", 1, "opening_stalled")]
    assert morning.away(100, 130) + morning.wait(3600 * SECOND) == []
    assert morning.status == OpeningStatus("stalled")
    assert opened(morning.order(SELL, 4, 130)) == (130, 15)


def test_a_market_order_imbalance_is_cancelled_if_so_read():
    outcomes = short(limit=MARKET, market_order_imbalance="is_cancelled").end_timers(6)
    assert (opened(outcomes), cancels(outcomes)) == ((130, 10), [("1", 5, "priced_through")])


def test_a_market_order_that_routing_completes_does_not_keep_the_series_closed():
    morning = short()
    morning.away(100, 120, size=2)
    morning.order(BUY, 12, MARKET, "customer", routable=True)
    outcomes = morning.end_timers(6)
    assert (routes(outcomes), cancels(outcomes)) == ([("2", 2, 120)], [("1", 15, "priced_through")])


def test_with_nothing_matched_the_last_round_stalls_and_cancels_no_order():
    morning = short()
    morning.away(100, 110)
    assert morning.end_timers(6) == [OpeningStopped("A", "stalled")]
    assert message(morning.quote("plmm", 100, 121)) == (BUY, 0, 15, 15, 0, 110)
    assert (morning.phase, morning.status.round) == ("imbalance_timer", 1)
