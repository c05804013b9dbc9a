"""One closed series, A, and shorthand for taking it through the morning."""

from dataclasses import fields
from itertools import count

from reference_engine import (
    MARKET_OPEN,
    SR_MIAX_2020_04,
    AdvanceClock,
    Appointment,
    Cancelled,
    EnterOrder,
    Exchange,
    ImbalanceMessage,
    Listings,
    Member,
    OpeningReadings,
    OpeningSettings,
    OrderKind,
    Readings,
    Rejected,
    ReportUnderlying,
    Routed,
    Rulebook,
    Series,
    SeriesOpened,
    SetAwayQuote,
    SetQuote,
    Side,
    WithdrawQuote,
)

BUY, SELL = Side.BUY, Side.SELL
BEFORE, AFTER = frozenset(), frozenset({SR_MIAX_2020_04})
MARKET = None
ROLES = {"plmm": "primary_lead", "lmm": "lead", "rmm": "registered", "rmm2": "registered"}
MEMBERS = [
    *(Member(name, "market_maker") for name in (*ROLES, "outsider")),
    Member("customer", "priority_customer"),
    Member("pro", "professional", public_customer=True),
    Member("firm", "professional"),
]
APPOINTMENTS = [Appointment(name, "XYZ", role) for name, role in ROLES.items()]
READING_NAMES = {field.name for field in fields(OpeningReadings)}


class Morning(Exchange):
    """Takes settings and readings together by name. Its shorthand fails on any rejection."""

    def __init__(self, filings=AFTER, leftovers="size_then_time", **choices):
        readings = {name: choices.pop(name) for name in READING_NAMES & choices.keys()}
        self.settings = OpeningSettings(**choices)
        series = [Series("A", "XYZ", self.settings)]
        rulebook = Rulebook(
            filings=filings,
            readings=Readings(leftovers=leftovers),
            opening_readings=OpeningReadings(**readings),
        )
        listings = Listings(members=MEMBERS, series=series, appointments=APPOINTMENTS)
        super().__init__(listings, rulebook)
        self._ids = count(1)

    @property
    def status(self):
        return self.opening_status("A")

    @property
    def phase(self):
        return self.status.phase

    @property
    def range(self):
        return self.status.quote_range.minimum, self.status.quote_range.maximum

    def send(self, event):
        outcomes = self.handle(event)
        assert not only(Rejected, outcomes)
        return outcomes

    def quote(self, member, bid, offer, size=10):
        return self.send(SetQuote(member, "A", bid, offer, size, size))

    def withdraw(self, member):
        return self.send(WithdrawQuote(member, "A"))

    def away(self, bid, offer, size=10, exchange="away"):
        return self.send(SetAwayQuote(exchange, "A", bid, offer, size, size))

    def order(self, side, size, limit, member="firm", kind="day_order", routable=False):
        """Orders are numbered "1", "2" and so on."""
        order_id, kind = str(next(self._ids)), OrderKind(kind)
        return self.send(EnterOrder(order_id, member, "A", side, size, limit, kind, routable))

    def wait(self, length):
        return self.send(AdvanceClock(self.now + length))

    def ring(self):
        """Report the underlying at 9:30, and give what comes of the pause's end."""
        self.send(AdvanceClock(MARKET_OPEN))
        self.send(ReportUnderlying("XYZ"))
        return self.wait(self.settings.pause)

    def end_timers(self, how_many=1):
        """Let that many timers run out, and give what came of the last."""
        for _ in range(how_many):
            outcomes = self.send(AdvanceClock(self.status.deadline))
        return outcomes


def quoted(filings=AFTER, **choices):
    """The Primary Lead quotes 1.00 x 1.20, ten up, so the range will be 0.90 to 1.30."""
    morning = Morning(filings, **choices)
    morning.quote("plmm", 100, 120)
    return morning


def only(kind, outcomes):
    return [outcome for outcome in outcomes if isinstance(outcome, kind)]


def opened(outcomes):
    (opening,) = only(SeriesOpened, outcomes)
    return opening.price, opening.volume


def message(outcomes):
    """Side, matched, imbalance, must-fill, routable and price."""
    (one,) = only(ImbalanceMessage, outcomes)
    return one.side, one.matched, one.imbalance, one.must_fill, one.routable, one.price


def routes(outcomes):
    return [(one.order_id, one.quantity, one.price) for one in only(Routed, outcomes)]


def cancels(outcomes):
    return [(one.order_id, one.quantity, one.cause) for one in only(Cancelled, outcomes)]
