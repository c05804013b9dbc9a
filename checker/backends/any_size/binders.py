"""Quantifiers, sums and extremes, each as a function of the parts that its variables leave alone.

So two that are written alike are one function, and Z3 knows that equal arguments give equal
results. All else that it knows of them comes from `axioms.py`. Each is total: a sum is over a
range, and the others are over all whole numbers, with their ranges in their conditions.
"""

from collections.abc import Sequence

from checker.backends.any_size import bounds
from checker.backends.any_size.terms import (
    Kind,
    Node,
    Pool,
    Substitution,
    Symbol,
    Term,
    add,
    and_,
    conjuncts,
    implies,
    ite,
    linear,
    mentions,
    not_,
    rebuilt,
    sub,
    summands,
    walk,
    within,
)


def bind(kind: Kind, variables: Sequence[Node], body: Sequence[Term], *more: Term) -> Node:
    """`more` are arguments that the body does not use. They come last."""
    pool = variables[0].pool
    own = tuple(pool.slot(-1 - k, False) for k in range(len(variables)))
    slots: dict[Node, Node] = {}
    done: dict[Node, Term] = dict(zip(variables, own, strict=True))

    def lift(term: Term) -> Term:
        if not isinstance(term, Node):
            return term
        if term.op != "not" and not mentions(term, variables):
            return slots.setdefault(term, pool.slot(len(slots), term.is_bool))
        if term not in done:
            done[term] = rebuilt(term, [lift(arg) for arg in term.args])
        return done[term]

    lifted = tuple(map(lift, body))
    key = kind, own, tuple(slots.values()), tuple(map(type, lifted)), lifted
    if key not in pool.symbols:
        low = 0 if kind == "sum" and bounds.is_natural(lifted[2]) else None
        nodes, written = list(walk(*lifted)), tuple(slots.values())
        apps = [node.data for node in nodes if node.op == "app"]
        sums = kind == "sum" or any(app.has_sum for app in apps)
        hidden = tuple(dict.fromkeys(a for a in apps if (kind, a.kind) == ("sum", "hidden")))
        size = len(nodes) + sum(app.size for app in apps)
        pool.symbols[key] = Symbol(
            kind, kind, kind == "all", low, None, written, own, lifted, sums, hidden, size
        )
    return pool.apply(pool.symbols[key], *slots, *more)


def range_of(app: Node) -> tuple[Term, Term]:
    """Where a sum starts and stops."""
    symbol: Symbol = app.data
    put = Substitution(dict(zip(symbol.slots, app.args, strict=True)))
    return put(symbol.body[0]), put(symbol.body[1])


def opened(app: Node, *values: Term) -> list[Term]:
    """The body, at these values of its variables."""
    symbol: Symbol = app.data
    given = dict(zip(symbol.slots, app.args, strict=False))
    put = Substitution(given | dict(zip(symbol.bound, values, strict=True)))
    return [put(part) for part in symbol.body]


def for_all(variables: Sequence[Node], claim: Term) -> Term:
    if not (used := [variable for variable in variables if mentions(claim, [variable])]):
        return claim
    parts = conjuncts(not_(claim))
    outside = and_(*(part for part in parts if not mentions(part, used)))
    inside = and_(*(part for part in parts if mentions(part, used)))
    return implies(outside, bind("all", used, [not_(inside)]))


def total(variable: Node, start: Term, stop: Term, term: Term, guard: Term = True) -> Term:
    """The sum of the term from `start` to before `stop`, where the guard holds."""
    factors, constant = summands(term)
    parts: list[tuple[Term, int]] = []
    each: list[tuple[Term, int]] = [*factors.items(), (1, constant)]
    for atom, factor in each:
        if not factor or guard is False:
            continue
        if isinstance(atom, Node) and atom.op == "ite" and not _is_extreme(*atom.args):
            test, then, otherwise = atom.args
            cases = (then, and_(guard, test)), (otherwise, and_(guard, not_(test)))
            whole = add(*(total(variable, start, stop, *case) for case in cases))
        else:
            tests = conjuncts(guard)
            inside = and_(*(test for test in tests if mentions(test, [variable])))
            outside = and_(*(test for test in tests if not mentions(test, [variable])))
            whole = ite(outside, bind("sum", [variable], [start, stop, ite(inside, atom, 0)]), 0)
        parts.append((whole, factor))
    return linear(parts)


def _is_extreme(test: Term, a: Term, b: Term) -> bool:
    """Whether a choice is a `min` or a `max`, which the rule for running totals needs whole."""
    if not (isinstance(test, Node) and test.op == "le"):
        return False
    return summands(test.args[0]) in (summands(sub(a, b)), summands(sub(b, a)))


def term_at(app: Node, position: Term) -> Term:
    """What a sum adds at a position, which is 0 outside its range."""
    start, stop, term = opened(app, position)
    return ite(within(position, start, stop), term, 0)


def positions_in(app: Node) -> list[Term]:
    """The arguments that a sum's term compares its own position with."""
    symbol: Symbol = app.data
    compared = (n for n in walk(symbol.body[2]) if n.op == "linear" and symbol.bound[0] in n.args)
    beside = {arg for node in compared for arg in node.args}
    return [arg for slot, arg in zip(symbol.slots, app.args, strict=True) if slot in beside]


def function(pool: Pool, kind: Kind, *args: Term) -> Node:
    """`times(a, b)`, or `share(a, b, c)`, which is `a * b // c`."""
    return pool.apply(pool.symbols.setdefault(kind, Symbol(kind, kind, False)), *args)
