import pytest

import reference_engine.peers as px
from reference_engine.peers import AdvanceClock, Opened, SetAwayMarket, SetQuote, Trade, Triggered
from tests.reference_engine.peers.peer_openings import (
    BELL,
    BUY,
    QUOTE,
    SELL,
    START,
    TRADE,
    TRIGGER,
    after,
    nyse,
    orders,
)

CROSS = orders("5@M", "5@M")
BANDS = [(0, 199, 25), (200, 500, 40), (501, 1000, 50), (1001, 2000, 80), (2001, 99999, 100)]


def test_the_underlying_counts_from_the_bell_and_the_quote_comes_first():
    venue = nyse()
    assert after(venue, AdvanceClock(BELL - 1), QUOTE, TRADE, AdvanceClock(BELL), TRADE) == []
    assert (venue.handle(QUOTE), venue.status, venue.underlying_quote) == ([], "pre_open", QUOTE)
    assert (venue.handle(TRADE), venue.status) == ([Triggered(BELL)], "awaiting_nbbo")


@pytest.mark.parametrize(("price", "count"), [(499, 0), (500, 1), (502, 1), (503, 0)])
def test_the_trigger_is_a_trade_at_or_inside_the_latest_quote(price, count):
    events = AdvanceClock(START), px.UnderlyingQuote(400, 600), QUOTE, px.UnderlyingTrade(price)
    assert after(nyse(), *events) == [Triggered(START)] * count


@pytest.mark.parametrize(("lowest", "highest", "width"), BANDS)
def test_each_filed_band_decides_whether_there_is_an_auction(lowest, highest, width):
    for bid in (lowest, highest):
        for spread, volume in ((width, 5), (width + 1, 0)):
            venue = nyse()
            after(venue, SetAwayMarket(bid, bid + spread), *CROSS, *TRIGGER)
            assert (venue.status, venue.opened.volume) == ("open", volume)


@pytest.mark.parametrize(("reading", "price"), [("nbbo", 110), ("market_makers", None)])
def test_the_tested_market_is_as_read(reading, price):
    events = SetQuote("m", 100, 1, 150, 1), SetAwayMarket(None, 120), *CROSS, *TRIGGER
    assert after(nyse(reading), *events)[1].price == price


@pytest.mark.parametrize(
    ("bid", "offer", "buys", "sells", "price"),
    [
        (100, 120, "9@M", "5@115", 118),
        (100, 120, "5@104 1@120", "6@90", 102),
        (100, 100, "5@M", "5@M", 100),
        (0, 2, "5@M", "5@M", 2),
        (100, 120, "5@130", "5@121", None),
    ],
)
def test_the_price_is_the_middle_of_those_that_trade_most(bid, offer, buys, sells, price):
    events = SetAwayMarket(bid, offer), *orders(buys, sells), *TRIGGER
    assert after(nyse(), *events)[1].price == price


def test_fills_go_by_price_then_orders_then_quotes_as_listed():
    venue = nyse()
    quotes = SetQuote("n", 100, 9, 110, 4), SetQuote("m", 100, 9, 110, 4)
    assert after(venue, *quotes, *orders("13@110 7@90", "2@110 2@110 2@109 2@M"), *TRIGGER)[1:] == [
        Opened(START, 110, 13),
        *(Trade("b0", seller, 2, 110) for seller in ("s3", "s2", "s0", "s1")),
        Trade("b0", "m", 4, 110),
        Trade("b0", "n", 1, 110),
    ]
    assert (venue.quote_filled("n", SELL), venue.quote_filled("n", BUY)) == (1, 0)
    assert (venue.filled("b0"), venue.open_quantity("b0"), venue.open_quantity("b1")) == (13, 0, 7)


@pytest.mark.parametrize(("bid", "offer"), [(100, 601), (0, 501), (101, 100), (100, None)])
def test_a_series_that_misses_its_auction_never_has_one(bid, offer):
    venue = nyse()
    assert after(venue, SetAwayMarket(bid, offer), *CROSS, *TRIGGER, TRADE) == []
    assert venue.handle(SetAwayMarket(100, 101)) == [Opened(START)]
    assert venue.open_quantity("b0") == 5


def test_an_nbbo_as_wide_as_the_limit_opens_the_series_but_not_before_the_trigger():
    assert after(nyse(), SetAwayMarket(100, 600), *TRIGGER) == [Triggered(START), Opened(START)]
    assert after(nyse(widest_nbbo=499), SetAwayMarket(100, 600), *TRIGGER) == [Triggered(START)]


def test_a_trading_official_may_set_other_widths():
    venue = nyse(auction_widths=px.NYSE_AUCTION_WIDTHS.with_widths([60] * 5))
    assert after(venue, SetAwayMarket(100, 160), *CROSS, *TRIGGER)[1] == Opened(START, 130, 5)


def test_a_negative_limit_on_the_nbbo_is_refused():
    with pytest.raises(ValueError, match=r"Rule 925NY\(b\)\(5\): widest_nbbo"):
        nyse(widest_nbbo=-1)
