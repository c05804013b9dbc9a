"""Where each slot lies in a state that is packed into 64-bit words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from checker.core.interpreter import SMALL, Column, Range, magnitude


@dataclass(frozen=True)
class Piece:
    """Bits `skip` to `skip + bits` of a field, which lie `shift` bits up in unit number `unit`."""

    unit: int
    shift: int
    skip: int
    bits: int


@dataclass(frozen=True)
class Field:
    """A slot is stored as its number of strides above `low`, to which `skipped` is added to give
    its least value. One with a single value takes no bits."""

    low: int
    high: int
    offset: int
    stride: int = 1
    skipped: int = 0

    @property
    def bits(self) -> int:
        return self.most_strides.bit_length()

    @property
    def least(self) -> int:
        return self.low + self.skipped

    @property
    def most_strides(self) -> int:
        return max(0, self.high - self.least) // self.stride

    def pieces(self, unit_bits: int) -> Iterator[Piece]:
        skip = 0
        while skip < self.bits:
            unit, shift = divmod(self.offset + skip, unit_bits)
            bits = min(self.bits - skip, unit_bits - shift)
            yield Piece(unit, shift, skip, bits)
            skip += bits

    def read(self, states: NDArray[np.uint64]) -> Column:
        values: Column = np.zeros(len(states), self._kind)
        for piece in self.pieces(64):
            part = (states[:, piece.unit] >> piece.shift) & ((1 << piece.bits) - 1)
            values |= part.astype(self._kind) << piece.skip
        values *= self.stride
        return values + self.least

    def write(self, states: NDArray[np.uint64], values: Column) -> None:
        distance: Column = (values.astype(self._kind) - self.least) // self.stride
        for piece in self.pieces(64):
            part = (distance >> piece.skip) & ((1 << piece.bits) - 1)
            states[:, piece.unit] |= part.astype(np.uint64) << piece.shift

    @property
    def _kind(self) -> type:
        return np.int64 if max(magnitude((self.low, self.high)), self.stride) < SMALL else object


@dataclass(frozen=True)
class Layout:
    fields: tuple[Field, ...]
    bits: int

    @property
    def words(self) -> int:
        return max(1, -(-self.bits // 64))

    @property
    def cost(self) -> int:
        """A state of under 64 bits is its own entry in the table, which saves a look in memory."""
        return self.words if self.bits >= 64 else 0

    def in_strides(self) -> "Layout":
        """The same bits, read as the numbers that they are."""
        return lay_out(
            [(f.low, f.high) if f.stride == 1 else (0, f.most_strides) for f in self.fields]
        )

    def pack(self, rows: int, slots: Sequence[Column]) -> NDArray[np.uint64]:
        states = np.zeros((rows, self.words), np.uint64)
        for field, values in zip(self.fields, slots, strict=True):
            field.write(states, values)
        return states

    def unpack(self, states: NDArray[np.uint64]) -> list[Column]:
        return [field.read(states) for field in self.fields]


def lay_out(ranges: Sequence[Range], spacings: Sequence[tuple[int, int]] = ()) -> Layout:
    """A spacing is a slot's stride, and one of its values."""
    fields, offset = [], 0
    for (low, high), (stride, some) in zip(ranges, spacings or repeat((1, 0)), strict=False):
        stride = stride if 0 < stride <= high - low else 1
        fields.append(Field(low, high, offset, stride, (some - low) % stride))
        offset += fields[-1].bits
    return Layout(tuple(fields), offset)
