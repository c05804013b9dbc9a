"""Checking a whole rulebook: each text of each machine is a job, and so is each comparison."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from pathlib import Path

from checker import checking, clock, limits, pool, settings
from checker.checking import Options
from checker.conformance.pairing import Pairing, Plan, any_plan, has_adapter, read_plan
from checker.playing import play_on_both
from checker.probing import points
from checker.results import Comparison, Edition, Exit, Report
from model import flaws, rulebook, scenarios
from model.build import SETTABLE, build
from model.building import Build, remembering
from model.declarations import Declarations
from model.errors import Place, unknown
from model.machine import Machine
from model.scopes import extent, read_scopes
from model.source import Text

SHIPPED = Path(__file__).resolve().parents[1] / "spec"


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


def check_rulebook(
    path: Path,
    options: Options,
    as_of: Text | None = None,
    workers: int | None = None,
    only: Sequence[str] = (),
) -> Report:
    """`only` names the machines to check. Without it, all are."""
    book, build_once = rulebook.load(path), remembering()
    for name in only:
        if name not in book.texts:
            raise unknown(Place("--machine"), "machine", name, book.texts)
    names = [name for name in book.texts if name in only or not only]
    versions = (book.as_of(as_of),) if as_of else book.versions
    texts = {(name, v): book.texts[name][v] for name in names for v in versions}
    sharing: dict[Declarations, list[str]] = defaultdict(list)
    for (_, version), text in texts.items():
        sharing[text].append(version)
    machines = check_input(list(sharing), options, build_once)
    in_use = frozenset(place for m in machines.values() for place in flaws.used_tables(m))
    options = replace(options, tables_in_use=in_use)
    examples = [scenarios.read(file) for file in book.scenarios]
    examples = [s for s in examples if not only or s.machine_name(book) in only]
    played = [play_on_both(s, book, build_once) for s in examples if s.version(book) in versions]

    def job(text: Declarations, version: str, against_engine: bool) -> Job:
        short, loaded = version != sharing[text][0], (text, book.in_force(version))
        return Job(path, text.name.value, version, options, against_engine, short, loaded)

    # A machine that an amendment leaves alone is judged once. Its engine may still have changed.
    judged = [job(text, first, False) for text, (first, *_) in sharing.items()]
    compared = [job(text, v, True) for (_, v), text in texts.items() if has_adapter(text)]
    sizes = {key: machines[text].names.size for key, text in texts.items()}
    reports = _run_longest_first([*judged, *compared], sizes, workers)
    by_text = dict(zip(sharing, reports, strict=False))
    parts = [renamed(by_text[text], version) for (_, version), text in texts.items()]
    editions = tuple(
        Edition(machine.name, tuple(sharing[text]), tuple(limits.of_sizes(machine)))
        for text, machine in machines.items()
    )
    start = Report(scenarios=tuple(played), editions=editions, interrupted=clock.is_interrupted())
    report = sum([*parts, *reports[len(judged) :]], start)
    return _without_shared_cases(report, {key: machines[text] for key, text in texts.items()})


def _without_shared_cases(report: Report, machines: Mapping[tuple[str, str], Machine]) -> Report:
    """A library's case is not idle if some machine that imports it takes it."""
    if not report.untaken:
        return report
    idle, choices = (
        {(u.machine, u.version, u.name) for u in report.untaken},
        lru_cache(None)(points.choices),
    )
    places = {(*key, p.name): p.place for key, m in machines.items() for p in choices(m)}
    taken = {(place, key[2]) for key, place in places.items() if key not in idle}
    kept = (
        each
        for each in report.untaken
        if each.kind != "case"
        or (places[each.machine, each.version, each.name], each.name) not in taken
    )
    return replace(report, untaken=tuple(kept))


def work(job: Job) -> Report:
    (text, amendments), heading = job.loaded or _load(job), {"version": job.version}
    if job.against_engine and (plan := read_plan(text)):
        return _compare(job, text, plan, amendments)
    return checking.check(text, heading, job.options)


def _compare(job: Job, text: Declarations, plan: Plan, amendments: Sequence[str]) -> Report:
    """Only complete agreement is cached, so a difference that is shown has just been seen."""
    cache, names = job.options.cache, {"machine": job.machine, "version": job.version}
    key = ["engine", *checking.question(text, job.options), amendments, job.short]
    if stored := cache and cache.get(key):
        parts = (each | names | {"cases_missed": tuple(each["cases_missed"])} for each in stored)
        return Report(conformance=tuple(Comparison(**each) for each in parts))
    if clock.is_interrupted():
        skipped = Comparison(job.machine, job.version, "sample", "", 0, 0, complete=False)
        return Report(conformance=(skipped,))
    from checker.conformance.comparing import compare

    machine = build(text, job.options.settings)
    report = compare(machine, plan, amendments, {"version": job.version}, job.options, job.short)
    if cache and report.status() == Exit.OK:
        cache.put(list(map(asdict, report.conformance)), key)
    return report


def _load(job: Job) -> tuple[Declarations, tuple[str, ...]]:
    book = rulebook.load(job.path)
    return book.texts[job.machine][job.version], book.in_force(job.version)


def _run_longest_first(
    jobs: Sequence[Job], sizes: Mapping[tuple[str, str], int], workers: int | None
) -> list[Report]:
    """In the order of the jobs. A long job that started last would leave the other cores idle."""
    ranks = [(job.short, -sizes[job.machine, job.version]) for job in jobs]
    order = sorted(range(len(jobs)), key=ranks.__getitem__)
    reports = dict(zip(order, pool.run(work, [jobs[k] for k in order], workers), strict=True))
    return [reports[k] for k in range(len(jobs))]


def check_input(
    texts: Sequence[Declarations], options: Options, build_once: Build
) -> dict[Declarations, Machine]:
    """Find bad input before any long work starts."""
    settable = {name for text in texts for section in SETTABLE for name in text.named[section]}
    for name, setting in options.settings.items():
        if name not in settable:
            raise unknown(setting.place, "constant, parameter or reading", name, settable)
    scopes = {name for text in texts for name in text.named["scopes"]}
    if options.scope is not None and options.scope not in scopes:
        raise unknown(Place("--scope"), "scope", options.scope, scopes)
    machines = {}
    for text in texts:
        machine = machines[text] = build_once(text, options.settings)
        settings.refuse_illegal(machine)
        for scope in read_scopes(text).values():
            extent(checking.at_scope(machine, scope, build_once), scope)
        if text.named["engine"]:
            Pairing(machine, any_plan(text), ())
    return machines


def renamed(report: Report, version: str) -> Report:
    return Report(
        results=tuple(replace(result, version=version) for result in report.results),
        explored=tuple(replace(explored, version=version) for explored in report.explored),
        notes=tuple(replace(note, version=version) for note in report.notes),
        untaken=tuple(replace(each, version=version) for each in report.untaken),
    )
