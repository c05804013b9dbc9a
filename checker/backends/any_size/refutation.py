"""Refuting one formula, in rounds: each of Z3's models shows which axioms it still lacks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from checker.backends.any_size import binders
from checker.backends.any_size.query import Query, is_cheap
from checker.backends.any_size.refinement import Manner, Refinement
from checker.backends.any_size.relevance import Scene
from checker.backends.any_size.session import Solvers
from checker.backends.any_size.terms import Node, Symbol, Term, add, le, walk
from checker.backends.any_size.work import Work
from checker.core.runtime.errors import Undecided

_ROOM = 8  # positions, so that some are left beside those that a model names
_NO_SUMS, _SUMS = 1, 2


@dataclass(frozen=True)
class Stage:
    """What a search may use once the stage before has nothing left."""

    age: int
    lemmas: int = 0  # the dearest that join
    depth: float = math.inf  # of what is unfolded
    manner: Manner = "sums"
    reveals: bool = False  # the bodies behind contracts


_STAGES = (
    Stage(0, depth=2, manner="instances"),
    Stage(0, _NO_SUMS, depth=2, manner="instances"),
    Stage(1, depth=2, manner="instances"),
    Stage(1, depth=4, manner="instances"),
    Stage(0, depth=4),
    Stage(1, depth=4),
    Stage(1, depth=8),
    Stage(1),
    Stage(1, _SUMS),
    Stage(2),
    *(Stage(age, reveals=True) for age in (2, 2, 3)),
)


@dataclass(frozen=True)
class Lemma:
    name: str  # of the invariant that it is part of
    fact: Term
    is_likely: bool = False  # to be needed


@dataclass(frozen=True)
class Proof:
    assumed: frozenset[str] = frozenset()  # the lemmas that it used
    script: str = ""
    rules: frozenset[str] = frozenset()


class Refutation:
    """`given` is known to hold. Lemmas are told in stages, the cheapest first."""

    def __init__(
        self,
        goal: Term,
        given: Sequence[Term],
        lemmas: Sequence[Lemma],
        work: Work,
        solvers: Solvers,
    ) -> None:
        self._query = query = Query(work, set())
        self._stages = iter(_STAGES)
        self._stage = next(self._stages)
        query.fold(goal, shown=1)
        self._session = query.session
        self._lemmas = {each: 0 if each.is_likely else _cost(each.fact) for each in lemmas}
        self._assumed: dict[str, str] = {}  # the lemma of each switch
        self._revealed: set[Symbol] = set()
        self._refinement = Refinement(query, solvers, self._revealed)
        self._session.start(solvers[0])
        self._assume(0)
        for fact in (*given, goal):
            self._session.tell(fact)
            query.root(fact)

    def glance(self) -> Proof:
        """With no round of axioms, which is enough for most queries."""
        if self._query.has_model(self._assumed):
            raise Undecided
        return self._proof()

    def run(self) -> Proof | None:
        """None if the axioms run out."""
        while self._query.has_model(self._assumed):
            scene = self._query.scene()
            while not self._refine(scene):
                if (stage := next(self._stages, None)) is None:
                    return None
                if self._enter(stage, scene):
                    break
        return self._proof()

    def _refine(self, scene: Scene) -> bool:
        """Whether Z3 was told more."""
        manner = self._stage.manner
        if manner == "sums" and self._wish_for_room(scene):
            return True
        if self._unfold(scene):
            self._refinement.refine(scene, "instances")
            return True
        return self._refinement.refine(scene, manner)

    def _unfold(self, scene: Scene) -> bool:
        query, depth = self._query, self._stage.depth
        due = [node for node in scene.folded if query.folded[node] <= depth]
        for node in due:
            query.unfold(node, depth)
        return bool(due)

    def _enter(self, stage: Stage, scene: Scene) -> bool:
        """Whether Z3 was told more."""
        self._stage, self._refinement.age = stage, stage.age
        self._revealed.update(app.data for app in scene.of_kind("hidden") if stage.reveals)
        return self._assume(stage.lemmas)

    def _assume(self, most: int) -> bool:
        joining = [lemma for lemma, cost in self._lemmas.items() if cost <= most]
        for lemma in joining:
            del self._lemmas[lemma]
            self._assumed[self._session.switch(lemma.fact)] = lemma.name
            self._query.root(lemma.fact)
        return bool(joining)

    def _wish_for_room(self, scene: Scene) -> bool:
        """In a list that is all named, every comparison would seem to hold."""
        is_cramped = False
        for start, stop in map(binders.range_of, scene.of_kind("sum")):
            if self._query.is_first("room", wish := le(add(start, _ROOM), stop)):
                self._query.wish(wish)
                is_cramped |= not scene.model(wish)
        return is_cramped

    def _proof(self) -> Proof:
        core = self._session.core()
        used = {switch: name for switch, name in self._assumed.items() if switch in core}
        assumed = [f"(assert {switch}) ; assumes {name!r}" for switch, name in used.items()]
        script = "\n".join([*self._session.lines, *assumed])
        return Proof(frozenset(used.values()), script, frozenset(self._query.rules))


def _cost(lemma: Term) -> int:
    """A lemma that is more than bounds on each item brings much work, and few proofs need one."""
    apps = [node for node in walk(lemma) if node.op == "app"]
    if any(app.data.has_sum for app in apps):
        return _SUMS
    return 0 if all(map(_is_plain, apps)) else _NO_SUMS


def _is_plain(app: Node) -> bool:
    return app.data.kind == "unknown" or (is_cheap(app) and not app.data.bound[1:])
