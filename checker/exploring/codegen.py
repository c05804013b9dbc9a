"""A specialised circuit as LLVM modules: one that enters a block of states, and one a move.

Each module is a chain of small functions that pass values through cells of the work area,
because LLVM takes more than linear time over one long block. `kernel` describes the work area
and what the functions return.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from checker.exploring import kernel
from checker.exploring.interpreter import Column
from checker.exploring.specialising import Specialised, Step
from checker.exploring.vectors import Function, Vector, bits_for, long_division
from model.circuit import TRUE, Node

_NODES_A_FUNCTION = 250
_ALARMS_A_FUNCTION = 32
_WIDE_ALLOWANCE = 16
_LIMB = 16  # fields are gathered in narrow lanes, and only whole limbs are widened to words
_SIGNATURE = "(ptr noalias %work, ptr noalias %inputs) nounwind"


@dataclass(frozen=True)
class Source:
    modules: tuple[str, ...]  # module k defines `stage{k}`; the first enters, the rest are moves
    tables: tuple[NDArray[np.uint64], ...]  # for each move, a row of inputs for each choice
    lanes: int
    work_words: int
    nodes: int
    block_cost: int  # roughly, the operations that it takes to expand one block


def generate(machine: Specialised) -> Source:
    circuit = machine.circuit
    cones = [circuit.cone(step.roots) for step in machine.steps]
    shared = _shared(machine, cones)
    own = [[n for n in cone if n not in shared and circuit.operands[n]] for cone in cones]
    everything = shared.union(*cones)
    bits = {n: 1 if circuit.is_bool[n] else bits_for(circuit.bounds(n)) for n in everything}
    # No CPU has lanes beyond 64 bits, so such code is written out once for each lane.
    unrolled = sum((width // 64) ** 2 for width in bits.values() if width > 64)
    lanes = kernel.LANES if unrolled <= _WIDE_ALLOWANCE + len(bits) // 20 else 1

    read_later = {operand for nodes in own for n in nodes for operand in circuit.operands[n]}
    read_later.update(root for step in machine.steps for root in step.roots)
    first_cell = 8 * kernel.fixed_words(machine.layout.words, machine.alarm_count)
    entry = _Stage(machine, bits, lanes, {}, first_cell)
    entry.unpack()
    entry.compute([[n for n in sorted(shared) if circuit.operands[n]]], read_later, machine.alarms)
    stages, tables = [entry], []
    for step, nodes in zip(machine.steps, own, strict=True):
        # Moves run one at a time, so their cells overlap.
        stages.append(_Stage(machine, bits, lanes, entry.cells, entry.end))
        tables.append(stages[-1].move(step, nodes))
    costs = (
        step.choices * (len(nodes) + 200) for step, nodes in zip(machine.steps, own, strict=True)
    )
    return Source(
        tuple(stage.module(f"stage{k}") for k, stage in enumerate(stages)),
        tuple(tables),
        lanes,
        max(stage.end for stage in stages) // 8,
        len(everything),
        len(shared) + 200 + sum(costs),
    )


def _shared(machine: Specialised, cones: Sequence[Sequence[Node]]) -> set[Node]:
    """The nodes to compute once for a block: those that read no input, and are used often."""
    circuit = machine.circuit
    uses: Counter[Node] = Counter()
    for step, cone in zip(machine.steps, cones, strict=True):
        varying = set(step.inputs)
        for node in cone:
            if node in varying or not varying.isdisjoint(circuit.operands[node]):
                varying.add(node)
            else:
                uses[node] += step.choices
    often = {node for node, count in uses.items() if count > 1}
    return often.union(circuit.cone([*machine.slots, *machine.alarms.values()]))


class _Part(Function):
    """One of a stage's functions, and the nodes that it has in registers."""

    def __init__(self, lanes: int) -> None:
        super().__init__(lanes)
        self.known: dict[Node, Vector] = {}
        self.result = "0"
        self.is_gate = False


