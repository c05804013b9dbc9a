"""The values of terms in one of Z3's models. They guide the search, and no proof rests on them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from operator import mul
from typing import Any, TypeAlias

from checker.backends.any_size.terms import Node, Symbol, Term

Table: TypeAlias = dict[tuple[Symbol, tuple[int | None, ...]], int]

_UNSEEN: Any = object()


class Valuation:
    """A value is None where it needs an application that Z3 was not asked about."""

    def __init__(self, table: Table, given: Mapping[Node, int | None]) -> None:
        self.table = table
        self.known = dict(given)

    def extended(self, leaves: Iterable[Node], values: Iterable[int]) -> "Valuation":
        """With these applications and variables too."""
        given = dict(zip(leaves, values, strict=True))
        model = Valuation(dict(self.table), self._certain | given)
        for leaf, value in given.items():
            if leaf.op == "app":
                model.table[leaf.data, tuple(map(model, leaf.args))] = value
        return model

    @cached_property
    def _certain(self) -> dict[Node, int]:
        return {node: value for node, value in self.known.items() if value is not None}

    def inside(self, app: Node, *values: int) -> "Valuation":
        """For the body of a binder, at these values of its variables."""
        given = dict(zip(app.data.slots, map(self, app.args), strict=False))
        given.update(zip(app.data.bound, values, strict=True))
        return Valuation(self.table, given)

    def __call__(self, term: Term) -> int | None:
        if not isinstance(term, Node):
            return term
        if (value := self.known.get(term, _UNSEEN)) is _UNSEEN:
            value = self.known[term] = self._work_out(term)
        return value

    def _work_out(self, node: Node) -> int | None:
        """This is the prover's innermost loop, so it makes as few calls as it can."""
        op, known = node.op, self.known
        if op == "ite":
            test = self(node.args[0])
            return None if test is None else self(node.args[1 if test else 2])
        values, decisive = [], op == "or" if op in ("and", "or") else _UNSEEN
        for arg in node.args:
            if not isinstance(arg, Node):
                value: int | None = arg
            elif (value := known.get(arg, _UNSEEN)) is _UNSEEN:
                value = known[arg] = self._work_out(arg)
            if value == decisive:
                return value
            values.append(value)
        if op == "var" or None in values:
            return None
        if decisive is not _UNSEEN:
            return not decisive
        if op == "app":
            return self.table.get((node.data, tuple(values)))
        first: int = values[0]  # type: ignore[assignment]
        if op == "linear":
            return sum(map(mul, values, node.data[0]), node.data[1])  # type: ignore[no-any-return]
        if op == "div":
            return int(first // node.data)
        return not first if op == "not" else first <= 0 if op == "le" else first == 0
