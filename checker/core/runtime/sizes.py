"""The sizes that the explorer works in. A test makes them small, to meet a large search's paths."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sizes:
    endless_states: int = 1 << 21  # where to give up on a space that seems to have no end
    liveness_alone: int = 500_000_000  # bytes, where only Z3 was asked for
    max_edges: int = 20_000_000
    operations_a_task: int = 8_000_000  # a millisecond or two
    tasks_a_turn: int = 48  # for each thread, between looks at the clock
    states_a_cluster_task: int = 1 << 18  # whole blocks of lanes
    small_graph: int = 10_000  # the most states that are gone through in plain Python
    first_batch: int = 2048  # states to look for cycles among, before trying them all
    nodes_a_function: int = 250  # of generated code
    wide_allowance: int = 16  # arithmetic beyond 64 bits that is still done in every lane
