"""Guessing from the shape of a sum's term where the rules for running totals and shares apply."""

from collections.abc import Callable, Iterator

from checker.backends.any_size import axioms, lists
from checker.backends.any_size.binders import opened
from checker.backends.any_size.terms import (
    Node,
    Substitution,
    Term,
    and_,
    conjuncts,
    is_bool,
    is_op,
    ite,
    kind_of,
    linear,
    mentions,
    ne,
    not_,
    scale,
    summands,
    walk,
    within,
)

_MOST_PATHS = 3


def of(app: Node) -> Iterator[axioms.Rule]:
    k = app.pool.variable()
    term = opened(app, k)[2]
    for inner in walk(term):
        if kind_of(inner) == "sum" and k in inner.free:
            yield from _cut_offs(app, term, inner, k)
            for path in _paths(term, inner) if _adds_up(term, inner) else ():
                weight = _at(k, ite(path, _weight(inner, k), 0))
                ahead: Callable[[Term], Node] = _at(k, inner)  # type: ignore[assignment]
                for cap in _caps(term, inner, k):
                    yield axioms.running_total(app, weight, ahead, cap)
        elif kind_of(inner) == "share" and not mentions(whole := inner.args[2], [k]):
            for flip in (False, True):
                quantity, size = inner.args[flip], inner.args[not flip]
                if mentions(size, [k]) and not mentions(quantity, [k]):
                    for each in _sizes(size, term, inner, whole, k):
                        yield axioms.shares(app, _at(k, each), quantity, whole, flip)


def _cut_offs(app: Node, term: Term, inner: Node, k: Node) -> Iterator[axioms.Rule]:
    """Where an inner sum is compared with a fixed amount, to say whether a weight counts."""
    queue: Callable[[Term], Node] = _at(k, inner)  # type: ignore[assignment]
    for test in (node for node in walk(term) if node.op == "le" and not _adds_up(term, inner)):
        factors, constant = summands(test.args[0])
        if abs(sign := factors.pop(inner, 0)) == 1 and not any(k in atom.free for atom in factors):
            most = linear([(linear(factors.items(), constant), -sign)], -(sign < 0))
            yield from axioms.cut_off(app, _at(k, _weight(inner, k)), queue, most)


def of_thresholds(app: Node) -> Iterator[Term]:
    """Where a threshold decides who counts, the nearest to it on either side."""
    k = app.pool.variable()
    start, stop, term = opened(app, k)
    for test in (node for node in walk(term) if node.op == "le"):
        factors = summands(test.args[0])[0]
        own = [(atom, factor) for atom, factor in factors.items() if k in atom.free]
        if len(own) == 1 < len(factors) and own[0][0].op == "app":
            key = linear(own)
            decides = ne(*(Substitution({k: k, test: each})(term) for each in (True, False)))
            for side, sign in ((test, -1), (not_(test), 1)):
                counts = and_(within(k, start, stop), decides, side)
                yield axioms.extreme(k, counts, scale(key, sign))


def of_ends(claim: Node) -> Iterator[Term]:
    """Where a claim about every item has a sum that goes by the item's price, the two items with
    the lowest and the highest. There such a sum is often plainly 0, or all."""
    k = claim.pool.variable()
    tests = conjuncts(not_(opened(claim, k)[0]))
    sums = {test: [app for app in walk(test) if kind_of(app) == "sum"] for test in tests}
    counts = and_(*(test for test in tests if not any(k in app.free for app in sums[test])))
    args = (arg for apps in sums.values() for app in apps for arg in app.args)
    keys = (arg for arg in args if mentions(arg, [k]) and not (arg is k or is_bool(arg)))
    key, starts, stops = next(keys, None), _limits(counts, k, -1), _limits(counts, k, 1)
    if key is not None and starts and stops:  # among endless positions there may be no least key
        yield axioms.instance(claim, starts[:1])  # which shows that there is an item
        yield from (axioms.extreme(k, counts, scale(key, sign)) for sign in (1, -1))


def _limits(test: Term, k: Node, sign: int) -> list[Term]:
    """The bounds that a test puts on k from above, or with a `sign` of -1 from below."""
    parts = (lists.isolated(part, "le", k) for part in conjuncts(test))
    return [scale(rest, -sign) for factor, rest in parts if factor == sign]


def _at(variable: Node, term: Term) -> Callable[[Term], Term]:
    return lambda position: Substitution({variable: position})(term)


def _sizes(size: Term, term: Term, share: Node, whole: Term, k: Node) -> list[Term]:
    """The term of the sum that is the whole, if it is one."""
    if isinstance(whole, Node) and kind_of(whole) == "sum":
        return [opened(whole, k)[2]]
    return [ite(path, size, 0) for path in _paths(term, share)]


def _paths(term: Term, inner: Node) -> list[Term]:
    """The conditions under which the term looks at `inner`."""
    found: dict[Term, list[Term]] = {inner: [True]}
    for node in walk(term):
        if node is inner:
            continue
        tests: list[Term] = [True] * len(node.args)
        if node.op == "ite" and node.args[0] not in found:
            tests = [True, node.args[0], not_(node.args[0])]
        elif node.op == "and":
            tests = [and_(*(arg for arg in node.args if arg not in found))] * len(node.args)
        pairs = zip(node.args, tests, strict=True)
        if paths := [and_(test, path) for arg, test in pairs for path in found.get(arg, ())]:
            found[node] = list(dict.fromkeys(paths))[:_MOST_PATHS]
    return found.get(term, [])


def _adds_up(term: Term, inner: Node) -> bool:
    """Whether the inner sum is a rank or is taken from something, rather than picks a level."""
    while isinstance(term, Node) and term.op == "ite" and term.args[2] == 0:
        term = term.args[1]
    own = inner.data.body[2]
    is_rank = isinstance(own, Node) and own.args[1:] == (1, 0)
    parts = list(walk(term))
    return (is_rank and term == 1) or (inner in parts and "share" not in map(kind_of, parts))


def _weight(inner: Node, k: Node) -> Term:
    """What position k would add to the inner sum of one behind it."""
    j = k.pool.variable()
    term, tests = opened(inner, j)[2], list[Term]()
    while isinstance(term, Node) and is_op(term, "ite") and term.args[2] == 0:
        tests += (test for test in conjuncts(term.args[0]) if not mentions(test, [k]))
        term = term.args[1]
    return Substitution({j: k})(ite(and_(*tests), term, 0))


def _caps(term: Term, inner: Node, k: Node) -> list[Term]:
    """The amounts that `inner` is taken from, or else those that it is compared with."""
    taken: dict[Term, None] = {}
    compared: dict[Term, None] = {}
    for node in walk(term):
        for arg in node.args if node.op != "linear" else ():
            factors, constant = summands(arg)
            if abs(sign := factors.pop(inner, 0)) == 1:
                fixed = {atom: n for atom, n in factors.items() if k not in atom.free}
                is_strict = node.op == "le" and sign == 1 and len(fixed) == len(factors)
                cap = linear([(linear(fixed.items(), constant), -sign)], is_strict)
                (taken if node.op == "ite" and sign == -1 else compared)[cap] = None
    return list(taken or compared)[:2]
