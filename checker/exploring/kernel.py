"""The search loop, compiled once by Numba. It reaches a machine's code through pointers.

That code shares a work area of 64-bit words with the kernel. In order, it holds a block of
states (word by word, `LANES` of each), their successors likewise, and two words for each alarm:
the lanes where it holds, and all ones while it is armed. A call returns three masks of lanes in
one number: taken, `CHANGED` and `ALARMED`.

Numba's cache notices changes to this file alone, so all that the kernel uses is defined here.
"""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from checker.exploring.jit import compiled

LANES = 16
CHANGED, ALARMED = 16, 32
ESCAPE = 0  # the alarm for a value that leaves its range
NO_EVENT = -1

# Why `advance` returned.
FINISHED, CUT_OFF, PAUSED, STATES_FULL, EDGES_FULL, ESCAPED = range(6)
# The entries of `Store.counters`.
STATES, CHECKED, EXPANDED, LEVEL_START, LEVEL_END, LEVEL, TRANSITIONS = range(7)

_BATCH = 192  # successors that wait while their places in the table are fetched
_INDEX = np.uint64(0xFFFFFFFF)
_ONE = np.uint64(1)


class Code(NamedTuple):
    enter: int  # unpacks a block, and tests the alarms on states
    events: NDArray[np.int64]  # for each choice of each move, its function and its inputs
    work: NDArray[np.uint64]
    lanes: int


class Store(NamedTuple):
    """States are numbered as they are found, so `states` is also the queue.

    An entry of `table` is 0 if free. If `direct`, it is a one-word state plus 1. Otherwise it is
    half of a hash above a state's number plus 1, and the whole state is compared on a match.
    """

    states: NDArray[np.uint64]
    parents: NDArray[np.uint32]
    table: NDArray[np.uint64]
    direct: bool
    edges: NDArray[np.uint32]  # rows of source, event and target; no rows if they are not kept
    finds: NDArray[np.int64]  # for each alarm, the state (-1 if none yet), event and level
    counters: NDArray[np.int64]


def first_alarm(words: int) -> int:
    return 2 * LANES * words


def fixed_words(words: int, alarms: int) -> int:
    return first_alarm(words) + 2 * alarms


