"""What belongs to no one venue: a continuous price-time book and a call auction.

Start reading at `continuous_book.py` or `call_auction.py`. The uncrossing, width tables, timers and
checks here also serve `peers` and `settlement`.
"""

from reference_engine.events import Cancel
from reference_engine.generic.auction_readings import (
    AuctionReadings,
    Candidates,
    LastTieBreak,
    Surplus,
)
from reference_engine.generic.call_auction import CallAuction
from reference_engine.generic.continuous_book import ContinuousBook
from reference_engine.generic.events import (
    AuctionEvent,
    BookEvent,
    EnterOrder,
    Reduce,
    SetReferencePrice,
    Uncross,
)
from reference_engine.generic.outcomes import (
    Accepted,
    AuctionOutcome,
    BookOutcome,
    Rejected,
    RejectionCause,
    Trade,
    Uncrossed,
)
from reference_engine.outcomes import CancelCause, Cancelled
from reference_engine.terms import Level, Side, TopOfMarket

__all__ = [
    "Accepted",
    "AuctionEvent",
    "AuctionOutcome",
    "AuctionReadings",
    "BookEvent",
    "BookOutcome",
    "CallAuction",
    "Cancel",
    "CancelCause",
    "Cancelled",
    "Candidates",
    "ContinuousBook",
    "EnterOrder",
    "LastTieBreak",
    "Level",
    "Reduce",
    "Rejected",
    "RejectionCause",
    "SetReferencePrice",
    "Side",
    "Surplus",
    "TopOfMarket",
    "Trade",
    "Uncross",
    "Uncrossed",
]
