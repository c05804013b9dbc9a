"""The slots whose values are evenly spaced, as lots of 100 are, and so need fewer bits.

The spacing follows from the starts, the inputs and the circuit. Unlike a range, it is no guess.
"""

from collections.abc import Sequence
from math import gcd
from typing import NamedTuple

import numpy as np

from checker.backends.explorer.domains import Cases
from checker.backends.explorer.starts import Starts
from checker.core.interpreter import Column
from model.circuit.gates import Circuit, Node
from model.circuit.system import System


class Spacing(NamedTuple):
    """The values `some + k * stride`, for any whole k. A stride of 0 leaves just one."""

    stride: int
    some: int

    def joined(self, other: "Spacing") -> "Spacing":
        return Spacing(gcd(self.stride, other.stride, self.some - other.some), self.some)


ANY = Spacing(1, 0)


def of_slots(system: System, inputs: Sequence[Cases], starts: Starts) -> list[Spacing]:
    """True of every reachable state. There must be a start."""
    circuit, given = system.circuit, dict[Node, Spacing]()
    for _, columns in starts.batches():
        for slot, spacing in zip(system.slots, map(_of_column, columns), strict=True):
            given[slot] = given.get(slot, spacing).joined(spacing)
    for move, cases in zip(system.moves, inputs, strict=True):
        columns = cases.columns(np.arange(len(cases)))
        given.update(zip(move.inputs, map(_of_column, columns), strict=True))
    cone = circuit.cone([node for move in system.moves for node in move.after])
    numbers = [node for node in cone if not circuit.is_bool[node]]
    while True:  # each round makes some stride a divisor of what it was
        known, before = dict[Node, Spacing](), dict(given)
        for node in numbers:
            known[node] = before.get(node) or _of_node(circuit, node, known)
        for move in system.moves:
            for slot, node in zip(system.slots, move.after, strict=True):
                given[slot] = given[slot].joined(known.get(node, ANY))
        if given == before:
            return [given[slot] for slot in system.slots]


def _of_column(values: Column) -> Spacing:
    distinct = [int(value) for value in np.unique(values)] or [0]
    return Spacing(gcd(*(value - distinct[0] for value in distinct)), distinct[0])


def _of_node(circuit: Circuit, node: Node, known: dict[Node, Spacing]) -> Spacing:
    op = circuit.ops[node]
    if op == "const":
        return Spacing(0, circuit.values[node])
    if op not in ("add", "sub", "mul", "min", "max", "ite"):
        return ANY
    a, b = (known.get(operand, ANY) for operand in circuit.operands[node][-2:])
    if op == "mul":
        stride, some = (
            gcd(a.stride * b.stride, a.stride * b.some, b.stride * a.some),
            a.some * b.some,
        )
    elif op in ("add", "sub"):
        stride, some = gcd(a.stride, b.stride), a.some + (b.some if op == "add" else -b.some)
    else:
        return a.joined(b)
    return Spacing(stride, some % stride if stride else some)
