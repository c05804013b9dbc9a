from reference_engine import Level, Quote, TopOfMarket
from tests.reference_engine.venue import BUY, CAOA, CAOC, RFR, SELL, Venue, quoted_venue


def test_only_the_icmbbo_counts_non_displayed_orders():
    venue = quoted_venue()
    venue.simple("a", "A", BUY, 1, 296)
    venue.simple("hidden", "A", BUY, 1, 298, displayed=False)
    venue.simple("b", "B", SELL, 1, 112)
    assert venue.icmbbo("spread") == Quote(186, None)
    assert venue.dcmbbo("spread") == Quote(184, None)
    assert venue.cnbbo("spread") == Quote(186, 195)


def test_ratios_weigh_the_legs_and_a_net_price_may_be_negative():
    venue = Venue()
    venue.away("A", 200, 210)
    venue.away("B", 105, 110)
    assert venue.cnbbo("ratio") == Quote(-20, 0)


def test_the_cnbbo_mixes_exchanges_and_the_ixabbo_does_not():
    venue = quoted_venue()
    venue.away("A", 297, 304, "second")
    venue.away("B", 107, 111, "second")
    venue.away("A", 298, 299, "one_leg_only")
    assert venue.cnbbo("spread") == Quote(188, 192)
    assert venue.ixabbo("spread") == Quote(186, 195)


def test_a_missing_side_in_one_leg_takes_one_side_from_the_strategy():
    venue = quoted_venue()
    venue.away("B", None, 110)
    assert venue.cnbbo("spread") == venue.ixabbo("spread") == Quote(185, None)


def test_a_stock_leg_is_always_priced_from_its_nbbo():
    venue = quoted_venue()
    venue.away("XYZ", 5000, 5004, "stock_one")
    venue.away("XYZ", 4999, 5002, "stock_two")
    venue.simple("a", "A", SELL, 3, 305)
    assert venue.icmbbo("buy_write") == venue.dcmbbo("buy_write") == Quote(4695, None)
    assert venue.cnbbo("buy_write") == venue.ixabbo("buy_write") == Quote(4700, 4707)
    assert venue.ctom("buy_write") == TopOfMarket(Level(4695, 3), None)


def test_ctom_adds_complex_interest_to_the_whole_displayed_units_of_the_legs():
    venue = Venue()
    venue.simple("a", "A", SELL, 10, 300)
    venue.simple("b", "B", BUY, 7, 100)
    venue.simple("hidden", "B", BUY, 9, 100, displayed=False)
    venue.complex("same", SELL, 2, 100, strategy="ratio")
    venue.complex("worse", SELL, 50, 101, strategy="ratio")
    assert venue.ctom("ratio") == TopOfMarket(None, Level(100, 5))


def test_during_an_auction_ctom_shows_orders_and_hides_responses():
    venue = quoted_venue()
    venue.complex("buy", BUY, 10, 250, CAOA)
    venue.complex("order", SELL, 4, 190)
    venue.complex("equote", SELL, 5, 185, CAOC)
    venue.complex("response", SELL, 6, 190, RFR)
    assert venue.ctom("spread") == TopOfMarket(Level(200, 10), Level(190, 4))
