"""Judging every property of one version of one machine."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias
from urllib.parse import quote

from checker.check import any_size, early_verdicts, liveness, never_taken, settings, table_flaws
from checker.check.cached import evidence, reports
from checker.check.size_proofs import SizeProofs
from checker.core import goals
from checker.core.evidence import EvidenceTable
from checker.core.goals import Goal
from checker.core.results import Explored, Note, Report, Result
from checker.core.runtime import clock, fingerprints, garbage, resources
from checker.core.runtime.clock import Deadline
from checker.core.runtime.resources import budgets
from checker.core.runtime.store import Cache, Cached
from checker.core.scope_choice import at_scope, preferred_values, scope_for
from checker.core.verdicts import Judge
from model.circuit.gates import TooLarge
from model.circuit.system import System
from model.errors import SpecError
from model.runs.scopes import Scope
from model.source.declarations import Declarations
from model.source.nodes import Scalar
from model.typed import legality
from model.typed.build import build
from model.typed.machine import WELL_DEFINED, Machine

if TYPE_CHECKING:
    from checker.backends.explorer.checkpoints import Checkpoint

Method: TypeAlias = Literal["explore", "smt", "both"]

DEFAULT_TIMEOUT = 600.0


@dataclass(frozen=True)
class Options:
    settings: Mapping[str, Scalar] = field(default_factory=dict)
    method: Method = "both"
    scope: str | None = None
    timeout: float = DEFAULT_TIMEOUT
    cache: Cache | None = None
    certificates: Path | None = None  # the folder to write them to
    properties: tuple[str, ...] = ()  # the only ones to report, if any
    for_any: tuple[str, ...] | None = ()  # the constants demanded. With None, none is even tried

    @property
    def chosen(self) -> dict[str, str]:
        return {name: setting.value for name, setting in self.settings.items()}


def check(declarations: Declarations, heading: Mapping[str, str], options: Options) -> Report:
    """`heading` names the version, and goes at the top of each counterexample's scenario."""
    try:
        with garbage.seldom():
            return recall(declarations, heading, options) or _check(declarations, heading, options)
    except TooLarge:
        cause = "this machine and its properties unroll to too large a circuit"
        raise SpecError(declarations.name.place, cause, "Use smaller constants.") from None


def question(declarations: Declarations, options: Options) -> list[object]:
    """All that a cached answer about these declarations depends on, besides the tool itself."""
    return [fingerprints.meaning(declarations), *_manner(options)]


def recall(
    declarations: Declarations, heading: Mapping[str, str], options: Options
) -> Report | None:
    """The finished report, if the cache has one for these very declarations."""
    stored = _cached_report(declarations, heading, options)
    return stored.get(partial(reports.replayed, declarations))


def _manner(options: Options) -> list[object]:
    return [options.chosen, options.method, options.scope, options.timeout]


def _cached_report(
    declarations: Declarations, heading: Mapping[str, str], options: Options
) -> Cached:
    """A report lists the settings in their order."""
    order = [*heading.items(), *options.settings]
    return Cached(
        None if options.certificates else options.cache,
        lambda: [
            "report",
            fingerprints.exact(declarations),
            *_manner(options),
            order,
            options.for_any,
        ],
        [declarations],
    )


def _check(declarations: Declarations, heading: Mapping[str, str], options: Options) -> Report:
    deadline, machine = Deadline.after(options.timeout), build(declarations, options.settings)
    settings.refuse_illegal(machine)
    scope, version = scope_for(declarations, options.scope), heading["version"]
    scoped = at_scope(machine, scope)
    stored = Cached(
        options.cache, lambda: ["check", *question(declarations, options)], [scoped, machine]
    )
    sized = _size_proofs(machine, options)
    restore = partial(evidence.restore, machine, version)
    if known := None if options.certificates else stored.get(restore):
        (table, searches), hurried = known, set[str]()
    elif clock.is_interrupted():
        table, searches, hurried = EvidenceTable(machine), Report(), set()
    else:
        table = EvidenceTable(machine)
        early_verdicts.watch(table, version, options.properties)
        searches, hurried = _gather(table, scoped, scope, version, options, deadline, sized)
    of_back_ends = list(table.notes)
    table.notes += table.scope_notes()
    for prop in machine.properties.values():
        if prop not in goals.properties(machine):
            table.notes.append(f"{prop.name} was left out: it is stated for another reading")
    table.notes += legality.illegal_defaults(machine)
    judge = Judge(table, options.method, heading)
    results = judge.results()
    alone = [r.property for r in results if (r.verdict, r.method) == ("proved", "explore")]
    if options.certificates and alone:
        table.notes.append(f"no certificate, since Z3 has no proof, for {', '.join(alone)}")
    is_final = all(_is_final(result, hurried) for result in results) and not clock.is_interrupted()
    if not known and is_final:
        stored.put(evidence.snapshot(table, searches, of_back_ends))
    is_faulty = any(r.property == WELL_DEFINED and r.verdict == "violated" for r in results)
    if sized:
        results = any_size.widen(judge, results, sized, deadline)
        is_final &= not (deadline.overdue() or any(result.lacks_any() for result in results))
    if is_faulty:
        found, notes = table_flaws.search(judge, scoped, scope, options.timeout)
        results += found
        table.notes += notes
    report = searches + Report(
        results=tuple(results),
        notes=tuple(Note(machine.name, version, note) for note in dict.fromkeys(table.notes)),
    )
    # The search for flaws in tables may have been cut short, and a blocking step is told afresh.
    if is_final and not (is_faulty or any(result.blocked_by for result in results)):
        _cached_report(declarations, heading, options).put(report)
    return report


