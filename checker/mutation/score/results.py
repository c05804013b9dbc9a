"""What became of each mutant, as plain data."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from checker.core.results import Trace
from checker.mutation.coverage.results import Change

Fate: TypeAlias = Literal["property", "example", "engine", "survived", "undecided", "equivalent"]

# A rule that several machines share takes the earliest of these that it meets in any of them.
FATES: tuple[Fate, ...] = ("property", "example", "engine", "survived", "undecided", "equivalent")
KILLS = FATES[:3]


@dataclass(frozen=True)
class Outcome:
    """`by` names what killed it. A survivor's `trace` is a run on which the mutant differs.

    `changes_outcome` is whether it was seen to give another price, or another observed value.
    """

    machine: str
    version: str
    change: Change
    fate: Fate
    by: str = ""
    how: str = ""
    trace: Trace | None = None
    changes_outcome: bool = False


@dataclass(frozen=True)
class Score:
    """`possible` counts the changes that the outcomes were drawn from, valid specs or not."""

    outcomes: tuple[Outcome, ...]
    possible: int
    is_sample: bool
    notes: tuple[str, ...] = ()

    @property
    def counts(self) -> Counter[Fate]:
        return Counter(outcome.fate for outcome in self.outcomes)

    @property
    def changing_outcomes(self) -> "Score":
        return replace(self, outcomes=tuple(o for o in self.outcomes if o.changes_outcome))

    def rate(self, *fates: Fate) -> float | None:
        """Their share of the mutants that are not proved equivalent."""
        counts = self.counts
        unequal = len(self.outcomes) - counts["equivalent"]
        return sum(counts[fate] for fate in fates) / unequal if unequal else None
