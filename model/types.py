"""The types of the spec language, and the values that they hold.

A value is a bool, an int (a price is a count of its smallest step), the name of an enum member,
or a tuple (a record's fields in their declared order, or a list's items). `None` is the empty
tuple, and any other optional value is a tuple of one.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, Literal, TypeAlias

from model import times

Value: TypeAlias = Any
Unit: TypeAlias = Literal["", "seconds", "time"]


@dataclass(frozen=True)
class Bool:
    name: str = field(default="", compare=False)


@dataclass(frozen=True)
class Number:
    """An integer, or with `decimals` a price. A bound of None is no bound.

    With a `unit` it counts seconds, and differs from a price only in how it is written.
    """

    decimals: int = 0
    low: int | None = None
    high: int | None = None
    name: str = field(default="", compare=False)
    unit: Unit = field(default="", compare=False)

    @property
    def is_price(self) -> bool:
        return bool(self.decimals) and not self.unit


@dataclass(frozen=True)
class Enum:
    members: tuple[str, ...]
    name: str = field(default="", compare=False)


@dataclass(frozen=True)
class Record:
    fields: tuple[tuple[str, "Type"], ...]
    name: str = field(default="", compare=False)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.fields)

    @cached_property
    def without_bounds(self) -> "Record":
        fields = tuple((name, unbounded(type_)) for name, type_ in self.fields)
        is_plain = all(new[1] is old[1] for new, old in zip(fields, self.fields, strict=True))
        return self if is_plain else replace(self, fields=fields)


@dataclass(frozen=True)
class Tuple(Record):
    """The type of `(a, b)`. It is never stored, and is read as a list where one is wanted."""

    @staticmethod
    def holding(types: Iterable["Type"]) -> "Tuple":
        return Tuple(tuple((f"item{k}", type_) for k, type_ in enumerate(types, 1)))

    @property
    def types(self) -> list["Type"]:
        return [type_ for _, type_ in self.fields]

    @property
    def as_list(self) -> "Sequence | None":
        """None if no one type holds all its items."""
        item: Type | None = self.types[0]
        for other in self.types[1:]:
            item = item and join(item, other)
        return Sequence(item) if item else None


@dataclass(frozen=True)
class Sequence:
    """An array or a list. Only `[]` has no item type, and lengths bind only what is stored."""

    item: "Type | None"
    shortest: int = 0
    longest: int = 0
    name: str = field(default="", compare=False)

    @property
    def of(self) -> "Type":
        assert self.item is not None
        return self.item


@dataclass(frozen=True)
class Optional(Sequence):
    """To every back end, a list of at most one item. Only `None` has no item type."""

    longest: int = 1


Type: TypeAlias = Bool | Number | Enum | Record | Sequence

BOOL = Bool()
INT = Number()
NONE = Optional(None)


def unbounded(type_: Type) -> Type:
    """The type of an expression that reads a stored value: bounds apply on storing alone."""
    match type_:
        case Number():
            is_plain = type_.low is None and type_.high is None and not type_.name
            return type_ if is_plain else Number(type_.decimals, unit=type_.unit)
        case Record():
            return type_.without_bounds
        case Sequence():
            return type(type_)(type_.item and unbounded(type_.item))
    return type_


def join(a: Type, b: Type) -> Type | None:
    """The type that both can be read as, if any. An int can be read as a price."""
    if isinstance(a, Number) and isinstance(b, Number):
        return Number(max(a.decimals, b.decimals), unit=a.unit or b.unit)
    if isinstance(a, Optional) or isinstance(b, Optional):
        first, second = present(a), present(b)
        if first is None or second is None:
            return Optional(first or second)
        item = join(first, second)
        return item and Optional(item)
    if isinstance(a, Tuple) and isinstance(b, Tuple) and len(a.fields) == len(b.fields):
        joined = [type_ for type_ in map(join, a.types, b.types) if type_]
        return Tuple.holding(joined) if len(joined) == len(a.fields) else None
    a, b = ((isinstance(t, Tuple) and t.as_list) or t for t in (a, b))
    if isinstance(a, Sequence) and isinstance(b, Sequence):
        if a.item is None or b.item is None:
            return Sequence(a.item or b.item)
        item = join(a.item, b.item)
        return item and Sequence(item)
    return a if a == b else None


def present(type_: Type) -> Type | None:
    """The T of `optional[T]`. Any other type is its own."""
    return type_.item if isinstance(type_, Optional) else type_


def parts(type_: Type) -> list[Type]:
    """A type and every type inside it."""
    if isinstance(type_, Record):
        return [type_, *(part for _, t in type_.fields for part in parts(t))]
    if isinstance(type_, Sequence) and type_.item:
        return [type_, *parts(type_.item)]
    return [type_]


def describe(type_: Type) -> str:
    match type_:
        case Bool():
            return "bool"
        case Number(decimals, low, high):
            kind = type_.unit or ("price" if decimals else "int")
            if low is None and high is None:
                return kind
            ends = ("..." if end is None else show(type_, end) for end in (low, high))
            return f"{kind}[{', '.join(ends)}]"
        case Enum():
            return type_.name or f"[{', '.join(type_.members)}]"
        case Tuple():
            return f"({', '.join(map(describe, type_.types))})"
        case Optional(item):
            return f"optional[{describe(item)}]" if item else "None"
        case Record():
            return type_.name or f"{{{', '.join(type_.names)}}}"
        case Sequence(item, shortest, longest):
            if item is None:
                return "an empty list"
            if not longest:
                return f"list of {describe(item)}"
            return f"{'array' if shortest else 'list'}[{describe(item)}, {longest}]"


def misfit(type_: Type, value: Value) -> str | None:
    """Why `value` cannot be stored as `type_`, or None if it can."""
    if isinstance(type_, Number):
        low, high = type_.low, type_.high
        if (low is not None and value < low) or (high is not None and value > high):
            return f"{show(type_, value)} is outside {describe(type_)}"
    elif isinstance(type_, Record):
        for at, (name, field_type) in enumerate(type_.fields):
            if reason := misfit(field_type, value[at]):
                return f"{reason} (field {name})"
    elif isinstance(type_, Sequence):
        if not type_.shortest <= len(value) <= type_.longest:
            return f"a list of {len(value)} does not fit {describe(type_)}"
        for item in value:
            if reason := misfit(type_.of, item):
                return reason
    return None


def plain(type_: Type, value: Value) -> Any:
    """A value as JSON holds it. A price becomes a string, so that it stays exact."""
    if isinstance(type_, Number):
        if type_.unit == "time" and value >= 0:
            return times.write(value, type_.decimals)
        return _decimal(value, type_.decimals) if type_.decimals else value
    if isinstance(type_, Tuple):
        return list(map(plain, type_.types, value))
    if isinstance(type_, Optional):
        return plain(type_.of, value[0]) if value else None
    if isinstance(type_, Record):
        return {name: plain(t, value[at]) for at, (name, t) in enumerate(type_.fields)}
    if isinstance(type_, Sequence):
        return [plain(type_.of, item) for item in value]
    return value


@lru_cache(maxsize=4096)
def _decimal(steps: int, decimals: int) -> str:
    whole, fraction = divmod(abs(steps), 10**decimals)
    return f"{'-' if steps < 0 else ''}{whole}.{fraction:0{decimals}}"


def show(type_: Type, value: Value) -> str:
    return show_plain(plain(type_, value))


def show_plain(value: Any) -> str:
    match value:
        case bool():
            return "true" if value else "false"
        case dict():
            return f"{{{', '.join(f'{k}: {show_plain(v)}' for k, v in value.items())}}}"
        case list():
            return f"[{', '.join(map(show_plain, value))}]"
    return "none" if value is None else str(value)
