"""How long each part of searching and solving may take, within the user's `--timeout`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Budgets:
    """In seconds, but for the whole numbers. Less of any can cost a verdict, never falsify one."""

    # One query to Z3
    whole_query: float = 3.0  # before it is split into cases
    exact_sums: float = 0.4  # before its sums are blurred
    blurred_sums: float = 10.0
    any_run: float = 3.0  # before a scope's values are tried
    readable_run: float = 10.0  # with those values

    # One proof
    query: float = 40.0  # and four times as many after each time-out
    cheap_search: float = 5.0  # until then, a search goes on past the planned depth
    max_depth: int = 100
    max_order: int = 10  # of induction
    deeper_induction: float = 2.0  # at first, while the search for a run goes on
    head_start: float = 1.0  # for the search, where a run is expected
    turn: float = 1.0  # for one target, before the others get as much
    shorter_run: float = 20.0  # for each length below that of a known run
    shorter_long_run: float = 4.0
    shorter_finding: float = 1.5  # for all lengths, where the run is of a known finding
    inference: float = 6.0
    contract: float = 120.0
    invariants: float = 60.0

    # One machine
    simulation: float = 2.0  # for taking its actions and cases
    never_taken: float = 5.0  # for Z3, on all those that no run has taken
    before_simulation: float = 5.0  # for Z3 on a claim whose inductions fail
    counterexample: float = 20.0  # for simulation, on the claims that Z3 has not proved
    liveness_alone: float = 60.0  # for the explorer, where only Z3 was asked for
    blockers: float = 3.0  # for showing why its proofs fail
    second_opinion: float = 10.0  # for Z3, once the explorer has been through every state
    table_flaws: float = 120.0
    legal_settings: float = 5.0
    quick_strength: float = 5.0  # for one action, before invariants and contracts are proved
    restated: float = 5.0  # for showing that an action is determined if restatements count
    phases: float = 60.0
    imported_step: float = 60.0  # for finding the event between two states of a trace
    clause_claim: float = 60.0  # for one property, in `coverage`

    # Lists of any length. Work is counted, at about 50,000 units a second.
    any_size: int = 4_500_000  # for one machine, its contracts included
    any_size_claim: int = 450_000
    any_size_query: int = 150_000
    any_size_waste: int = 450_000  # on queries that fail, before the rest get less
    any_size_contract: int = 130_000  # for one query about a contract, which machines share
    demanded_effort: int = 10  # times as much of each, with `--for-any`
    other_sizes: float = 6.0  # for a counterexample at another size
    demanded_search: int = 20  # times as much of that

    # Two versions
    quick_search: float = 4.0
    shorter_difference: float = 6.0  # in a large machine
    preparation: float = 30.0  # with less time left, a large machine's contracts are not proved
    quick_merging: float = 4.0  # before invariants are sought
    quick_merge: float = 1.5  # for one call before anything is assumed, when most do differ
    merge: float = 5.0
    unmerged_nodes: int = 300  # in a difference that Z3 decides with nothing merged
    default_readings: float = 3.0  # for a run under these, once one is known under others
    larger_size: float = 15.0  # for a proof at each larger size, before simulation
    equal_definitions: float = 10.0  # in the gate, before the whole versions are compared
    old_strength: float = 20.0  # in the gate, for learning which actions were determined
    every_way: float = 60.0  # in the gate, where no verdict rests on it

    # An engine
    suite: float = 5.0  # for Z3, on the suite that `conform` generates
    shrinking: float = 20.0
    shrinking_values: float = 10.0
