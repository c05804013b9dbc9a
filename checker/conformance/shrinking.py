"""Making a difference as short and as plain as it can be."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from checker import clock
from checker.conformance.pairing import Difference, Pairing
from model.evaluator import State
from model.machine import Machine
from model.runs import Event, Run
from model.scopes import Choices, Scope, extent
from model.types import Number, Type, Value, misfit

SECONDS = 20.0
_FIRST = 8  # of a scope's values for an input
_ROUND = (100, 200, 300, 10, 20, 30, 1, 2, 3, 5, 50, 500, 1000)


def shrink(pairing: Pairing, scope: Scope, difference: Difference) -> Difference:
    """Until no event or two can go, and no input can be made plainer."""
    deadline, plain = clock.monotonic() + SECONDS, _plain_values(pairing.machine, scope)
    while True:
        run, states = pairing.attempt(difference.run.given, iter(difference.run.events))
        for events in itertools.chain(_fewer(pairing.machine, run, states), _plainer(run, plain)):
            if clock.monotonic() > deadline:
                return difference
            if better := pairing.difference(*pairing.attempt(run.given, iter(events))):
                difference = better
                break
        else:
            return difference


def _fewer(machine: Machine, run: Run, states: Sequence[State]) -> Iterator[list[Event]]:
    items = machine.story.labels
    sizes = [len(state[items]) if items else 0 for state in states]
    steps = range(len(run.events))
    for dropped in (*itertools.combinations(steps, 1), *itertools.combinations(steps, 2)):
        kept = [event for k, event in enumerate(run.events) if k not in dropped]
        yield kept
        gone = [at for k in dropped for at in range(sizes[k], sizes[k + 1])]
        if (moved := [_renumbered(machine, event, gone) for event in kept]) != kept:
            yield moved


def _renumbered(machine: Machine, event: Event, gone: Sequence[int]) -> Event:
    """Without an order, the later ones move up, and so must each cancel that names one."""
    types = machine.actions[event.action].inputs
    args = {
        name: value - sum(at < value for at in gone) if _may_be_position(types[name]) else value
        for name, value in event.args.items()
    }
    return replace(event, args=args)


def _may_be_position(type_: Type) -> bool:
    return isinstance(type_, Number) and (type_.decimals, type_.low) == (0, 0)


def _plainer(run: Run, plain: Mapping[tuple[str, str], list[Value]]) -> Iterator[list[Event]]:
    for (action, name), values in plain.items():
        steps = [k for k, event in enumerate(run.events) if event.action == action]
        for used in dict.fromkeys(run.events[k].args[name] for k in steps):
            alike = tuple(k for k in steps if run.events[k].args[name] == used)
            # All at once first, since a run may need two events to be alike.
            for chosen, value in itertools.product(
                dict.fromkeys([alike, *zip(alike)]), itertools.takewhile(used.__ne__, values)
            ):
                yield [
                    replace(event, args={**event.args, name: value}) if k in chosen else event
                    for k, event in enumerate(run.events)
                ]


def _plain_values(machine: Machine, scope: Scope) -> dict[tuple[str, str], list[Value]]:
    """For each input, the plainest first: its default, then round sizes and the scope's first."""
    plain = {}
    for name, domain in extent(machine, scope).inputs.items():
        action = machine.actions[name]
        for (key, type_), part in zip(action.inputs.items(), domain.parts, strict=True):
            values = [action.defaults[key]] if key in action.defaults else []
            if isinstance(part, Choices):
                is_size = isinstance(type_, Number) and not type_.decimals and type_.low != 0
                sizes = [size for size in _ROUND if is_size and not misfit(type_, size)]
                values += [*(s for s in sizes if s in part.values), *part.values[:_FIRST], *sizes]
            plain[name, key] = list(dict.fromkeys(values))
    return plain
