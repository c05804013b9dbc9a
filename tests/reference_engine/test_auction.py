"""The Complex Auction's price, and its allocation among complex interest."""

import pytest

from reference_engine import AuctionEnded, AuctionOnEvaluation, Cancel, Level
from tests.reference_engine.venue import (
    AFTER,
    BEFORE,
    BUY,
    CAOA,
    CAOC,
    RFR,
    SELL,
    Venue,
    fills,
    quoted_venue,
)


@pytest.mark.parametrize("side", [BUY, SELL])
@pytest.mark.parametrize("size", range(1, 13, 2))
def test_unchanged_legs_fill_before_all_complex_interest_and_changed_legs_after_it(side, size):
    venue = Venue()
    contra = side.opposite
    venue.simple("old_a", "A", contra, 2, 300)
    venue.simple("old_b", "B", side, 4, 110)
    venue.complex("initiator", side, size, 190, CAOA)
    venue.simple("new_a", "A", contra, 2, 300, "customer")
    for member in ("firm", "mm", "priority_mm", "customer"):
        venue.complex(member, contra, 2, 190, RFR, member)
    venue.end_auction()
    assert venue.open_quantity("initiator") == 0
    assert venue.open_quantity("old_a") == (1 if size == 1 else 0)
    assert venue.open_quantity("new_a") == (1 if size == 11 else 2)


@pytest.mark.parametrize("side", [BUY, SELL])
@pytest.mark.parametrize(
    ("size", "filled"),
    [
        (3, {"c1": 2, "c2": 1}),
        (8, {"c1": 2, "c2": 6}),
        (12, {"c1": 2, "c2": 6, "p1": 1, "p2": 3}),
        (20, {"c1": 2, "c2": 6, "p1": 2, "p2": 6, "m1": 1, "m2": 3}),
        (28, {"c1": 2, "c2": 6, "p1": 2, "p2": 6, "m1": 2, "m2": 6, "f1": 1, "f2": 3}),
    ],
)
def test_customers_fill_in_time_order_and_each_later_tier_pro_rata(side, size, filled):
    venue = Venue()
    venue.complex("initiator", side, size, 190, CAOA)
    for member in ("firm", "mm", "priority_mm", "customer"):
        venue.complex(f"{member[0]}1", side.opposite, 2, 190, member=member)
        venue.complex(f"{member[0]}2", side.opposite, 6, 190, RFR, member)
    assert fills(venue.end_auction(), side.opposite) == filled


def test_a_better_price_beats_a_better_tier():
    venue = Venue()
    venue.complex("buy", BUY, 3, 190, CAOA)
    venue.complex("customer", SELL, 2, 190, member="customer")
    venue.complex("firm", SELL, 2, 189, member="firm")
    assert fills(venue.end_auction()) == {"firm": 2, "customer": 1}


@pytest.mark.parametrize(
    ("filings", "bought"), [(BEFORE, {"through": 4}), (AFTER, {"initiator": 2, "through": 2})]
)
def test_the_filing_changes_the_ranking_on_the_initiating_side_too(filings, bought):
    venue = quoted_venue(filings)
    venue.complex("initiator", BUY, 4, 200, CAOA)
    venue.complex("through", BUY, 4, 300)
    venue.complex("sell", SELL, 4, 200)
    assert fills(venue.end_auction(), BUY) == bought


def test_under_the_old_rule_a_deep_limit_gains_nothing_if_protection_bars_the_price():
    venue = quoted_venue(BEFORE)
    venue.complex("buy", BUY, 4, 183, CAOA)
    venue.complex("barred", SELL, 4, 100, ixabbo=True)
    venue.complex("able", SELL, 4, 183)
    assert fills(venue.end_auction()) == {"able": 4}


