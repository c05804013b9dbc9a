"""Which interest is a SPIKES strategy order, and which a Market Maker's exemption covers."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from datetime import date
from enum import StrEnum

from reference_engine.generic.checks import adopt_choices, require_type
from reference_engine.settlement.constituents import OptionSeries, Right
from reference_engine.settlement.gate_rulebook import Barrier, GateRulebook


class InterestKind(StrEnum):
    ORDER = "order"
    SAO_ORDER = "sao_order"
    QUOTE = "quote"
    SAO_EQUOTE = "sao_equote"

    @property
    def is_order(self) -> bool:
        return self in (InterestKind.ORDER, InterestKind.SAO_ORDER)


class RelatesTo(StrEnum):
    """The SPIKES options, if any, whose position or trading strategy the interest serves."""

    NOTHING = "nothing"
    EXPIRING = "expiring"
    LATER = "later"


class Classification(StrEnum):
    """Exempt interest is a kind of non-strategy order, kept apart as it may have more time."""

    STRATEGY = "strategy"
    EXEMPT = "exempt"
    OTHER = "other"


@dataclass(frozen=True, slots=True, kw_only=True)
class Facts:
    """What no matching engine can see for itself. Someone attests it, and it is taken as true."""

    relates_to: RelatesTo = RelatesTo.NOTHING
    has_the_three_characteristics: bool = False
    deemed: bool = False
    appointed: bool = False
    own_account: bool = False
    bona_fide: bool = False
    has_procedures: bool = False
    knows_of_strategy_orders: bool = False
    seen_by_others: bool = False

    def __post_init__(self) -> None:
        adopt_choices(self)
        for field in fields(self):
            require_type(field.name, getattr(self, field.name), type(field.default))


def classify(kind: InterestKind, facts: Facts, rulebook: GateRulebook) -> Classification:
    """Rule 503 Policy .03, STRAT-03: SAO interest is a strategy order by its sender's own word."""
    if kind in (InterestKind.SAO_ORDER, InterestKind.SAO_EQUOTE):
        return Classification.STRATEGY
    if rulebook.is_amended:
        return _classify_as_amended(facts, rulebook.readings.barrier)
    return _classify_as_first_written(facts)


def _classify_as_first_written(facts: Facts) -> Classification:
    """Rule 503 Policy .03(c), STRAT-01, STRAT-11: any SPIKES options count, whoever the sender."""
    if facts.relates_to is not RelatesTo.NOTHING or _is_treated_as_strategy(facts):
        return Classification.STRATEGY
    return Classification.OTHER


def _classify_as_amended(facts: Facts, barrier: Barrier) -> Classification:
    """Rule 503 Policy .03(c) and (e), STRAT-02, STRAT-12.

    Only expiring SPIKES options count, and market making behind a barrier never does.
    """
    if _is_market_making(facts) and _is_behind_a_barrier(facts, barrier):
        return Classification.EXEMPT
    if facts.relates_to is RelatesTo.EXPIRING or _is_treated_as_strategy(facts):
        return Classification.STRATEGY
    return Classification.OTHER


def _is_treated_as_strategy(facts: Facts) -> bool:
    """Rule 503 Policy .03(c), STRAT-08, STRAT-09: by its shape, or by the Exchange's judgement."""
    return facts.has_the_three_characteristics or facts.deemed


def _is_market_making(facts: Facts) -> bool:
    """Rule 503 Policy .03(e) and Rule 603, STRAT-13: that it is bona fide is attested."""
    return facts.appointed and facts.own_account and facts.bona_fide


def _is_behind_a_barrier(facts: Facts, barrier: Barrier) -> bool:
    """Rule 503 Policy .03(e)(1) and (2), STRAT-14, STRAT-15: procedures, and no knowledge."""
    leaks_out = barrier is Barrier.TWO_WAY and facts.seen_by_others
    return facts.has_procedures and not facts.knows_of_strategy_orders and not leaks_out


@dataclass(frozen=True, slots=True, kw_only=True)
class Strip:
    """The constituents as a whole, which a strategy's orders are held against."""

    expiration: date
    lowest_strike: int
    highest_strike: int
    at_the_money_strike: int

    def __post_init__(self) -> None:
        if self.lowest_strike > self.highest_strike:
            raise ValueError("lowest_strike may not be above highest_strike")

    def has_the_three_characteristics(self, orders: Collection[OptionSeries]) -> bool:
        """Rule 503 Policy .03(c)(2)(A) to (C), STRAT-08. Each order is given by its series."""
        strikes = {series.strike for series in orders}
        return (
            all(series.expiration == self.expiration for series in orders)
            and {self.lowest_strike, self.highest_strike} <= strikes
            and not any(self._is_in_the_money(series) for series in orders)
        )

    def _is_in_the_money(self, series: OptionSeries) -> bool:
        if series.right is Right.PUT:
            return series.strike > self.at_the_money_strike
        return series.strike < self.at_the_money_strike
