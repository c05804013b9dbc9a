"""Finding axioms that one of Z3's models breaks."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import islice, permutations, product
from typing import Literal, TypeAlias

from checker.backends.any_size import arithmetic, axioms, binders, uses
from checker.backends.any_size.axioms import Rule
from checker.backends.any_size.comparisons import Candidates, unexplained
from checker.backends.any_size.query import Axioms, Query, is_cheap
from checker.backends.any_size.relevance import Fact, Scene
from checker.backends.any_size.session import Solver, Solvers
from checker.backends.any_size.terms import Node, Substitution, Symbol, Term, linear, lt, ne, not_

# What a query may be told, beyond what holds of every item.
Manner: TypeAlias = Literal["plain", "instances", "sums"]

_MOST_INSTANCES = 30  # of one quantifier in one round, unless the model makes them false
_SMALL = 30  # terms in a quantifier's body
_MOST_SUMS = 48
_MOST_TRIED = 100  # combinations in one round
_MOST_FOUND = 16
_STRIKES = 2  # times that a rule's conditions are tried in vain


class Refinement:
    """Axioms are used only on what is no older than `age`."""

    def __init__(
        self, query: Query, solvers: Solvers, revealed: set[Symbol], depth: int = 0
    ) -> None:
        self.query, self.age = query, 0
        self._solvers, self._revealed, self._depth = solvers, revealed, depth
        self._inner: Inner | None = None
        self._rules: dict[Node, list[Rule]] = {}
        self._strikes = Counter[Rule]()

    def refine(self, scene: Scene, manner: Manner = "sums") -> bool:
        """The cheapest kind first. False if there is none."""
        if (added := self._spell_out(scene)) or manner != "sums":
            return added
        sums = [app for app in scene.of_kind("sum") if self.query.ages[app] <= self.age]
        own = [app for app in sums if self.query.is_own(app)]
        found = self._candidates(scene, sums, own) if own and self._depth < 2 else None
        if self._depth:
            return self._instantiate(scene, True) or self._compare(scene, found, manner="sums")
        has_pairs = any(claim.data.bound[1:] for claim in scene.true())
        return (
            self._compare(scene, found)
            or (has_pairs and self._compare(scene, found, manner="instances"))
            or self._instantiate(scene, True)
            or (self.age > 0 and self._name_ends(scene))
            or self._use_rules(scene, sums)
            or self._compare(scene, found, manner="sums")
            or (self.age > 1 and self._compare(scene, found, unlike=True))
            or (self.age > 1 and self._name_positions(scene, sums))
        )

    def _spell_out(self, scene: Scene) -> bool:
        """The axioms that bring no young sum with them."""
        query, added = self.query, False
        for app in filter(query.is_own, scene.apps):
            symbol, age = app.data, query.ages[app]
            for each in (symbol,) if symbol.kind == "hidden" else symbol.hidden:
                if age <= self.age and not self._depth and query.is_first("contract", each):
                    promise = app.pool.promises.get(each, True)  # none while it is translated
                    added |= query.add([("contract", promise)], age + 1, each)
            if symbol.kind == "all":
                added |= not scene.model(app) and query.explain(app)
            elif symbol.kind == "least" and symbol.has_sum:
                added |= age < self.age and query.explain(app, older=1)
            elif symbol.kind in ("least", "nth") or symbol in self._revealed:
                added |= query.explain(app)
        added |= self._instantiate(scene, False)
        return added or self._pair(scene)

    def _instantiate(self, scene: Scene, with_sums: bool) -> bool:
        """Where the model makes a quantifier false, and at some places where it does not say."""
        query, added = self.query, False
        own = {
            a for a, (_, p) in scene.positions.items() if isinstance(p, Node) and query.is_own(p)
        }
        due: list[tuple[int, Node, tuple[int, ...]]] = []
        for claim in scene.true():
            if claim.data.has_sum != with_sums or (with_sums and query.ages[claim] > self.age):
                continue
            oldest = self.age + is_cheap(claim)
            positions = [at for at, (age, _) in scene.positions.items() if age <= oldest]
            is_small = self._depth or claim.data.size <= _SMALL
            for values in product(positions, repeat=len(claim.data.bound)):
                if query.is_own(claim) or not own.isdisjoint(values):
                    far = max(query.distances.get(scene.positions[v][1], 0) for v in values)
                    due.append((-1 if is_small else far, claim, values))
        counts, nearest = Counter[Node](), math.inf
        for far, claim, values in sorted(due, key=lambda each: each[0]):
            if far > nearest:  # a large instance far from the goal is seldom needed
                break
            inside = scene.model.inside(claim, *values)
            holds = inside(claim.data.body[0])
            query.work.spend(1 + len(inside.known) // 10)
            if not holds and (counts[claim] < _MOST_INSTANCES or holds is not None):
                counts[claim] += 1
                ages, at = zip(*(scene.positions[value] for value in values), strict=True)
                if query.instantiate(claim, at, max(1 + max(ages), query.ages[claim])):
                    added, nearest = True, far if far >= 0 else nearest
        return added

    def _pair(self, scene: Scene) -> bool:
        """The facts about two applications of one function."""
        query, added = self.query, False
        paired = (a for a in scene.of_kind("nth", "share", "times") if query.ages[a] <= self.age)
        for a, b in permutations(paired, 2):
            is_nth, is_own = a.data.kind == "nth", query.is_own(a) or query.is_own(b)
            if is_own and a.data is b.data and not (is_nth and (a.args[-1] or b.args[-1])):
                query.work.spend(10)
                fact = axioms.in_order(a, b) if is_nth else arithmetic.monotone(a, b)
                if not scene.model(fact):
                    age = max(query.ages[a], query.ages[b])
                    added |= query.add([(a.data.kind, fact)], age, a, Fact(fact, (b,)))
        return added

    def _candidates(self, scene: Scene, sums: Sequence[Node], own: Sequence[Node]) -> Candidates:
        distinct: dict[Hashable, Node] = {}
        for app in sorted(sums, key=lambda app: (app not in own, self.query.ages[app])):
            distinct.setdefault((app.data, *map(scene.model, (app, *app.args))), app)
        kept = list(distinct.values())[:_MOST_SUMS]
        return Candidates(kept, own, 2 if self._depth else 4, scene, self.query.work)

    def _compare(
        self, scene: Scene, found: Candidates | None, manner: Manner = "plain", unlike: bool = False
    ) -> bool:
        if not (found and found.begin(unlike)):
            return False
        query, inner, added = self.query, self._within(scene), 0
        k, used = inner.query.variables[0], found.used()
        each = {app: inner.term_of(app) for app in used}
        inner.look_at([k], each.values(), found.positions.values())
        for sums in islice(found, _MOST_TRIED):
            negative = lt(linear((each[app], factor) for app, factor in sums), 0)
            if (proof := inner.refute(negative, manner)) is None:
                found.weed(dict(zip(used, inner.values(list(each.values())), strict=True)))
                continue
            (support, apart), at = proof, found.take()
            exempt = [p for p in at if at[p] < 0 or p in apart]
            gap = sum(f * (scene.model(app) or 0) for app, f in sums) - sum(
                map(at.__getitem__, exempt)
            )
            named: list[Term] = []
            for position in sorted(at, key=at.__getitem__, reverse=True):
                if gap >= 0 and position not in exempt:  # as few as it takes to break the model
                    named, gap = [*named, position], gap - at[position]
            rule = axioms.comparison(sums, exempt, named)
            about = [app for app, _ in sums]
            told = [("comparison", rule.formula), *inner.at_witnesses(support, rule.conditions[0])]
            age = 1 + max(query.ages[app] for app in about)
            added += query.add(told, age, about[0], Fact(rule.conclusion, tuple(about[1:])))
            if added >= _MOST_FOUND:
                break
        return added > 0

    def _use_rules(self, scene: Scene, sums: Sequence[Node]) -> bool:
        query, added, known = self.query, False, len(self.query.ages)
        tried = set[Rule]()
        for app in sums:
            if app not in self._rules:
                self._rules[app] = list(uses.of(app))
            for rule in self._rules[app]:
                if scene.model(rule.conclusion) or self._strikes[rule] >= _STRIKES:
                    continue
                if rule in tried:
                    continue
                tried.add(rule)
                support = self._within(scene).prove(rule.conditions) if rule.conditions else []
                if support is None:
                    self._strikes[rule] += 1
                    continue
                told = [(rule.name, rule.formula), *support]
                added |= query.add(told, query.ages[app], app, Fact(rule.conclusion))
        for new in list(query.ages)[known:]:  # a rule's own sums need no rule
            if isinstance(new, Node):
                self._rules.setdefault(new, [])
        return added

    def _name_ends(self, scene: Scene) -> bool:
        query, added = self.query, False
        for claim in scene.true():
            is_due = claim.data.has_sum and not claim.data.bound[1:] and not query.ages[claim]
            for fact in uses.of_ends(claim) if is_due and query.is_first("ends", claim) else ():
                added |= query.add([("least", fact)], 0, claim)
        return added

    def _name_positions(self, scene: Scene, sums: Sequence[Node]) -> bool:
        """For one sum: those next to a threshold, or else one that accounts for its sign."""
        query, added = self.query, False
        sums = [app for app in sums if query.ages[app] < self.age - 1]
        for app in sums:
            is_ruled = any(rule.conditions for rule in self._rules.get(app, ()))
            is_new = query.is_first("thresholds", app) and not is_ruled
            for fact in uses.of_thresholds(app) if is_new else ():
                added |= query.add([("least", fact)], query.ages[app] + 1, app)
            if added:
                return True
        for combined in unexplained(sums, scene):
            app, formula = combined[0][0], axioms.comparison(combined, (), ()).formula
            if query.add([("comparison", formula)], query.ages[app] + 1, app):
                return True
        return False

    def _within(self, scene: Scene) -> "Inner":
        if self._inner is None:
            pool = next(iter(scene.apps)).pool
            query = Query(self.query.work, self.query.opaque, [pool.variable() for _ in range(3)])
            refinement = Refinement(query, self._solvers, self._revealed, self._depth + 1)
            self._inner = Inner(refinement, self._solvers[self._depth + 1])
        # The older sums are no more to be compared inside than here.
        apps = (a for a in scene.apps if a.data.kind != "sum" or self.query.ages[a] <= self.age)
        positions = {at: (0, term) for at, (_, term) in scene.positions.items()}
        self._inner.start(Scene(scene.model, dict.fromkeys(apps), positions))
        return self._inner


class Inner:
    """Proves a rule's condition in the outer query's model, at positions that have no name there.

    Only the axioms that it took go to the outer query, whose search never sees their witnesses.
    """

    def __init__(self, refinement: Refinement, solver: Solver) -> None:
        self.query, self._refinement, self._solver = refinement.query, refinement, solver
        self._outer: Scene
        self._terms: dict[Node, Term] = {}
        self._apart: dict[str, Term] = {}

    def start(self, outer: Scene) -> None:
        self._outer = outer
        self.query.session.start(self._solver, outer.model)

    def term_of(self, app: Node) -> Term:
        if app not in self._terms:
            self._terms[app] = binders.term_at(app, self.query.variables[0])
        return self._terms[app]

    def look_at(
        self, variables: Sequence[Node], terms: Iterable[Term], named: Iterable[Term] = ()
    ) -> None:
        query = self.query
        query.roots.clear()
        for term in (*variables, *terms):
            query.root(term)
        for claim, variable in product(self._outer.true(), variables):
            if not (claim.data.has_sum or claim.data.bound[1:]):
                query.instantiate(claim, (variable,), 1)
        self._apart = {query.session.suppose(ne(variables[0], p)): p for p in named}

    def refute(self, goal: Term, manner: Manner) -> tuple[Axioms, list[Term]] | None:
        """The axioms that it took, and the named positions that it had to leave out."""
        query, session = self.query, self.query.session
        supposed = session.suppose(goal)
        while session.check([supposed, *self._apart, *query.switched]):
            if manner == "plain" or not self._refinement.refine(query.scene(self._outer), manner):
                return None
        core = session.core()
        if not (core.isdisjoint(self._apart) or session.check([supposed, *query.switched])):
            core = session.core()
        support = [each for name, told in query.switched.items() if name in core for each in told]
        return support, [position for name, position in self._apart.items() if name in core]

    def values(self, terms: Sequence[Term]) -> list[int]:
        return self.query.session.values(terms)

    def prove(self, conditions: Iterable[Node]) -> Axioms | None:
        support: list[tuple[str, Term]] = []
        for condition in conditions:
            variables = self.query.variables[: len(condition.data.bound)]
            self.look_at(variables, [goal := not_(binders.opened(condition, *variables)[0])])
            if (proof := self.refute(goal, "sums")) is None:
                return None
            support += self.at_witnesses(proof[0], condition)
        return support

    def at_witnesses(self, support: Axioms, condition: Node) -> Axioms:
        """An axiom holds whatever is put for its variables."""
        witnesses = axioms.witnesses(condition)
        put = Substitution(dict(zip(self.query.variables, witnesses * 3, strict=False)))
        return [(rule, put(axiom)) for rule, axiom in support]
