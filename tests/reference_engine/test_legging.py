"""The leg markets in a Complex Auction: tiers (i) and (vi)."""

import pytest

from reference_engine import AuctionEnded, LegFill, LegTrade, ReduceSimple, Trade
from tests.reference_engine.venue import BUY, CAOA, SELL, Venue, fills, leg_fills


def test_the_legs_trade_whole_ratios_at_their_own_prices_from_the_best_level_only():
    venue = Venue()
    venue.simple("a", "A", SELL, 10, 300)
    venue.simple("b", "B", BUY, 5, 100)
    venue.simple("deeper", "B", BUY, 50, 99)
    venue.complex("buy", BUY, 3, 105, CAOA, strategy="ratio")
    venue.complex("sell", SELL, 1, 103, strategy="ratio")
    assert venue.end_auction() == [
        AuctionEnded("ratio", 104, 3),
        LegTrade(
            "ratio", "buy", BUY, 2, 100, (LegFill("A", "a", 2, 300), LegFill("B", "b", 4, 100))
        ),
        Trade("ratio", "buy", "sell", 1, 104),
    ]
    assert (venue.open_quantity("a"), venue.open_quantity("b")) == (8, 1)


@pytest.mark.parametrize(
    ("away_bid", "away_offer", "volume"), [(300, 300, 1), (290, 299, 0), (301, 310, 0)]
)
def test_a_leg_takes_part_only_at_or_inside_its_nbbo_at_the_end(away_bid, away_offer, volume):
    venue = Venue()
    venue.simple("a", "A", SELL, 1, 300, displayed=False)
    venue.simple("b", "B", BUY, 1, 110)
    venue.complex("buy", BUY, 1, 190, CAOA)
    venue.away("A", away_bid, away_offer)
    assert venue.end_auction()[0].volume == volume


@pytest.mark.parametrize(
    ("resting_legs", "filled"),
    [("pro_rata", {"early": 3, "customer": 1}), ("price_time", {"early": 4})],
)
def test_unchanged_leg_orders_share_by_the_reading_with_no_customer_overlay(resting_legs, filled):
    venue = Venue(resting_legs=resting_legs)
    venue.simple("early", "A", SELL, 30, 300)
    venue.simple("customer", "A", SELL, 10, 300, "customer")
    venue.simple("b", "B", BUY, 10, 110)
    venue.complex("buy", BUY, 4, 190, CAOA)
    assert leg_fills(venue.end_auction()) == {**filled, "b": 4}


def test_changed_leg_orders_share_pro_rata_after_the_unchanged_whatever_the_reading():
    venue = Venue(resting_legs="price_time")
    venue.simple("reduced", "A", SELL, 11, 300)
    venue.simple("unchanged", "A", SELL, 2, 300)
    venue.complex("buy", BUY, 6, 190, CAOA)
    venue.send(ReduceSimple("reduced", 1))
    venue.simple("new", "A", SELL, 30, 300)
    venue.simple("b", "B", BUY, 10, 110)
    assert leg_fills(venue.end_auction()) == {"unchanged": 2, "reduced": 1, "new": 3, "b": 6}


@pytest.mark.parametrize(("reduced", "sold"), [(True, {"firm": 2}), (False, {"legs": 2})])
def test_a_reduction_in_one_leg_costs_the_first_tier_but_a_partial_fill_does_not(reduced, sold):
    venue = Venue()
    venue.simple("a", "A", SELL, 5, 300)
    venue.simple("b", "B", BUY, 5, 110)
    venue.complex("buy", BUY, 2, 190, CAOA)
    venue.complex("firm", SELL, 2, 190, member="firm")
    if reduced:
        venue.send(ReduceSimple("a", 1))
    else:
        venue.simple("taker", "A", BUY, 1, 300)
    assert fills(venue.end_auction()) == sold


def test_a_leg_is_shared_out_once_for_all_the_complex_orders_that_take_it():
    venue = Venue()
    venue.simple("large", "A", BUY, 11, 300)
    venue.simple("small", "A", BUY, 10, 300)
    venue.simple("b", "B", SELL, 10, 110)
    venue.complex("first", SELL, 2, 190, CAOA)
    venue.complex("second", SELL, 1, 190)
    venue.complex("third", SELL, 1, 190)
    outcomes = venue.end_auction()
    assert fills(outcomes) == {"first": 2, "second": 1, "third": 1}
    assert leg_fills(outcomes) == {"large": 3, "small": 1, "b": 4}


def test_a_strategy_with_a_stock_leg_does_not_trade_with_the_legs():
    venue = Venue()
    venue.away("XYZ", 5000, 5002)
    venue.simple("a", "A", BUY, 5, 300)
    venue.complex("buy", BUY, 1, 4702, CAOA, strategy="buy_write")
    assert venue.end_auction() == [AuctionEnded("buy_write", None, 0)]