@pytest.mark.parametrize(
    ("customer_price", "winner"), [("ranking_price", "early"), ("original_limit", "deep")]
)
def test_customers_at_one_protected_price_queue_by_the_reading(customer_price, winner):
    venue = quoted_venue(customer_price=customer_price)
    venue.complex("buy", BUY, 10, 200, CAOA)
    venue.complex("early", SELL, 10, 180, member="customer")
    venue.complex("deep", SELL, 10, 100, member="customer")
    assert fills(venue.end_auction()) == {winner: 10}


@pytest.mark.parametrize(
    ("auction_price", "low", "high", "price"),
    [
        ("range_midpoint", 185, 199, 192),
        ("cnbbo_midpoint", 185, 199, 190),
        ("cnbbo_midpoint", 193, 199, 193),
        ("cnbbo_midpoint", 181, 187, 187),
    ],
)
def test_the_price_is_the_point_of_the_range_that_the_reading_names(
    auction_price, low, high, price
):
    venue = quoted_venue(auction_price=auction_price)
    venue.complex("buy", BUY, 10, 200, CAOA)
    venue.complex("low", SELL, 10, low)
    venue.complex("high", SELL, 10, high)
    assert venue.end_auction()[0] == AuctionEnded("spread", price, 10)


@pytest.mark.parametrize("auction_price", ["range_midpoint", "cnbbo_midpoint"])
@pytest.mark.parametrize(
    ("half_cent", "side", "price"),
    [
        ("for_initiator", BUY, -2),
        ("for_initiator", SELL, -1),
        ("against_initiator", BUY, -1),
        ("against_initiator", SELL, -2),
    ],
)
def test_with_no_cnbbo_the_ranges_half_cent_rounds_by_the_reading(
    auction_price, half_cent, side, price
):
    venue = Venue(auction_price=auction_price, half_cent=half_cent)
    limits = {BUY: 0, SELL: -3}
    venue.complex("initiator", side, 1, limits[side], CAOA)
    venue.complex("contra", side.opposite, 1, limits[side.opposite])
    assert venue.end_auction()[0] == AuctionEnded("spread", price, 1)


def test_unfilled_demand_pushes_the_price_to_the_buyers_limit():
    venue = Venue()
    venue.complex("buy", BUY, 10, 200, CAOA)
    venue.complex("sell", SELL, 4, 180)
    assert venue.end_auction()[0] == AuctionEnded("spread", 200, 4)


@pytest.mark.parametrize(
    ("auctioned_size", "sold"),
    [
        ("same_side_orders", {"equote": 4, "response": 6}),
        ("initiating_order", {"equote": 2, "response": 8}),
    ],
)
def test_only_a_caoc_equote_is_capped_at_the_auctioned_size(auctioned_size, sold):
    venue = Venue(auctioned_size=auctioned_size)
    venue.complex("far", BUY, 10, 100)
    venue.complex("buy", BUY, 10, 190, CAOA)
    venue.complex("not_counted", BUY, 50, 100, RFR)
    venue.complex("equote", SELL, 90, 190, CAOC)
    venue.complex("response", SELL, 30, 190, RFR)
    assert fills(venue.end_auction()) == sold


def test_with_nothing_left_to_auction_an_equote_is_capped_at_nothing():
    venue = Venue()
    venue.complex("initiator", BUY, 10, 190, CAOA)
    venue.complex("response", BUY, 10, 190, RFR)
    venue.complex("equote", SELL, 10, 190, CAOC)
    venue.send(Cancel("initiator"))
    assert venue.end_auction()[0] == AuctionEnded("spread", None, 0)


def test_a_booked_equote_shows_its_whole_remainder_and_is_capped_again_later():
    venue = Venue(caoc_remainder="booked")
    venue.complex("first", BUY, 10, 190, CAOA)
    venue.complex("equote", SELL, 90, 190, CAOC)
    venue.end_auction()
    assert venue.ctom("spread").offer == Level(190, 80)
    venue.complex("second", BUY, 4, 189)
    venue.send(AuctionOnEvaluation("second"))
    venue.complex("third", BUY, 4, 190)
    venue.complex("order", SELL, 8, 190)
    assert fills(venue.end_auction()) == {"equote": 2, "order": 2}
