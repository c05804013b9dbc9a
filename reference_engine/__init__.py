"""A small options exchange in plain Python, written from the filings and not from the spec.

Start reading at `exchange.py`, then `simple_book.py`, then `complex_orders/strategy_book.py`.
"""

from reference_engine.events import (
    AdvanceClock,
    AuctionOnEvaluation,
    Cancel,
    EnterComplex,
    EnterSimple,
    Event,
    ReduceSimple,
    SetAwayQuote,
)
from reference_engine.exchange import Exchange
from reference_engine.listings import Leg, Listings, Member, Series, Stock, Strategy
from reference_engine.outcomes import (
    Accepted,
    AuctionEnded,
    AuctionStarted,
    CancelCause,
    Cancelled,
    LegFill,
    LegTrade,
    Outcome,
    Rejected,
    RejectionCause,
    Trade,
)
from reference_engine.readings import (
    AuctionedSize,
    AuctionPrice,
    BookAllocation,
    CaocRemainder,
    CustomerPrice,
    HalfCent,
    Leftovers,
    Readings,
    RestingLegs,
)
from reference_engine.rulebook import SR_MIAX_2019_36, Rulebook
from reference_engine.terms import Capacity, ComplexKind, Level, Quote, Side, TopOfMarket

__all__ = [
    "SR_MIAX_2019_36",
    "Accepted",
    "AdvanceClock",
    "AuctionEnded",
    "AuctionOnEvaluation",
    "AuctionPrice",
    "AuctionStarted",
    "AuctionedSize",
    "BookAllocation",
    "Cancel",
    "CancelCause",
    "Cancelled",
    "CaocRemainder",
    "Capacity",
    "ComplexKind",
    "CustomerPrice",
    "EnterComplex",
    "EnterSimple",
    "Event",
    "Exchange",
    "HalfCent",
    "Leftovers",
    "Leg",
    "LegFill",
    "LegTrade",
    "Level",
    "Listings",
    "Member",
    "Outcome",
    "Quote",
    "Readings",
    "ReduceSimple",
    "Rejected",
    "RejectionCause",
    "RestingLegs",
    "Rulebook",
    "Series",
    "SetAwayQuote",
    "Side",
    "Stock",
    "Strategy",
    "TopOfMarket",
    "Trade",
]
