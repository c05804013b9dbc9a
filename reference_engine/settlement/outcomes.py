"""Everything that the gate and the waterfall report."""

from dataclasses import dataclass
from enum import StrEnum

from reference_engine.generic.checks import is_whole
from reference_engine.settlement.events import GateEvent, WaterfallEvent
from reference_engine.settlement.strategy_orders import Classification


class RejectionCause(StrEnum):
    UNKNOWN_EVENT = "unknown_event"
    BAD_TIME = "bad_time"
    TIME_RUNS_BACKWARDS = "time_runs_backwards"
    # The gate
    DUPLICATE_ID = "duplicate_id"
    BAD_KIND = "bad_kind"
    BAD_FACTS = "bad_facts"
    BAD_FILL = "bad_fill"
    NO_SUCH_OPEN_ORDER = "no_such_open_order"
    WINDOW_NOT_OPEN = "window_not_open"
    PAST_STRATEGY_CUT_OFF = "past_strategy_cut_off"
    PAST_OTHER_CUT_OFF = "past_other_cut_off"
    EXECUTED = "executed"
    TOO_EARLY_TO_OPEN = "too_early_to_open"
    AUCTION_ENDED = "auction_ended"
    NO_MEMORANDUM_OWED = "no_memorandum_owed"
    # The waterfall
    UNKNOWN_STRIKE = "unknown_strike"
    NOT_OPEN = "not_open"
    ALREADY_OPEN = "already_open"
    BAD_PRICE = "bad_price"
    BAD_MBBO = "bad_mbbo"
    BAD_NBBO = "bad_nbbo"


def clock_refusal(now: int, to: int) -> RejectionCause | None:
    if not is_whole(to):
        return RejectionCause.BAD_TIME
    return RejectionCause.TIME_RUNS_BACKWARDS if to < now else None


@dataclass(frozen=True, slots=True)
class Rejected:
    """The event changed nothing."""

    event: GateEvent | WaterfallEvent
    cause: RejectionCause


@dataclass(frozen=True, slots=True)
class Accepted:
    order_id: str
    classification: Classification


@dataclass(frozen=True, slots=True)
class Changed:
    order_id: str


@dataclass(frozen=True, slots=True)
class Cancelled:
    order_id: str


@dataclass(frozen=True, slots=True)
class AuctionEnded:
    """The gate takes no new interest from now on."""


class Memorandum(StrEnum):
    """Where the memorandum on a legitimate error stands."""

    NOT_NEEDED = "not_needed"
    DUE = "due"
    FILED = "filed"
    OVERDUE = "overdue"
    FILED_LATE = "filed_late"


@dataclass(frozen=True, slots=True)
class MemorandumNotice:
    """An order's memorandum now stands so."""

    order_id: str
    memorandum: Memorandum


class Basis(StrEnum):
    """The step of the waterfall that gave an option its price."""

    OPENING_TRADE = "opening_trade"
    OPENING_MIDPOINT = "opening_midpoint"
    TIMER_TRADE = "timer_trade"
    TIMER_MIDPOINT = "timer_midpoint"
    REFERENCE_PRICE = "reference_price"
    EXCHANGE_BID = "exchange_bid"
    EXCHANGE_OFFER = "exchange_offer"
    NBBO_MIDPOINT = "nbbo_midpoint"
    AWAITED_TRADE = "awaited_trade"
    AWAITED_MIDPOINT = "awaited_midpoint"


@dataclass(frozen=True, slots=True)
class TimerStarted:
    strike: int
    ends_at: int


@dataclass(frozen=True, slots=True)
class Priced:
    """The option has its Settlement Reference Price, for good."""

    strike: int
    srp: int
    basis: Basis


@dataclass(frozen=True, slots=True)
class Excluded:
    """The option is left out of the index, for good."""

    strike: int


@dataclass(frozen=True, slots=True)
class Waiting:
    """The timer ended with no answer, so the option waits for a trade or a narrow NBBO."""

    strike: int


@dataclass(frozen=True, slots=True)
class IndexReady:
    """The final settlement price can now be computed."""


GateOutcome = Rejected | Accepted | Changed | Cancelled | AuctionEnded | MemorandumNotice
WaterfallOutcome = Rejected | TimerStarted | Priced | Excluded | Waiting | IndexReady
