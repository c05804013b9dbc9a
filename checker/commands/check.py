"""The command `check`."""

import sys
from contextlib import nullcontext
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker.check import jobs
from checker.check.checks import DEFAULT_TIMEOUT, Options
from checker.commands import shared
from checker.commands.shared import announce, errors, read_bytes, read_settings, version_of
from checker.core.runtime import clock, progress, resources, store
from checker.reports import as_json, one_screen, scenario_files, terminal
from model.errors import Place, SpecError
from model.runs.scenarios import AmendedElsewhere
from model.source import rulebook

EPILOG = "Example: ruleproof check --as-of 2019-08-21 --set mpc_setting=0.05"

_FEW_MACHINES = 5


class MethodName(StrEnum):
    EXPLORE = "explore"
    SMT = "smt"
    BOTH = "both"


def check(
    path: shared.Specs = None,
    as_of: shared.OneVersion = None,
    settings: shared.Settings = None,
    method: Annotated[MethodName, typer.Option(help="The back ends to use.")] = MethodName.BOTH,
    scope: shared.ScopeName = None,
    workers: shared.Workers = None,
    timeout: shared.VersionTimeout = DEFAULT_TIMEOUT,
    no_cache: shared.NoCache = False,
    save: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write each counterexample and witness as a scenario."),
    ] = None,
    json: shared.Json = False,
    machine: shared.Machines = None,
    properties: Annotated[
        list[str] | None,
        typer.Option("--property", metavar="NAME", help="This property alone. May be repeated."),
    ] = None,
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each of Z3's proofs as SMT-LIB.")
    ] = None,
    max_memory: shared.MaxMemory = None,
    checkpoint: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Keep unfinished searches here, and carry them on."),
    ] = None,
    scheduler: shared.Scheduler = None,
    split_above: Annotated[
        int,
        typer.Option(min=1, metavar="STATES", help="On Dask, split a search that grows past this."),
    ] = resources.SPLIT_ABOVE,
    for_any: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Demand proofs for every value of this list size."),
    ] = None,
    summary: Annotated[
        bool | None,
        typer.Option(help="One screen. The default on a terminal, for more than five machines."),
    ] = None,
) -> None:
    specs, version = path or jobs.SHIPPED, version_of(as_of)
    with errors(json):
        kept = None if no_cache else store.open_for(specs)
        options = Options(read_settings(settings), method.value, scope, timeout, cache=kept)
        options = replace(options, certificates=certificates, properties=tuple(properties or ()))
        options = replace(options, for_any=tuple(for_any or ()))
        if for_any and method is MethodName.EXPLORE:
            cause = "only Z3 proves for any size"
            raise SpecError(Place("--for-any"), cause, "Leave out '--method explore'.")
        if certificates and method is MethodName.EXPLORE:
            cause = "only Z3's proofs have certificates"
            raise SpecError(Place("--certificates"), cause, "Leave out '--method explore'.")
        if scheduler and (checkpoint or certificates):
            flag = Place("--checkpoint" if checkpoint else "--certificates")
            cause = "a cluster's workers cannot write to this machine's folders"
            raise SpecError(flag, cause, "Leave out '--scheduler'.")
        given = replace(
            resources.current(),
            cache=kept.folder if kept else None,
            memory=read_bytes(max_memory),
            checkpoints=checkpoint,
            scheduler=scheduler,
            split_above=split_above if scheduler else None,
        )
        for folder in filter(None, (save, certificates, checkpoint)):
            scenario_files.prepare(folder)
        doing = f"Checking {path or 'the MIAX rulebook, which takes many minutes'}"
        if summary is None:
            summary = sys.stdout.isatty() and not json and _is_large(specs, machine, properties)
        with (
            resources.using(given),
            clock.ending_gently(),
            (progress.briefly if summary else progress.shown)(doing),
            nullcontext() if summary else progress.verdicts_shown(),
        ):
            try:
                report = jobs.check_rulebook(specs, options, version, workers, machine or ())
            except AmendedElsewhere as outside:
                path, only = shared.whole_rulebook(specs, outside, machine)
                report = jobs.check_rulebook(path, options, version, workers, only)
    if json:
        print(as_json.report(report))
    elif summary:
        one_screen.show(report, _arguments(path, as_of, options))
    else:
        terminal.show_check(report)
    with errors(json=False):
        announce(scenario_files.save(report, save or shared.DIFFERENCES, path, save is None))
    raise typer.Exit(report.status())


def _is_large(specs: Path, machines: list[str] | None, properties: list[str] | None) -> bool:
    return not properties and len(machines or rulebook.load(specs).machines) > _FEW_MACHINES


def _arguments(path: Path | None, as_of: str | None, options: Options) -> list[str]:
    """Those that bear on the verdicts."""
    flags = [("--as-of", as_of), ("--scope", options.scope)]
    flags += [("--method", None if options.method == "both" else options.method)]
    flags += [("--timeout", None if options.timeout == DEFAULT_TIMEOUT else f"{options.timeout:g}")]
    flags += [("--set", f"{name}={value}") for name, value in options.chosen.items()]
    flags += [("--for-any", name) for name in options.for_any or ()]
    words = [word for flag, value in flags if value for word in (flag, value)]
    return [str(path), *words] if path else words
