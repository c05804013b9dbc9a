"""Linear passes over a graph's edges, compiled because a graph may be a million levels deep.

The edges of state `s` are those from `firsts[s]` up to `firsts[s + 1]`.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from checker.backends.explorer.jit import compiled_if_large

Numbers: TypeAlias = NDArray[np.int32]
Flags: TypeAlias = NDArray[np.bool_]

NONE = -1


@compiled_if_large
def nearest(
    firsts: Numbers, targets: Numbers, within: Flags, seeds: Numbers, lengths: Numbers
) -> tuple[Numbers, Numbers]:
    """The length of a shortest path to each state and its last edge, or `NONE`.

    Paths stay `within` and begin at a seed, with its entry in `lengths`, which must not decrease.
    """
    distance, through = np.full(len(within), NONE, np.int32), np.full(len(within), NONE, np.int32)
    queue, head, tail, sown, level = np.empty(len(within), np.int32), 0, 0, 0, 0
    while head < tail or sown < len(seeds):
        while sown < len(seeds) and lengths[sown] == level:
            if distance[seeds[sown]] == NONE:
                distance[seeds[sown]], queue[tail] = level, seeds[sown]
                tail += 1
            sown += 1
        level, end = level + 1, tail
        for position in range(head, end):
            for edge in range(firsts[queue[position]], firsts[queue[position] + 1]):
                state = targets[edge]
                if within[state] and distance[state] == NONE:
                    distance[state], through[state], queue[tail] = level, edge, state
                    tail += 1
        head = end
    return distance, through


@compiled_if_large
def after_cycles(firsts: Numbers, targets: Numbers, within: Flags) -> Flags:
    """The states on or after a cycle that stays `within` and is more than a self-loop."""
    incoming = np.zeros(len(within), np.int32)
    for state in range(len(within)):
        for edge in range(firsts[state], firsts[state + 1]):
            incoming[targets[edge]] += within[state] and targets[edge] != state
    left, stack, size = within.copy(), np.empty(len(within), np.int32), 0
    for state in range(len(within)):
        if within[state] and not incoming[state]:
            stack[size], size = state, size + 1
    while size:
        state, size = stack[size - 1], size - 1
        left[state] = False
        for edge in range(firsts[state], firsts[state + 1]):
            if left[targets[edge]]:
                incoming[targets[edge]] -= 1
                if not incoming[targets[edge]]:
                    stack[size], size = targets[edge], size + 1
    return left
