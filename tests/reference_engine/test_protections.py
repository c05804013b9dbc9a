import pytest

from reference_engine import Accepted, Trade
from tests.reference_engine.venue import (
    BUY,
    CAOA,
    CAOC,
    CIOC,
    ORDER,
    RFR,
    SELL,
    Venue,
    quoted_venue,
)


@pytest.mark.parametrize("kind", [ORDER, CAOA, CAOC, RFR])
@pytest.mark.parametrize(
    ("side", "limit", "collar", "stands"),
    [(SELL, 179, 180, 180), (SELL, 181, 180, 181), (BUY, 201, 200, 200), (BUY, 199, 200, 199)],
)
def test_the_collar_holds_back_only_a_limit_that_is_through_it(kind, side, limit, collar, stands):
    venue = quoted_venue()
    venue.complex("initiator", BUY, 1, 190, CAOA)
    assert venue.complex("x", side, 1, limit, kind) == [Accepted("x", collar)]
    assert venue.standing_price("x") == stands


def test_a_cioc_equote_does_not_trade_through_its_collar():
    venue = quoted_venue()
    venue.complex("low", BUY, 1, 179)
    venue.complex("high", BUY, 1, 180)
    assert venue.complex("ioc", SELL, 2, 100, CIOC)[1] == Trade("spread", "high", "ioc", 1, 180)
    assert venue.open_quantity("low") == 1


def test_each_collar_is_fixed_on_receipt_from_a_cnbbo_that_includes_the_exchange():
    venue = quoted_venue()
    venue.complex("early", SELL, 1, 100)
    venue.simple("a", "A", BUY, 1, 298)
    venue.complex("late", SELL, 1, 100)
    assert (venue.standing_price("early"), venue.standing_price("late")) == (180, 183)


def test_without_that_side_of_the_cnbbo_there_is_no_collar():
    venue = Venue()
    assert venue.complex("x", SELL, 1, -50) == [Accepted("x", None)]
    assert venue.standing_price("x") == -50


def test_a_collar_at_zero_still_binds():
    venue = quoted_venue()
    venue.away("A", 115, 120)
    assert venue.complex("x", SELL, 1, -50) == [Accepted("x", 0)]
    assert venue.standing_price("x") == 0


def test_ixabbo_protection_follows_the_away_markets_until_the_collar_is_tighter():
    venue = quoted_venue()
    venue.complex("x", BUY, 1, 250, ixabbo=True)
    assert venue.standing_price("x") == 195
    venue.away("A", 295, 302)
    assert venue.standing_price("x") == 197
    venue.away("A", 295, 330)
    assert venue.standing_price("x") == 200


def test_a_market_move_that_crosses_the_book_sets_off_no_trade():
    venue = quoted_venue()
    venue.complex("sell", SELL, 1, 100, ixabbo=True)
    venue.complex("buy", BUY, 1, 184)
    assert venue.away("A", 290, 300) == []
    assert (venue.standing_price("buy"), venue.standing_price("sell")) == (184, 180)


def test_spread_variance_binds_only_where_it_is_the_tightest_protection():
    venue = quoted_venue()
    venue.complex("sell", SELL, 1, 100, strategy="bounded")
    assert venue.standing_price("sell") == 182
    venue.complex("collared", BUY, 2, 300, strategy="bounded")
    venue.away("A", 295, None)
    venue.complex("uncollared", BUY, 1, 300, strategy="bounded")
    assert (venue.standing_price("collared"), venue.standing_price("uncollared")) == (200, 210)