def _size_proofs(machine: Machine, options: Options) -> SizeProofs | None:
    def cached(asked: object) -> Cached:
        cache = None if options.certificates else options.cache
        return Cached(
            cache, lambda: ["any size", *question(machine.names.declarations, options), asked]
        )

    if options.for_any is None or options.method == "explore":
        return None
    return SizeProofs(machine, options.for_any, cached, options.certificates)


def _gather(
    table: EvidenceTable,
    scoped: Machine,
    scope: Scope,
    version: str,
    options: Options,
    deadline: Deadline,
    sized: SizeProofs | None,
) -> tuple[Report, set[str]]:
    """Runs the back ends. Also names the properties for which time or memory may have run short."""
    machine, halfway = table.machine, deadline.part_of(0.5)
    explored: tuple[Explored, ...] = ()
    is_whole, hurried, every = False, set[str](), {WELL_DEFINED, *machine.properties}
    live = {prop.name for prop in goals.properties(machine) if prop.kind == "leads_to"}
    left = never_taken.unwalked(machine, deadline.part_of(0.05).within(budgets().simulation))
    # Only the explorer decides liveness.
    if options.method != "smt" or live:
        from checker.backends.explorer import answers as exploring

        until = deadline if options.method == "explore" else halfway
        system, only_liveness = System(scoped), options.method == "smt"
        more = never_taken.wanted(table, system, [] if only_liveness else left)
        checkpoint = _checkpoint(machine, scope, version)
        with liveness.modestly(table, live, until) if only_liveness else nullcontext(until) as end:
            result = exploring.gather(table, system, scope, only_liveness, end, more, checkpoint)
        why = "interrupt" if result.stopped == "time" and clock.is_interrupted() else result.stopped
        counts = (result.states, result.transitions, scope.name, result.depth, why)
        explored = (Explored(machine.name, version, *counts, result.narrowed),)
        is_whole = scoped is machine and not (result.narrowed or result.stopped)
        is_whole &= options.method == "both"
        if result.stopped in ("time", "memory"):
            hurried |= every
        # What Z3 can decide at the machine's own constants is left to it first.
        if not exploring.at_own_constants(table, scope, options.method != "explore", until):
            hurried |= every
        if checkpoint and checkpoint.file.exists():
            table.notes.append(f"the same command carries on from {checkpoint.file}")
    if options.method != "explore" and not clock.is_interrupted():
        from checker.backends.smt import answers as proving
        from checker.backends.smt import certificates

        if sized:
            sized.spare(table, deadline.part_of(0.4))
        if is_whole and not options.certificates:
            deadline = deadline.within(budgets().second_opinion)
        halfway = deadline.part_of(0.5)
        system, folder = System(machine), options.certificates
        points = partial(never_taken.wanted, table, system, left)
        preferred = preferred_values(machine, scope)
        simulate = None if is_whole else _simulation(table, system, options.timeout)
        proofs = proving.gather(
            table, system, preferred, is_whole, deadline, points, bool(folder), simulate
        )
        table.notes += (f"the 'ensures' of {n} was not used: {y}" for n, y in proofs.unused.items())
        if folder:
            certificates.write(folder, machine.name, version, proofs.ledger, proofs.claims)
        # Z3 takes up a query again until its stage ends, and the first stage ends halfway.
        if proofs.ended >= halfway:
            hurried |= every - live
        is_open = options.method == "both" and any(g.property not in live for g in table.in_doubt())
        if is_open and not exploring.at_own_constants(table, scope, False, deadline):
            hurried |= every
    untaken = tuple(never_taken.untaken(table, left, version))
    return Report(explored=explored, untaken=untaken), hurried


def _simulation(table: EvidenceTable, system: System, timeout: float) -> Callable[[Goal], None]:
    from checker.backends.simulate.answers import Simulation

    seconds = min(budgets().counterexample, timeout / 2)
    return Simulation(table, system, never_taken.extents(table.machine), seconds).seek


def _checkpoint(machine: Machine, scope: Scope, version: str) -> "Checkpoint | None":
    if not (folder := resources.current().checkpoints):
        return None
    from checker.backends.explorer.checkpoints import Checkpoint

    chosen = {name: setting.value for name, setting in machine.settings.items()}
    meaning = fingerprints.meaning(machine.names.declarations)
    subject = fingerprints.digest(meaning, chosen, scope.name)
    return Checkpoint(folder / f"{quote(f'{machine.name}.{version}', '')}.checkpoint", subject)


def _is_final(result: Result, hurried: set[str]) -> bool:
    """Whether another try, on a machine less busy, would give the same verdict."""
    if result.verdict == "bounded":
        return result.property not in hurried
    return result.verdict != "unknown"
