"""What can be asked of a list of any length: its sums, its extremes, and the item at a position."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeAlias

from checker.backends.any_size import binders, bounds, terms
from checker.backends.any_size.terms import (
    Beyond,
    Node,
    Pool,
    Substitution,
    Term,
    add,
    and_,
    conjuncts,
    ite,
    mentions,
    not_,
    or_,
    sub,
    summands,
)
from checker.backends.any_size.values import (
    Items,
    Part,
    Symbolic,
    choose,
    precedes,
    renamed,
    substitute,
)

UNROLLED = 8  # a range that is never longer than this is spelled out
_PEELED = 2

Each: TypeAlias = Callable[[Symbolic], Term]


def between(pool: Pool, start: Term, stop: Term) -> Items:
    """The last of `range(n + 1)` stands apart, as it does in a list that has grown by one."""
    factors, extra = summands(stop)
    early = sub(stop, extra)
    if not (factors and 0 < extra <= _PEELED and bounds.le(start, early) is True):
        early, extra = stop, 0
    variable = pool.variable(start, early)
    last = (Part(add(early, k)) for k in range(extra))
    return Items((Part(variable, True, (variable,), (variable,)), *last))


def positions(pool: Pool, items: Items) -> Items:
    """In the list's own parts, so that sums over the two can be compared term by term."""
    if not (items.is_ordered and all(p.is_dense and p.guard is True for p in items.parts)):
        return between(pool, 0, length(items))
    parts, so_far = [], add()
    for part in map(renamed, items.parts):
        inside = (sub(variable, variable.data[0]) for variable in part.variables)
        parts.append(replace(part, item=add(so_far, *inside)))
        so_far = add(so_far, _length(part))
    return Items(tuple(parts))


def is_short(variable: Node) -> bool:
    start, stop = variable.data
    return not isinstance(start, Node) and bounds.is_natural(sub(start + UNROLLED, stop))


def tightened(part: Part) -> Part:
    """A guard that only cuts off the ends, as a slice's does, becomes a smaller range."""
    if len(part.variables) != 1 or not mentions(part.guard, part.variables):
        return part
    (variable,), others = part.variables, []
    start, stop = variable.data
    for test in conjuncts(part.guard):
        if not mentions(test, part.variables):
            others.append(test)
            continue
        factor, rest = isolated(test, "le", variable)
        if factor == 1:
            stop = bounds.minimum(stop, sub(1, rest))
        elif factor == -1:
            start = bounds.maximum(start, rest)
        else:
            return part
    narrow = variable.pool.variable(start, stop)
    moved = renamed(replace(part, guard=and_(*others)), Substitution({variable: narrow}), ())
    return replace(moved, variables=(narrow,))


def isolated(test: Term, op: terms.Op, variable: Node) -> tuple[int, Term]:
    """For `factor * variable + rest` compared with 0. The factor is 0 for any other test."""
    if not (isinstance(test, Node) and test.op == op):
        return 0, 0
    factors, constant = summands(test.args[0])
    factor, rest = factors.pop(variable, 0), terms.linear(factors.items(), constant)
    return (0, 0) if mentions(rest, [variable]) else (factor, rest)


def _spread(part: Part) -> Iterator[Part]:
    """The same items in any order, without the variables that have only a few values."""
    for variable in part.variables if part.guard is not False else ():
        if (values := _few(part, variable)) is not None:
            others = [other for other in part.variables if other is not variable]
            bounded = replace(part, guard=and_(terms.within(variable, *variable.data), part.guard))
            for value in values:
                yield from _spread(_fixed(bounded, variable, value, others))
            return
    if part.guard is not False:
        yield part


def _fixed(part: Part, variable: Node, value: Term, others: list[Node]) -> Part:
    put = Substitution({variable: value})
    if mentions(value, others):  # then no range mentions the variable, and the others can stay
        return Part(put(part.item), put(part.guard), tuple(others))
    return renamed(part, put, others)


def _few(part: Part, variable: Node) -> list[Term] | None:
    start, stop = variable.data
    in_ranges = any(mentions(end, [variable]) for other in part.variables for end in other.data)
    for test in conjuncts(part.guard):
        factor, rest = isolated(test, "eq", variable)
        if abs(factor) == 1 and not (in_ranges and mentions(rest, part.variables)):
            return [terms.scale(rest, -factor)]
    if not is_short(variable):
        return None
    return [k for k in range(start, start + UNROLLED) if not bounds.is_natural(sub(k, stop))]


def holds_in(part: Part, claim: Term) -> Term:
    """Whether the claim holds at each item of the part."""
    breaking = _spread(Part(0, and_(part.guard, not_(claim)), part.variables))
    return and_(*(binders.for_all(each.variables, not_(each.condition)) for each in breaking))


def every(items: Items, each: Each) -> Term:
    return and_(*(holds_in(part, each(part.item)) for part in map(renamed, items.parts)))


def is_empty(items: Items) -> Term:
    dense = Items(tuple(part for part in items.parts if part.is_dense))
    sparse = (holds_in(part, False) for part in items.parts if not part.is_dense)
    return and_(bounds.le(length(dense), 0), *sparse)


