"""The ways in which two versions may part, as targets for a search."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from checker.core.runtime.resources import budgets
from checker.core.targets import Target
from checker.diff import cases
from checker.diff.merges import simplified
from checker.diff.pairs import NEW, OLD, SIDES
from checker.diff.product import Meeting, Product
from model.circuit.gates import FALSE, TRUE, Node
from model.typed.claims import OBSERVED, START, Allowed

_MAX_CASES = 10


@dataclass(frozen=True)
class Way:
    """At the start, in what is shown under `name`, or in the action `name`."""

    where: Literal["start", "sight", "step"]
    name: str = ""
    kind: str = ""
    case: str = ""


def target(product: Product, ways: Mapping[Way, Node]) -> Target:
    def where(place: str, name: str | None = None) -> Node:
        return product.circuit.any(
            node for way, node in ways.items() if way.where == place and name in (None, way.name)
        )

    moves = tuple(where("step", move.action.name) for move in product.moves)
    return Target(where("start"), where("sight"), moves if any(moves) else ())


def of_agreed_runs(product: Product, narrowly: bool = False, known: Node = TRUE) -> dict[Way, Node]:
    """One for each kind of difference. A start that only one version has is left to `starts`.

    To work `narrowly` is to spend time on merging, in the hope of smaller conditions. `known`
    holds in every state of these runs.
    """
    circuit, begun = product.circuit, product.beginning
    held = circuit.all([*product.held, known])
    found = {Way("start"): circuit.or_(begun.undefined, begun.outcome)}
    for name in product.versions.observed:
        found[Way("sight", name)] = circuit.and_(held, product.sight(name))
    for name in product.steps:
        found |= {Way("step", name, kind): at for kind, at in _kinds(product, name, held, narrowly)}
    return {way: node for way, node in found.items() if node != FALSE}


def by_case(product: Product, kinds: Mapping[Way, Node]) -> dict[Way, Node]:
    """Each kind split by the rule cases that make the difference, and by there being none."""
    circuit, found = product.circuit, {}
    known: dict[tuple[str, str], dict[str, Node]] = {}
    for way, node in kinds.items():
        if (way.where, way.name) not in known:
            known[way.where, way.name] = _cases(product, way)
        split = known[way.where, way.name]
        for case, where in {**split, "": circuit.not_(circuit.any(split.values()))}.items():
            found[Way(way.where, way.name, way.kind, case)] = circuit.and_(node, where)
    return {way: node for way, node in found.items() if node != FALSE}


def outside(product: Product, allowed: Allowed, narrowly: bool, known: Node) -> dict[Way, Node]:
    """What differs and is not `allowed`, in the new version's runs, where `known` holds."""
    circuit, begun = product.circuit, product.beginning
    at_first = circuit.not_(initially(product, product.allows(allowed, START)))
    found = {Way("start"): circuit.and_(at_first, circuit.or_(begun.undefined, begun.outcome))}
    held = circuit.all([*product.held, known])
    unseen = circuit.and_(held, circuit.not_(product.allows(allowed, OBSERVED)))
    for name in product.versions.observed:
        if product.sight(name) != FALSE:
            differs = product.sight(name, unseen if narrowly else None)
            found[Way("sight", name)] = circuit.and_(unseen, differs)
    for name, step in product.steps.items():
        # Each way in which the condition can fail may have its own reason for nothing changing.
        condition, needs = product.allows(allowed, name), product.needs(allowed, name)
        needs = needs if narrowly and len(needs) <= _MAX_CASES else [condition]
        needs = product.needs_left(allowed, name) or needs
        failures = [circuit.and_(held, circuit.not_(need)) for need in needs]
        new, elsewhere = step.effects[NEW], circuit.and_(product.held[NEW], circuit.not_(condition))
        foreign = circuit.and_(circuit.not_(product.held[OLD]), circuit.or_(new.done, new.fault))
        kinds = (kind for each in failures for kind in _kinds(product, name, each, narrowly))
        parts = circuit.any(at for _, at in kinds)
        found[Way("step", name)] = circuit.or_(parts, circuit.and_(elsewhere, foreign))
    return {way: node for way, node in found.items() if node != FALSE}


