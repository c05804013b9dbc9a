"""Checking a whole rulebook: each version of each machine is a job, and so is each comparison."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from checker.check import checks, early_verdicts, inputs, known_findings, selection
from checker.check.cached import verdicts
from checker.check.checks import Options
from checker.check.outlines import Outline, idle_notes, outline
from checker.check.playback import play_once
from checker.check.strength.marks import with_restatements
from checker.core.results import Comparison, Edition, Exit, Note, Played, Report
from checker.core.runtime import clock, garbage, pool
from checker.core.runtime.resources import SHIPPED as SHIPPED
from checker.core.runtime.store import Cached
from checker.engines.pairing import Plan, has_adapter, read_plan
from model.errors import Place, SpecError
from model.runs import scenarios
from model.source import rulebook
from model.source.declarations import Declarations
from model.source.nodes import Scalar
from model.typed.build import build
from model.typed.memo import remembering

_TINY = 30  # definitions and properties


@dataclass(frozen=True)
class Job:
    """Plain enough to send to another process. Without `loaded`, that loads the rulebook again."""

    path: Path
    machine: str
    version: str
    options: Options
    against_engine: bool = False
    short: bool = False
    loaded: tuple[Declarations, tuple[str, ...]] | None = None  # with the amendments in force


@garbage.hardly()
def check_rulebook(
    path: Path,
    options: Options,
    as_of: Scalar | None = None,
    workers: int | None = None,
    only: Sequence[str] = (),
) -> Report:
    """`only` names the machines to check. Without it, all are."""
    book, build_once = rulebook.load(path), remembering()
    known = known_findings.declared(book, options.settings)
    names = inputs.selected(book.machines, only)
    versions = (book.as_of(as_of),) if as_of else book.versions
    declared = {(name, v): book.machines[name][v] for name in names for v in versions}
    if options.properties:
        having = selection.having(declared.values(), options.properties)
        declared = {key: each for key, each in declared.items() if each in having}
    sharing: dict[Declarations, list[str]] = defaultdict(list)
    for (_, version), declarations in declared.items():
        sharing[declarations].append(version)
    inputs.check_options(list(sharing), options)
    outlines, played = dict[Declarations, Outline](), list[Played]()

    def read_the_rest() -> Iterator[None]:
        """It refuses bad input, which ends the jobs that have begun."""
        for each in sharing:
            outlines[each] = outline(each, options, build_once)
            yield
        examples = [scenarios.read(file) for file in book.scenarios if not options.properties]
        examples = [s for s in examples if not only or s.machine_name(book) in only]
        for example in [s for s in examples if s.version(book) in versions]:
            played.append(play_once(example, book, build_once, options.cache))
            yield

    def job(declarations: Declarations, version: str, against_engine: bool) -> Job:
        short, loaded = version != sharing[declarations][0], (declarations, book.in_force(version))
        return Job(path, declarations.name.value, version, options, against_engine, short, loaded)

    # A machine that an amendment leaves alone is judged once. Its engine may still have changed.
    judged = [job(declarations, first, False) for declarations, (first, *_) in sharing.items()]
    compared = [job(each, v, True) for (_, v), each in declared.items() if has_adapter(each)]
    compared = [] if options.properties else compared
    reports = _run_longest_first([*judged, *compared], workers, read_the_rest())
    outline_of = {key: outlines[declarations] for key, declarations in declared.items()}
    judged_once, idle = dict(zip(sharing, reports, strict=False)), idle_notes(outlines)
    parts = [
        judged_once[d].renamed(version=v) + Report(notes=tuple(Note(m, v, n) for n in idle[d]))
        for (m, v), d in declared.items()
    ]
    editions = tuple(Edition(d.name.value, tuple(sharing[d]), outlines[d].limits) for d in sharing)
    start = Report(scenarios=tuple(played), editions=editions, interrupted=clock.is_interrupted())
    if options.properties and not any(part.results for part in parts):
        cause = "each is stated for another reading than --set gives"
        raise SpecError(Place("--property"), cause, "Leave out that setting.")
    report = sum([*parts, *reports[len(judged) :], Report(known=known)], start)
    return _without_shared_cases(report, outline_of)


def _without_shared_cases(report: Report, outlines: Mapping[tuple[str, str], Outline]) -> Report:
    """A library's case is not idle if some machine that imports it takes it."""
    idle = {(u.machine, u.version, u.name) for u in report.untaken}
    places = {(*key, name): at for key, o in outlines.items() for name, at in o.cases.items()}
    taken = {(place, key[2]) for key, place in places.items() if key not in idle}
    kept = (
        each
        for each in report.untaken
        if each.kind != "case"
        or (places[each.machine, each.version, each.name], each.name) not in taken
    )
    return replace(report, untaken=tuple(kept))


