from itertools import product
from random import Random

import pytest

import reference_engine.generic as gx
from reference_engine.generic import EnterOrder, Side, Trade, Uncross, Uncrossed
from reference_engine.generic import RejectionCause as Cause

BUY, SELL = Side


def auction_of(buys, sells, reference=None, **readings):
    """Orders are written size@price, earliest first, and named b0, b1, ... and s0, s1, ..."""
    auction = gx.CallAuction(gx.AuctionReadings(**readings))
    for side, orders in ((BUY, buys), (SELL, sells)):
        for number, order in enumerate(orders.split()):
            size, price = order.split("@")
            limit = None if price == "M" else int(price)
            auction.handle(EnterOrder(f"{side[0]}{number}", side, int(size), limit))
    if reference:
        auction.handle(gx.SetReferencePrice(reference))
    return auction


# Deutsche Börse, Xetra Market Model Equities, release 14.0, pages 43 to 48.
@pytest.mark.parametrize(
    ("buys", "sells", "reference", "price", "volume"),
    [
        ("200@202 200@201 300@200", "100@200 200@198 400@197", None, 200, 700),
        ("400@202 200@201", "300@199 200@198", None, 201, 500),
        ("300@202 200@201", "400@199 200@198", None, 199, 500),
        ("300@202 200@201", "300@199 200@198", 200, 201, 500),
        ("300@202 200@201", "300@199 200@198", 202, 201, 500),
        ("300@202 200@201", "300@199 200@198", 198, 199, 500),
        ("900@M", "800@M", 187, 187, 800),
        ("300@200 300@200", "400@200", None, 200, 400),
    ],
)
def test_xetras_published_auctions_come_out_as_published(buys, sells, reference, price, volume):
    assert auction_of(buys, sells, reference).handle(Uncross())[0] == Uncrossed(price, volume)


def test_xetras_equal_buys_fill_in_time_order():
    auction = auction_of("300@200 300@200", "400@200")
    auction.handle(Uncross())
    assert (auction.filled("b0"), auction.filled("b1")) == (300, 100)
    assert auction.open_quantity("b1") == 200


def test_fills_go_to_market_orders_then_by_price():
    assert auction_of("5@200 5@201 5@M", "12@200").handle(Uncross())[1:] == [
        Trade("b2", "s0", 5, 200),
        Trade("b1", "s0", 5, 200),
        Trade("b0", "s0", 2, 200),
    ]


@pytest.mark.parametrize(("buys", "sells"), [("", ""), ("5@M", ""), ("5@199", "5@200")])
def test_with_no_volume_there_is_no_price(buys, sells):
    assert auction_of(buys, sells, 200).handle(Uncross()) == [Uncrossed(None, 0)]


@pytest.mark.parametrize(
    ("readings", "price"),
    [
        ({}, 15),
        ({"surplus": "least"}, 10),
        ({"surplus": "least", "candidates": "every_tick", "last_tie_break": "midpoint"}, 18),
        ({"candidates": "every_tick"}, 16),
        ({"surplus": "least", "last_tie_break": "midpoint"}, 13),
        ({"surplus": "ignored", "last_tie_break": "midpoint"}, 15),
        ({"surplus": "ignored", "candidates": "every_tick"}, 11),
    ],
)
def test_the_readings_price_one_book_in_different_ways(readings, price):
    auction = auction_of("5@20 1@15", "5@10 9@20", 11, **readings)
    assert auction.indicative() == Uncrossed(price, 5)


def test_a_cancelled_orders_limit_is_no_candidate():
    auction = auction_of("5@20 1@15", "5@10", 15, surplus="ignored")
    assert auction.indicative() == Uncrossed(15, 5)
    assert auction.handle(gx.Cancel("b1")) == [gx.Cancelled("b1", 1, gx.CancelCause.REQUESTED)]
    assert auction.indicative() == Uncrossed(20, 5)


def test_every_tick_is_considered_without_visiting_each():
    auction = auction_of(f"5@{10**15}", "5@1", 12345, candidates="every_tick")
    assert auction.indicative() == Uncrossed(12345, 5)


