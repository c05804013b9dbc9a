"""Who may trade and what is listed. None of it changes during the day."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Protocol, TypeVar

from reference_engine.opening.settings import OpeningSettings
from reference_engine.terms import Capacity, Role, Side

_QUOTE_SIDES = {Side.BUY: "bid", Side.SELL: "offer"}


@dataclass(frozen=True, slots=True)
class Member:
    """`public_customer` tells a professional who is a customer from a broker-dealer."""

    name: str
    capacity: Capacity
    public_customer: bool = False

    def __post_init__(self) -> None:
        # Priority tests capacities by identity, which a bare name would quietly fail.
        object.__setattr__(self, "capacity", Capacity(self.capacity))
        if self.public_customer and self.capacity.is_market_maker:
            raise ValueError(f"{self.name!r} cannot be both a Market Maker and a Public Customer")

    @property
    def is_public_customer(self) -> bool:
        return self.public_customer or self.capacity is Capacity.PRIORITY_CUSTOMER


@dataclass(frozen=True, slots=True)
class Appointment:
    """A Market Maker's right to quote the series of one class."""

    member: str
    option_class: str
    role: Role

    def __post_init__(self) -> None:
        object.__setattr__(self, "role", Role(self.role))


def quote_id(member: str, series: str, side: Side) -> str:
    """What stands for one side of a Standard quote wherever an order's id would."""
    return f"{member}/{series}/{_QUOTE_SIDES[side]}"


@dataclass(frozen=True, slots=True)
class Series:
    """One option, which has its own Simple Order Book. With an `opening` it starts closed."""

    name: str
    option_class: str
    opening: OpeningSettings | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.opening, OpeningSettings | None):
            raise ValueError(f"the opening of series {self.name!r} must be an OpeningSettings")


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
        appointments: Iterable[Appointment] = (),
    ) -> None:
        self.members = _by_name(members)
        self.series = _by_name(series)
        self.stocks = _by_name(stocks)
        self.strategies = _by_name(strategies)
        self.eligible_classes = frozenset(eligible_classes)
        self.classes: dict[str, list[str]] = {}
        for one in self.series.values():
            self.classes.setdefault(one.option_class, []).append(one.name)
        if both := self.series.keys() & self.stocks.keys():
            raise ValueError(f"{min(both)!r} is listed as both a series and a stock")
        if unknown := self.eligible_classes - self.classes.keys():
            raise ValueError(f"eligible class {min(unknown)!r} has no series")
        for strategy in self.strategies.values():
            self._check(strategy)
        self.quote_ids: set[str] = set()
        self._roles: dict[str, dict[str, Role]] = {name: {} for name in self.classes}
        for appointment in appointments:
            self._appoint(appointment)

    def market_makers(self, series: str) -> Mapping[str, Role]:
        """Who may quote the series, in the order of their appointments."""
        return self._roles[self.series[series].option_class]

    def lists(self, instrument: str) -> bool:
        return instrument in self.series or instrument in self.stocks

    def is_auction_eligible(self, strategy: Strategy) -> bool:
        """Rule 518(d): Complex Auctions run only in the classes that the Exchange names."""
        return self._classes(strategy) <= self.eligible_classes

    def _classes(self, strategy: Strategy) -> set[str]:
        names = (leg.instrument for leg in strategy.legs)
        return {self.series[name].option_class for name in names if name in self.series}

    def _appoint(self, appointment: Appointment) -> None:
        name, option_class = appointment.member, appointment.option_class
        where = f"the appointment of {name!r} in class {option_class!r}"
        if name not in self.members or not self.members[name].capacity.is_market_maker:
            raise ValueError(f"{where} needs a member who is a Market Maker")
        if option_class not in self.classes:
            raise ValueError(f"{where} needs a series in that class")
        ids = {quote_id(name, one, side) for one in self.classes[option_class] for side in Side}
        if taken := ids & self.quote_ids:
            raise ValueError(f"{where} is listed twice, or shares the quote id {min(taken)!r}")
        self.quote_ids |= ids
        self._roles[option_class][name] = appointment.role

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
