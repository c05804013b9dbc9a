"""Rule 503(f)(2)(iv): the opening price, and who trades at it."""

import pytest

from reference_engine import Level, QuoteRange, SeriesOpened, TopOfMarket, Trade
from tests.reference_engine.opening.morning import (
    BUY,
    MARKET,
    SELL,
    Morning,
    cancels,
    message,
    opened,
    quoted,
)
from tests.reference_engine.venue import fills


def test_a_book_that_crosses_only_the_away_market_opens_with_no_trade():
    morning = quoted()
    morning.away(90, 105)
    morning.order(BUY, 3, 110, "customer", routable=True)
    assert morning.ring() == [SeriesOpened("A", None, 0, None)]
    assert morning.mbbo("A") == TopOfMarket(Level(110, 3), Level(120, 10))


def test_a_locked_book_opens_at_once_and_books_what_is_left_at_the_price():
    morning = quoted()
    morning.order(BUY, 14, 120)
    assert morning.ring() == [
        SeriesOpened("A", 120, 10, QuoteRange(90, 130)),
        Trade("A", "1", "plmm/A/offer", 10, 120),
    ]
    assert morning.mbbo("A") == TopOfMarket(Level(120, 4), None)


@pytest.mark.parametrize(
    ("reading", "price"), [("midpoint", 109), ("lowest", 105), ("highest", 112)]
)
def test_a_reading_picks_among_the_prices_that_clear(reading, price):
    morning = quoted(opening_tie_break=reading)
    morning.order(BUY, 5, 112)
    morning.order(SELL, 5, 105)
    assert opened(morning.ring()) == (price, 5)


def test_the_away_market_narrows_the_prices_that_may_be_picked():
    morning = quoted()
    morning.away(110, 114)
    morning.order(BUY, 5, MARKET)
    morning.order(SELL, 5, MARKET)
    assert opened(morning.ring()) == (112, 5)


def test_nothing_opens_below_a_cent():
    morning = Morning(opening_tie_break="lowest")
    morning.quote("plmm", 0, 20)
    morning.order(BUY, 5, MARKET)
    morning.order(SELL, 5, MARKET)
    assert opened(morning.ring()) == (1, 5)


@pytest.mark.parametrize(("side", "limit", "price"), [(BUY, 140, 130), (SELL, 80, 90)])
def test_if_no_price_clears_the_message_shows_the_end_that_is_pressed(side, limit, price):
    morning = quoted()
    morning.order(side, 12, limit)
    morning.order(side, 3, price, "pro", routable=True)
    morning.order(side, 4, price, "firm", routable=True)
    assert message(morning.ring()) == (side, 10, 9, 2, 3, price)


@pytest.mark.parametrize(
    ("side", "shown"), [(BUY, (BUY, 0, 13, 3, 0, 100)), (SELL, (BUY, 0, 10, 0, 0, 100))]
)
def test_with_no_allowed_price_the_message_shows_any_buyers_at_the_high_end(side, shown):
    morning = quoted()
    morning.away(90, 100, exchange="low")
    morning.away(105, 115, exchange="high")
    morning.order(side, 3, MARKET)
    assert message(morning.ring()) == shown


def test_with_no_allowed_price_and_no_such_buyer_the_message_shows_sellers_at_the_low_end():
    morning = quoted()
    morning.away(90, 110, exchange="low")
    morning.away(115, 125, exchange="high")
    morning.order(SELL, 3, MARKET)
    assert message(morning.ring()) == (SELL, 0, 3, 3, 0, 115)


@pytest.mark.parametrize(
    ("size", "filled"),
    [
        (5, {"5": 1, "4": 2, "2": 2}),
        (18, {"5": 1, "4": 2, "2": 3, "3": 3, "plmm/A/offer": 3, "rmm/A/offer": 6}),
        (49, {"5": 1, "4": 2, "2": 3, "3": 3, "plmm/A/offer": 10, "rmm/A/offer": 20}
         | {"lmm/A/offer": 2, "1": 6, "6": 2}),
    ],
)  # fmt: skip
def test_price_goes_first_then_customers_then_valid_width_quotes_then_the_rest(size, filled):
    morning = quoted(valid_width=50)
    morning.quote("lmm", 10, 120)
    morning.quote("rmm", 100, 120, size=20)
    morning.order(SELL, 30, 120, "pro")
    morning.order(SELL, 3, 120, "customer")
    morning.order(SELL, 3, 120, "customer")
    morning.order(SELL, 2, 119)
    morning.order(SELL, 1, MARKET)
    morning.order(SELL, 10, 120, "plmm", "opg_equote")
    morning.order(BUY, size, 120)
    assert fills(morning.ring()) == filled


@pytest.mark.parametrize(
    ("leftovers", "filled"),
    [
        ("size_then_time", {"1": 1, "lmm/A/offer": 1}),
        ("time_only", {"lmm/A/offer": 1, "rmm/A/offer": 1}),
    ],
)
def test_leftovers_see_quotes_in_listed_order_and_ahead_of_orders(leftovers, filled):
    morning = Morning(valid_width=5, leftovers=leftovers)
    morning.order(SELL, 11, 120)
    for member in ("rmm2", "rmm", "lmm"):
        morning.quote(member, 100, 120)
    morning.order(BUY, 2, 120)
    assert fills(morning.ring()) == filled


def test_opening_only_interest_expires_even_if_nothing_trades():
    morning = quoted()
    morning.order(BUY, 1, 101, kind="opg_order")
    morning.order(BUY, 2, 102, "lmm", "opg_equote")
    morning.order(BUY, 3, 100, kind="gtc_order")
    assert cancels(morning.ring()) == [("1", 1, "opening_ended"), ("2", 2, "opening_ended")]
    assert morning.mbbo("A").bid == Level(100, 13)


def test_a_range_of_any_width_and_a_book_of_thousands_open_exactly():
    far = 10**30
    morning = quoted(highest_price=2 * far, range_table=[(0, far)])
    for step in range(2000):
        morning.order(BUY, 1, far - step)
        morning.order(SELL, 1, 1000 + step)
    assert opened(morning.ring()) == (2990, 2000)