@pytest.mark.parametrize(("buys", "sells"), [("5@M", "5@M"), ("5@201", "5@199")])
def test_an_uncrossing_that_needs_a_reference_price_waits_for_one(buys, sells):
    auction = auction_of(buys, sells)
    assert auction.handle(Uncross()) == [gx.Rejected(Uncross(), Cause.NO_REFERENCE_PRICE)]
    auction.handle(gx.SetReferencePrice(199))
    assert (auction.result, auction.reference_price) == (None, 199)
    auction.handle(Uncross())
    assert (auction.result, auction.refusal(Uncross())) == (Uncrossed(199, 5), Cause.AUCTION_ENDED)


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (EnterOrder("b0", BUY, 1), Cause.DUPLICATE_ID),
        (EnterOrder("x", BUY, 1, 5, immediate_or_cancel=True), Cause.BAD_KIND),
        (gx.Cancel("x"), Cause.NO_SUCH_OPEN_ORDER),
        (gx.SetReferencePrice(0), Cause.BAD_PRICE),
        (gx.Reduce("b0", 1), Cause.UNKNOWN_EVENT),
    ],
)
def test_the_auction_rejects_a_bad_event(event, cause):
    auction = auction_of("5@7", "9@7")
    assert auction.handle(event) == [gx.Rejected(event, cause)]
    assert (auction.indicative(), auction.reference_price) == (Uncrossed(7, 5), None)


def test_a_misspelt_reading_is_refused():
    with pytest.raises(ValueError, match="surplus is one of least_then_pressure, least, ignored"):
        gx.AuctionReadings(surplus="most")


def willing(orders, side, price):
    return [o for o in orders if o.side is side and side.reaches(o.limit or price, price)]


def price_by_trying_each(orders, reference, candidates, surplus, last_tie_break):
    limits = sorted({order.limit for order in orders if order.limit})
    if limits and candidates == "every_tick":
        limits = range(limits[0], limits[-1] + 1)
    sizes = {
        price: [sum(order.size for order in willing(orders, side, price)) for side in Side]
        for price in limits or [reference]
    }
    volume = max(map(min, sizes.values()))
    excess = {price: buy - sell for price, (buy, sell) in sizes.items() if min(buy, sell) == volume}
    tied = [
        p
        for p in excess
        if surplus == "ignored" or abs(excess[p]) == min(map(abs, excess.values()))
    ]
    if volume == 0:
        return Uncrossed(None, 0)
    if surplus == "least_then_pressure" and all(excess[price] > 0 for price in tied):
        return Uncrossed(max(tied), volume)
    if surplus == "least_then_pressure" and all(excess[price] < 0 for price in tied):
        return Uncrossed(min(tied), volume)
    if last_tie_break == "midpoint":
        return Uncrossed(-(-(min(tied) + max(tied)) // 2), volume)
    return Uncrossed(min(reversed(tied), key=lambda price: abs(price - reference)), volume)


@pytest.mark.parametrize("choices", list(product(gx.Candidates, gx.Surplus, gx.LastTieBreak)))
def test_the_auction_agrees_with_trying_each_price_and_fills_in_priority(choices):
    rng = Random(3)
    names = "candidates", "surplus", "last_tie_break"
    for _ in range(300):
        reference, limits = rng.randint(1, 12), [None, 1, 3, 4, 8, 11]
        auction = auction_of("", "", reference, **dict(zip(names, choices, strict=True)))
        orders = [
            EnterOrder(str(number), rng.choice([BUY, SELL]), rng.randint(1, 3), rng.choice(limits))
            for number in range(rng.randint(1, 7))
        ]
        for order in orders:
            auction.handle(order)
        result, *trades = auction.handle(Uncross())
        assert result == price_by_trying_each(orders, reference, *choices)
        assert sum(trade.quantity for trade in trades) == result.volume
        for side in Side if result.price else ():
            queue, left = willing(orders, side, result.price), result.volume
            queue.sort(key=lambda order: (order.limit is not None, side.rank(order.limit or 0)))
            for order in queue:
                assert auction.filled(order.order_id) == min(left, order.size)
                left -= auction.filled(order.order_id)
            assert left == 0
