"""One attempt at the search, with fixed ranges: running the kernel, and giving it room."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from checker.exploring import kernel, limits
from checker.exploring.layout import Layout
from checker.exploring.limits import Stop, Stopped
from checker.exploring.native import Program
from checker.exploring.starts import Starts

ENDLESS_STATES = 1 << 21  # where to give up on a space that seems to have no end
MAX_EDGES = 20_000_000

_MAX_STATES = 1 << 31  # parents and edges hold a state's number in 32 bits
_SMALLEST = 1 << 11
_OPERATIONS_A_TURN = 50_000_000  # some hundredths of a second between looks at the clock
_NO_EDGES = (0, 3)


class Sweep:
    def __init__(self, program: Program, layout: Layout, alarms: int, keep_edges: bool) -> None:
        self.program = program
        self.layout = layout
        self.counters = np.zeros(kernel.TRANSITIONS + 1, np.int64)
        self.store = kernel.Store(
            np.empty((0, layout.words), np.uint64),
            np.empty(0, np.uint32),
            np.empty(0, np.uint64),
            layout.bits < 64 and not keep_edges,
            np.empty((_SMALLEST, 3) if keep_edges else _NO_EDGES, np.uint32),
            np.full((alarms, 3), -1, np.int64),
            self.counters,
        )
        armed = slice(
            kernel.first_alarm(layout.words) + 1, kernel.fixed_words(layout.words, alarms), 2
        )
        program.code.work[armed] = np.iinfo(np.uint64).max

    @property
    def states(self) -> int:
        return int(self.counters[kernel.STATES])

    @property
    def depth(self) -> int:
        """The last level that was checked whole."""
        checked, end, level = self.counters[[kernel.CHECKED, kernel.LEVEL_END, kernel.LEVEL]]
        return int(level if checked == end else level - 1)

    def start(self, starts: Starts, deadline: float | None) -> None:
        capacity = _SMALLEST
        while capacity < len(starts.numbers):
            capacity = _larger(capacity)
        if not self._reserve(capacity):
            raise Stopped("memory")
        for rows, slots in starts.batches():
            limits.keep_to(deadline)
            self.store.states[self.states : self.states + rows] = self.layout.pack(rows, slots)
            self.counters[kernel.STATES] += rows
        self.counters[kernel.LEVEL_END] = self.states
        kernel.index(self.store)

    def run(
        self, depth: int | None, seems_endless: Callable[[], bool], deadline: float | None
    ) -> Stop | Literal["escaped"] | None:
        """Searches until done or stopped. `seems_endless` is asked before a large store grows."""
        last_level = -1 if depth is None else min(depth, _MAX_STATES)
        blocks = 1 + _OPERATIONS_A_TURN // self.program.source.block_cost
        while not limits.overdue(deadline):
            match kernel.advance(self.program.code, self.store, last_level, blocks):
                case kernel.FINISHED:
                    return None
                case kernel.CUT_OFF:
                    return "depth"
                case kernel.ESCAPED:
                    return "escaped"
                case kernel.EDGES_FULL:
                    self._grow_edges()
                case kernel.STATES_FULL:
                    capacity = len(self.store.states)
                    if capacity >= _MAX_STATES or (capacity >= ENDLESS_STATES and seems_endless()):
                        return "size"
                    if not self._reserve(_larger(capacity)):
                        return "memory"
                    kernel.index(self.store)
        return "time"

    def finish_level(self, deadline: float | None) -> None:
        """Checks the rest of this level's states without expanding them, which needs no room."""
        self.run(int(self.counters[kernel.LEVEL]), lambda: False, deadline)

    def release_table(self) -> None:
        self.store = self.store._replace(table=np.empty(0, np.uint64))

    def _reserve(self, capacity: int) -> bool:
        """Makes room for this many states, with an empty table that they would half fill."""
        words, kept = self.layout.words, self.states
        self.release_table()
        if not limits.affordable(capacity * (8 * words + 4 + 16)):
            return False
        try:
            states, parents = np.empty((capacity, words), np.uint64), np.empty(capacity, np.uint32)
            states[:kept], parents[:kept] = self.store.states[:kept], self.store.parents[:kept]
            self.store = self.store._replace(states=states, parents=parents)
            self.store = self.store._replace(table=np.zeros(2 * capacity, np.uint64))
        except MemoryError:
            return False
        return True

    def _grow_edges(self) -> None:
        """Makes room for more edges, or goes on without any."""
        old = self.store.edges
        size = min(4 * len(old), MAX_EDGES + kernel.LANES)
        edges = np.empty(_NO_EDGES, np.uint32)
        if size > len(old) and limits.affordable(size * 40):  # sorting them needs room too
            edges = np.empty((size, 3), np.uint32)
            edges[: len(old)] = old
        self.store = self.store._replace(edges=edges)


def _larger(capacity: int) -> int:
    return capacity * (4 if capacity < ENDLESS_STATES else 2)