def _define_call(_: Any, function: Any, work: Any, inputs: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        pointer = ir.FunctionType(word, [word, word]).as_pointer()
        return builder.call(builder.inttoptr(arguments[0], pointer), arguments[1:])

    return types.int64(types.int64, types.int64, types.int64), generate


def _define_prefetch(_: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        type_ = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
        function = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=type_)
        read_and_keep_data = [flag(0), flag(3), flag(1)]
        builder.call(function, [builder.inttoptr(arguments[0], pointer), *read_and_keep_data])
        return context.get_dummy_value()

    return types.void(types.int64), generate


def _define_lowest(_: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.int64), generate


_call, _prefetch, _lowest = map(intrinsic, (_define_call, _define_prefetch, _define_lowest))


@compiled
def _mix(digest: np.uint64, word: np.uint64) -> np.uint64:
    digest = (digest ^ word) * np.uint64(0x9E3779B97F4A7C15)
    digest = (digest ^ (digest >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    return digest ^ (digest >> np.uint64(32))


@compiled
def index(store: Store) -> None:
    """Fills an empty table from the states, which are all different."""
    states, table, wrap = store.states, store.table, np.uint64(len(store.table) - 1)
    digests = np.empty(_BATCH, np.uint64)
    for first in range(0, store.counters[STATES], _BATCH):
        end = min(first + _BATCH, store.counters[STATES])
        for number in range(first, end):
            digest = np.uint64(0)
            for word in range(states.shape[1]):
                digest = _mix(digest, states[number, word])
            digests[number - first] = digest
            _prefetch(np.int64(table.ctypes.data) + 8 * np.int64(digest & wrap))
        for number in range(first, end):
            digest = digests[number - first]
            place = digest & wrap
            while table[place]:
                place = (place + _ONE) & wrap
            entry = states[number, 0] if store.direct else digest & ~_INDEX | np.uint64(number)
            table[place] = entry + _ONE


@compiled
def _insert(store: Store, batch: NDArray[np.uint64], size: int) -> None:
    """Each row of `batch` is a successor's words, then its hash, its parent and its edge."""
    states, parents, table, edges = store.states, store.parents, store.table, store.edges
    words, wrap, count = states.shape[1], np.uint64(len(table) - 1), store.counters[STATES]
    if store.direct:
        for row in range(size):
            entry, place = batch[row, 0] + _ONE, batch[row, 1] & wrap
            while table[place] != entry:
                if not table[place]:
                    table[place], states[count, 0] = entry, batch[row, 0]
                    parents[count] = batch[row, 2]
                    count += 1
                    break
                place = (place + _ONE) & wrap
        store.counters[STATES] = count
        return
    for row in range(size):
        likely = np.int64(table[batch[row, words] & wrap] & _INDEX) - 1
        _prefetch(np.int64(states.ctypes.data) + 8 * words * likely)
    for row in range(size):
        place, tag = batch[row, words] & wrap, batch[row, words] & ~_INDEX
        while True:
            if not table[place]:
                table[place], parents[count] = tag | np.uint64(count + 1), batch[row, words + 1]
                for word in range(words):
                    states[count, word] = batch[row, word]
                number, count = count, count + 1
                break
            if table[place] & ~_INDEX == tag:
                number, difference = np.int64(table[place] & _INDEX) - 1, np.uint64(0)
                for word in range(words):
                    difference |= states[number, word] ^ batch[row, word]
                if not difference:
                    break
            place = (place + _ONE) & wrap
        if len(edges):
            edges[batch[row, words + 2], 2] = number
    store.counters[STATES] = count


@compiled
def _record(store: Store, work: NDArray[np.uint64], event: int | np.int64) -> None:
    """Notes where each armed alarm holds, and disarms it."""
    for alarm in range(len(store.finds)):
        at = 2 * LANES * store.states.shape[1] + 2 * alarm
        if work[at] & work[at + 1]:
            store.finds[alarm, 0] = store.counters[CHECKED] + _lowest(np.int64(work[at]))
            store.finds[alarm, 1] = event
            store.finds[alarm, 2] = store.counters[LEVEL]
            work[at + 1] = 0


@compiled
def _expand(code: Code, store: Store, batch: NDArray[np.uint64], size: int) -> int:
    """Tries every event in the block just entered. A block that fails may be expanded again."""
    work, events, edges, counters = code.work, code.events, store.edges, store.counters
    words, wrap = store.states.shape[1], np.uint64(len(store.table) - 1)
    area, table = np.int64(work.ctypes.data), np.int64(store.table.ctypes.data)
    first, transitions, waiting = counters[CHECKED], counters[TRANSITIONS], 0
    for event in range(len(events)):
        result = _call(events[event, 0], area, events[event, 1])
        if result >> ALARMED:
            _record(store, work, event)
            if store.finds[ESCAPE, 0] >= 0:
                return ESCAPED
        if len(edges) and transitions + LANES > len(edges):
            return EDGES_FULL
        taken = result & ((1 << size) - 1)
        while taken:
            lane = _lowest(taken)
            taken &= taken - 1
            if len(edges):
                edges[transitions, 0] = edges[transitions, 2] = first + lane
                edges[transitions, 1] = event
            if result >> (CHANGED + lane) & 1:
                row, digest = np.uint64(waiting), np.uint64(0)
                for word in range(words):
                    value = batch[row, word] = work[np.uint64(LANES * (words + word) + lane)]
                    digest = _mix(digest, value)
                _prefetch(table + 8 * np.int64(digest & wrap))
                batch[row, np.uint64(words)] = digest
                batch[row, np.uint64(words + 1)] = first + lane
                batch[row, np.uint64(words + 2)] = transitions
                waiting += 1
            transitions += 1
        if waiting >= _BATCH or event == len(events) - 1:
            if counters[STATES] + waiting > len(store.states):
                return STATES_FULL
            _insert(store, batch, waiting)
            waiting = 0
    counters[TRANSITIONS], counters[EXPANDED] = transitions, first + size
    return FINISHED


@compiled
def advance(code: Code, store: Store, last_level: int, blocks: int) -> int:
    """Searches on for at most `blocks` blocks. States of `last_level` are only checked."""
    states, counters, work = store.states, store.counters, code.work
    batch = np.empty((_BATCH + LANES, states.shape[1] + 3), np.uint64)
    for _ in range(blocks):
        if counters[CHECKED] == counters[LEVEL_END]:
            if counters[LEVEL] == last_level:
                return CUT_OFF
            if counters[CHECKED] == counters[STATES]:
                return FINISHED
            counters[LEVEL_START], counters[LEVEL_END] = counters[LEVEL_END], counters[STATES]
            counters[LEVEL] += 1
        first = counters[CHECKED]
        size = min(code.lanes, counters[LEVEL_END] - first)
        for lane in range(code.lanes):
            # Spare lanes repeat a real state, so every value keeps within its bounds.
            for word in range(states.shape[1]):
                work[LANES * word + lane] = states[first + min(lane, size - 1), word]
        if _call(code.enter, np.int64(work.ctypes.data), 0):
            _record(store, work, np.int64(NO_EVENT))  # a literal would be compiled apart
        if counters[LEVEL] != last_level:
            status = _expand(code, store, batch, size)
            if status != FINISHED:
                return status
        counters[CHECKED] += size
    return PAUSED


@compiled
def events_into(code: Code, store: Store, children: NDArray[np.int64]) -> NDArray[np.int64]:
    """For each of these states, the first event that leads to it from its parent."""
    states, work, words = store.states, code.work, store.states.shape[1]
    area, events = np.int64(work.ctypes.data), np.empty_like(children)
    for first in range(0, len(children), code.lanes):
        size = min(code.lanes, len(children) - first)
        for lane in range(code.lanes):
            parent = store.parents[children[first + min(lane, size - 1)]]
            for word in range(words):
                work[LANES * word + lane] = states[parent, word]
        _call(code.enter, area, 0)
        wanted = (1 << size) - 1
        for event in range(len(code.events)):
            taken = _call(code.events[event, 0], area, code.events[event, 1]) & wanted
            for lane in range(size):
                same = taken >> lane & 1 == 1
                for word in range(words):
                    same &= (
                        work[LANES * (words + word) + lane] == states[children[first + lane], word]
                    )
                if same:
                    events[first + lane] = event
                    wanted ^= 1 << lane
    return events
