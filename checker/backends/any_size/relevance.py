"""The applications and positions that a model needs in order to make a query true."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field

from checker.backends.any_size.axioms import is_witness
from checker.backends.any_size.terms import Node, Symbol, Term, kind_of
from checker.backends.any_size.valuation import Valuation


@dataclass(frozen=True)
class Fact:
    """What an axiom says of one application. It matters only if `others` and `positions` do."""

    formula: Term
    others: tuple[Node, ...] = ()
    positions: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Scene:
    """A model, and what it needs. That of an inner query starts as a copy of the outer one's."""

    model: Valuation
    apps: dict[Node, None] = field(default_factory=dict)
    positions: dict[int, tuple[int, Term]] = field(default_factory=dict)  # the youngest, by value
    folded: list[Node] = field(default_factory=list)

    def of_kind(self, *kinds: str) -> list[Node]:
        return [app for app in self.apps if app.data.kind in kinds]

    def true(self) -> list[Node]:
        return [claim for claim in self.of_kind("all") if self.model(claim)]


def fill(
    scene: Scene,
    roots: Sequence[Term],
    facts: Mapping[Node | Symbol, Sequence[Fact]],
    ages: Mapping[Term, int],
    is_own: Callable[[Node], bool],
    folded: Container[Node],
) -> int:
    """Returns how many terms it looked at."""
    model, seen, named = scene.model, set[Node](scene.apps), set[int]()
    waiting = [fact for app in scene.apps for fact in facts.get(app, ())]

    def name(position: Term, where: Node) -> None:
        age = ages.get(position, ages.get(where, 0))
        if (value := model(position)) is None:
            return
        is_new = value not in named and isinstance(position, Node) and is_own(position)
        if is_new or value not in scene.positions or age < scene.positions[value][0]:
            scene.positions[value] = age, position
            named.add(value)

    def visit(term: Term) -> None:
        if not isinstance(term, Node) or term in seen:
            return
        seen.add(term)
        if term.op == "var":
            name(term, term)
        elif term in folded:
            scene.folded.append(term)
            return
        elif not is_own(term):
            return
        for arg in _deciding(term, model, seen):
            visit(arg)
        if term.op == "app":
            scene.apps[term] = None
            for subject in (term, term.data, *term.data.hidden):
                waiting.extend(facts.get(subject, ()))
            if kind_of(term) == "nth" or is_witness(term):
                name(term, term)
            is_item = kind_of(term) in ("unknown", "hidden") and not term.data.is_short
            for arg in term.args if is_item else ():
                name(arg, term)

    def is_due(fact: Fact) -> bool:
        are_named = all(model(position) in scene.positions for position in fact.positions)
        return are_named and all(app in seen for app in fact.others)

    for root in roots:
        visit(root)
    while due := [fact for fact in waiting if is_due(fact)]:
        waiting[:] = [fact for fact in waiting if not is_due(fact)]
        for fact in due:
            if model(fact.formula):  # or else the model denies a rule's condition
                visit(fact.formula)
    return len(seen)


def _deciding(node: Node, model: Valuation, seen: set[Node]) -> Sequence[Term]:
    if node.op == "ite":
        return node.args[0], node.args[1 if model(node.args[0]) else 2]
    if node.op in ("and", "or") and model(node) == (node.op == "or"):
        enough = [arg for arg in node.args if model(arg) == (node.op == "or")]
        return [next((arg for arg in enough if arg in seen), enough[0])]
    return () if is_witness(node) else node.args
