"""Looking for a counterexample at a few other values of the constants that size lists."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from checker.core import goals
from checker.core.evidence import EvidenceTable
from checker.core.goals import Goal
from checker.core.results import Result
from checker.core.runtime.clock import Deadline
from checker.core.runtime.resources import budgets
from checker.core.scope_choice import scope_for
from checker.core.verdicts import Judge
from model.circuit.gates import TooLarge
from model.circuit.system import System
from model.errors import Place, SpecError
from model.source.nodes import Scalar
from model.typed.build import build, size
from model.typed.machine import WELL_DEFINED, Machine

_FURTHER = 4  # how far above its stated value a constant is taken
_SMALL = 3_000  # operations, in a machine that is searched unasked


def violations(
    judge: Judge, properties: Collection[str], names: Sequence[str], is_asked: bool, end: Deadline
) -> dict[str, tuple[Mapping[str, int], Result]]:
    """For each property that a replayed run breaks, the setting that it needs and the verdict."""
    found: dict[str, tuple[Mapping[str, int], Result]] = {}
    end = end.within(budgets().other_sizes * (budgets().demanded_search if is_asked else 1))
    tried = list(_settings(judge.machine, names))
    too_large = {} if is_asked or size(judge.machine) <= _SMALL else _stated(judge.machine, names)
    for done, (name, value) in enumerate(tried):
        if end.overdue() or not (left := [each for each in properties if each not in found]):
            break
        if value >= too_large.get(name, math.inf):
            continue
        setting = {name: Scalar(str(value), Place("--for-any"))}
        try:
            machine = build(judge.machine.names.declarations, {**judge.machine.settings, **setting})
            if not is_asked and size(machine) > _SMALL:
                too_large[name] = value
                continue
            table = _search(machine, left, end.part_of(min(1, 2 / (len(tried) - done))))
        except (SpecError, TooLarge):  # no such machine exists, or none that can be unrolled
            continue
        for result in Judge(table, "smt", judge.heading).results():
            if result.property in left and result.verdict == "violated":
                said = f"{name} = {value}"
                told = result.limits if said in result.limits else f"{result.limits}, {said}"
                found[result.property] = {name: value}, replace(result, limits=told)
    return found


def _stated(machine: Machine, names: Sequence[str]) -> dict[str, int]:
    return {name: machine.names.constant(name, Place("")).value for name in names}


def _settings(machine: Machine, names: Sequence[str]) -> Iterator[tuple[str, int]]:
    """The smallest few, and the next few above the stated value."""
    stated = _stated(machine, names)
    for name, value in stated.items():
        yield from ((name, smaller) for smaller in range(1, min(value, _FURTHER)))
    for more in range(1, _FURTHER + 1):
        yield from ((name, max(value, 0) + more) for name, value in stated.items())


def _search(machine: Machine, properties: Collection[str], deadline: Deadline) -> EvidenceTable:
    from checker.backends.search import prove_goals

    wanted = [Goal("breach", name) for name in properties if name != WELL_DEFINED]
    if WELL_DEFINED in properties:
        wanted += [Goal("fault"), *(Goal("fault", p.name) for p in goals.properties(machine))]
    table, system = EvidenceTable(machine), System(machine)
    scope = scope_for(machine.names.declarations, None)
    prove_goals(table, system, scope, {g: goals.target(system, g) for g in wanted}, deadline)
    return table
