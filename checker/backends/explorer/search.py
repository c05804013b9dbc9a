"""Exploring a machine: every reachable state, and a shortest run to each target."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import starmap

from checker.backends.explorer import domains, native, range_estimate, ranges, strides
from checker.backends.explorer.checkpoints import Checkpoint
from checker.backends.explorer.codegen import generate
from checker.backends.explorer.domains import Domains
from checker.backends.explorer.driver import drive
from checker.backends.explorer.graph import Graph, graph_of
from checker.backends.explorer.growth import seems_endless
from checker.backends.explorer.kernel.records import ESCAPE, NO_EVENT
from checker.backends.explorer.layout import Layout, lay_out
from checker.backends.explorer.limits import Stop, Stopped
from checker.backends.explorer.ranges import Ranges
from checker.backends.explorer.search_pass import SearchPass
from checker.backends.explorer.space import Space
from checker.backends.explorer.specialiser import alarms_of, specialise
from checker.backends.explorer.starts import Starts, find_starts
from checker.core.runtime.clock import NEVER, Deadline
from checker.core.targets import Target
from model.circuit.system import System
from model.runs.runner import Run
from model.runs.scopes import Scope

# What restarts may cost, in compiled nodes, once an unbounded slot has been widened again and
# again. That is a few seconds, but counted so that the result does not depend on the clock.
_RESTART_BUDGET = 50_000
_RESTART_COST = 2000
_STATES_A_NODE = 50
_FREE_WIDENINGS = 2


@dataclass(frozen=True)
class Exploration:
    """`transitions` counts each taken move, with each choice of inputs, in each expanded state.

    `stopped` is None if no state was left unexpanded. Every run of up to `depth` steps was checked
    against all targets; it is -1 if not even all the starts were.
    """

    states: int
    transitions: int
    initial: int
    narrowed: bool
    stopped: Stop | None
    depth: int
    found: Mapping[Target, Run]
    graph: Graph | None


def explore(
    system: System,
    scope: Scope,
    targets: Sequence[Target],
    deadline: Deadline = NEVER,
    keep_graph: bool = False,
    checkpoint: Checkpoint | None = None,
) -> Exploration:
    """Searches breadth first, on past every find."""
    chosen = domains.choose(system.machine, scope)
    if chosen is None:
        return Exploration(0, 0, 0, True, "size", -1, {}, None)
    best = Exploration(0, 0, 0, chosen.narrowed, None, -1, {}, None)
    try:
        starts = find_starts(system, chosen.given, targets, deadline)
        initial = len(starts.numbers)
        best = replace(best, states=initial, initial=initial, found=starts.found)
        wanted = [target for target in dict.fromkeys(targets) if target not in starts.found]
        for attempt in _attempts(system, chosen, starts, wanted, deadline, keep_graph, checkpoint):
            # A restart that runs out of time may not get as far as the attempt before it.
            further = attempt.stopped != "time" or attempt.depth >= best.depth
            best = attempt if further else replace(best, stopped="time")
    except Stopped as stop:
        return replace(best, stopped=stop.why)
    return best


def _attempts(
    system: System,
    chosen: Domains,
    starts: Starts,
    targets: Sequence[Target],
    deadline: Deadline,
    keep_graph: bool,
    checkpoint: Checkpoint | None,
) -> Iterator[Exploration]:
    """The result of searching with each guess at the ranges, until one is wide enough."""
    initial, spent = len(starts.numbers), 0
    if initial:
        guess = ranges.guess(system, chosen, starts, deadline)
    else:
        guess = Ranges(dict.fromkeys(range(len(system.slots)), (0, 0)), ())
    guess = checkpoint.ranges(guess) if checkpoint else guess
    spacings = cache(partial(strides.of_slots, system, chosen.inputs, starts))
    while True:
        layout = _layout(guess, spacings if not checkpoint or checkpoint.allows_strides() else list)
        machine = specialise(system, chosen.inputs, targets, layout)
        program = native.build(generate(machine), deadline)
        search = SearchPass(program, layout, machine.alarm_count, keep_graph)
        if not (checkpoint and checkpoint.resume(search, targets)):
            search.start(starmap(layout.pack, starts.batches()), initial, deadline)
        # A scope's depth makes any space finite.
        endless = [f for f in guess.families if f.endless and chosen.depth is None]
        watch = partial(seems_endless, search, endless, chosen, starts, deadline)
        depth, name = chosen.depth if initial else None, system.machine.name
        end = drive(search, name, initial, depth, watch, deadline, checkpoint, targets)
        space = Space(system, chosen.inputs, layout, program, end.store, end.roots)
        yield Exploration(
            end.states,
            end.transitions,
            initial,
            chosen.narrowed,
            "size" if end.outcome == "escaped" else end.outcome,
            end.depth,
            {**starts.found, **_found(space, targets)},
            graph_of(space) if len(end.store.edges) else None,
        )
        if end.outcome != "escaped":
            return
        state, event, _ = end.store.finds[ESCAPE].tolist()
        escaped = range_estimate.successors(
            system, *space.choice(event), space.slots(state, state + 1)
        )
        wider = ranges.widen(guess, system, chosen, escaped, deadline)
        if any(f.widenings >= _FREE_WIDENINGS and f not in wider.families for f in endless):
            spent += _RESTART_COST + program.source.nodes + end.states // _STATES_A_NODE
            if spent > _RESTART_BUDGET:
                return
        guess = wider
        del search, end, space, watch  # free the states before the next attempt stores its own


def _layout(guess: Ranges, spacings: Callable[[], Sequence[strides.Spacing]]) -> Layout:
    """Strides cost a division for each value that is stored, so they must save a word."""
    plain = lay_out(guess.of_slots)
    spaced = lay_out(guess.of_slots, spacings()) if plain.cost else plain
    return spaced if spaced.cost < plain.cost else plain


def _found(space: Space, targets: Sequence[Target]) -> dict[Target, Run]:
    ends = {}
    for number, target in enumerate(targets):
        finds = space.store.finds[list(alarms_of(number))].tolist()
        met = [
            (level + (event != NO_EVENT), state, event)
            for state, event, level in finds
            if state >= 0
        ]
        if met:
            ends[target] = min(met)[1:]
    runs = space.runs_to([state for state, _ in ends.values()]) if ends else []
    return {
        target: run if event == NO_EVENT else replace(run, events=(*run.events, space.event(event)))
        for (target, (_, event)), run in zip(ends.items(), runs, strict=True)
    }
