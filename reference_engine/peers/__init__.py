"""The openings of Cboe and NYSE American, as SR-MIAX-2020-04 describes them.

That is one exchange's summary of its rivals, not their rulebooks. Start reading at `pre_open.py`.
"""

from reference_engine.events import AdvanceClock, Cancel
from reference_engine.generic.events import EnterOrder
from reference_engine.generic.outcomes import Accepted, Rejected, RejectionCause, Trade
from reference_engine.generic.timers import SECOND, time_of_day
from reference_engine.generic.width_table import WidthTable
from reference_engine.outcomes import CancelCause, Cancelled
from reference_engine.peers.cboe import CboeOpening, CboeStatus
from reference_engine.peers.events import (
    Event,
    SetAwayMarket,
    SetQuote,
    UnderlyingQuote,
    UnderlyingTrade,
    WithdrawQuote,
)
from reference_engine.peers.nyse_american import NyseAmericanOpening, NyseStatus
from reference_engine.peers.outcomes import Opened, Outcome, RotationBegan, Triggered
from reference_engine.peers.rulebooks import (
    CBOE_WIDTHS,
    NYSE_AUCTION_WIDTHS,
    CboeCrossedMarket,
    CboeReadings,
    CboeRulebook,
    NyseReadings,
    NyseRulebook,
    NyseTestedMarket,
)
from reference_engine.terms import Quote, Side

__all__ = [
    "CBOE_WIDTHS",
    "NYSE_AUCTION_WIDTHS",
    "SECOND",
    "Accepted",
    "AdvanceClock",
    "Cancel",
    "CancelCause",
    "Cancelled",
    "CboeCrossedMarket",
    "CboeOpening",
    "CboeReadings",
    "CboeRulebook",
    "CboeStatus",
    "EnterOrder",
    "Event",
    "NyseAmericanOpening",
    "NyseReadings",
    "NyseRulebook",
    "NyseStatus",
    "NyseTestedMarket",
    "Opened",
    "Outcome",
    "Quote",
    "Rejected",
    "RejectionCause",
    "RotationBegan",
    "SetAwayMarket",
    "SetQuote",
    "Side",
    "Trade",
    "Triggered",
    "UnderlyingQuote",
    "UnderlyingTrade",
    "WidthTable",
    "WithdrawQuote",
    "time_of_day",
]
