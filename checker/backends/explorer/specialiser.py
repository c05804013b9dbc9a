"""A private copy of the circuit, with each variable bounded by the values that a search gives it.

Tight bounds fold comparisons away and make lanes narrow. The copy is private because the solver
shares the original, and because each restart would otherwise add to it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from checker.backends.explorer.domains import Cases
from checker.backends.explorer.kernel.records import ESCAPE
from checker.backends.explorer.layout import Field, Layout
from checker.backends.explorer.limits import Stopped
from checker.core.interpreter import Column, Range, magnitude, span
from checker.core.targets import Target
from model.circuit.gates import ENDLESS, FALSE, TRUE, Circuit, Node, TooLarge
from model.circuit.system import Move, System


@dataclass(frozen=True)
class SpecialisedMove:
    """A move. Wherever `gate` is false, so are `taken` and all the `alarms`.

    `door` reads the state alone. Where it is false, so is `gate` for every choice.
    """

    inputs: Mapping[Node, Column]  # each input that varies, with its value in each choice
    choices: int
    door: Node
    gate: Node
    taken: Node
    after: tuple[Node, ...]
    alarms: Mapping[int, Node]

    @property
    def roots(self) -> list[Node]:
        return [self.gate, self.taken, *self.after, *self.alarms.values()]


@dataclass(frozen=True)
class Specialised:
    """Alarms are the conditions that the kernel watches for, by number: see `alarms_of`."""

    circuit: Circuit
    layout: Layout
    slots: tuple[Node, ...]
    alarms: Mapping[int, Node]  # those that read the state alone
    steps: tuple[SpecialisedMove, ...]
    alarm_count: int


def alarms_of(target_number: int) -> tuple[int, int]:
    """The alarms for meeting a target in a state, and on a move."""
    return ESCAPE + 1 + 2 * target_number, ESCAPE + 2 + 2 * target_number


def specialise(
    system: System, inputs: Sequence[Cases], targets: Sequence[Target], layout: Layout
) -> Specialised:
    try:
        copy = _Copy(system, layout)
        in_state = copy.of([target.in_state for target in targets])
        alarms = {alarms_of(k)[0]: node for k, node in enumerate(in_state) if node != FALSE}
        steps = []
        for index, (move, cases) in enumerate(zip(system.moves, inputs, strict=True)):
            on_move = {
                alarms_of(k)[1]: t.on_move[index] for k, t in enumerate(targets) if t.on_move
            }
            steps.append(copy.step(move, cases, on_move))
    except TooLarge:
        raise Stopped("size") from None
    if magnitude((min(copy.circuit.low), max(copy.circuit.high))) >= ENDLESS - 1:
        raise Stopped("size")  # the circuit's bounds are not exact from here on
    count = alarms_of(len(targets))[0]
    return Specialised(copy.circuit, layout.in_strides(), copy.slots, alarms, tuple(steps), count)


class _Copy:
    def __init__(self, system: System, layout: Layout) -> None:
        self.system = system
        self.layout = layout
        self.circuit = Circuit()
        self._copies: dict[Node, Node] = {FALSE: FALSE, TRUE: TRUE}
        fields = zip(system.slots, layout.fields, strict=True)
        self.slots = tuple(self._stored(slot, field) for slot, field in fields)

    def of(self, roots: Sequence[Node]) -> list[Node]:
        source, copies = self.system.circuit, self._copies
        for node in source.cone(roots):
            if node in copies:
                continue
            op = source.ops[node]
            if op == "const":
                copies[node] = self.circuit.const(source.values[node])
            else:
                make = getattr(self.circuit, f"{op}_" if op in ("and", "or", "not") else op)
                copies[node] = make(*[copies[operand] for operand in source.operands[node]])
        return [copies[root] for root in roots]

    def step(self, move: Move, cases: Cases, on_move: Mapping[int, Node]) -> SpecialisedMove:
        circuit = self.circuit
        columns = zip(move.inputs, cases.columns(np.arange(len(cases))), strict=True)
        inputs = {self._variable(node, span(values)): values for node, values in columns}
        guard, taken, *rest = self.of(
            [self._guard(move), move.taken, *move.after, *on_move.values()]
        )
        after, conditions = tuple(rest[: len(move.after)]), rest[len(move.after) :]
        # A fault in the guard, for one, may be met where the guard is false.
        unguarded = [] if guard == TRUE else circuit.substitute(conditions, {guard: FALSE})
        alarms = dict(zip(on_move, conditions, strict=True))
        alarms[ESCAPE] = circuit.and_(taken, self._escapes(after))
        gate = circuit.any([guard, *unguarded])
        return SpecialisedMove(
            {node: values for node, values in inputs.items() if node not in circuit.values},
            len(cases),
            self._door(gate, inputs.keys() - circuit.values.keys()),
            gate,
            taken,
            tuple(map(self._to_store, range(len(after)), after)),
            {alarm: node for alarm, node in alarms.items() if node != FALSE},
        )

    def _stored(self, slot: Node, field: Field) -> Node:
        if field.stride == 1:
            return self._variable(slot, (field.low, field.high))
        circuit, strides = self.circuit, self._variable(slot, (0, field.most_strides))
        distance = circuit.mul(strides, circuit.const(field.stride))
        self._copies[slot] = circuit.add(distance, circuit.const(field.least))
        return strides

    def _to_store(self, position: int, value: Node) -> Node:
        circuit, field = self.circuit, self.layout.fields[position]
        if value == self._copies[self.system.slots[position]]:
            return self.slots[position]
        if field.stride == 1:
            return value
        distance = circuit.sub(value, circuit.const(field.least))
        return circuit.div(distance, circuit.const(field.stride))

    def _variable(self, original: Node, bounds: Range) -> Node:
        is_bool = self.system.circuit.is_bool[original]
        if bounds[0] == bounds[1]:
            copy = self.circuit.like(TRUE, bounds[0]) if is_bool else self.circuit.const(bounds[0])
        else:
            copy = self.circuit.var(*bounds, is_bool)
        self._copies[original] = copy
        return copy

    def _guard(self, move: Move) -> Node:
        """`taken`, without the test for faults, which needs the whole of the action's effect."""
        source = self.system.circuit
        if source.ops[move.taken] == "and":
            a, b = source.operands[move.taken]
            if source.operands[b] == (move.fault,) and source.ops[b] == "not":
                return a
        return move.taken

    def _door(self, gate: Node, inputs: set[Node]) -> Node:
        circuit, varying = self.circuit, set(inputs)
        # For each condition that reads an input: whether it may be true, and whether it must be.
        bounds: dict[Node, tuple[Node, Node]] = {}
        for node in circuit.cone([gate]):
            op, operands = circuit.ops[node], circuit.operands[node]
            if node in varying or not varying.isdisjoint(operands):
                varying.add(node)
                parts = [bounds.get(operand, (operand, operand)) for operand in operands]
                if op == "not":
                    bounds[node] = circuit.not_(parts[0][1]), circuit.not_(parts[0][0])
                elif op in ("and", "or"):
                    may, must = (circuit.apply(op, side) for side in zip(*parts, strict=True))
                    bounds[node] = may, must
                else:
                    bounds[node] = TRUE, FALSE
        return bounds.get(gate, (gate, gate))[0]

    def _escapes(self, after: Sequence[Node]) -> Node:
        """Whether a value leaves its field. A taken move already keeps it within its type."""
        circuit, outside = self.circuit, []
        for slot, field, value in zip(self.system.slots, self.layout.fields, after, strict=True):
            low, high = self.system.circuit.bounds(slot)
            if not circuit.is_bool[value] and field.low > low:
                outside.append(circuit.lt(value, circuit.const(field.low)))
            if not circuit.is_bool[value] and field.high < high:
                outside.append(circuit.lt(circuit.const(field.high), value))
        return circuit.any(outside)
