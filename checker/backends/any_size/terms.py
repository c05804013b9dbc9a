"""Terms over whole numbers and truth values. Equal terms are one object, and constants fold."""

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Op: TypeAlias = Literal["var", "app", "linear", "div", "le", "eq", "not", "and", "or", "ite"]
Kind: TypeAlias = Literal[
    "unknown", "witness", "all", "sum", "least", "nth", "share", "times", "hidden"
]


class Beyond(Exception):
    """A construct that this back end cannot express. The message names it."""


@dataclass(eq=False, slots=True, repr=False)  # written out as a tree, one can fill the memory
class Node:
    """`le` and `eq` compare their one argument with 0.

    `data` is an application's symbol, a divisor, a linear term's factors and constant, or a
    variable's first value and the one past its last.
    """

    pool: "Pool"
    height: int  # above that of its arguments and its bounds
    op: Op
    args: tuple["Term", ...]
    data: Any
    is_bool: bool
    free: frozenset["Node"]  # its variables


Term: TypeAlias = Node | int


@dataclass(frozen=True, eq=False)
class Symbol:
    """A function. One that binds variables has a `body`, written in `slots` for its arguments."""

    name: str
    kind: Kind
    is_bool: bool
    low: Term | None = None  # bounds on its value, whatever its arguments
    high: Term | None = None
    slots: tuple[Node, ...] = ()
    bound: tuple[Node, ...] = ()
    body: tuple[Term, ...] = ()
    has_sum: bool = False  # it is one, or its body has one
    hidden: tuple["Symbol", ...] = ()  # the hidden functions that a sum adds up
    size: int = 0  # of its body, with those of the binders in it
    is_short: bool = False  # an item of a list that is always spelled out


class Pool:
    def __init__(self) -> None:
        self.nodes: dict[Hashable, Node] = {}
        self.symbols: dict[Hashable, Symbol] = {}
        self.promises: dict[Symbol, Term] = {}  # what is proved of each hidden function
        self._named = Counter[str]()

    @contextmanager
    def scratch(self) -> Iterator[None]:
        """No term that is made meanwhile may be used afterwards."""
        tables = [(table, len(table)) for table in (self.nodes, self.symbols)]
        try:
            yield
        finally:
            for table, size in tables:
                while len(table) > size:
                    table.popitem()

    @contextmanager
    def renaming(self) -> Iterator[None]:
        """Unknowns made meanwhile leave their names free, for others that they never meet."""
        named = self._named.copy()
        yield
        self._named = named

    def node(self, op: Op, args: tuple[Term, ...], data: Any, is_bool: bool) -> Node:
        if (found := self.nodes.get(key := (op, args, data))) is None:
            free = _NONE
            for arg in args:
                if isinstance(arg, Node) and not arg.free <= free:
                    free = free | arg.free if free else arg.free
            height = _above(*args, data.low, data.high) if op == "app" else _above(*args)
            found = self.nodes[key] = Node(self, height, op, args, data, is_bool, free)
        return found

    def variable(self, start: Term | None = None, stop: Term | None = None) -> Node:
        return self._variable(len(self.nodes), (start, stop), False)

    def slot(self, index: int, is_bool: bool) -> Node:
        key = "slot", index, is_bool
        return self.nodes.get(key) or self._variable(key, (None, None), is_bool)

    def unknown(
        self,
        name: str,
        is_bool: bool = False,
        low: Term | None = None,
        high: Term | None = None,
        is_short: bool = False,
    ) -> Symbol:
        """A function that no other is equal to."""
        self._named[name] += 1
        return Symbol(
            f"{name}!{self._named[name]}", "unknown", is_bool, low, high, is_short=is_short
        )

    def apply(self, symbol: Symbol, *args: Term) -> Node:
        return self.node("app", args, symbol, symbol.is_bool)

    def _variable(self, key: Hashable, ends: tuple[Term | None, ...], is_bool: bool) -> Node:
        found = self.nodes[key] = Node(self, _above(*ends), "var", (), ends, is_bool, _NONE)
        found.free = frozenset([found])
        return found


_NONE: frozenset[Node] = frozenset()


def _above(*parts: Term | None) -> int:
    height = 0
    for part in parts:
        if isinstance(part, Node) and part.height >= height:
            height = part.height + 1
    return height


def is_bool(term: Term) -> bool:
    return term.is_bool if isinstance(term, Node) else isinstance(term, bool)


def is_op(term: Term, op: Op) -> bool:
    return isinstance(term, Node) and term.op == op


def kind_of(node: Node) -> Kind | None:
    return node.data.kind if node.op == "app" else None


def mentions(term: Term, variables: Iterable[Node]) -> bool:
    return isinstance(term, Node) and not term.free.isdisjoint(variables)


def summands(term: Term) -> tuple[dict[Node, int], int]:
    """The factor of each part, and the constant."""
    if not isinstance(term, Node):
        return {}, term
    if term.op == "linear":
        return dict(zip(term.args, term.data[0], strict=True)), term.data[1]  # type: ignore[arg-type]
    return {term: 1}, 0


def linear(parts: Iterable[tuple[Term, int]], constant: int = 0) -> Term:
    factors: dict[Node, int] = {}
    for term, factor in parts:
        inner, offset = summands(term)
        constant += factor * offset
        for atom, times in inner.items():
            factors[atom] = factors.get(atom, 0) + factor * times
    if not (factors := {atom: factor for atom, factor in factors.items() if factor}):
        return constant
    first = next(iter(factors))
    if len(factors) == 1 and factors[first] == 1 and not constant:
        return first
    return first.pool.node("linear", tuple(factors), (tuple(factors.values()), constant), False)


