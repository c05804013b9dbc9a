"""One machine's proofs for any size. They are tried first, and each spares an unrolled proof."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from checker.core import goals
from checker.core.evidence import EvidenceTable
from checker.core.goals import Goal
from checker.core.runtime.clock import Deadline
from checker.core.runtime.resources import budgets
from checker.core.runtime.store import Cached
from model.errors import Place, SpecError
from model.typed.build import with_open_constants
from model.typed.machine import WELL_DEFINED, Machine
from model.typed.open_constants import Uses
from model.types import INT

if TYPE_CHECKING:
    from checker.backends.any_size.answers import Answer, Record
    from checker.backends.any_size.system import System

CONSTRUCT = "the prover cannot take"


def claims_of(machine: Machine) -> list[str]:
    properties = (p for p in goals.properties(machine) if p.kind in ("always", "step"))
    return [*(prop.name for prop in properties if not prop.expect_violated), WELL_DEFINED]


def goals_of(machine: Machine, claim: str, any_reading: bool) -> list[Goal]:
    """Those that a proof of the claim rules out."""
    if claim != WELL_DEFINED:
        return [Goal("breach", claim, any_reading), Goal("fault", claim, any_reading)]
    owners = [None, *(prop.name for prop in goals.properties(machine))]
    return [Goal("fault", owner, any_reading) for owner in owners]


@dataclass
class SizeProofs:
    """A claim is asked for under every reading, or else under the default ones."""

    machine: Machine
    asked: Sequence[str]  # by `--for-any`, of any machine
    cached: Callable[[object], Cached]  # the place in the cache for a question about the machine
    certificates: Path | None
    _known: "dict[tuple[str, bool], Answer]" = field(default_factory=dict)
    _systems: "dict[tuple[str, ...], System]" = field(default_factory=dict)

    def __post_init__(self) -> None:
        constants = self.machine.names.declarations.named["constants"]
        self.demanded = tuple(name for name in constants if name in self.asked)
        for name in self.demanded:
            if self.machine.names.constant(name, place := Place("--for-any")).type != INT:
                raise SpecError(place, f"{name} is no whole number", "Name a list's size.")

    @cached_property
    def _opened(self) -> tuple[Machine, Uses] | SpecError:
        if not self.machine.names.declarations.named["constants"]:
            return self.machine, Uses()
        try:
            return with_open_constants(self.machine)
        except SpecError as error:
            return error

    @property
    def obstacle(self) -> str:
        if not isinstance(self._opened, SpecError):
            return ""
        return f"{CONSTRUCT} a constant where a literal is needed, at {self._opened.place}"

    @cached_property
    def names(self) -> tuple[str, ...]:
        if isinstance(self._opened, SpecError):
            return ()
        machine, uses = self._opened
        return self.demanded or uses.sizing(machine.stored_types)

    def following(self, names: Sequence[str]) -> set[str]:
        assert not isinstance(self._opened, SpecError)
        return self._opened[1].depending_on(names)

    def spare(self, table: EvidenceTable, deadline: Deadline) -> None:
        """Enters what it proves. A certificate at the stated constants needs the unrolled proof."""
        machine = self.machine
        values = (machine.names.constant(name, Place("")).value for name in self.names)
        if self.certificates or min(values, default=0) < 1:
            return

        def is_broken(name: str, any_reading: bool) -> bool:
            return any(
                table[g].found or table[g].only_at for g in goals_of(machine, name, any_reading)
            )

        wanted = {n: not is_broken(n, True) for n in claims_of(machine) if not is_broken(n, False)}
        for name, answer in self._gather(wanted, wanted, deadline).items():
            if answer.constants or not deadline.overdue():
                self._known[name, wanted[name]] = answer
            for any_reading in dict.fromkeys([False, wanted[name]]) if answer.constants else ():
                for goal in goals_of(machine, name, any_reading):
                    table.add_proof(goal, "smt")

    def answers(
        self, wanted: Mapping[str, bool], version: str, deadline: Deadline
    ) -> "dict[str, Answer]":
        from checker.backends.any_size.answers import Record

        def compute() -> "dict[str, Answer]":
            record = Record() if self.certificates else None
            left = [name for name in wanted if (name, wanted[name]) not in self._known]
            found = self._gather(wanted, left, deadline, record)
            if record and self.certificates:
                record.write(self.certificates, self.machine.name, version)
            return {name: found.get(name) or self._known[name, wanted[name]] for name in wanted}

        def is_final(found: "dict[str, Answer]") -> bool:
            """A construct is named with its place, which the cache's key does not fix."""
            return not (deadline.overdue() or any(CONSTRUCT in a.obstacle for a in found.values()))

        return self.cached([wanted, self.demanded]).get_or_compute(compute, is_final)

    def _gather(
        self,
        wanted: Mapping[str, bool],
        left: Collection[str],
        deadline: Deadline,
        record: "Record | None" = None,
    ) -> "dict[str, Answer]":
        if not left:
            return {}
        from checker.backends.any_size import answers

        assert not isinstance(self._opened, SpecError)
        machine, uses = self._opened
        choices = [self.names] if self.demanded else answers.choices(machine, uses)
        effort = budgets().demanded_effort if self.demanded else 1
        attempt = answers.Attempt(machine, uses, wanted, effort, deadline, record, self._systems)
        found = attempt.run(choices, left)
        if deadline.overdue():  # a contract may have been cut short
            self._systems.clear()
        return found