def total_in(part: Part, term: Term) -> Term:
    sums = []
    for each in _spread(Part(term, part.guard, part.variables)):
        whole, guard = each.item, each.guard
        for variable in reversed(each.variables):
            start, stop = variable.data
            if guard is True and not isinstance(whole, Node):
                whole = terms.scale(bounds.maximum(sub(stop, start), 0), whole)
            else:
                whole, guard = binders.total(variable, start, stop, whole, guard), True
        sums.append(ite(guard, whole, 0))
    return add(*sums)


def total(items: Items) -> Term:
    return add(*(total_in(part, _number(part.item)) for part in items.parts))


def _number(term: Term) -> Term:
    return ite(term, 1, 0) if terms.is_bool(term) else term


def length(items: Items) -> Term:
    return add(*map(_length, items.parts))


def _length(part: Part) -> Term:
    if not (part.is_dense and part.variables):
        return total_in(part, 1)
    start, stop = part.variables[0].data
    return ite(part.guard, bounds.maximum(sub(stop, start), 0), 0)


def least(items: Items, sign: int, default: Term) -> Term:
    """With a `sign` of -1, the greatest."""
    best: Term = terms.scale(default, sign)
    found: Term = False
    for part in items.parts:
        for each in _spread(Part(terms.scale(part.item, sign), part.guard, part.variables)):
            value, exists = each.item, not_(holds_in(each, False))
            if each.variables:
                value = binders.bind("least", each.variables, [each.condition, each.item])
            best = ite(exists, ite(found, terms.minimum(best, value), value), best)
            found = or_(found, exists)
    return terms.scale(best, sign)


def at(items: Items, position: Term, blank: Symbolic) -> Symbolic:
    """The item at a position from 0. Outside the list it is anything, such as `blank`."""
    if not items.is_ordered:
        raise Beyond("a position in a list whose inner loop is over several lists")
    options: list[tuple[Term, Symbolic]] = []
    for k, part in enumerate(items.parts):
        rivals = [p for p in items.parts[:k] if and_(p.guard, part.guard) is not False]
        inside = sub(position, add(*(_length(_given(p, part.guard)) for p in rivals)))
        is_last = part is items.parts[-1]
        fixed = [test for test in conjuncts(part.guard) if not mentions(test, part.variables)]
        here = True if is_last else and_(*fixed, bounds.lt(inside, _length(_given(part, *fixed))))
        if here is not False:
            options.append((here, _item(part, inside)))
        if here is True:
            break
    result = options.pop()[1] if options else blank
    for here, item in reversed(options):
        result = choose(here, item, result)
    return result


def _given(part: Part, *known: Term) -> Part:
    """Without the tests that are known to hold."""
    sure = {
        test for each in known for test in conjuncts(each) if not mentions(test, part.variables)
    }
    return replace(part, guard=and_(*(t for t in conjuncts(part.guard) if t not in sure)))


def _item(part: Part, position: Term) -> Symbolic:
    if not part.variables:
        return part.item
    if part.is_dense:
        values = [add(part.variables[0].data[0], position)]
    else:
        other = renamed(part)
        rank = total_in(
            replace(other, guard=and_(other.guard, precedes(other.order, part.order))), 1
        )
        body = [part.condition, rank, _length(part), *part.order]
        values = [
            binders.bind("nth", part.variables, body, position, k)
            for k in range(len(part.variables))
        ]
    return substitute(part.item, Substitution(dict(zip(part.variables, values, strict=True))))


def in_order(pool: Pool, keyed: Items) -> Items:
    """Each item is some keys, and then what is sorted by them. Equals keep their order."""
    if not keyed.parts:
        return keyed
    if keyed.parts[1:] or not keyed.is_ordered:
        variable = pool.variable(0, length(keyed))
        part = Part(at(keyed, variable, keyed.parts[0].item), True, (variable,), (variable,))
    else:
        part = keyed.parts[0]
    *keys, item = part.item
    return Items((replace(part, item=item, order=(*keys, *part.order) if part.variables else ()),))


def running_totals(items: Items) -> Items:
    if not items.is_ordered:
        raise Beyond("running totals of a list whose inner loop is over several lists")
    parts, so_far = [], add()
    for part in items.parts:
        other = renamed(part)
        earlier = replace(other, guard=and_(other.guard, precedes(other.order, part.order)))
        before = total_in(earlier, _number(other.item))
        parts.append(replace(part, item=add(so_far, before, _number(part.item))))
        so_far = add(so_far, total_in(part, _number(part.item)))
    return Items(tuple(parts))


def equal(pool: Pool, a: Symbolic, b: Symbolic) -> Term:
    if isinstance(a, tuple):
        return and_(*(equal(pool, x, y) for x, y in zip(a, b, strict=True)))
    if not isinstance(a, Items):
        return bounds.eq(a, b)
    if a is b or not (a.parts and b.parts):
        return a is b or and_(is_empty(a), is_empty(b))
    alike = every(
        positions(pool, a),
        lambda k: equal(pool, at(a, k, a.parts[0].item), at(b, k, b.parts[0].item)),
    )
    return and_(bounds.eq(length(a), length(b)), alike)