def add(*terms: Term) -> Term:
    return linear((term, 1) for term in terms)


def sub(a: Term, b: Term) -> Term:
    return linear([(a, 1), (b, -1)])


def scale(term: Term, factor: int) -> Term:
    return linear([(term, factor)])


def div(term: Term, divisor: int) -> Term:
    """Rounded down."""
    if divisor < 0:
        return div(scale(term, -1), -divisor)
    if not isinstance(term, Node) or divisor == 1:
        return term if isinstance(term, Node) else term // divisor
    return term.pool.node("div", (term,), divisor, False)


def le(a: Term, b: Term) -> Term:
    gap = sub(a, b)
    return gap.pool.node("le", (gap,), None, True) if isinstance(gap, Node) else gap <= 0


def lt(a: Term, b: Term) -> Term:
    return le(add(a, 1), b)


def eq(a: Term, b: Term) -> Term:
    if is_bool(a):
        return ite(a, b, not_(b))
    gap = sub(a, b)
    return gap.pool.node("eq", (gap,), None, True) if isinstance(gap, Node) else gap == 0


def ne(a: Term, b: Term) -> Term:
    return not_(eq(a, b))


def within(term: Term, start: Term, stop: Term) -> Term:
    return and_(le(start, term), lt(term, stop))


def not_(term: Term) -> Term:
    if not isinstance(term, Node):
        return not term
    return term.args[0] if term.op == "not" else term.pool.node("not", (term,), None, True)


def and_(*terms: Term) -> Term:
    return _connect("and", terms, True)


def or_(*terms: Term) -> Term:
    return _connect("or", terms, False)


def implies(a: Term, b: Term) -> Term:
    return True if a is b else or_(not_(a), b)


def _connect(op: Op, terms: Iterable[Term], neutral: bool) -> Term:
    kept: dict[Any, None] = {}
    for term in terms:
        if isinstance(term, Node):
            kept |= dict.fromkeys(term.args if term.op == op else (term,))
        elif term != neutral:
            return not neutral
    if any(each.op == "not" and each.args[0] in kept for each in kept):
        return not neutral
    first: Term = next(iter(kept), neutral)
    return first.pool.node(op, tuple(kept), None, True) if len(kept) > 1 else first  # type: ignore[union-attr]


def conjuncts(term: Term) -> tuple[Term, ...]:
    if isinstance(term, Node) and term.op == "and":
        return term.args
    if isinstance(term, Node) and term.op == "not" and is_op(inner := term.args[0], "or"):
        assert isinstance(inner, Node)
        return tuple(part for arg in inner.args for part in conjuncts(not_(arg)))
    return () if term is True else (term,)


def ite(test: Term, then: Term, otherwise: Term) -> Term:
    if not isinstance(test, Node):
        return then if test else otherwise
    if then == otherwise:
        return then
    if is_bool(then):
        if then is True or otherwise is True:
            return or_(test, otherwise) if then is True else or_(not_(test), then)
        return or_(and_(test, then), and_(not_(test), otherwise))
    # What both branches have stands outside, where a difference can cancel it.
    (these, this), (those, that) = summands(then), summands(otherwise)
    if shared := [(atom, factor) for atom, factor in these.items() if those.get(atom) == factor]:
        common = linear(shared, this if this == that else 0)
        return add(common, ite(test, sub(then, common), sub(otherwise, common)))
    return test.pool.node("ite", (test, then, otherwise), None, False)


def minimum(a: Term, b: Term) -> Term:
    return _choice(le(a, b), a, b)


def maximum(a: Term, b: Term) -> Term:
    return _choice(le(b, a), a, b)


def _choice(test: Term, then: Term, otherwise: Term) -> Term:
    if not isinstance(test, Node):
        return then if test else otherwise
    return test.pool.node("ite", (test, then, otherwise), None, False)


def rebuilt(node: Node, args: Sequence[Term]) -> Term:
    match node.op:
        case "app":
            return node.pool.apply(node.data, *args)
        case "linear":
            return linear(zip(args, node.data[0], strict=True), node.data[1])
        case "div":
            return div(args[0], node.data)
        case "le":
            return le(args[0], 0)
        case "eq":
            return eq(args[0], 0)
        case "not":
            return not_(args[0])
        case "and":
            return and_(*args)
        case "or":
            return or_(*args)
        case "ite":
            return args[1] if args[1] == args[2] else _choice(*args)
    return node


class Substitution:
    """Replaces variables, all at once."""

    def __init__(self, values: Mapping[Node, Term]) -> None:
        self.values = dict(values)
        self._done = dict(values)

    def add(self, variable: Node, value: Term) -> None:
        """For a variable that no term given so far has."""
        self.values[variable] = value
        self._done[variable] = value

    def __call__(self, term: Term) -> Term:
        if not isinstance(term, Node) or self.values.keys().isdisjoint(term.free):
            return term
        if (done := self._done.get(term)) is None:
            done = self._done[term] = rebuilt(term, [self(arg) for arg in term.args])
        return done


def walk(*roots: Term, skipped: Container[object] = ()) -> Iterator[Node]:
    """Each node once, after its arguments."""
    seen: set[Node] = set()
    pending: list[tuple[Term, bool]] = [(root, False) for root in reversed(roots)]
    while pending:
        node, is_ready = pending.pop()
        if not isinstance(node, Node):
            continue
        if is_ready:
            yield node
        elif node not in seen and node not in skipped:
            seen.add(node)
            pending += [(node, True), *((arg, False) for arg in reversed(node.args))]
