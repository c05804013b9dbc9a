"""One query as it grows: its goal, the lemmas that it may assume, and the axioms so far."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import TypeAlias

from checker.backends.any_size import axioms, folding, relevance
from checker.backends.any_size.relevance import Fact, Scene
from checker.backends.any_size.session import Session
from checker.backends.any_size.terms import Node, Symbol, Term, and_, conjuncts, kind_of, not_, walk
from checker.backends.any_size.valuation import Valuation
from checker.backends.any_size.work import Work

Axioms: TypeAlias = Sequence[tuple[str, Term]]  # each with the name of its rule

_FOLDED = ("instance", "all", "hidden", "contract")  # the axioms that bring in a rule's text


class Query:
    """An application's age is how many axioms lie between it and the goal.

    An inner query has `variables`, for positions that the outer one does not name. All that does
    not depend on them has the value that the outer one's model gives it.
    """

    def __init__(self, work: Work, opaque: set[Node], variables: Sequence[Node] = ()) -> None:
        self.work, self.variables = work, variables
        self.session = Session(work, opaque, self.is_own) if variables else Session(work, opaque)
        self.opaque = opaque
        self.folded: dict[Node, int] = {}  # what is still opaque, with its depth
        self.distances: dict[Term | Symbol, int] = {}  # 0 for where the goal itself fails
        self.ages: dict[Term, int] = defaultdict(int)
        self.rules: set[str] = set()
        self.roots: list[Term] = []
        self.switched: dict[str, Axioms] = {}  # an inner query's, so that its core names them
        self.wishes: dict[str, Axioms] = {}  # each with the axioms that take its place if it fails
        self._leaves: list[Node] = list(variables)  # whose values are read
        self._met: set[Node] = set(variables)
        self._facts: dict[Node | Symbol, list[Fact]] = defaultdict(list)
        self._of_each: list[Node] = []  # what holds of every item, and is told of every witness
        self._done: set[Hashable] = set()
        for variable in variables:
            self.session.name(variable)

    def is_own(self, node: Node) -> bool:
        return not self.variables or not node.free.isdisjoint(self.variables)

    def is_first(self, *key: Hashable) -> bool:
        is_new = key not in self._done
        self._done.add(key)
        return is_new

    def fold(self, fact: Term, shown: int = 0) -> None:
        """Makes its large parts opaque, but for the `shown` outermost layers."""
        for node, depth in folding.depths(fact, self.session.names).items():
            if depth > shown:
                self.opaque.add(node)
                self.folded[node] = depth

    def unfold(self, node: Node, depth: float) -> None:
        """With the parts of it that are no deeper than `depth`, unless Z3 has met them."""
        del self.folded[node]
        pending, seen = list(node.args), set[Node]()
        while pending:
            part = pending.pop()
            if isinstance(part, Node) and part not in seen and part not in self.session.names:
                seen.add(part)
                if self.folded.get(part, 0) <= depth:
                    self.folded.pop(part, None)
                    self.opaque.discard(part)
                    pending += part.args
        self.session.reveal(node)
        for arg in node.args:
            self._meet(arg, 0)

    def root(self, fact: Term) -> None:
        """The caller tells Z3 of it."""
        self.roots.append(fact)
        self.session.name(fact)
        claims = (part for part in conjuncts(fact) if isinstance(part, Node))
        self._of_each += (c for c in claims if is_cheap(c) and not c.data.bound[1:])
        self._meet(fact, 0)

    def scene(self, outer: Scene | None = None) -> Scene:
        """Of the model that Z3 has just found."""
        outer = outer or Scene(Valuation({}, {}))
        model = outer.model.extended(self._leaves, self.session.values(self._leaves))
        scene = Scene(model, dict(outer.apps), dict(outer.positions))
        looked_at = relevance.fill(
            scene, self.roots, self._facts, self.ages, self.is_own, self.folded
        )
        self.work.spend((looked_at + len(self._met)) // 6)
        return scene

    def add(self, told: Axioms, age: int, about: Node | Symbol, fact: Fact | None = None) -> bool:
        """Whether any is new. The search looks into the `fact` alone, or else the first axiom."""
        if not (told := [each for each in told if each[1] is not True]):
            return False
        fact, whole = fact or Fact(told[0][1]), and_(*(axiom for _, axiom in told))
        if not self.variables and told[0][0] in _FOLDED:
            self.fold(fact.formula)
        if (
            not self.variables
            and fact.formula is not told[0][1]
            and self.is_first("wish", fact.formula)
        ):
            self.session.name(fact.formula)
            self.wish(fact.formula, told)
        elif not self.variables:
            told = self._tell(told)
        elif self.is_first(*told):
            self.switched[self.session.switch(whole)] = told
        else:
            told = []
        if is_new := self.is_first(about, fact):
            self._facts[about].append(fact)
            self.session.name(fact.formula)
            self._meet(fact.formula, age, about)
        if is_new or told:
            return True
        # The model has escaped it, which it can only where equal arguments give unequal results.
        return sum(self.session.link(app) for app in walk(whole) if app.op == "app") > 0

    def wish(self, fact: Term, instead: Axioms = ()) -> None:
        """A rule's conclusion is far smaller than its proof, and most are never needed."""
        self.wishes[self.session.suppose(fact)] = instead

    def has_model(self, assumed: Collection[str]) -> bool:
        """With as many of the wishes as can be had. No refutation rests on one."""
        while not self.session.check([*assumed, *self.wishes]):
            core = self.session.core()
            if not (failed := [wish for wish in self.wishes if wish in core]):
                return False
            for wish in failed:
                self._tell(self.wishes.pop(wish))
        return True

    def _tell(self, axioms: Axioms) -> Axioms:
        new = [(rule, axiom) for rule, axiom in axioms if self.is_first(axiom)]
        for rule, axiom in new:
            self.rules.add(rule)
            self.session.tell(axiom, rule)
        return new

    def explain(self, app: Node, older: int = 0) -> bool:
        if not self.is_first("meaning", app):
            return False
        return self.add([(app.data.kind, axioms.meaning(app))], self.ages[app] + older, app)

    def instantiate(self, claim: Node, at: tuple[Term, ...], age: int) -> bool:
        if not self.is_first(claim, *at):
            return False
        formula = axioms.instance(claim, at)
        return self.add([("instance", formula)], age, claim, Fact(formula, (), at))

    def _meet(self, fact: Term, age: int, about: Node | Symbol | None = None) -> None:
        new: list[Node] = []

        def visit(term: Term) -> None:
            if isinstance(term, Node) and term not in self._met:
                self._met.add(term)
                is_leaf = term.op in ("app", "var") or term in self.opaque
                if not is_leaf or (self.is_own(term) and term not in self.opaque):
                    for arg in term.args:
                        visit(arg)
                new.extend([term] * is_leaf)

        visit(fact)
        for leaf in new:
            self.session.link(leaf)
        self._leaves += new
        own = [leaf for leaf in new if self.is_own(leaf) and leaf.op == "app"]
        self.ages |= dict.fromkeys(own, age)
        if about is None:
            denied_here = set(_denied(fact))
            self.distances |= {app: int(app not in denied_here) for app in own}
        else:
            is_near = (
                isinstance(about, Node) and kind_of(about) == "all" and age <= self.ages[about]
            )
            self.distances |= dict.fromkeys(own, self.distances.get(about, 1) + (not is_near))
        # These are nearly always needed, and each would cost a round.
        denied = (app for app in _denied(fact) if app is not about and self.is_own(app))
        for app in (*denied, *(a for a in own if kind_of(a) in ("sum", "share", "times"))):
            self.explain(app)
        for witness in filter(axioms.is_witness, own):
            for claim in self._of_each:
                self.instantiate(claim, (witness,), age)


def is_cheap(claim: Node) -> bool:
    """Whether it is a quantifier whose instances need no axiom and name no new position."""
    if kind_of(claim) != "all":
        return False
    apps = [node for node in walk(*claim.data.body) if node.op == "app"]
    positions = (arg for app in apps for arg in app.args if isinstance(arg, Node))
    are_stored = all(kind_of(app) in ("unknown", "hidden") for app in apps)
    return are_stored and all(position.op == "var" for position in positions)


def _denied(fact: Term) -> Iterator[Node]:
    """The quantifiers that must be false for a fact to hold, or one of which must be."""
    for part in conjuncts(fact):
        for option in conjuncts(not_(part)):
            if isinstance(option, Node) and kind_of(option) == "all":
                yield option
