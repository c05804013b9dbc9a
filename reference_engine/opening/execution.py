"""The opening transaction: route what must go away, then trade the rest at one price."""

from enum import IntEnum
from itertools import groupby

from reference_engine.allocation import allocated, in_turn, pair_off, pro_rata
from reference_engine.opening.book import Interest, OpeningBook, StandardQuote
from reference_engine.opening.price import Indication
from reference_engine.opening.quotations import has_valid_width
from reference_engine.opening.reports import Routed
from reference_engine.opening.settings import OpeningSettings
from reference_engine.outcomes import Trade
from reference_engine.rulebook import Rulebook
from reference_engine.terms import Capacity, OrderKind, Side


class Tier(IntEnum):
    """Who goes first at one price, Rule 514(d) and (e)."""

    PRIORITY_CUSTOMERS = 1
    PRIORITY_QUOTES = 2
    PROFESSIONAL_INTEREST = 3


def route(book: OpeningBook, at: Indication) -> list[Routed]:
    """Rule 503(f)(2)(iv)(A) and (vii)(B)(2), OPEN-23, OPEN-27: routable orders, price then time."""
    queue = [each for each in book if each.routable and each.side is at.side]
    queue.sort(key=lambda each: (each.price_rank, each.arrived))
    routes = []
    for order, quantity in in_turn(at.to_route, queue):
        book.take(order, quantity)
        routes.append(Routed(order.series, order.order_id, at.side, quantity, at.price))
    return routes


def trade(
    book: OpeningBook, at: Indication, settings: OpeningSettings, rulebook: Rulebook
) -> list[Trade]:
    """Rule 503(f)(2)(iv), OPEN-22: each side gives up the matched quantity, in priority order."""
    buys, sells = (_allocate(book, side, at, settings, rulebook) for side in Side)
    trades = []
    for buy, sell, quantity in pair_off(buys, sells):
        book.take(buy, quantity)
        book.take(sell, quantity)
        trades.append(Trade(buy.series, buy.order_id, sell.order_id, quantity, at.price))
    return trades


def _allocate(
    book: OpeningBook, side: Side, at: Indication, settings: OpeningSettings, rulebook: Rulebook
) -> list[tuple[Interest, int]]:
    """By price, then tier. Priority Customers fill in turn, and the other tiers share pro rata."""

    def standing(interest: Interest) -> tuple[tuple[int, ...], Tier]:
        return interest.price_rank, _tier(interest, settings, rulebook)

    queue = [each for each in book if each.side is side and each.reaches(at.price)]
    queue.sort(key=lambda each: (standing(each), _time_order(each)))
    shares, quantity = [], at.matched
    for (_, tier), peers in groupby(queue, key=standing):
        if tier is Tier.PRIORITY_CUSTOMERS:
            tier_shares = in_turn(quantity, peers)
        else:
            tier_shares = pro_rata(quantity, list(peers), rulebook.readings.leftovers)
        shares += tier_shares
        quantity -= allocated(tier_shares)
    return shares


def _tier(interest: Interest, settings: OpeningSettings, rulebook: Rulebook) -> Tier:
    """Rule 517(b)(1)(i)(A), ALLOC-05: an SAO eQuote has one side, so it is no priority quote.

    Rule 517 Policy .02, ALLOC-06: SR-MIAX-2018-34 makes it one all the same.
    """
    if interest.kind is OrderKind.SAO_EQUOTE and rulebook.exempts_sao:
        return Tier.PRIORITY_QUOTES
    if interest.capacity is Capacity.PRIORITY_CUSTOMER:
        return Tier.PRIORITY_CUSTOMERS
    if isinstance(interest.kind, StandardQuote) and has_valid_width(interest.kind.prices, settings):
        return Tier.PRIORITY_QUOTES
    return Tier.PROFESSIONAL_INTEREST


def _time_order(interest: Interest) -> tuple[int, int]:
    """Standard quotes as their Market Makers are listed, then orders as they arrived."""
    if isinstance(interest.kind, StandardQuote):
        return 0, interest.kind.place
    return 1, interest.arrived
