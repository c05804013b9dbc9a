"""Seeded walks through a scope too large to compare whole, until every rule case has been taken."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from checker import clock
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
_OWN_SHARE = 0.75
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
        if clock.monotonic() > deadline:
            return Tally(walks, transitions, complete=False)
        run, states = _walk(pairing, domains, random, lets_run=walks % 2 == 1)
        walks, transitions = walks + bool(states), transitions + len(run.events)
        if difference := pairing.difference(run, states):
            return Tally(walks, transitions, False, pairing.shorten(difference))
    return Tally(walks, transitions, complete=walks > 0)


def _walk(
    pairing: Pairing, domains: Extent, random: Random, lets_run: bool
) -> tuple[Run, list[State]]:
    """With `lets_run`, a few events are followed mostly by fair ones, such as timers ending."""
    names = [variable.name for variable in pairing.machine.free]
    given = dict(zip(names, draw(domains.given, random), strict=True))
    run, states = pairing.attempt(given, iter(()))
    events: list[Event] = []
    own = [Event(name, {}) for name in pairing.machine.fair if not domains.inputs[name].parts]
    build_up = random.randint(2, STEPS // 2) if lets_run and own else STEPS
    with suppress(Undefined):  # a fault is well_defined's to report
        for offer in _offers(pairing, domains, random, build_up < STEPS) if states else ():
            is_their_turn = len(events) >= build_up and random.random() < _OWN_SHARE
            for event in (*own, offer) if is_their_turn else (offer,):
                if (after := pairing.runner.step(states[-1], event)) is not None:
                    events.append(event)
                    states.append(after)
                    break
            if len(events) == STEPS:
                break
    return Run(run.given, tuple(events)), states


def _offers(pairing: Pairing, domains: Extent, random: Random, of_all: bool) -> Iterator[Event]:
    """Each walk favours a few actions and values, so that ties and long queues are common.

    It always has the action with the most inputs, which builds the state up, and those with none,
    which tend to settle it. With `of_all` it leaves none out.
    """
    inputs = {name: _thinned(domain, random) for name, domain in domains.inputs.items()}
    sizes = [len(domain.parts) for domain in domains.inputs.values()]
    weights = [
        (1 + size) ** 2
        * (size in (0, max(sizes)) or random.choice((0.5, 1) if of_all else (0, 0, 0.5, 1)))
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