def between(
    product: Product, wider: Allowed, narrower: Allowed, if_undefined: bool, known: Node
) -> tuple[Target, Target | None]:
    """Where one claim allows more than another. An action counts only where it can happen.

    If no input matters, the states in which it would count come too. Ruling those out is easier.
    """
    circuit = product.circuit

    def gap(event: str) -> Node:
        more, less = product.allows(wider, event, if_undefined), product.allows(narrower, event)
        return circuit.all([product.held[NEW], more, circuit.not_(less)]) if more != less else FALSE

    def tried(meeting: Meeting) -> Node:
        return circuit.any(node for each in meeting.effects for node in (each.done, each.fault))

    if not isinstance(wider, Mapping):
        return Target(in_state=circuit.and_(known, gap(OBSERVED))), None
    found = {
        Way("step", n): circuit.all([known, tried(s), gap(n)]) for n, s in product.steps.items()
    }
    found[Way("start")] = circuit.and_(tried(product.beginning), initially(product, gap(START)))
    found[Way("sight")] = circuit.and_(known, gap(OBSERVED))
    states = circuit.and_(known, circuit.any(map(gap, [OBSERVED, *product.steps])))
    inputs = {slot for move in product.moves for slot in move.inputs}
    is_of_states = gap(START) == FALSE and inputs.isdisjoint(circuit.cone([states]))
    return target(product, found), Target(in_state=states) if is_of_states else None


def initially(product: Product, condition: Node) -> Node:
    first = dict(zip(product.slots, product.initial, strict=True))
    return product.circuit.substitute([condition], first)[0]


def _guarded(product: Product, name: str) -> Node:
    """Wherever either version does more than refuse. Actions with one effect get one answer."""
    circuit, shared, found = product.circuit, product.versions.shared, list[Node]()
    effect = [m.actions[name].updates if name in m.actions else None for m in shared]
    for other, action in product.machine.actions.items():
        is_like = not (action.inputs or product.machine.actions[name].inputs)
        is_like &= effect == [
            m.actions[other].updates if other in m.actions else None for m in shared
        ]
        for machine in shared if other == name or is_like else ():
            if own := machine.actions.get(other):
                found += product.lowering.lower(own.guard, product.frame_for(other))
    return circuit.any(found)


def _kinds(product: Product, name: str, among: Node, narrowly: bool) -> list[tuple[str, Node]]:
    def kinds(step: Meeting, where: Node) -> list[tuple[str, Node]]:
        words = ("only old", "only new", "undefined", "outcome")
        nodes = (*step.only, step.undefined, step.outcome)
        return [(w, product.circuit.and_(where, at)) for w, at in zip(words, nodes, strict=True)]

    plain = kinds(product.steps[name], among)
    if not narrowly:
        return plain
    circuit = product.circuit
    simple = simplified(circuit, [at for _, at in plain], among)
    if len(circuit.cone(simple)) <= budgets().unmerged_nodes:
        return [(w, circuit.and_(among, at)) for (w, _), at in zip(plain, simple, strict=True)]
    if product.merging.deadline.overdue():
        return plain
    assumed = circuit.and_(among, _guarded(product, name))
    return kinds(product.step(name, assumed), assumed) if assumed != FALSE else []


def _cases(product: Product, way: Way) -> dict[str, Node]:
    versions = product.versions
    unchanged = versions.sharers[OLD].made & versions.sharers[NEW].made
    if way.where == "sight":
        seen = [[(TRUE, versions.share(s, versions.observed[way.name][s][1]))] for s in SIDES]
        return cases.taken(product.circuit, product.frame, seen, unchanged)
    if way.where == "start" or any(way.name not in m.actions for m in versions.shared):
        return {}
    frame, roots = product.frame_for(way.name), []
    for action in (machine.actions[way.name] for machine in versions.shared):
        guard, _ = product.lowering.lower(action.guard, frame)
        updates = (action.updates[label] for label in sorted(action.updates))
        roots.append([(TRUE, action.guard), *((guard, update) for update in updates)])
    return cases.taken(product.circuit, frame, roots, unchanged)
