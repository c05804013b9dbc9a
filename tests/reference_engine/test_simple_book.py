import pytest

from reference_engine import Accepted, Cancel, CancelCause, Cancelled, Quote, ReduceSimple, Trade
from tests.reference_engine.venue import BUY, SELL, Venue, fills


def test_an_order_takes_the_best_prices_up_to_its_limit_and_books_the_rest():
    venue = Venue()
    for limit in (102, 100, 103):
        venue.simple(f"s{limit}", "A", SELL, 2, limit)
    assert venue.simple("b", "A", BUY, 5, 102) == [
        Accepted("b"),
        Trade("A", "b", "s100", 2, 100),
        Trade("A", "b", "s102", 2, 102),
    ]
    assert venue.nbbo("A") == Quote(102, 103)
    assert (venue.open_quantity("b"), venue.standing_price("b")) == (1, 102)


def test_priority_customers_fill_in_time_order_before_the_rest_share_pro_rata():
    venue = Venue()
    venue.simple("firm", "A", BUY, 10, 100)
    venue.simple("mm", "A", BUY, 30, 100, "mm")
    venue.simple("early", "A", BUY, 3, 100, "customer")
    venue.simple("late", "A", BUY, 9, 100, "customer")
    assert fills(venue.simple("s1", "A", SELL, 4, 100), BUY) == {"early": 3, "late": 1}
    assert fills(venue.simple("s2", "A", SELL, 12, 100), BUY) == {"late": 8, "firm": 1, "mm": 3}


@pytest.mark.parametrize(
    ("leftovers", "sold"),
    [
        ("size_then_time", {"second": 2, "third": 1}),
        ("time_only", {"first": 1, "second": 1, "third": 1}),
    ],
)
def test_leftover_contracts_go_by_the_reading(leftovers, sold):
    venue = Venue(leftovers=leftovers)
    for order_id, size in (("first", 1), ("second", 5), ("third", 5)):
        venue.simple(order_id, "A", SELL, size, 100)
    assert fills(venue.simple("b", "A", BUY, 3, 100)) == sold


def test_a_non_displayed_order_trades_but_is_no_part_of_the_nbbo():
    venue = Venue()
    venue.simple("shown", "A", SELL, 1, 105)
    venue.simple("hidden", "A", SELL, 1, 100, displayed=False)
    assert venue.nbbo("A") == Quote(None, 105)
    assert fills(venue.simple("b", "A", BUY, 1, 105)) == {"hidden": 1}


def test_a_reduced_order_keeps_its_place():
    venue = Venue()
    venue.simple("early", "A", SELL, 5, 100, "customer")
    venue.simple("late", "A", SELL, 5, 100, "customer")
    assert venue.send(ReduceSimple("early", 3)) == [Cancelled("early", 3, CancelCause.REQUESTED)]
    assert fills(venue.simple("b", "A", BUY, 3, 100)) == {"early": 2, "late": 1}


@pytest.mark.parametrize("event", [Cancel("best"), ReduceSimple("best", 5)])
def test_withdrawing_the_best_order_uncovers_the_next_level(event):
    venue = Venue()
    venue.simple("next", "A", BUY, 5, 99)
    venue.simple("best", "A", BUY, 5, 100)
    assert venue.send(event) == [Cancelled("best", 5, CancelCause.REQUESTED)]
    assert venue.nbbo("A") == Quote(99, None)
    assert (venue.open_quantity("best"), venue.standing_price("best")) == (0, None)
