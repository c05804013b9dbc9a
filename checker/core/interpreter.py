"""The circuit on numpy columns, one row a case: exact at any magnitude, and needs no compiling."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from model.circuit.gates import Circuit, Node, Op

Column: TypeAlias = NDArray[Any]  # of bool, of int64, or of Python integers
Range: TypeAlias = tuple[int, int]

ROWS = 1 << 15  # how many rows to work on at once, so that live columns stay small
SMALL = 1 << 62  # below this, int64 holds a value and the difference of any two

_FUNCTIONS: Mapping[Op, Any] = {
    "add": np.add, "sub": np.subtract, "mul": np.multiply, "min": np.minimum, "max": np.maximum,
    "eq": np.equal, "le": np.less_equal, "and": np.logical_and, "or": np.logical_or,
    "not": np.logical_not, "ite": np.where,
    "div": lambda a, b: np.where(b == 0, 0, a // np.where(b == 0, 1, b)),
    "mod": lambda a, b: a % np.where(b == 0, 1, b),
}  # fmt: skip


def column(values: Sequence[int]) -> Column:
    small = all(abs(value) < SMALL for value in values)
    return np.array(values, np.int64 if small else object)


def span(values: Column) -> Range:
    return int(values.min()), int(values.max())


def hull(*ranges: Range) -> Range:
    return min(low for low, _ in ranges), max(high for _, high in ranges)


def magnitude(bounds: Range) -> int:
    return max(-bounds[0], bounds[1])


class Interpreter:
    """Computes `roots` from columns for the variables that they read."""

    def __init__(self, circuit: Circuit, roots: Iterable[Node]) -> None:
        self._circuit = circuit
        self._roots = tuple(roots)
        self._nodes = circuit.cone(self._roots)
        last_reader = {operand: node for node in self._nodes for operand in circuit.operands[node]}
        self._constants = {
            node: self._leaf(node, column([circuit.values[node]]))
            for node in self._nodes
            if not circuit.operands[node] and circuit.ops[node] != "var"
        }
        spent: dict[Node, list[Node]] = {}
        for operand in last_reader.keys() - set(self._roots):
            spent.setdefault(last_reader[operand], []).append(operand)
        self._variables = [node for node in self._nodes if circuit.ops[node] == "var"]
        self._steps = [
            (node, circuit.ops[node], operands, circuit.is_bool[node], spent.get(node, ()))
            for node in self._nodes
            if (operands := circuit.operands[node])
        ]

    def __len__(self) -> int:
        return len(self._nodes)

    def __call__(self, variables: Mapping[Node, Column], rows: int) -> list[Column]:
        leaves = self._constants | {n: self._leaf(n, variables[n]) for n in self._variables}
        values = {node: each for node, (each, _) in leaves.items()}
        # The circuit's own bounds may be endless, so these follow the actual columns.
        limits = {node: limit for node, (_, limit) in leaves.items()}
        del leaves
        for node, op, operands, is_bool, spent in self._steps:
            columns = [values[operand] for operand in operands]
            if not is_bool:
                limit = limits[node] = _limit(op, limits[operands[-2]], limits[operands[-1]])
                if limit >= SMALL:
                    columns[-2:] = [part.astype(object, copy=False) for part in columns[-2:]]
            values[node] = _FUNCTIONS[op](*columns)
            for operand in spent:
                del values[operand]
        results = map(values.__getitem__, self._roots)
        return [each if len(each) == rows else np.broadcast_to(each, rows) for each in results]

    def _leaf(self, node: Node, values: Column) -> tuple[Column, int]:
        limit = magnitude(span(values))
        kind = bool if self._circuit.is_bool[node] else np.int64 if limit < SMALL else object
        return values.astype(kind, copy=False), limit


def _limit(op: Op, a: int, b: int) -> int:
    if op == "mul":
        return min(a * b, SMALL)
    return a + b if op in ("add", "sub") else max(a, b)
