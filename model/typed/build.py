"""From a machine's declarations to the typed machine."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Literal, cast, get_args

from model import tree
from model.errors import SpecError
from model.source import nodes
from model.source.amendments import CITATION, citation
from model.source.declarations import Declarations, Entry
from model.source.nodes import Node, Scalar, Table
from model.tree import Citation, Expr
from model.typed import cascades, claims, legality, price_step, story
from model.typed.actions import one_state as one_state
from model.typed.actions import read_action
from model.typed.allowance import Allowance
from model.typed.machine import WELL_DEFINED, Action, Machine, Property, PropertyKind, Variable
from model.typed.namespace import Namespace
from model.typed.open_constants import OpenConstants, Uses
from model.typed.retype import Retyping
from model.typed.sizes import Sizing
from model.typed.values import is_none, read_value
from model.types import BOOL, Number, Record, Sequence, Type, misfit, parts, present, unbounded

SETTABLE = ("constants", "parameters", "readings")

_PER_SLOT = 4  # a slot is declared, checked against its type, padded and stored


def build(declarations: Declarations, settings: Mapping[str, Scalar] | None = None) -> Machine:
    """`settings` overrides constants and fixes parameters and readings. Others are ignored."""
    return _build(declarations, settings, Allowance())


def build_to_run(declarations: Declarations, settings: Mapping[str, Scalar]) -> Machine:
    """For playing events, with constants of any size. No back end may be given the machine."""
    return _build(declarations, settings, Allowance(unrolls=False))


def _build(
    declarations: Declarations, settings: Mapping[str, Scalar] | None, allowance: Allowance
) -> Machine:
    settings = {
        name: value
        for name, value in (settings or {}).items()
        if any(name in declarations.named[section] for section in SETTABLE)
    }
    try:
        names = Namespace(declarations, settings, Number(price_decimals(declarations)), allowance)
        names.check_definitions()
        machine = assemble(names, settings)
        if allowance.unrolls:
            size(machine)
        machine.names.allowance.finish()
        return machine
    except RecursionError:
        cause = "the definitions and expressions of this machine are nested too deeply"
        raise SpecError(declarations.name.place, cause, "Flatten some of them.") from None


@lru_cache(maxsize=256)
def price_decimals(declarations: Declarations) -> int:
    """The decimal places of the price step."""

    def typed(decimals: int) -> Namespace:
        names = Namespace(declarations, {}, Number(decimals), Allowance(unrolls=False))
        names.check_definitions()
        return assemble(names, {}).names

    least, previous = declarations.least_decimals, declarations.previous
    least = max(least, price_decimals(previous)) if previous else least
    with suppress(RecursionError):  # which is reported when the machine itself is built
        return price_step.decimals(declarations, least, typed)
    return least


def size(machine: Machine) -> int:
    """The operations that a machine unrolls to. One with too many is refused, before any work."""
    sizing, actions = Sizing(machine.names.variables), machine.actions
    sizing.add(
        sizing.state_size * (2 + len(actions)) * _PER_SLOT, machine.names.declarations.name.place
    )
    inits = (variable.init for variable in machine.variables.values() if variable.init)
    sizing.count([*inits, *machine.given, *machine.assumed], {})
    for action in actions.values():
        sizing.count([action.guard, *action.updates.values()], action.inputs)
    by_step: dict[tuple[str, ...], list[Expr]] = {}
    for prop in machine.properties.values():
        by_step.setdefault(prop.during, []).extend(filter(None, (prop.claim, prop.premise)))
    for during, conditions in by_step.items():
        inputs = {name: t for action in during for name, t in actions[action].inputs.items()}
        sizing.count(conditions, inputs, states=max(1, len(during)))
    for line in *machine.story.start, *machine.story.steps:
        shown = tuple(part[1] for part in line.parts if not isinstance(part, str))
        loops = (line.loop,) if line.loop else ()
        for each in (*shown, line.when) if line.when else shown:
            told = tree.Comprehension(Sequence(each.type), each.place, each, loops, lazy=False)
            sizing.count([told], machine.written[line.during[0]].inputs if line.during else {})
    return sizing.operations


def rebuild(declarations: Declarations, settings: Mapping[str, Scalar]) -> Machine:
    """Only for running what `build` has accepted, or a part of that. It checks far less."""
    return assemble(Retyping(declarations, settings, price_decimals(declarations)), settings)


def with_open_constants(machine: Machine) -> tuple[Machine, Uses]:
    """The same machine, for a proof that covers other values of its constants."""
    declarations, uses = machine.names.declarations, Uses()
    names = OpenConstants(declarations, machine.settings, machine.names.price, uses)
    return assemble(names, machine.settings), uses


def assemble(names: Namespace, settings: Mapping[str, Scalar]) -> Machine:
    declarations, (variables, legal) = names.declarations, _variables(names, settings)
    assumptions = list(legal.values())
    assumptions += [one_state(names.check(node, BOOL)) for node in declarations.listed["assume"]]
    initialised = {name for name, variable in variables.items() if variable.init is not None}
    written = {
        n: read_action(names, e, variables) for n, e in declarations.named["actions"].items()
    }
    actions = {name: action for name, action in written.items() if not action.is_internal}
    fair = (story.event(node, written) for node in declarations.listed["fair"])
    properties = {
        n: _property(names, e, written) for n, e in declarations.named["properties"].items()
    }
    for entry in declarations.named["observe"].values():
        names.require_small(one_state(names.check(entry.node, None)))
    condition = None
    if claim := declarations.changes_only_when:
        condition = claims.read(names, claim, written)
        one_state(*claims.conditions(condition))
    machine = Machine(
        name=declarations.name.value,
        variables=variables,
        given=tuple(a for a in assumptions if not tree.reads(a) & initialised),
        assumed=tuple(a for a in assumptions if tree.reads(a) & initialised),
        actions=actions,
        fair=tuple(dict.fromkeys(fair)),
        properties=properties,
        story=story.read(names, written),
        changes_only_when=condition,
        settings=settings,
        names=names,
        legal=legal,
        written=written,
    )
    return cascades.joined(machine)


def _variables(
    names: Namespace, settings: Mapping[str, Scalar]
) -> tuple[dict[str, Variable], dict[str, Expr]]:
    variables: dict[str, Variable] = {}
    legal: dict[str, Expr] = {}
    roles: dict[str, Literal["state", "parameter", "reading"]]
    roles = {"readings": "reading", "parameters": "parameter", "state": "state"}
    for section, role in roles.items():
        for name, entry in names.declarations.named[section].items():
            declaration, type_ = nodes.table(entry.node), names.variables[name]
            cited = citation(declaration)
            if role == "reading":
                declaration.allow(("choices", "default", "why", *CITATION))
                declaration.need("default", "one of the choices")
                declaration.need("why", "the reason for the default")
            default = declaration.get("default")
            value = None if default is None else read_value(names, type_, default, "a default")
            init = _init(names, type_, declaration.get("init"))
            if name in settings:
                init = _setting(names, name, settings[name], cited)
            if node := declaration.get("legal"):
                legal[name] = one_state(names.check(node, BOOL))
            free = _is_bookkeeping(names, type_, declaration.get("bookkeeping"))
            variables[name] = Variable(name, type_, role, init, value, cited, entry.key.place, free)
    _check_legal(names, legal, variables)
    return _in_init_order(variables), legal


def _is_bookkeeping(names: Namespace, type_: Type, node: Node | None) -> bool:
    if node is None or not read_value(names, BOOL, node):
        return False
    if any(isinstance(part, Number) and part.is_price for part in parts(type_)):
        raise SpecError(node.place, "a price is never bookkeeping", "Remove 'bookkeeping'.")
    return True


def _init(names: Namespace, type_: Type, node: Node | None) -> Expr | None:
    if node is None:
        return None
    if (isinstance(node, Table) and isinstance(present(type_), Record)) or is_none(type_, node):
        return tree.Literal(unbounded(type_), node.place, read_value(names, type_, node))
    init = one_state(names.check(node, type_))
    if not tree.reads(init) and (reason := misfit(type_, names.evaluate(init, "this"))):
        raise SpecError(init.place, reason, "Change 'init' or the type.")
    return init


def _setting(names: Namespace, name: str, setting: Scalar, cited: Citation) -> Expr:
    value = legality.read_cited(names, name, setting, cited, f"{name}: ")
    return tree.Literal(unbounded(names.variables[name]), setting.place, value)


def _check_legal(
    names: Namespace, legal: Mapping[str, Expr], variables: Mapping[str, Variable]
) -> None:
    """Refuse settings that a parameter's `legal` rules out, instead of checking nothing.

    A `legal` that also reads an unset parameter takes a solver: see `checker.settings`.
    """
    fixed = {n: v.init.value for n, v in variables.items() if isinstance(v.init, tree.Literal)}
    for name, condition in legal.items():
        if legality.rules_out(condition, fixed, names.evaluator):
            cause = legality.refusal(variables[name], condition, variables, fixed)
            raise SpecError(condition.place, cause, "Set a legal value.")


def _in_init_order(variables: dict[str, Variable]) -> dict[str, Variable]:
    needs = {name: sorted(tree.reads(variable.init)) for name, variable in variables.items()}
    sorter = TopologicalSorter(dict.fromkeys(variables, ()))  # keeps the declared order if it can
    for name, others in needs.items():
        sorter.add(name, *others)
    try:
        return {name: variables[name] for name in sorter.static_order()}
    except CycleError as error:
        cycle = error.args[1]
        cause = f"recursive 'init': {' -> '.join(cycle)}"
        raise SpecError(variables[cycle[0]].place, cause, "Give one a plain value.") from None


def _property(names: Namespace, entry: Entry, actions: Mapping[str, Action]) -> Property:
    name, place = entry.key.value, entry.key.place
    if name == WELL_DEFINED:
        raise SpecError(place, f"'{name}' is a built-in property", "Choose another name.")
    all_kinds = get_args(PropertyKind)
    if isinstance(entry.node, Scalar):
        mend = f"Put it under one of: {', '.join(all_kinds)}."
        raise SpecError(entry.node.place, "a property must say what kind it is", mend)
    body = nodes.table(entry.node)
    body.allow((*all_kinds, "during", "under", "expect", "demand", "lemma", "finding", *CITATION))
    kinds = [(kind, node) for kind in all_kinds if (node := body.get(kind))]
    if len(kinds) != 1:
        raise SpecError(place, "a property has one kind", f"Give one of: {', '.join(all_kinds)}.")
    ((kind, node),) = kinds
    if kind != "step" and (misplaced := body.get("during")):
        raise SpecError(misplaced.place, "only a 'step' property has 'during'", "Remove it.")
    during, local = story.during(body, actions)
    with names.within(entry):
        if kind == "leads_to":
            ends = nodes.table(node).allow(("from", "to"))
            premise: Expr | None = one_state(names.check(ends.need("from", "..."), BOOL))
            claim = one_state(names.check(ends.need("to", "..."), BOOL))
        else:
            claim = names.check(node, BOOL, local)
            premise = None if kind == "reachable" else premise_of(claim)
            if body.get("during"):  # naming actions is a premise: that one of them happens
                premise = premise or tree.Literal(BOOL, place, True)
    under = {}
    for key, choice in body.section("under").pairs:
        reading = nodes.one_of(key, "reading", names.declarations.named["readings"])
        under[reading] = read_value(names, names.variables[reading], choice)
    expect, demand, lemma = body.get("expect"), body.get("demand"), body.get("lemma")
    is_lemma = bool(lemma and read_value(names, BOOL, lemma))
    if lemma and is_lemma and (kind != "always" or expect):
        cause = "a lemma is an 'always' property that is meant to hold"
        raise SpecError(lemma.place, cause, "Remove 'lemma'.")
    return Property(
        name=name,
        kind=cast(PropertyKind, kind),
        claim=claim if kind == "step" else one_state(claim),
        premise=premise,
        during=during if kind == "step" else (),
        under=under,
        expect_violated=bool(expect and nodes.one_of(expect, "expectation", ["violated"])),
        demand_proof=bool(demand and nodes.one_of(demand, "demand", ["proved"])),
        citation=citation(body),
        place=place,
        is_lemma=is_lemma,
    )


def premise_of(claim: Expr) -> Expr | None:
    while isinstance(claim, tree.Call) and not claim.arguments:
        claim = claim.definition.body
    return claim.left if isinstance(claim, tree.Logic) and claim.op == "implies" else None
