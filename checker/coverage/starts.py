"""The starting values to try a mutant with, where its mutation is about how a machine starts."""

from checker.coverage.walks import started
from checker.mutating.mutants import Mutant
from model import tree
from model.evaluator import State
from model.machine import Machine
from model.runs import Runner
from model.types import Number, misfit


def starts(true: Runner, mutant: Mutant, runner: Runner, given: State) -> list[State]:
    """`given` starts a run of the true rules, and `runner` runs the mutant."""
    rule, machine = mutant.mutation.rule, mutant.machine
    if rule.section == "readings":
        return [{**given, rule.name: machine.readings[rule.name]}]
    if rule.section != "parameters":
        return [given] if mutant.graft or _fits(machine, given) else []
    if mutant.mutation.route[0] == "default":  # a property is about every legal value alike
        return []
    edges = ({**given, rule.name: value} for value in _edges(machine, rule.name, given))
    return [edge for edge in edges if _allows(runner, edge) and not _allows(true, edge)]


def _allows(runner: Runner, given: State) -> bool:
    return _fits(runner.machine, given) and started(runner, given) is not None


def _fits(machine: Machine, given: State) -> bool:
    return not any(misfit(variable.type, given[variable.name]) for variable in machine.free)


def _edges(machine: Machine, name: str, given: State) -> list[int]:
    """Values at and beside whatever may bound a parameter that is a number."""
    type_ = machine.variables[name].type
    if not isinstance(type_, Number):
        return []
    marks = {end for end in (type_.low, type_.high) if end is not None}
    for node in tree.walk(*(c for c in machine.given if name in tree.reads(c))):
        if isinstance(node, tree.Literal) and isinstance(node.type, Number):
            marks.add(node.value)
        elif isinstance(node, tree.Stored) and isinstance(node.type, Number):
            marks.add(given[node.name])
    return sorted({mark + step for mark in marks for step in (-1, 0, 1)})
