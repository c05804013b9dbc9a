"""All that Z3 is ever told about a quantifier, a sum or an extreme.

Every function here gives a formula that is true whatever it is given, provided that its new
unknowns are suitably chosen. The rest of the back end only chooses which to use, so a poor choice
can cost a proof and never make a false one. `lemmas/` proves the rules about sums by induction.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from checker.backends.any_size import arithmetic, binders
from checker.backends.any_size.binders import for_all, opened, term_at
from checker.backends.any_size.terms import (
    Node,
    Symbol,
    Term,
    add,
    and_,
    eq,
    implies,
    ite,
    kind_of,
    le,
    linear,
    lt,
    maximum,
    minimum,
    ne,
    not_,
    or_,
    sub,
    within,
)
from checker.backends.any_size.values import precedes

Combination: TypeAlias = tuple[tuple[Node, int], ...]  # sums, each with its multiplier


@dataclass(frozen=True)
class Rule:
    """A conclusion that holds if these quantifiers do."""

    name: str
    conclusion: Term
    conditions: tuple[Node, ...] = ()

    @property
    def formula(self) -> Term:
        broken = (not_(opened(each, *witnesses(each))[0]) for each in self.conditions)
        return or_(self.conclusion, *broken)


def instance(claim: Node, values: Sequence[Term]) -> Term:
    return implies(claim, opened(claim, *values)[0])


def meaning(app: Node) -> Term:
    """What makes an application what it is, short of instances and of the rules about sums."""
    match kind_of(app):
        case "all":
            return or_(app, not_(opened(app, *witnesses(app))[0]))
        case "sum":
            return _of_sum(app)
        case "least":
            anywhere = [app.pool.variable() for _ in app.data.bound]
            (counts, value), (is_one, own) = opened(app, *anywhere), opened(app, *witnesses(app))
            is_met = or_(and_(is_one, eq(app, own)), for_all(anywhere, not_(counts)))
            return and_(for_all(anywhere, implies(counts, le(app, value))), is_met)
        case "nth":
            return _of_nth(app, app.args[-2])
        case "hidden":
            return eq(app, opened(app, *app.args)[0])
        case "share" | "times":
            return arithmetic.facts(app)
    return True


def extreme(k: Node, test: Term, key: Term) -> Term:
    """Of the positions k that pass a test, one has the least key."""
    return meaning(binders.bind("least", [k], [test, key]))


def _of_sum(app: Node) -> Term:
    """An empty sum is 0, and a count is at most the positions that it is not known to leave out."""
    start, stop = binders.range_of(app)
    term, length, facts = app.data.body[2], sub(stop, start), list[Term]()
    if term == 1:
        facts.append(eq(app, length))
    elif isinstance(term, Node) and term.op == "ite" and term.args[1:] == (1, 0):
        facts.append(le(app, length))
        for own in binders.positions_in(app):
            but_one = le(app, add(length, -1, term_at(app, own)))
            facts.append(implies(within(own, start, stop), but_one))
    return ite(lt(start, stop), and_(*facts), eq(app, 0))


def _of_nth(app: Node, position: Term) -> Term:
    """An item of a filtered or sorted list is one that counts, with so many others before it."""
    counts, rank, length, *order = opened(app, *places(app))
    is_placed = eq(rank, position)
    if position == 0:
        anywhere = [app.pool.variable() for _ in app.data.bound]
        is_one, _, _, *other = opened(app, *anywhere)
        is_placed = for_all(anywhere, not_(and_(is_one, precedes(other, order))))
    return implies(within(position, 0, length), and_(counts, is_placed))


def witnesses(app: Node) -> list[Node]:
    """Where a quantifier fails, if it does, or an extreme is met. Each is a function of its
    arguments, so an axiom stays true when a term is put for one of its variables."""
    pool, numbers = app.pool, range(len(app.data.bound))
    symbols = (
        pool.symbols.setdefault((app.data, k), Symbol("witness", "witness", False)) for k in numbers
    )
    return [pool.apply(symbol, *app.args) for symbol in symbols]


def is_witness(app: Node) -> bool:
    return kind_of(app) == "witness"


def places(nth: Node) -> list[Node]:
    """The value of each variable, for one item of a filtered or sorted list."""
    return [nth.pool.apply(nth.data, *nth.args[:-1], k) for k in range(len(nth.data.bound))]


def in_order(one: Node, other: Node) -> Term:
    """Two items of a filtered or sorted list keep the order of their positions."""
    (_, _, length, *these), (_, _, _, *those) = (opened(n, *places(n)) for n in (one, other))
    is_one_list = and_(*map(eq, one.args[:-2], other.args[:-2]))
    a, b = one.args[-2], other.args[-2]
    return implies(and_(is_one_list, le(0, a), lt(a, b), lt(b, length)), precedes(these, those))


def comparison(sums: Combination, exempt: Sequence[Term], named: Sequence[Term]) -> Rule:
    """If no combined term is negative but at the exempt positions, the combined sum is at least
    its terms at those and at the named ones."""

    def term(position: Term) -> Term:
        return linear((term_at(app, position), factor) for app, factor in sums)

    k, apart = sums[0][0].pool.variable(), [*exempt, *named]
    is_natural = binders.bind("all", [k], [or_(*(eq(k, p) for p in exempt), le(0, term(k)))])
    once = (ite(and_(*(ne(p, q) for q in apart[:n])), term(p), 0) for n, p in enumerate(apart))
    return Rule("comparison", le(add(*once), linear(sums)), (is_natural,))


def running_total(
    over: Node, weight: Callable[[Term], Term], ahead: Callable[[Term], Node], cap: Term
) -> Rule:
    """Let `ahead(k)` sum the weights before k in a strict total order of the positions that have
    any. Then what each adds to `min(cap, running total)` comes to `min(cap, all of them)`.

    The positions are those of the sum `over`. The order is read off the terms of `ahead`, and the
    formula holds trivially unless it is strict and total.
    """
    a, b, c = (over.pool.variable() for _ in range(3))
    start, stop, _ = opened(over, a)

    def own(k: Term) -> Term:
        return ite(within(k, start, stop), weight(k), 0)

    def counts(*positions: Term) -> Term:
        return and_(*(ne(own(k), 0) for k in positions))

    def before(j: Term, k: Term) -> Term:
        return and_(ne(j, k), ne(term_at(ahead(k), j), 0))

    sums_weights = implies(and_(counts(b), before(a, b)), eq(term_at(ahead(b), a), own(a)))
    is_total = implies(and_(counts(a, b), lt(a, b)), ne(before(a, b), before(b, a)))
    has_cycle = and_(counts(a, b, c), before(a, b), before(b, c), before(c, a))
    so_far = sub(ahead(a), term_at(ahead(a), a))
    step = sub(minimum(cap, add(so_far, weight(a))), minimum(cap, so_far))
    steps = binders.bind("sum", [a], [start, stop, ite(ne(weight(a), 0), step, 0)])
    whole = binders.total(a, start, stop, weight(a))
    of_pairs = binders.bind("all", [a, b], [and_(sums_weights, is_total)])
    conditions = of_pairs, binders.bind("all", [a, b, c], [not_(has_cycle)])
    return Rule("running_total", eq(steps, sub(minimum(cap, whole), minimum(cap, 0))), conditions)


def cut_off(
    over: Node, weight: Callable[[Term], Term], queue: Callable[[Term], Node], most: Term
) -> tuple[Rule, Rule]:
    """Let `queue(k)` sum the weights ahead of k in a ranking that may have ties, and take the
    positions whose queue is at most `most`. If a queue has its own level in it, their weights come
    to no more than that. If it does not, they come to more, or else to all the weights."""
    a, b, c = (over.pool.variable() for _ in range(3))
    start, stop = binders.range_of(over)

    def own(k: Term) -> Term:
        return ite(within(k, start, stop), weight(k), 0)

    def counts(*positions: Term) -> Term:
        return and_(*(ne(own(k), 0) for k in positions))

    def has(k: Term, j: Term) -> Term:
        return ne(term_at(queue(k), j), 0)

    def rule(conclusion: Term, of_pairs: Term) -> Rule:
        sums_weights = implies(and_(counts(b), has(b, a)), eq(term_at(queue(b), a), own(a)))
        pairs = and_(le(0, own(a)), sums_weights, implies(counts(a, b), of_pairs))
        is_transitive = implies(and_(counts(a, b, c), has(a, b), has(b, c)), has(a, c))
        conditions = (([a, b], [pairs]), ([a, b, c], [is_transitive]))
        return Rule("cut_off", conclusion, tuple(binders.bind("all", *c) for c in conditions))

    taken = binders.total(a, start, stop, weight(a), le(queue(a), most))
    whole = binders.total(a, start, stop, weight(a))
    return (
        rule(le(taken, maximum(most, 0)), or_(has(a, b), has(b, a))),
        rule(le(minimum(add(most, 1), whole), taken), not_(has(a, a))),
    )


def shares(
    over: Node, size: Callable[[Term], Term], quantity: Term, whole: Term, flip: bool
) -> Rule:
    """If sizes add up to the whole, their shares of a quantity, each rounded down, add up to at
    most the quantity, and fall short by less than the number of sizes that are not 0."""
    k = over.pool.variable()
    start, stop, _ = opened(over, k)
    factors = (size(k), quantity) if flip else (quantity, size(k))
    share = binders.function(over.pool, "share", *factors, whole)
    terms = size(k), share, ite(ne(size(k), 0), 1, 0)
    sizes, given, count = (binders.total(k, start, stop, term) for term in terms)
    is_near = and_(le(given, quantity), lt(quantity, add(given, count)))
    return Rule("shares", implies(and_(lt(0, whole), eq(sizes, whole)), is_near))
