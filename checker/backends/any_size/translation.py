"""From the typed tree to terms, with some constants left open.

Each expression gives a value, and a condition under which it is sure to be defined. Wherever the
evaluator gives a result, the value is that result. The condition may ask for more than the
evaluator does, since it does not stop `all` and `any` at their answer.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import TypeAlias

from checker.backends.any_size import arithmetic, bounds, lists, terms
from checker.backends.any_size.terms import Beyond, Pool, Term, add, and_, implies, ite, not_, or_
from checker.backends.any_size.typed_values import blank, literal
from checker.backends.any_size.values import Items, Part, Symbolic, choose, listing, renamed
from model import tree
from model.tree import Expr
from model.types import Number, Record

MAX_NODES = 400_000

Bound: TypeAlias = Mapping[tree.Local, Symbolic]
Outcome: TypeAlias = tuple[Symbolic, Term]


@dataclass(eq=False)
class Frame:
    """A state to translate in. `before` is the frame that `old` reads.

    With `is_lenient`, a condition asks no more than the evaluator does, and may ask less.
    """

    pool: Pool
    constants: Mapping[tree.Definition, Term]  # those that are left open
    state: Mapping[str, Symbolic] = field(default_factory=dict)
    inputs: Mapping[str, Symbolic] = field(default_factory=dict)
    before: "Frame | None" = None
    contracts: "Callable[[tree.Definition, Bound, Frame], Outcome] | None" = None
    aliases: Callable[[Symbolic], Symbolic] | None = None
    always: Callable[[Term], bool] | None = None  # whether it plainly holds in every state
    is_lenient: bool = False
    calls: dict[Hashable, Outcome] = field(default_factory=dict, init=False)  # a copy starts afresh


class Placed(Beyond):
    """Its message says where the construct is."""


def translate(expr: Expr, frame: Frame, bound: Bound) -> Outcome:
    try:
        if len(frame.pool.nodes) > MAX_NODES:
            raise Beyond("more terms than it takes")
        return _translate(expr, frame, bound)
    except Placed:
        raise
    except Beyond as construct:
        raise Placed(f"{construct}, at {expr.place}") from None


def _translate(expr: Expr, frame: Frame, bound: Bound) -> Outcome:
    def each(*parts: Expr) -> tuple[list[Symbolic], Term]:
        outcomes = [translate(part, frame, bound) for part in parts]
        return [value for value, _ in outcomes], and_(*(ok for _, ok in outcomes))

    match expr:
        case tree.Literal():
            return literal(expr.type, expr.value), True
        case tree.Stored():
            return frame.state[expr.name], True
        case tree.Input():
            return frame.inputs[expr.name], True
        case tree.Local():
            return bound[expr], True
        case tree.Old():
            assert frame.before is not None
            return translate(expr.operand, frame.before, bound)
        case tree.Call():
            arguments, ok = each(*expr.arguments)
            value, inner = _call(expr.definition, arguments, frame)
            return value, and_(ok, inner)
        case tree.Binary(op="==" | "!="):
            (a, b), ok = each(expr.left, expr.right)
            same = lists.equal(frame.pool, a, b)
            return same if expr.op == "==" else not_(same), ok
        case tree.Binary() if isinstance(expr.left.type, Number):
            (a, b), ok = each(expr.left, expr.right)
            divides = not_(bounds.eq(b, 0)) if expr.op in ("//", "%") else True
            return arithmetic.operate(frame.pool, expr.op, a, b), and_(ok, divides)
        case tree.Not():
            (operand,), ok = each(expr.operand)
            return not_(operand), ok
        case tree.Logic():
            (left,), ok = each(expr.left)
            is_open = not_(left) if expr.op == "or" else left
            (right,), inner = ([False], True) if is_open is False else each(expr.right)
            connect = {"and": and_, "or": or_, "implies": implies}[expr.op]
            return connect(left, right), and_(ok, implies(is_open, inner))  # type: ignore[operator]
        case tree.If():
            (test,), ok = each(expr.condition)
            if isinstance(test, bool):
                (value,), inner = each(expr.then if test else expr.otherwise)
                return value, and_(ok, inner)
            ((then,), then_ok), ((other,), other_ok) = each(expr.then), each(expr.otherwise)
            return choose(test, then, other), and_(ok, ite(test, then_ok, other_ok))
        case tree.Cases():
            return _cases(expr, frame, bound)
        case tree.Field():
            (record,), ok = each(expr.record)
            return record[expr.position], ok
        case tree.Index():
            (items, index), ok = each(expr.sequence, expr.index)
            size = lists.length(items)
            inside = and_(bounds.le(terms.scale(size, -1), index), bounds.lt(index, size))
            position = add(index, ite(bounds.lt(index, 0), size, 0))
            return lists.at(items, position, blank(expr.type)), and_(ok, inside)
        case tree.Build():
            parts, ok = each(*expr.parts)
            return tuple(parts) if isinstance(expr.type, Record) else listing(parts), ok
        case tree.Replace():
            (record, *new), ok = each(expr.record, *(value for _, value in expr.changes))
            changed = {at: value for (at, _), value in zip(expr.changes, new, strict=True)}
            return tuple(changed.get(at, old) for at, old in enumerate(record)), ok
        case tree.Concat():
            (a, b), ok = each(expr.left, expr.right)
            return Items(a.parts + b.parts, a.is_ordered and b.is_ordered), ok
        case tree.Range(start=tree.Literal(value=0), stop=tree.Fold(op="len") as size, step=1):
            (items,), ok = each(size.source)
            return lists.positions(frame.pool, items), ok
        case tree.Range():
            (start, stop), ok = each(expr.start, expr.stop)
            return _range(frame.pool, start, stop, expr.step), ok
        case tree.Comprehension():
            return _comprehension(expr.element, expr.loops, frame, bound)
        case tree.Member():
            (item, items), ok = each(expr.item, expr.source)
            return not_(lists.every(items, lambda x: not_(lists.equal(frame.pool, x, item)))), ok
        case tree.Fold():
            (items, *default), ok = each(expr.source, *filter(None, [expr.default]))
            value, inner = _fold(expr.op, items, default)
            return value, (frame.is_lenient and expr.op in ("all", "any")) or and_(ok, inner)
        case tree.Sorted():
            (keyed,), ok = each(expr.source)
            return lists.in_order(frame.pool, keyed), ok
        case tree.Accumulate():
            (numbers,), ok = each(expr.source)
            return lists.running_totals(numbers), ok
        case tree.Require():
            (test,), ok = each(expr.condition)
            (value,), inner = each(expr.operand)
            return value, and_(ok, test, inner)
    raise Beyond(f"'{type(expr).__name__.lower()}'")


def _call(definition: tree.Definition, arguments: list[Symbolic], frame: Frame) -> Outcome:
    if definition in frame.constants:
        return frame.constants[definition], True
    if (key := (definition, *arguments)) not in frame.calls:
        given = dict(zip(definition.parameters, arguments, strict=True))
        if definition.contract and frame.contracts:
            frame.calls[key] = frame.contracts(definition, given, frame)
        else:
            value, ok = translate(definition.body, frame, given)
            frame.calls[key] = frame.aliases(value) if frame.aliases else value, ok
    return frame.calls[key]


def _cases(expr: tree.Cases, frame: Frame, bound: Bound) -> Outcome:
    tests = {case: translate(case.when, frame, bound) for case in expr.cases if case.when}
    some = or_(*(test for test, _ in tests.values()))
    rows = [(test, case) for case, (test, _) in tests.items()]
    rows += [(not_(some), case) for case in expr.cases if case not in tests]
    results = [(t, *translate(case.then, frame, bound)) for t, case in rows if t is not False]
    if not results:
        return blank(expr.type), False
    value = results[-1][1]
    for test, then, _ in reversed(results[:-1]):
        value = choose(test, then, value)
    has_fallback = len(rows) > len(tests)
    tested = results[:-1] if has_fallback and some is not True else results
    pairs = [(and_(a[0], b[0]), a[1], b[1]) for a, b in combinations(tested, 2)]
    is_covered = has_fallback or some
    if always := frame.always:
        if always(and_(is_covered, *(not_(both) for both, _, _ in pairs))):
            pairs, is_covered = [], True
        pairs = [pair for pair in pairs if not always(not_(pair[0]))]
    agree = (implies(both, lists.equal(frame.pool, a, b)) for both, a, b in pairs)
    each_defined = (implies(test, ok) for test, _, ok in results)
    return value, and_(*(ok for _, ok in tests.values()), is_covered, *each_defined, *agree)


def _range(pool: Pool, start: Term, stop: Term, step: int) -> Items:
    if step == 1:
        return lists.between(pool, start, stop)
    count = terms.scale(terms.div(terms.sub(start, stop), step), -1)
    turn = pool.variable(0, count)
    return Items((Part(add(start, terms.scale(turn, step)), True, (turn,), (turn,)),))


def _comprehension(
    element: Expr, loops: tuple[tree.Loop, ...], frame: Frame, bound: Bound
) -> tuple[Items, Term]:
    if not loops:
        value, ok = translate(element, frame, bound)
        return listing([value]), ok
    loop, parts = loops[0], []
    source, ok = translate(loop.source, frame, bound)
    is_ordered = source.is_ordered
    for outer in map(renamed, source.parts):
        inner = {**bound, loop.variable: outer.item}
        test, test_ok = translate(loop.condition, frame, inner) if loop.condition else (True, True)
        rest, rest_ok = Items(()), and_()
        if test is not False:
            rest, rest_ok = _comprehension(element, loops[1:], frame, inner)
        ok = and_(ok, lists.holds_in(outer, and_(test_ok, implies(test, rest_ok))))
        is_ordered &= rest.is_ordered and not (outer.variables and rest.parts[1:])
        for part in rest.parts:
            guard, variables = and_(outer.guard, test, part.guard), outer.variables + part.variables
            joined = replace(part, guard=guard, variables=variables, order=outer.order + part.order)
            parts.append(lists.tightened(joined))
    return Items(tuple(part for part in parts if part.guard is not False), is_ordered), ok


def _fold(op: str, items: Items, default: list[Term]) -> tuple[Term, Term]:
    match op:
        case "all":
            return lists.every(items, lambda item: item), True
        case "any":
            return not_(lists.every(items, not_)), True
        case "sum":
            return lists.total(items), True
        case "len":
            return lists.length(items), True
        case "min" | "max":
            value = lists.least(items, 1 if op == "min" else -1, default[0] if default else 0)
            return value, bool(default) or not_(lists.is_empty(items))
    raise Beyond(f"'{op}'")
