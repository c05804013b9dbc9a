"""A value as people write one in YAML: `1.80`, `sell`, `{bid: 1.85, offer: 1.95}`, `[1, 2]`."""

from functools import partial

from model import times
from model.errors import SpecError
from model.source.nodes import Items, Node, Scalar, Table
from model.typed import literals
from model.typed.namespace import Namespace
from model.types import (
    Enum,
    Number,
    Optional,
    Record,
    Sequence,
    Tuple,
    Type,
    Value,
    describe,
    misfit,
)


def read_value(names: Namespace, type_: Type, node: Node, what: str = "this value") -> Value:
    value = _read(names, type_, node, what)
    if reason := misfit(type_, value):
        raise SpecError(node.place, reason, "Give a value of that type.")
    return value


def _read(names: Namespace, type_: Type, node: Node, what: str) -> Value:
    if isinstance(type_, Optional):
        if isinstance(node, Scalar) and node.value in names.declarations.named["constants"]:
            return names.evaluate(names.check(node, type_), what)
        return () if is_none(type_, node) else (_read(names, type_.of, node, what),)
    if isinstance(node, Scalar):
        if isinstance(type_, Enum) and node.value in type_.members:
            return node.value
        if isinstance(type_, Enum) and "." not in node.value:
            node = Scalar(literals.member(node, type_), node.place)
        if node.value not in names.declarations.named["constants"]:
            node = literals.truth(node, type_)
        expr = names.check(node, type_)
        if isinstance(type_, Number) and _is_time(type_) != _is_time(expr.type):
            # 9.30 would be nine seconds past midnight, and 1:10 a price of 4200.00.
            cause = f"type mismatch: expected {describe(type_)}, found {node.value}"
            mend = times.MEND if _is_time(type_) else "Write a plain number."
            raise SpecError(node.place, cause, mend)
        return names.evaluate(expr, what)
    read = partial(read_value, names, what=what)
    if isinstance(node, Table) and isinstance(type_, Record):
        node = node.respelt(type_.names).allow(type_.names)
        return tuple(read(t, node.need(name, "...")) for name, t in type_.fields)
    if isinstance(node, Items) and isinstance(type_, Tuple) and len(node.items) == len(type_.names):
        return tuple(map(read, type_.types, node.items))
    if isinstance(node, Items) and isinstance(type_, Sequence):
        return tuple(read(type_.of, item) for item in node.items)
    found = "a list" if isinstance(node, Items) else "a mapping"
    cause = f"type mismatch: expected {describe(type_)}, found {found}"
    raise SpecError(node.place, cause, "Give a value of that type.")


def is_none(type_: Type, node: Node) -> bool:
    """As Python, YAML and a report write it, unless an enum has a member of that name."""
    if not (isinstance(type_, Optional) and isinstance(node, Scalar)):
        return False
    is_member = isinstance(type_.item, Enum) and node.value in type_.item.members
    return node.value.lower() in ("none", "null", "~") and not is_member


def _is_time(type_: Type) -> bool:
    return isinstance(type_, Number) and type_.unit == "time"
