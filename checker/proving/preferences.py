"""Steering a counterexample towards a scope's values, which read better than Z3's own."""

from collections import defaultdict
from collections.abc import Iterator

from checker.proving.paths import Path
from model import symbolic
from model.circuit import Node
from model.scopes import Choices, Domain, Extent, Lists, Product
from model.types import Enum, Number, Record, Sequence, Type

_ROUND = 10  # a whole number up to this always reads well


def wishes(extent: Extent, path: Path, steps: int) -> Iterator[Node]:
    """Conditions on the numbers in the start and the first steps, the most demanding first."""
    system, circuit = path.system, path.system.circuit
    given = Record(tuple((v.name, v.type) for v in system.machine.free))
    start = list(_numbers(given, iter(system.free), extent.given))
    inputs = [
        number
        for position, move in enumerate(system.moves)
        for k in range(steps)
        for number in _numbers(
            Record(tuple(move.action.inputs.items())),
            iter(path.inputs(k, position)),
            extent.inputs[move.action.name],
        )
    ]
    ends: dict[int, list[int]] = defaultdict(list, {0: [0, _ROUND]})
    for _, decimals, values in (*start, *inputs):
        ends[decimals] += (
            [min(values), max(values)] if isinstance(values, tuple) else [values[0], values[-1]]
        )

    def listed(slot: Node, decimals: int, values: tuple[int, ...] | range) -> Node:
        if isinstance(values, range):
            return circuit.within(slot, values[0], values[-1])
        return circuit.any(circuit.eq(slot, circuit.const(value)) for value in values)

    def near(slot: Node, decimals: int, values: tuple[int, ...] | range) -> Node:
        return circuit.within(slot, min(ends[decimals]), max(ends[decimals]))

    for of_start, of_inputs in ((listed, listed), (listed, near), (near, near)):
        yield circuit.all([*(of_start(*n) for n in start), *(of_inputs(*n) for n in inputs)])


def _numbers(
    type_: Type, slots: Iterator[Node], domain: Domain
) -> Iterator[tuple[Node, int, tuple[int, ...] | range]]:
    """Each number's slot, its decimal places, and the values that the domain has for it."""
    match domain, type_:
        case Choices(range() as values), Number(decimals):
            yield next(slots), decimals, values
        case Choices(options), _:
            columns = zip(*(symbolic.encode(type_, option) for option in options), strict=True)
            for scalar, column in zip(symbolic.scalars(type_), columns, strict=True):
                slot = next(slots)
                if isinstance(scalar, Number) and not isinstance(type_, Enum):
                    yield slot, scalar.decimals, column
        case Product(parts), Record(fields):
            for (_, field), part in zip(fields, parts, strict=True):
                yield from _numbers(field, slots, part)
        case Lists(item), Sequence(_, shortest, longest):
            if shortest < longest:
                next(slots)
            for _ in range(longest):
                yield from _numbers(type_.of, slots, item)
