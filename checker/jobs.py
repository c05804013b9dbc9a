"""Checking a whole rulebook: each version of each machine is a job, and so is its conformance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from checker import checking, pool
from checker.checking import Options
from checker.conformance.pairing import Pairing, read_plan
from checker.playing import play_on_both
from checker.results import Report
from model import rulebook, scenarios
from model.build import SETTABLE, build
from model.declarations import Declarations
from model.errors import Place, unknown
from model.scopes import extent, read_scopes
from model.source import Text

SHIPPED = Path(__file__).resolve().parents[1] / "spec"


@dataclass(frozen=True)
class Job:
    """Plain enough to send to another process, which loads the rulebook for itself."""

    path: Path
    machine: str
    version: str
    options: Options
    against_engine: bool = False


def check_rulebook(
    path: Path, options: Options, as_of: Text | None = None, workers: int | None = None
) -> Report:
    book = rulebook.load(path)
    versions = (book.as_of(as_of),) if as_of else book.versions
    texts = {(name, v): by_version[v] for name, by_version in book.texts.items() for v in versions}
    _check_input(list(dict.fromkeys(texts.values())), options)
    examples = (scenarios.read(file) for file in book.scenarios)
    played = [play_on_both(s, book) for s in examples if s.version(book) in versions]
    # A machine that an amendment leaves alone is judged once. Its engine may still have changed.
    judged: dict[Declarations, Job] = {}
    for (name, version), text in texts.items():
        judged.setdefault(text, Job(path, name, version, options))
    compared = [
        Job(path, *key, options, True) for key, text in texts.items() if text.named["engine"]
    ]
    reports = pool.run(work, [*judged.values(), *compared], workers)
    by_text = dict(zip(judged, reports, strict=False))
    parts = [_renamed(by_text[text], version) for (_, version), text in texts.items()]
    return sum([*parts, *reports[len(judged) :]], Report(scenarios=tuple(played)))


def work(job: Job) -> Report:
    book = rulebook.load(job.path)
    text, heading = book.texts[job.machine][job.version], {"version": job.version}
    if job.against_engine and (plan := read_plan(text)):
        from checker.conformance.comparing import compare

        machine = build(text, job.options.settings)
        return compare(machine, plan, book.in_force(job.version), heading, job.options)
    return checking.check(text, heading, job.options)


def _check_input(texts: Sequence[Declarations], options: Options) -> None:
    """Find bad input before any long work starts."""
    settable = {name for text in texts for section in SETTABLE for name in text.named[section]}
    for name, setting in options.settings.items():
        if name not in settable:
            raise unknown(setting.place, "constant, parameter or reading", name, settable)
    scopes = {name for text in texts for name in text.named["scopes"]}
    if options.scope is not None and options.scope not in scopes:
        raise unknown(Place("--scope"), "scope", options.scope, scopes)
    for text in texts:
        machine = build(text, options.settings)
        for scope in read_scopes(text).values():
            extent(checking.at_scope(machine, scope), scope)
        if plan := read_plan(text):
            Pairing(machine, plan, ())


def _renamed(report: Report, version: str) -> Report:
    return Report(
        results=tuple(replace(result, version=version) for result in report.results),
        explored=tuple(replace(explored, version=version) for explored in report.explored),
        notes=tuple(replace(note, version=version) for note in report.notes),
    )
