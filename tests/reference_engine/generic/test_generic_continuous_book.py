from random import Random

import pytest

from reference_engine.generic import (
    Accepted,
    Cancel,
    CancelCause,
    Cancelled,
    ContinuousBook,
    EnterOrder,
    Level,
    Reduce,
    Rejected,
    Side,
    TopOfMarket,
    Trade,
    Uncross,
)
from reference_engine.generic import RejectionCause as Cause

BUY, SELL = Side


@pytest.fixture
def book():
    book = ContinuousBook()
    for name, price in (("dear", 102), ("old", 101), ("new", 101)):
        book.handle(EnterOrder(name, SELL, 10, price))
    return book


def test_an_order_trades_by_price_then_time_at_the_resting_price(book):
    assert book.handle(EnterOrder("b", BUY, 25, 105)) == [
        Accepted("b"),
        Trade("b", "old", 10, 101),
        Trade("b", "new", 10, 101),
        Trade("b", "dear", 5, 102),
    ]
    assert (book.filled("dear"), book.open_quantity("dear"), book.filled("nobody")) == (5, 5, 0)


def test_a_limit_orders_remainder_rests(book):
    book.handle(EnterOrder("b", BUY, 23, 101))
    assert book.top() == TopOfMarket(Level(101, 3), Level(102, 10))


@pytest.mark.parametrize(
    ("order", "left"), [(EnterOrder("b", BUY, 33), 3), (EnterOrder("b", BUY, 33, 101, True), 13)]
)
def test_any_other_remainder_is_cancelled(book, order, left):
    assert book.handle(order)[-1] == Cancelled("b", left, CancelCause.IMMEDIATE_OR_CANCEL)
    assert (book.top().bid, book.open_quantity("b")) == (None, 0)


def test_a_reduced_order_keeps_its_place_and_a_cancelled_one_loses_it(book):
    assert book.handle(Reduce("old", 9)) == [Cancelled("old", 9, CancelCause.REQUESTED)]
    assert book.resting(SELL) == ["old", "new", "dear"]
    assert book.handle(Cancel("dear")) == [Cancelled("dear", 10, CancelCause.REQUESTED)]
    assert book.depth(SELL) == [Level(101, 11)]


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        (EnterOrder("dear", BUY, 1, 101), Cause.DUPLICATE_ID),
        (EnterOrder("b", "bid", 1, 101), Cause.BAD_SIDE),
        (EnterOrder("b", BUY, 0, 101), Cause.BAD_SIZE),
        (EnterOrder("b", BUY, True, 101), Cause.BAD_SIZE),
        (EnterOrder("b", BUY, 1, 0), Cause.BAD_PRICE),
        (EnterOrder("b", BUY, 1, 101.0), Cause.BAD_PRICE),
        (EnterOrder("b", BUY, 1, 101, "no"), Cause.BAD_KIND),
        (Cancel("dear"), Cause.NO_SUCH_OPEN_ORDER),
        (Reduce("b", 1), Cause.NO_SUCH_OPEN_ORDER),
        (Reduce("old", 0), Cause.BAD_SIZE),
        (Reduce("old", 11), Cause.MORE_THAN_IS_OPEN),
        (Uncross(), Cause.UNKNOWN_EVENT),
    ],
)
def test_the_book_rejects_a_bad_event(book, event, cause):
    book.handle(Cancel("dear"))
    assert book.handle(event) == [Rejected(event, cause)]
    assert (book.depth(BUY), book.depth(SELL)) == ([], [Level(101, 20)])


def match_lot_by_lot(lots, order):
    """A book kept as a list of single lots in order of arrival. Returns those that traded."""
    traded = []
    for _ in range(order.size):
        contra = [lot for lot in lots if lot.side is not order.side]
        best = min(contra, key=lambda lot: lot.side.rank(lot.limit), default=None)
        if best and (order.limit is None or order.side.reaches(order.limit, best.limit)):
            lots.remove(best)
            traded.append((best.order_id, best.limit))
        elif order.limit and not order.immediate_or_cancel:
            lots.append(order)
    return traded


@pytest.mark.parametrize("seed", range(10))
def test_the_book_agrees_with_a_list_of_single_lots(seed):
    rng, book, lots = Random(seed), ContinuousBook(), []
    for number in range(300):
        if lots and rng.random() < 0.3:
            lot = rng.choice(lots)
            quantity = rng.randint(1, lots.count(lot))
            book.handle(Reduce(lot.order_id, quantity))
            for _ in range(quantity):
                lots.remove(lot)
        else:
            side, limit = rng.choice([BUY, SELL]), rng.choice([None, *range(1, 12)])
            order = EnterOrder(str(number), side, rng.randint(1, 4), limit, rng.random() < 0.1)
            assert match_lot_by_lot(lots, order) == [
                (trade.sell_id if side is BUY else trade.buy_id, trade.price)
                for trade in book.handle(order)
                if isinstance(trade, Trade)
                for _ in range(trade.quantity)
            ]
        for side, top in ((BUY, book.top().bid), (SELL, book.top().offer)):
            prices = [lot.limit for lot in lots if lot.side is side]
            depth = [Level(p, prices.count(p)) for p in sorted(set(prices), key=side.rank)]
            assert (book.depth(side), top) == (depth, depth[0] if depth else None)
