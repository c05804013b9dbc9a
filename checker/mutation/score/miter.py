"""A mutant beside the true rules in one circuit, and the condition under which they differ."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import compress
from typing import TypeAlias

from checker.core.targets import Target
from model import tree
from model.circuit import symbolic
from model.circuit.gates import Circuit, Node
from model.circuit.system import System
from model.errors import SpecError
from model.source.nodes import Node as Written
from model.tree import Expr
from model.typed.machine import Machine
from model.types import Number, parts

Views: TypeAlias = Sequence[tuple[Expr | None, Expr | None]]  # the true rules', and the mutant's

_CLOSED = (tree.Comprehension, tree.Reduce, tree.Literal)


def shown(machine: Machine, asked: Sequence[Written], cited: set[str]) -> list[Expr | None]:
    """What can be seen of a state besides its variables. None for what does not type-check.

    `cited` names the definitions that are a machine's only rules. Its properties show those.
    """
    found: list[Expr | None] = []
    for node in asked:
        found.append(None)
        with suppress(SpecError):  # such as an order's label
            found[-1] = machine.names.check(node, None)
    for prop in machine.properties.values() if cited else ():
        found += (call for part in (prop.claim, prop.premise) for call in _calls(part, cited))
    return found


def _calls(item: object, names: set[str]) -> Iterator[tree.Call]:
    """Those that stand outside any loop and definition."""
    if isinstance(item, tree.Call) and (item.definition.name in names or not item.arguments):
        yield item
    if isinstance(item, tuple):
        for part in item:
            yield from _calls(part, names)
    elif isinstance(item, tree.Typed) and not isinstance(item, _CLOSED):
        yield from _calls(tuple(vars(item).values()), names)


def watched(machine: Machine, observed: Sequence[Expr | None]) -> set[str]:
    """The variables that could never be bookkeeping: each holds a price, or is observed."""
    return tree.reads(*observed) | {
        name
        for name, variable in machine.variables.items()
        if any(isinstance(t, Number) and t.is_price for t in parts(variable.type))
    }


def parting(true: System, mutated: System, views: Views) -> Target:
    """Where the mutant starts, moves or is seen otherwise. It is a target for the true system."""
    circuit = mutated.circuit

    def step(ours: Sequence[Node], theirs: Sequence[Node]) -> Node:
        """Each is whether it is taken, whether it is undefined, and then the state."""
        then = circuit.and_(ours[0], _differ(circuit, ours[2:], theirs[2:]))
        return circuit.or_(_differ(circuit, ours[:2], theirs[:2]), then)

    return Target(
        step(*([s.starts, s.start_fault, *s.initial] for s in (true, mutated))),
        _seen_otherwise(mutated, views),
        tuple(
            step(*([move.taken, move.fault, *move.after] for move in pair))
            for pair in zip(true.moves, mutated.moves, strict=True)
        ),
    )


def other_outcome(true: System, mutated: System, views: Views, watched: Collection[str]) -> Target:
    """Where a view differs, or both take a step and leave one of these variables different."""
    circuit = mutated.circuit
    counts = [name in watched for name, slots in true.slots_of.items() for _ in slots]

    def step(both: Sequence[Node], ours: Sequence[Node], theirs: Sequence[Node]) -> Node:
        differs = _differ(circuit, compress(ours, counts), compress(theirs, counts))
        return circuit.all([*both, differs])

    return Target(
        step([true.starts, mutated.starts], true.initial, mutated.initial),
        _seen_otherwise(mutated, views),
        tuple(
            step([ours.taken, theirs.taken], ours.after, theirs.after)
            for ours, theirs in zip(true.moves, mutated.moves, strict=True)
        ),
    )


def _differ(circuit: Circuit, ours: Iterable[Node], theirs: Iterable[Node]) -> Node:
    return circuit.not_(circuit.all(map(circuit.eq, ours, theirs)))


def _seen_otherwise(mutated: System, views: Views) -> Node:
    circuit = mutated.circuit

    def seen(ours: Expr, theirs: Expr) -> Node:
        (a, fault), (b, other) = (mutated.lowering.lower(e, mutated.frame) for e in (ours, theirs))
        unequal = circuit.not_(symbolic.equal(circuit, a, b))
        return circuit.ite(fault, circuit.not_(other), circuit.or_(other, unequal))

    return circuit.any(seen(a, b) for a, b in views if a and b and a is not b)
