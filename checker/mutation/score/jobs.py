"""The score of a whole rulebook. A rule that machines share is tried in one after another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from checker.check.inputs import selected
from checker.core.runtime import garbage, pool
from checker.mutation.coverage.mutant_search import change_of
from checker.mutation.coverage.results import Change
from checker.mutation.coverage.stages import SEED, Stage, stages
from checker.mutation.coverage.subjects import Subject, subjects
from checker.mutation.score import choice
from checker.mutation.score.baseline import Baseline
from checker.mutation.score.fates import Classifier
from checker.mutation.score.results import FATES, Outcome, Score
from model.source import rulebook

SECONDS = 5.0


@dataclass(frozen=True)
class Job:
    subject: Subject
    changes: frozenset[Change]
    seconds: float


def score(
    path: Path,
    only: Sequence[str] = (),
    sample: int | None = None,
    seconds: float = SECONDS,
    workers: int | None = None,
    seed: int | None = None,
) -> Score:
    """`seed` chooses the sample, and nothing else."""
    book = rulebook.load(path)
    names = selected(book.machines, only)
    machines = {s.name: s for s in subjects(book) if s.name in names}
    homes: dict[Change, list[str]] = defaultdict(list)
    listed = dict(zip(machines, pool.run(_listed, list(machines.values()), workers), strict=True))
    for name in sorted(machines, key=lambda name: -_properties(machines[name])):
        for change in listed[name]:
            homes[change].append(name)
    random = Random(SEED if seed is None else seed)
    drawn = set(random.sample(list(homes), min(sample or len(homes), len(homes))))
    best: dict[Change, Outcome] = {}
    notes: list[str] = []
    for turn in range(max(map(len, homes.values()), default=0)):
        due: dict[str, set[Change]] = defaultdict(set)
        for change in drawn:
            if homes[change][turn:] and (change not in best or best[change].fate != "property"):
                due[homes[change][turn]].add(change)
        order = sorted(due, key=lambda name: (-len(due[name]), name))
        jobs = [Job(machines[name], frozenset(due[name]), seconds) for name in order]
        for outcomes, remarks in pool.run(work, jobs, workers):
            notes += remarks
            for new in outcomes:
                old = best.get(new.change, new)
                best[new.change] = replace(
                    min(old, new, key=lambda each: FATES.index(each.fate)),
                    changes_outcome=old.changes_outcome or new.changes_outcome,
                )
    ordered = sorted(best.values(), key=lambda each: tuple(vars(each.change).values()))
    return Score(tuple(ordered), len(homes), len(drawn) < len(homes), tuple(sorted(set(notes))))


@garbage.seldom()
def work(job: Job) -> tuple[list[Outcome], list[str]]:
    outcomes: list[Outcome] = []
    notes: list[str] = []
    for stage, *others in _by_declarations(job.subject):
        found = choice.mutations(job.subject, stage)
        if mutations := [each for each in found if change_of(each) in job.changes]:
            baseline = Baseline(job.subject, stage, others)
            classifier = Classifier(baseline, job.seconds)
            outcomes += map(classifier.outcome, filter(None, map(stage.mutant, mutations)))
            notes += baseline.notes
    return outcomes, notes


def _listed(subject: Subject) -> list[Change]:
    found = (m for stage, *_ in _by_declarations(subject) for m in choice.mutations(subject, stage))
    return list(dict.fromkeys(map(change_of, found)))


def _by_declarations(subject: Subject) -> Iterator[list[Stage]]:
    """The first of each is at the machine's own constants."""
    every = list(stages(subject))
    for declarations in subject.versions:
        yield [stage for stage in every if stage.machine.names.declarations is declarations]


def _properties(subject: Subject) -> int:
    return max(len(declarations.named["properties"]) for declarations in subject.versions)
