"""A small venue for the tests, and shorthand for trading on it."""

from collections import Counter

from reference_engine import (
    SR_MIAX_2019_36,
    AdvanceClock,
    Capacity,
    ComplexKind,
    EnterComplex,
    EnterSimple,
    Exchange,
    Leg,
    LegTrade,
    Listings,
    Member,
    Readings,
    Rejected,
    Rulebook,
    Series,
    SetAwayQuote,
    Side,
    Stock,
    Strategy,
    Trade,
)

BUY, SELL = Side.BUY, Side.SELL
ORDER, CAOA, RFR = ComplexKind.ORDER, ComplexKind.CAOA_ORDER, ComplexKind.RFR_RESPONSE
CAOC, CIOC = ComplexKind.CAOC_EQUOTE, ComplexKind.CIOC_EQUOTE
BEFORE, AFTER = frozenset(), frozenset({SR_MIAX_2019_36})
INTERVAL = 100_000

LISTINGS = Listings(
    members=[
        Member("customer", Capacity.PRIORITY_CUSTOMER),
        Member("priority_mm", Capacity.PRIORITY_MARKET_MAKER),
        Member("mm", Capacity.MARKET_MAKER),
        Member("firm", Capacity.PROFESSIONAL),
    ],
    series=[Series("A", "XYZ"), Series("B", "XYZ"), Series("C", "QRS"), Series("D", "QRS")],
    stocks=[Stock("XYZ")],
    strategies=[
        Strategy("spread", (Leg("A", 1), Leg("B", -1))),
        Strategy("ratio", (Leg("A", 1), Leg("B", -2))),
        Strategy("bounded", (Leg("A", 1), Leg("B", -1)), sell_floor=182, buy_ceiling=210),
        Strategy("buy_write", (Leg("XYZ", 1), Leg("A", -1))),
        Strategy("ineligible", (Leg("C", 1), Leg("D", -1))),
    ],
    eligible_classes=["XYZ"],
)


class Venue(Exchange):
    """An exchange with an MPC Setting of 5 cents, whose shorthand fails on any rejection."""

    def __init__(self, filings=AFTER, **readings):
        super().__init__(LISTINGS, Rulebook(filings=filings, readings=Readings(**readings)))

    def send(self, event):
        outcomes = self.handle(event)
        assert not [outcome for outcome in outcomes if isinstance(outcome, Rejected)]
        return outcomes

    def away(self, instrument, bid, offer, exchange="away"):
        return self.send(SetAwayQuote(exchange, instrument, bid, offer))

    def simple(self, order_id, series, side, size, limit, member="firm", displayed=True):
        return self.send(EnterSimple(order_id, member, series, side, size, limit, displayed))

    def complex(
        self, order_id, side, size, limit, kind=ORDER, member="mm", strategy="spread", ixabbo=False
    ):
        return self.send(EnterComplex(order_id, member, strategy, side, size, limit, kind, ixabbo))

    def end_auction(self):
        return self.send(AdvanceClock(self.now + INTERVAL))


def quoted_venue(filings=AFTER, **readings):
    """The spread's cNBBO is 1.85 x 1.95, from one away exchange. Its collar is 1.80 to 2.00."""
    venue = Venue(filings, **readings)
    venue.away("A", 295, 300)
    venue.away("B", 105, 110)
    return venue


def fills(outcomes, side=SELL):
    """Quantity by id for one side's complex interest or simple orders; the legs count as one."""
    filled = Counter()
    for outcome in outcomes:
        if isinstance(outcome, Trade):
            filled[outcome.buy_id if side is BUY else outcome.sell_id] += outcome.quantity
        elif isinstance(outcome, LegTrade):
            filled[outcome.order_id if outcome.side is side else "legs"] += outcome.units
    return dict(filled)


def leg_fills(outcomes):
    filled = Counter()
    for outcome in outcomes:
        if isinstance(outcome, LegTrade):
            for fill in outcome.fills:
                filled[fill.order_id] += fill.quantity
    return dict(filled)
