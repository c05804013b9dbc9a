"""Proving a machine's claims by induction over its steps, for every value of some constants."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from checker.backends.any_size.prover import Prover, Unproved
from checker.backends.any_size.refutation import Lemma, Proof
from checker.backends.any_size.system import Move, System
from checker.backends.any_size.terms import Beyond, Node, Term, and_, conjuncts, implies, not_, or_
from checker.backends.any_size.translation import Frame, translate
from checker.backends.any_size.work import Allowance
from model.tree import Expr

CANNOT = "the prover cannot take"

_FOR_ANY_STATE = 5  # times less work


@dataclass(frozen=True, eq=False)
class Claim:
    """That `expr` is defined and, with `is_true`, true, in every run that takes the `readings`.

    It is of every state, or else of each step `during` these actions. Without `expr`, the claim is
    that the start and every step are defined.
    """

    name: str
    expr: Expr | None
    readings: Mapping[str, str] = field(default_factory=dict)
    during: tuple[str, ...] | None = None
    is_true: bool = True
    if_settled: bool = False  # or else it is also of the states between internal actions


class Induction:
    """`proofs` has each claim that is proved, and `failures` the reason for each of the others."""

    def __init__(self, system: System, prover: Prover, allowance: Allowance) -> None:
        self.proofs: dict[Claim, list[Proof]] = {}
        self.failures: dict[Claim, str] = {}
        self._system, self._prover, self._allowance = system, prover, allowance
        self._lemmas: dict[str, list[Term]] = {}
        self._invariants: list[Claim] = []
        self._refuted: dict[Term, Proof] = {}

    def establish(self, invariants: Sequence[Claim]) -> None:
        """Each may assume all the others before a step. When one fails, so may those that did."""
        plain = [claim for claim in invariants if self._system.moves and self._of_any_state(claim)]
        rest = (claim for claim in invariants if claim not in plain)
        left = [claim for claim in rest if self._attempt(claim, self._at_start)]
        starts = {claim: self.proofs.pop(claim) for claim in left}
        for claim in (*plain, *left):
            try:
                self._lemmas[claim.name] = list(
                    parts_of(self._stated(claim, self._system.state)[0])
                )
            except Beyond as construct:
                self.failures[claim] = f"{CANNOT} {construct}"
                left.remove(claim)
        pending = list(left)
        while pending:
            if not self._attempt(failed := pending.pop(0), self._is_kept):
                del self._lemmas[failed.name]
                kept = self._refuted.items()
                self._refuted = {goal: p for goal, p in kept if failed.name not in p.assumed}
                shaken = [
                    c
                    for c, proofs in self.proofs.items()
                    if any(failed.name in p.assumed for p in proofs)
                ]
                for claim in shaken:
                    del self.proofs[claim]
                pending += shaken
        self._invariants += plain
        for claim in (each for each in starts if each in self.proofs):
            self.proofs[claim][:0] = starts[claim]
            self._invariants.append(claim)

    def prove(self, claim: Claim) -> bool:
        """From the invariants that are established."""
        return self._attempt(claim, self._follows)

    def _of_any_state(self, claim: Claim) -> bool:
        """Some invariants need no induction, and so no look at each action."""
        most = self._allowance.for_a_query() // _FOR_ANY_STATE
        allowance, system = (
            Allowance(self._allowance.left, most, self._allowance.waste),
            self._system,
        )
        with suppress(Beyond, Unproved):
            goals = self._goals(claim, Move("", True, system.state, True))
            denied = (and_(premise, not_(part)) for _, premise, part in goals)
            self.proofs[claim] = [self._prover.refute(g, allowance, system.given) for g in denied]
        self._allowance.left = allowance.left
        return claim in self.proofs

    def _attempt(self, claim: Claim, goals: "Goals") -> bool:
        self.failures.pop(claim, None)
        try:
            alike: dict[tuple[Term, bool], list[tuple[Move, Term]]] = {}
            for move, premise, part in goals(claim):  # actions with one effect go together
                alike.setdefault((part, move is self._system.start), []).append((move, premise))
            # The deepest is the likeliest to fail, and then the others need no proof.
            in_turn = sorted(alike.items(), key=lambda each: -_height(each[0][0]))
            with self._allowance.for_one_claim():
                self.proofs[claim] = [
                    self.refute(ways[0][0], or_(*(way for _, way in ways)), part, claim.name)
                    for (part, _), ways in in_turn
                ]
        except Beyond as construct:
            self.failures[claim] = f"{CANNOT} {construct}"
        except Unproved as reason:
            self.failures[claim] = str(reason)
        return claim not in self.failures

    def _stated(self, claim: Claim, frame: Frame) -> tuple[Term, Term]:
        """That it is true, and that it is defined."""
        assert claim.expr is not None
        value, defined = translate(claim.expr, frame, {})
        taken = self._scope(claim, frame)
        return implies(taken, value if claim.is_true else True), implies(taken, defined)

    def _scope(self, claim: Claim, frame: Frame) -> Term:
        is_settled = self._system.settled(frame) if claim.if_settled else True
        return and_(self._system.under(claim.readings), is_settled)

    def _goals(self, claim: Claim, move: Move, known: Sequence[Term] = ()) -> Iterator["Goal"]:
        assert claim.expr is not None
        value, defined = translate(claim.expr, move.after, {})
        premise = and_(self._scope(claim, move.after), move.taken)
        for part in parts_of(and_(value if claim.is_true else True, defined)):
            if part not in known:
                yield move, premise, part

    def _at_start(self, claim: Claim) -> Iterator["Goal"]:
        return self._goals(claim, self._system.start)

    def _is_kept(self, claim: Claim) -> Iterator["Goal"]:
        assert claim.expr is not None
        before = translate(claim.expr, self._system.state, {})
        known = () if claim.if_settled else list(parts_of(and_(*before)))
        for move in self._system.moves:
            yield from self._goals(claim, move, known)

    def _follows(self, claim: Claim) -> Iterator["Goal"]:
        system = self._system
        if claim.expr is None:
            for action in system.internal:
                raise Beyond(f"the length of a cascade of internal actions, at {action.place}")
            for move in (system.start, *system.moves):
                for part in parts_of(move.defined):
                    yield move, system.under(claim.readings), part
        elif claim.during is None:
            yield from self._goals(claim, Move("", True, system.state, True))
        else:
            for move in system.moves:
                if move.name in claim.during:
                    yield from self._goals(claim, move)
                    yield from self._lasts(claim, move)

    def _lasts(self, claim: Claim, event: Move) -> Iterator["Goal"]:
        """That what is claimed of a step stays true through the internal actions after it."""
        system = self._system
        if not system.internal:
            return
        between, steps = system.cascade(event)
        known = [self._stated(each, between)[0] for each in self._invariants]
        so_far = and_(event.taken, *self._stated(claim, between), *known)
        for step in steps:
            yield from self._goals(claim, replace(step, taken=and_(so_far, step.taken)))

    def refute(self, move: Move, premise: Term, conclusion: Term, own: str = "") -> Proof:
        is_start = move is self._system.start
        where = "at the start" if is_start else f"for '{move.name}'" if move.name else "in a state"
        goal = and_(premise, not_(conclusion))
        if is_start or goal not in self._refuted:
            lemmas = [Lemma(n, f, n == own) for n, facts in self._lemmas.items() for f in facts]
            known = () if is_start else (self._system.given, lemmas)
            try:
                self._refuted[goal] = self._prover.refute(goal, self._allowance, *known)
            except Unproved as reason:
                raise Unproved(f"{reason} {where}") from None
        return self._refuted[goal]


def _height(term: Term) -> int:
    return term.height if isinstance(term, Node) else 0


def parts_of(claim: Term) -> Iterator[Term]:
    """Its conjuncts, and those of what a premise implies."""
    for part in conjuncts(claim):
        options = part.args if isinstance(part, Node) and part.op == "or" else ()
        wholes = [each for each in options if isinstance(each, Node) and each.op == "and"]
        if len(wholes) != 1:
            yield part
            continue
        others = [each for each in options if each is not wholes[0]]
        yield from (or_(*others, inner) for inner in parts_of(wholes[0]))


Goal = tuple[Move, Term, Term]  # a premise and what must follow from it
Goals = Callable[[Claim], Iterator[Goal]]
