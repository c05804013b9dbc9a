"""What can happen to a generic book. It has no clock: time priority is the order of arrival."""

from dataclasses import dataclass

from reference_engine.events import Cancel
from reference_engine.terms import Side


@dataclass(frozen=True, slots=True)
class EnterOrder:
    """With no limit it is a market order. Only a continuous book takes `immediate_or_cancel`."""

    order_id: str
    side: Side
    size: int
    limit: int | None = None
    immediate_or_cancel: bool = False


@dataclass(frozen=True, slots=True)
class Reduce:
    """Take `quantity` off a resting order, which keeps its time priority."""

    order_id: str
    quantity: int


@dataclass(frozen=True, slots=True)
class SetReferencePrice:
    price: int


@dataclass(frozen=True, slots=True)
class Uncross:
    """End the call, and trade all that can trade at one price."""


BookEvent = EnterOrder | Cancel | Reduce
AuctionEvent = EnterOrder | Cancel | SetReferencePrice | Uncross
