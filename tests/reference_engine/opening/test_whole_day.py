"""An opening among the rest of the exchange: other series, continuous trading and strategies."""

from reference_engine import (
    MARKET_OPEN,
    SECOND,
    AdvanceClock,
    Cancel,
    ComplexKind,
    EnterComplex,
    EnterSimple,
    Exchange,
    Leg,
    Level,
    Listings,
    OpeningSettings,
    Quote,
    ReduceSimple,
    ReportUnderlying,
    Rulebook,
    Series,
    SetQuote,
    Strategy,
    TopOfMarket,
    Trade,
)
from tests.reference_engine.opening.morning import APPOINTMENTS, BUY, MEMBERS, SELL, opened, quoted
from tests.reference_engine.venue import fills, leg_fills

LISTINGS = Listings(
    members=MEMBERS,
    series=[
        Series("A", "XYZ", OpeningSettings()),
        Series("B", "XYZ"),
        Series("C", "XYZ", OpeningSettings(pause=0)),
        Series("D", "QRS", OpeningSettings(pause=0)),
    ],
    strategies=[Strategy("AB", (Leg("A", 1), Leg("B", -1)))],
    eligible_classes=["XYZ"],
    appointments=APPOINTMENTS,
)


def test_survivors_keep_their_time_priority_in_continuous_trading():
    morning = quoted()
    morning.order(BUY, 2, 100, "customer")
    morning.order(BUY, 2, 100, "customer")
    morning.ring()
    morning.order(BUY, 2, 100, "customer")
    outcomes = morning.order(SELL, 7, 100)
    assert list(fills(outcomes, BUY).items()) == [("1", 2), ("2", 2), ("3", 2), ("plmm/A/bid", 1)]


def test_after_the_opening_a_quote_replaces_the_last_and_trades_on_arrival():
    morning = quoted()
    morning.order(SELL, 4, 125)
    morning.ring()
    assert morning.quote("plmm", 125, 130) == [Trade("A", "plmm/A/bid", "1", 4, 125)]
    assert morning.mbbo("A") == TopOfMarket(Level(125, 6), Level(130, 10))
    morning.withdraw("plmm")
    assert morning.mbbo("A") == TopOfMarket(None, None)


def test_a_simple_order_waits_for_the_opening_and_can_be_reduced_or_cancelled_either_side_of_it():
    morning = quoted()
    morning.send(EnterSimple("hidden", "firm", "A", BUY, 20, 120, displayed=False))
    morning.send(ReduceSimple("hidden", 3))
    assert (morning.open_quantity("hidden"), morning.nbbo("A")) == (17, Quote(None, None))
    assert opened(morning.ring()) == (120, 10)
    assert (morning.standing_price("hidden"), morning.nbbo("A")) == (120, Quote(100, None))
    assert morning.send(Cancel("hidden"))[0].quantity == 7


def test_each_series_of_the_reported_class_opens_by_its_own_settings():
    exchange = Exchange(LISTINGS)
    for series in "AC":
        exchange.handle(SetQuote("plmm", series, 100, 120, 10, 10))
    exchange.handle(AdvanceClock(MARKET_OPEN))
    exchange.handle(ReportUnderlying("XYZ"))
    phases = [exchange.opening_status(series).phase for series in "ABCD"]
    assert phases == ["pre_open", "open", "open", "pre_open"]


def test_a_quote_becomes_leg_interest_when_its_series_opens_during_a_complex_auction():
    exchange = Exchange(LISTINGS, Rulebook(response_time_interval=SECOND))
    exchange.handle(SetQuote("plmm", "A", 295, 300, 10, 10))
    exchange.handle(SetQuote("plmm", "B", 105, 110, 10, 10))
    exchange.handle(AdvanceClock(MARKET_OPEN))
    exchange.handle(ReportUnderlying("XYZ"))
    assert exchange.dcmbbo("AB") == Quote(None, None)
    exchange.handle(EnterComplex("buy", "firm", "AB", BUY, 5, 195, ComplexKind.CAOA_ORDER))
    exchange.handle(EnterComplex("sell", "firm", "AB", SELL, 2, 195))
    outcomes = exchange.handle(AdvanceClock(MARKET_OPEN + SECOND))
    assert fills(outcomes) == {"sell": 2, "legs": 3}
    assert leg_fills(outcomes) == {"plmm/A/offer": 3, "plmm/B/bid": 3}
