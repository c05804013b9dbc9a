"""The Complex Auction's single price.

The filing prints prices but not the rule that finds them, so all of this is a reading. Both of
its choices give the prices of all six examples.
"""

from collections import Counter
from collections.abc import Iterable

from reference_engine.readings import AuctionPrice, HalfCent, Readings
from reference_engine.terms import Level, Quote, Side


def clearing_range(bids: Iterable[Level], offers: Iterable[Level]) -> tuple[int, int] | None:
    """The lowest and highest price at which everything priced strictly better could be filled.

    None if no bid meets an offer.
    """
    demand, supply = _depth(bids), _depth(offers)
    if not demand or not supply or max(demand) < min(supply):
        return None
    return _range_end(Side.BUY, demand, supply), _range_end(Side.SELL, supply, demand)


def auction_price(low: int, high: int, initiator: Side, cnbbo: Quote, readings: Readings) -> int:
    """One point of the clearing range. A one-sided cNBBO has no midpoint, so the range's serves."""
    doubled = low + high
    follows_cnbbo = readings.auction_price is AuctionPrice.CNBBO_MIDPOINT
    if follows_cnbbo and cnbbo.bid is not None and cnbbo.offer is not None:
        doubled = cnbbo.bid + cnbbo.offer
    favoured = initiator if readings.half_cent is HalfCent.FOR_INITIATOR else initiator.opposite
    midpoint = doubled // 2 if favoured is Side.BUY else (doubled + 1) // 2
    return min(max(midpoint, low), high)


def _depth(levels: Iterable[Level]) -> Counter[int]:
    depth: Counter[int] = Counter()
    for level in levels:
        depth[level.price] += level.size
    return depth


def _range_end(side: Side, own: Counter[int], contra: Counter[int]) -> int:
    """Walk from the price `side` would like most until its better-priced interest can all fill.

    Each step leaves less of that interest and brings in more from the other side, so the first
    price that passes is an end of the range. The last price always passes.
    """
    priced_better, available = own.total(), 0
    prices = sorted(own.keys() | contra.keys(), key=side.opposite.rank)
    for price in prices[:-1]:
        priced_better -= own[price]
        available += contra[price]
        if priced_better <= available:
            return price
    return prices[-1]
