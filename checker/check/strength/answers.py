"""Which properties count for an action, and what a search can answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from checker.core import goals
from model.evaluator import State
from model.runs.runner import Run
from model.typed.machine import Machine, Property


@dataclass(frozen=True)
class Answer:
    """With neither a run nor `is_determined`, it was not decided, for the reason `why`."""

    restatements: Mapping[str, str] = field(default_factory=dict)
    is_determined: bool = False
    run: Run | None = None
    other: State | None = None
    restated: bool = False
    why: str = "no search was completed; try a longer --timeout or smaller constants"
    if_kept: bool = False  # at most one outcome meets the properties, and `check` says whose it is


def counted(machine: Machine, action: str) -> list[Property]:
    """What must hold after this action, under the default readings."""
    return [
        prop
        for prop in goals.properties(machine)
        if (prop.kind == "always" or (prop.kind == "step" and action in prop.during))
        and not prop.expect_violated
        and all(machine.readings.get(name, choice) == choice for name, choice in prop.under.items())
    ]
