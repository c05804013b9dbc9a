"""Steering a counterexample towards a scope's values, which read better than Z3's own."""

from checker.proving.paths import Path
from model import symbolic
from model.circuit import TRUE, Circuit, Node
from model.scopes import Choices, Domain, Extent, Lists, Product
from model.symbolic import Symbolic
from model.types import Number, Record, Sequence, Type


def within(extent: Extent, path: Path, steps: int) -> Node:
    """That every number in the start, and in the first steps, is one that the scope lists."""
    system, circuit = path.system, path.system.circuit
    given = Record(tuple((v.name, v.type) for v in system.machine.free))
    wanted = [(given, system.free, extent.given)]
    for position, move in enumerate(system.moves):
        inputs, domain = Record(tuple(move.action.inputs.items())), extent.inputs[move.action.name]
        wanted += [(inputs, path.inputs(k, position), domain) for k in range(steps)]
    return circuit.all(
        _member(circuit, type_, symbolic.assemble(circuit, type_, iter(slots).__next__), domain)
        for type_, slots, domain in wanted
    )


def _member(circuit: Circuit, type_: Type, value: Symbolic, domain: Domain) -> Node:
    match domain, type_:
        case Choices(range() as numbers), Number():
            return symbolic.fits(circuit, Number(0, numbers[0], numbers[-1]), value)
        case Choices(values), Number() | Record() | Sequence():
            options = (symbolic.constant(circuit, type_, option) for option in values)
            return circuit.any(symbolic.equal(circuit, value, option) for option in options)
        case Product(parts), Record(fields):
            each = zip(fields, value, parts, strict=True)
            return circuit.all(_member(circuit, t, v, part) for (_, t), v, part in each)
        case Lists(item), Sequence():
            return circuit.all(_member(circuit, type_.of, v, item) for v in value.items)
    return TRUE