def work(job: Job) -> Report:
    (declarations, amendments), heading = job.loaded or _load(job), {"version": job.version}
    if job.against_engine and (plan := read_plan(declarations)):
        return _compare(job, declarations, plan, amendments)
    check = selection.check if job.options.properties else checks.check
    report = check(declarations, heading, job.options)
    early_verdicts.tell(report.results)
    report = with_restatements(report, declarations, job.options)
    if not (job.options.properties or job.options.for_any):
        verdicts.remember(cached_verdicts(declarations, job.options), report)
    return report


def cached_verdicts(declarations: Declarations, options: Options) -> Cached:
    return Cached(options.cache, lambda: ["verdicts", *checks.question(declarations, options)])


def recall(job: Job) -> Report | None:
    """What the cache has for a job, if that is too little work to be worth sending anywhere."""
    declarations, amendments = job.loaded or _load(job)
    if job.options.properties:
        return None
    if not job.against_engine:
        known = checks.recall(declarations, {"version": job.version}, job.options)
        return known and with_restatements(known, declarations, job.options)
    rename = partial(Report.renamed, machine=job.machine, version=job.version)
    return _cached_comparison(job, declarations, amendments).get(rename)


def _cached_comparison(job: Job, declarations: Declarations, amendments: Sequence[str]) -> Cached:
    return Cached(
        job.options.cache,
        lambda: ["engine", *checks.question(declarations, job.options), amendments, job.short],
    )


def _compare(job: Job, declarations: Declarations, plan: Plan, amendments: Sequence[str]) -> Report:
    """Only complete agreement is cached, so a difference that is shown has just been seen."""
    if known := recall(job):
        return known
    if clock.is_interrupted():
        skipped = Comparison(job.machine, job.version, "sample", "", 0, 0, complete=False)
        return Report(conformance=(skipped,))
    from checker.check.engine.comparisons import compare

    machine = build(declarations, job.options.settings)
    report = compare(machine, plan, amendments, {"version": job.version}, job.options, job.short)
    if report.status() == Exit.OK:
        _cached_comparison(job, declarations, amendments).put(
            Report(conformance=report.conformance)
        )
    return report


def _load(job: Job) -> tuple[Declarations, tuple[str, ...]]:
    book = rulebook.load(job.path)
    return book.machines[job.machine][job.version], book.in_force(job.version)


def _run_longest_first(
    jobs: Sequence[Job], workers: int | None, meanwhile: Iterator[None]
) -> list[Report]:
    """In the order of the jobs. A long job that started last would leave the other cores idle.

    The versions of a machine are kept apart, so that each finds the last one's proofs in the cache.
    The smallest machine goes ahead of all, so that some verdicts come at once.
    """
    turns, sizes = defaultdict[str, Iterator[int]](itertools.count), list(map(_size, jobs))
    ranks = [
        (job.short, math.inf if job.against_engine else next(turns[job.machine]), -size)
        for job, size in zip(jobs, sizes, strict=True)
    ]
    reports = {k: known for k, job in enumerate(jobs) if (known := recall(job))}
    order = sorted((k for k in range(len(jobs)) if k not in reports), key=ranks.__getitem__)
    first = min((k for k in order if not jobs[k].against_engine), key=sizes.__getitem__, default=-1)
    order.sort(key=lambda k: k != first)
    is_tiny = max(sizes, default=0) <= _TINY
    done = pool.run(work, [jobs[k] for k in order], workers, meanwhile, may_be_quick=is_tiny)
    reports.update(zip(order, done, strict=True))
    return [reports[k] for k in range(len(jobs))]


def _size(job: Job) -> int:
    named = (job.loaded or _load(job))[0].named
    return len(named["define"]) + len(named["properties"])