class _Stage:
    def __init__(
        self,
        machine: Specialised,
        bits: Mapping[Node, int],
        lanes: int,
        cells: Mapping[Node, int],
        end: int,
    ) -> None:
        self.machine = machine
        self.bits = bits
        self.lanes = lanes
        self.cells = dict(cells)  # byte offsets in the work area
        self.end = end
        self.inputs: dict[Node, int] = {}  # byte offsets in a row of the table
        self.parts: list[_Part] = []

    def unpack(self) -> None:
        part, limbs = self._part(), dict[int, Vector]()
        for slot, field in zip(self.machine.slots, self.machine.layout.fields, strict=True):
            if not field.bits:
                continue
            bits, pieces = max(_LIMB, self.bits[slot]), []
            for piece in field.pieces(_LIMB):
                if piece.unit not in limbs:
                    word, shift = divmod(piece.unit * _LIMB, 64)
                    whole = part.load(8 * kernel.LANES * word, 64)
                    limbs[piece.unit] = part.resize(part.binary("lshr", whole, shift), _LIMB)
                value = part.binary("lshr", limbs[piece.unit], piece.shift)
                value = part.binary("and", value, (1 << piece.bits) - 1)
                pieces.append(part.binary("shl", part.resize(value, bits, False), piece.skip))
            value = part.binary("add", reduce(partial(part.binary, "or"), pieces), field.low)
            self._keep(part, slot, part.resize(value, self.bits[slot]))
            if len(part.lines) > 2 * _NODES_A_FUNCTION:
                part, limbs = self._part(), {}

    def move(self, step: Step, nodes: Sequence[Node]) -> NDArray[np.uint64]:
        """Writes the functions of a move, and gives its table of inputs."""
        columns: list[Column] = []
        for node in sorted(step.inputs.keys() & self.bits.keys()):  # some are never read
            self.inputs[node] = 8 * len(columns)
            for shift in range(0, self.bits[node], 64):
                columns.append((step.inputs[node].astype(object) >> shift) % (1 << 64))
        gating = set(self.machine.circuit.cone([step.gate]))
        phases = [[n for n in nodes if n in gating], [n for n in nodes if n not in gating]]
        self.compute(phases, step.roots, step.alarms, step.gate)
        for word in range(self.machine.layout.words):
            self._pack(step.after, word)
        self.parts[-1].result = self._outcome(self.parts[-1], step.taken)
        return np.array(columns or [np.zeros(step.choices)], np.uint64).T.copy()

    def compute(
        self,
        phases: Sequence[Sequence[Node]],
        read_later: Iterable[Node],
        alarms: Mapping[int, Node],
        gate: Node = TRUE,
    ) -> None:
        """Computes each phase's nodes, then the alarms. The gate is tested after the first."""
        circuit, size = self.machine.circuit, _NODES_A_FUNCTION
        chunks = [[p[k : k + size] for k in range(0, len(p), size)] or [[]] for p in phases]
        kept = {*read_later, *alarms.values()}
        for chunk in (chunk for phase in chunks for chunk in phase):
            kept |= {operand for node in chunk for operand in circuit.operands[node]} - set(chunk)
        for phase in chunks:
            for chunk in phase:
                part = self._part()
                for node in chunk:
                    operands = [self._value(part, operand) for operand in circuit.operands[node]]
                    part.known[node] = part.operation(circuit.ops[node], operands, self.bits[node])
                    if node in kept:
                        self._keep(part, node, part.known[node])
            if phase is chunks[0] and gate != TRUE:
                part.result, part.is_gate = part.mask(self._value(part, gate)), True
        numbered = list(alarms.items())
        for first in range(0, len(numbered), _ALARMS_A_FUNCTION):
            self._sound(numbered[first : first + _ALARMS_A_FUNCTION])

    def module(self, name: str) -> str:
        long_divisions = {bits for part in self.parts for bits in part.long_divisions}
        lines = [long_division(bits) for bits in sorted(long_divisions)]
        chain, result = [f"define i64 @{name}{_SIGNATURE} {{"], "0"
        for k, part in enumerate(self.parts):
            if not part.lines:
                continue
            lines += [f"define internal i64 @part{k}{_SIGNATURE} {{", *part.lines]
            lines.append(f"ret i64 {part.result}\n}}")
            chain.append(f"%part{k} = call i64 @part{k}(ptr %work, ptr %inputs)")
            if part.is_gate:
                chain.append(f"%shut = icmp eq i64 %part{k}, 0")
                chain.append("br i1 %shut, label %skip, label %open\nskip:\nret i64 0\nopen:")
            elif part.result != "0":
                chain.append(f"%result{k} = or i64 {result}, %part{k}")
                result = f"%result{k}"
        return "\n".join([*lines, *chain, f"ret i64 {result}\n}}"])

    def _part(self) -> _Part:
        self.parts.append(_Part(self.lanes))
        return self.parts[-1]

    def _value(self, part: _Part, node: Node) -> Vector:
        if node not in part.known:
            constants, bits = self.machine.circuit.values, self.bits[node]
            if node in constants:
                part.known[node] = part.constant(constants[node], bits)
            elif node in self.inputs:
                part.known[node] = part.input(self.inputs[node], bits)
            else:
                part.known[node] = part.load(self.cells[node], bits)
        return part.known[node]

    def _keep(self, part: _Part, node: Node, value: Vector) -> None:
        size = max(8, self.lanes * max(16, value.bits) // 8)
        self.cells[node] = self.end + -self.end % min(size, 64)
        self.end = self.cells[node] + size
        part.store(value, self.cells[node])

    def _sound(self, alarms: Sequence[tuple[int, Node]]) -> None:
        part, heard = self._part(), "0"
        first = kernel.first_alarm(self.machine.layout.words)
        for alarm, node in alarms:
            lanes = part.mask(self._value(part, node))
            part.write(f"i64 {lanes}", 8 * (first + 2 * alarm))
            armed = part.read("i64", 8 * (first + 2 * alarm + 1))
            heard = part.emit(f"or i64 {heard}, {part.emit(f'and i64 {lanes}, {armed}')}")
        part.result = part.emit(f"shl i64 {heard}, {kernel.ALARMED}")

    def _pack(self, after: Sequence[Node], word: int) -> None:
        """A lane that is taken and does not escape fits its fields, so nothing needs masking."""
        part, layout, limbs = self._part(), self.machine.layout, dict[int, list[Vector]]()
        for node, field in zip(after, layout.fields, strict=True):
            for piece in field.pieces(_LIMB):
                if piece.unit * _LIMB // 64 == word:
                    bits = _LIMB if field.bits <= _LIMB else bits_for((field.low, field.high))
                    value = part.binary(
                        "sub", part.resize(self._value(part, node), bits), field.low
                    )
                    value = part.resize(part.binary("lshr", value, piece.skip), _LIMB)
                    limbs.setdefault(piece.unit, []).append(part.binary("shl", value, piece.shift))
        join = partial(part.binary, "or")
        quarters = [
            part.binary("shl", part.resize(reduce(join, pieces), 64, False), unit * _LIMB % 64)
            for unit, pieces in limbs.items()
        ]
        packed = reduce(join, quarters or [part.constant(0, 64)])
        part.store(packed, 8 * kernel.LANES * (layout.words + word))
        changed = part.compare("ne", packed, part.load(8 * kernel.LANES * word, 64))
        part.result = part.emit(f"shl i64 {part.mask(changed)}, {kernel.CHANGED}")

    def _outcome(self, part: _Part, taken: Node) -> str:
        return part.emit(f"or i64 {part.result}, {part.mask(self._value(part, taken))}")
