"""A decision table's two flaws: a gap, and an overlap whose results differ."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from model import tree
from model.errors import Place
from model.evaluator import Undecidable, Undefined
from model.typed.machine import Machine
from model.types import show

Kind: TypeAlias = Literal["gap", "overlap"]


@dataclass(frozen=True)
class Flaw:
    table: str
    kind: Kind

    def __str__(self) -> str:
        return f"{self.table}.{self.kind}"


def described(flaw: Flaw, fault: Undefined) -> Undefined | None:
    """The fault with its concrete case, or None if it is not this flaw."""
    if not isinstance(fault, Undecidable):
        return None
    table = fault.table
    if flaw != Flaw(table.name, "overlap" if fault.results else "gap"):
        return None
    cases = [f"'{name}' gives {show(table.type, value)}" for name, value in fault.results.items()]
    what = " and ".join(cases) or "no case applies"
    return Undefined(fault.place, f"in {_call(fault)}, {what}")


def _call(fault: Undecidable) -> str:
    """A table without parameters is told by the variables that its conditions read."""
    name = fault.table.name
    if arguments := fault.arguments:
        values = (f"{local.name} = {show(local.type, value)}" for local, value in arguments.items())
        return f"{name}({', '.join(values)})"
    nodes = tree.walk(*(case.when for case in fault.table.cases))
    read = {node.name: node.type for node in nodes if isinstance(node, tree.Stored)}
    values = (f"{n} = {show(read[n], value)}" for n, value in fault.state.items() if n in read)
    return f"{name} with {known}" if (known := ", ".join(values)) else name


def used_tables(machine: Machine) -> frozenset[Place]:
    """Where the tables stand that a run may evaluate."""
    roots = [*machine.given, *machine.assumed, *(v.init for v in machine.variables.values())]
    roots += (e for a in machine.actions.values() for e in (a.guard, *a.updates.values()))
    roots += (e for p in machine.properties.values() for e in (p.claim, p.premise))
    return frozenset(node.place for node in tree.walk(*roots) if isinstance(node, tree.Cases))


def unused_tables(machine: Machine) -> dict[str, Place]:
    """The tables that no run evaluates, and so nothing checks."""
    used, definitions = used_tables(machine), machine.names.definitions
    places = {n: d.entry.key.place for n, d in definitions.items() if isinstance(d.body, tuple)}
    return {name: place for name, place in places.items() if place not in used}
