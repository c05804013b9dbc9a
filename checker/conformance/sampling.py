"""Seeded walks through a scope too large to compare whole, until every rule case has been taken."""

import time
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from checker.conformance.pairing import Pairing, Tally
from model import tree
from model.evaluator import State, Undefined
from model.runs import Event, Run
from model.scopes import Choices, Domain, Extent, Lists, Product, Scope, count, draw, extent

SEED = 518
MIN_WALKS = 1000
MAX_WALKS = 4000
SHORT_WALKS = 100
STEPS = 14
_TRIES = 200  # events offered in one walk, since most are not enabled


def cases(pairing: Pairing) -> set[tuple[str, str]]:
    """Every case of every decision table that an action or an observation uses."""
    actions = pairing.machine.actions.values()
    roots = [expr for action in actions for expr in (action.guard, *action.updates.values())]
    tables = (n for n in tree.walk(*roots, *pairing.observed.values()) if isinstance(n, tree.Cases))
    return {(table.name, case.name) for table in tables for case in table.cases}


def compare(pairing: Pairing, scope: Scope, deadline: float) -> Tally:
    return _sample(pairing, scope, deadline, MIN_WALKS, cases(pairing))


def compare_briefly(pairing: Pairing, scope: Scope, deadline: float) -> Tally:
    return _sample(pairing, scope, deadline, SHORT_WALKS, set())


def _sample(
    pairing: Pairing, scope: Scope, deadline: float, least: int, wanted: set[tuple[str, str]]
) -> Tally:
    random, domains = Random(SEED), extent(pairing.machine, scope)
    walks, transitions = 0, 0
    for _ in range(MAX_WALKS):
        if walks >= least and wanted <= pairing.runner.evaluator.taken:
            break
        if time.monotonic() > deadline:
            return Tally(walks, transitions, complete=False)
        run, states = _walk(pairing, domains, random)
        walks, transitions = walks + bool(states), transitions + len(run.events)
        if difference := pairing.difference(run, states):
            return Tally(walks, transitions, False, pairing.shorten(difference))
    return Tally(walks, transitions, complete=walks > 0)


def _walk(pairing: Pairing, domains: Extent, random: Random) -> tuple[Run, list[State]]:
    names = [variable.name for variable in pairing.machine.free]
    given = dict(zip(names, draw(domains.given, random), strict=True))
    run, states = pairing.attempt(given, iter(()))
    events: list[Event] = []
    with suppress(Undefined):  # a fault is well_defined's to report
        for event in _offers(pairing, domains, random) if states else ():
            if (after := pairing.runner.step(states[-1], event)) is not None:
                events.append(event)
                states.append(after)
                if len(events) == STEPS:
                    break
    return Run(run.given, tuple(events)), states


def _offers(pairing: Pairing, domains: Extent, random: Random) -> Iterator[Event]:
    """Each walk favours a few actions and values, so that ties and long queues are common.

    It always has the action with the most inputs, which builds the state up, and those with none,
    which tend to settle it.
    """
    inputs = {name: _thinned(domain, random) for name, domain in domains.inputs.items()}
    sizes = [len(domain.parts) for domain in domains.inputs.values()]
    weights = [
        (1 + size) ** 2 * (size in (0, max(sizes)) or random.choice((0, 0, 0.5, 1)))
        for size in sizes
    ]
    for name in random.choices(list(inputs), weights, k=_TRIES) if inputs else ():
        types = pairing.machine.actions[name].inputs
        yield Event(name, dict(zip(types, draw(inputs[name], random), strict=True)))


def _thinned(domain: Domain, random: Random) -> Domain:
    match domain:
        case Choices() if count(domain) > 2:
            return Choices(tuple(draw(domain, random) for _ in range(random.randint(2, 6))))
        case Product(parts):
            return Product(tuple(_thinned(part, random) for part in parts))
        case Lists(item, lengths):
            return Lists(_thinned(item, random), lengths)
    return domain
