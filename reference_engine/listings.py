"""Who may trade and what is listed. None of it changes during the day."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

from reference_engine.terms import Capacity, Side


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    capacity: Capacity

    def __post_init__(self) -> None:
        # Priority tests capacities by identity, which a bare name would quietly fail.
        object.__setattr__(self, "capacity", Capacity(self.capacity))


@dataclass(frozen=True, slots=True)
class Series:
    """One option, which has its own Simple Order Book."""

    name: str
    option_class: str


@dataclass(frozen=True, slots=True)
class Stock:
    """An underlying stock. It trades elsewhere, so the Exchange knows only its quotes."""

    name: str


@dataclass(frozen=True, slots=True)
class Leg:
    """Buying one unit of the strategy buys `ratio` of the instrument, or sells if negative."""

    instrument: str
    ratio: int

    def side_for(self, strategy_side: Side) -> Side:
        return strategy_side if self.ratio > 0 else strategy_side.opposite


@dataclass(frozen=True, slots=True)
class Strategy:
    """Legs that trade together at one net price.

    The floor and ceiling stand for the spread variance protections of Policy .05(a) and (b),
    whose amounts the filing does not give.
    """

    name: str
    legs: tuple[Leg, ...]
    sell_floor: int | None = None
    buy_ceiling: int | None = None


class Listings:
    """Members and products by name, checked once. Any number of exchanges may share one."""

    def __init__(
        self,
        *,
        members: Iterable[Member],
        series: Iterable[Series],
        stocks: Iterable[Stock] = (),
        strategies: Iterable[Strategy] = (),
        eligible_classes: Iterable[str] = (),
    ) -> None:
        self.members = _by_name(members)
        self.series = _by_name(series)
        self.stocks = _by_name(stocks)
        self.strategies = _by_name(strategies)
        self.eligible_classes = frozenset(eligible_classes)
        if both := self.series.keys() & self.stocks.keys():
            raise ValueError(f"{min(both)!r} is listed as both a series and a stock")
        if unknown := self.eligible_classes - {one.option_class for one in self.series.values()}:
            raise ValueError(f"eligible class {min(unknown)!r} has no series")
        for strategy in self.strategies.values():
            self._check(strategy)

    def lists(self, instrument: str) -> bool:
        return instrument in self.series or instrument in self.stocks

    def is_auction_eligible(self, strategy: Strategy) -> bool:
        """Rule 518(d): Complex Auctions run only in the classes that the Exchange names."""
        return self._classes(strategy) <= self.eligible_classes

    def _classes(self, strategy: Strategy) -> set[str]:
        names = (leg.instrument for leg in strategy.legs)
        return {self.series[name].option_class for name in names if name in self.series}

    def _check(self, strategy: Strategy) -> None:
        where = f"strategy {strategy.name!r}"
        for leg in strategy.legs:
            if not self.lists(leg.instrument):
                raise ValueError(f"{where} has a leg in {leg.instrument!r}, which is not listed")
            if type(leg.ratio) is not int or leg.ratio == 0:
                raise ValueError(f"{where} needs a whole, non-zero ratio for {leg.instrument!r}")
        instruments = {leg.instrument for leg in strategy.legs}
        if len(instruments) < max(2, len(strategy.legs)):
            raise ValueError(f"{where} needs two or more legs, each in a different instrument")
        if len(self._classes(strategy)) != 1:
            raise ValueError(f"{where} needs option legs from exactly one class")


class _Named(Protocol):
    @property
    def name(self) -> str: ...


_N = TypeVar("_N", bound=_Named)


def _by_name(items: Iterable[_N]) -> dict[str, _N]:
    named: dict[str, _N] = {}
    for item in items:
        if item.name in named:
            raise ValueError(f"{item.name!r} is listed twice")
        named[item.name] = item
    return named
