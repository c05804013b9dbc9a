"""Hiding a definition's body behind its contract, as far as that is proved for any size."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from checker.backends.any_size import lists, typed_values
from checker.backends.any_size.prover import Prover, Unproved
from checker.backends.any_size.refutation import Proof
from checker.backends.any_size.terms import (
    Beyond,
    Node,
    Pool,
    Substitution,
    Symbol,
    Term,
    and_,
    conjuncts,
    implies,
    not_,
    or_,
)
from checker.backends.any_size.translation import Bound, Frame, Outcome, translate
from checker.backends.any_size.values import Items, Symbolic, is_closed
from checker.backends.any_size.work import Allowance
from model import tree
from model.tree import Expr

_MOST_FAILURES = 2  # among the parts of one contract
_WASTED = 3  # hard queries that may fail before the rest get less
_QUERIES = 16  # as much work as so many hard queries, for all of a machine's contracts


class Contracts:
    """`state` is any state that fits the types, and `given` is true of every state."""

    def __init__(self, prover: Prover, per_query: int) -> None:
        self.proofs: dict[tree.Definition, list[Proof]] = {}
        self.state: Frame
        self.given: list[Term] = []
        self._prover, self._per_query = prover, per_query
        self._allowance = Allowance(_QUERIES * per_query, per_query, _WASTED * per_query)
        self._kept: dict[tree.Definition, set[int]] = {}  # the parts of `ensures` that are proved
        self._met: dict[tuple[Term, Term], bool] = {}  # by what is known and what is required
        self._known: Term | None = True  # at a call. None inside a body that will be hidden

    @property
    def work(self) -> int:
        return _QUERIES * self._per_query - self._allowance.left

    def __call__(self, definition: tree.Definition, given: Bound, frame: Frame) -> Outcome:
        """The outcome of a call, with a name in place of its value."""
        can_hide = bool(self._per_query) and all(map(is_closed, given.values()))
        if can_hide and definition not in self._kept:
            self._kept[definition] = self._prove(definition)
        if not (can_hide and (clauses := self._kept[definition])):
            return translate(definition.body, frame, given)
        with self._knowing(None):
            value, defined = outcome = translate(definition.body, frame, given)
        if not (_can_hide(value) and is_closed(value)):
            return outcome
        required = self._settled(definition, _required(definition, frame, given))

        def promise(result: Symbolic) -> Term:
            with self._knowing(None):
                parts = enumerate(_ensured(definition, frame, given, result))
            return implies(required, and_(*(holds for k, (holds, _) in parts if k in clauses)))

        symbols, hidden = _hidden(frame.pool, definition, value, promise(value))
        frame.pool.promises |= dict.fromkeys(symbols, promise(hidden))
        return hidden, or_(required, defined)

    @contextmanager
    def _knowing(self, known: Term | None) -> Iterator[None]:
        outer, self._known = self._known, known
        try:
            yield
        finally:
            self._known = outer

    def _prove(self, definition: tree.Definition) -> set[int]:
        """For any arguments. The calls in its body may lean on what it requires, so they get a
        frame of their own, which no other translation sees."""
        frame, clauses, allowance = replace(self.state, aliases=None), set[int](), self._allowance
        proofs = self.proofs.setdefault(definition, [])

        def prove(premise: Term, claim: Term) -> None:
            goals = (and_(premise, not_(part)) for part in conjuncts(claim))
            proofs.extend([self._prover.refute(goal, allowance, self.given) for goal in goals])

        with suppress(Beyond, Unproved):
            given = {
                p: typed_values.any_argument(frame.pool, definition, p)
                for p in definition.parameters
            }
            with self._knowing(None):
                known = _required(definition, replace(frame), given)
            with self._knowing(known):
                result, defined = translate(definition.body, frame, given)
                parts = _ensured(definition, frame, given, result)
            prove(known, defined)
            for number, (holds, defined) in enumerate(parts):
                with suppress(Unproved):
                    prove(known, and_(holds, defined))
                    clauses.add(number)
                if number + 1 - len(clauses) == _MOST_FAILURES:
                    break
        return clauses

    def _settled(self, definition: tree.Definition, required: Term) -> Term:
        """Without the parts that follow from what is known, which need no proof in each query."""
        if (known := self._known) is None:
            return required
        for part in (parts := conjuncts(required)):
            if (known, part) not in self._met:
                self._met[known, part] = False
                with suppress(Unproved):
                    goal = and_(known, not_(part))
                    proof = self._prover.refute(goal, self._allowance, self.given)
                    self.proofs[definition].append(proof)
                    self._met[known, part] = True
        return and_(*(part for part in parts if not self._met[known, part]))


def _required(definition: tree.Definition, frame: Frame, given: Bound) -> Term:
    assert definition.contract is not None
    requires = definition.contract.requires
    return and_(*translate(requires, frame, given)) if requires else True


def _ensured(
    definition: tree.Definition, frame: Frame, given: Bound, result: Symbolic
) -> list[Outcome]:
    assert definition.contract is not None
    contract = definition.contract
    return _clauses(contract.ensures, frame, {**given, contract.result: result})


def _clauses(expr: Expr, frame: Frame, bound: Bound) -> list[Outcome]:
    """The parts of a conjunction, which are as many whatever the arguments."""
    if isinstance(expr, tree.Logic) and expr.op == "and":
        return _clauses(expr.left, frame, bound) + _clauses(expr.right, frame, bound)
    if not isinstance(expr, tree.Call) or expr.definition in frame.constants:
        return [translate(expr, frame, bound)]
    arguments = [translate(argument, frame, bound) for argument in expr.arguments]
    given = dict(zip(expr.definition.parameters, (v for v, _ in arguments), strict=True))
    oks = [ok for _, ok in arguments]
    return [(v, and_(ok, *oks)) for v, ok in _clauses(expr.definition.body, frame, given)]


def _can_hide(value: Symbolic, is_item: bool = False) -> bool:
    """Numbers and records can be hidden, and so can a list of them that is not filtered."""
    if isinstance(value, tuple):
        return all(_can_hide(field, is_item) for field in value)
    if not isinstance(value, Items):
        return True
    is_plain = all(part.is_dense and _can_hide(part.item, True) for part in value.parts)
    return not is_item and value.is_ordered and is_plain


def _hidden(
    pool: Pool, definition: tree.Definition, value: Symbolic, promise: Term
) -> tuple[list[Symbol], Symbolic]:
    """A name for each number. Calls share one only if they have one value and one promise."""
    symbols = list[Symbol]()

    def hide(value: Symbolic, variables: tuple[Node, ...]) -> Symbolic:
        if isinstance(value, tuple):
            return tuple(hide(field, variables) for field in value)
        if isinstance(value, Items):
            return Items(tuple(replace(p, item=hide(p.item, p.variables)) for p in value.parts))
        if not isinstance(value, Node):
            return value
        slots = tuple(pool.slot(-1, False) for _ in variables)
        body = Substitution(dict(zip(variables, slots, strict=True)))(value)
        is_short = all(map(lists.is_short, variables))
        fresh = Symbol(
            definition.name,
            "hidden",
            value.is_bool,
            bound=slots,
            body=(body, promise),
            is_short=is_short,
        )
        key = (definition, len(symbols), slots, body, promise)
        symbols.append(pool.symbols.setdefault(key, fresh))
        return pool.apply(symbols[-1], *variables)

    return symbols, hide(value, ())
