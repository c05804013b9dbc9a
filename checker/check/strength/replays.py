"""From an answer to what is reported. Another outcome is first held to the evaluator."""

from collections.abc import Sequence
from dataclasses import replace

from checker.check.strength.answers import Answer, counted
from checker.check.strength.results import Other, Strength
from checker.core import limits
from checker.core.explain.values import changes, item_names
from checker.core.replays import runner_of
from checker.core.traces import plain_state, trace_of
from model.evaluator import State, Undefined
from model.runs import scenario_writer
from model.runs.narration import tell
from model.runs.runner import Replay, Run
from model.typed.machine import Machine
from model.types import misfit


def told(
    machine: Machine, versions: tuple[str, ...], free: Sequence[str], action: str, answer: Answer
) -> Strength | None:
    """None if its run or its other outcome does not hold. `free` is the bookkeeping."""
    stated = limits.join(
        *limits.of_sizes(machine),
        "default readings" if machine.readings else "",
        f"bookkeeping aside ({', '.join(free)})" if free else "",
    )
    found = Strength(machine.name, versions, action, "unknown", answer.why, answer.restatements)
    if answer.is_determined:
        proviso = "if the rule keeps its properties" if answer.if_kept else ""
        stated = limits.join(limits.of_values(machine), stated, proviso)
        return replace(found, verdict="determined", limits=stated)
    if (run := answer.run) is None or (other := answer.other) is None:
        return found
    replay = runner_of(machine).replay(run)
    if replay.fault or replay.refused or not _holds(machine, free, answer, run, replay, other):
        return None
    heading = {"scenario": f"The properties leave the last {action} open", "version": versions[0]}
    return replace(
        found,
        verdict="open",
        limits=limits.join(f"after {limits.counted(len(run.events), 'step')}", stated),
        restated=answer.restated,
        trace=trace_of(machine, run, replay, scenario_writer.write(machine, run, replay, heading)),
        other=_other(machine, run, replay, other),
    )


def _holds(
    machine: Machine, free: Sequence[str], answer: Answer, run: Run, replay: Replay, other: State
) -> bool:
    """It fits the types, is not the rule's outcome, and meets each property that counts."""
    variables, runner = machine.variables, runner_of(machine)
    differing = {name for name, value in replay.states[-1].items() if other[name] != value}
    if differing <= set(free) or any(
        variables[name].role != "state" or misfit(variables[name].type, other[name])
        for name in differing
    ):
        return False
    states = (*replay.states[:-1], other)
    try:
        return all(
            runner.at_end(prop, prop.claim, run, states)
            for prop in counted(machine, run.events[-1].action)
            if prop.name not in answer.restatements
        )
    except Undefined:
        return False


def _other(machine: Machine, run: Run, replay: Replay, other: State) -> Other:
    by_rule, names = replay.states[-1], item_names(machine, replay.states[-1], {})
    rows = (
        row
        for name, variable in machine.variables.items()
        for row in changes(name, variable.type, by_rule[name], other[name], names)
    )
    story = tell(machine, run, Replay((*replay.states[:-1], other)), {})[-1]
    return Other(plain_state(machine, other), story, tuple(rows))
