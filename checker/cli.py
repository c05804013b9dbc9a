"""The command line."""

import atexit
import gc
import os
import re
import shlex
import sys
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from checker import (
    audit_command,
    conform_command,
    diff_command,
    find_command,
    jobs,
    recheck_command,
    report_command,
    schema_command,
)
from checker.caching import store
from checker.checking import DEFAULT_TIMEOUT, Options
from checker.commands import (
    DIFFERENCES,
    Html,
    Json,
    Machines,
    NoCache,
    Settings,
    Specs,
    Workers,
    errors,
    read_settings,
    version_of,
)
from checker.playing import play_all
from checker.reports import as_json, scenario_files, terminal
from checker.results import Exit, Report
from checker.tla import command as tla_command
from checker.tla.itf import command as itf_command
from model import scenarios
from model.errors import Place, SpecError

app = typer.Typer(
    help="Prove or refute the properties of exchange rules.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class MethodName(StrEnum):
    EXPLORE = "explore"
    SMT = "smt"
    BOTH = "both"


@app.command(epilog="Example: ruleproof check --as-of 2019-08-21 --set mpc_setting=0.05")
def check(
    path: Specs = None,
    as_of: Annotated[
        str | None, typer.Option(metavar="VERSION|DATE", help="Check one version, not all.")
    ] = None,
    settings: Settings = None,
    method: Annotated[MethodName, typer.Option(help="The back ends to use.")] = MethodName.BOTH,
    scope: Annotated[
        str | None, typer.Option(metavar="NAME", help="The scope to explore. Default: quick.")
    ] = None,
    workers: Workers = None,
    timeout: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="For each version of each machine.")
    ] = DEFAULT_TIMEOUT,
    no_cache: NoCache = False,
    save: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write each counterexample and witness as a scenario."),
    ] = None,
    json: Json = False,
    machine: Machines = None,
    certificates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each of Z3's proofs as SMT-LIB.")
    ] = None,
) -> None:
    """Check every property, compare with the reference engine, and play the scenarios."""
    with errors(json):
        kept = None if no_cache else store.open_for(path or jobs.SHIPPED)
        options = Options(read_settings(settings), method.value, scope, timeout, cache=kept)
        options = replace(options, certificates=certificates)
        if certificates and method is MethodName.EXPLORE:
            cause = "only Z3's proofs have certificates"
            raise SpecError(Place("--certificates"), cause, "Leave out '--method explore'.")
        for folder in filter(None, (save, certificates)):
            scenario_files.prepare(folder)
        version = version_of(as_of)
        with terminal.busy(f"Checking {path or 'the MIAX rulebook, which takes a few minutes'}"):
            report = jobs.check_rulebook(
                path or jobs.SHIPPED, options, version, workers, machine or ()
            )
    if json:
        print(as_json.report(report))
    else:
        terminal.show_check(report)
    with errors(json=False):
        for file in scenario_files.save(report, save or DIFFERENCES, path, save is None):
            print(f"Saved {file}", file=sys.stderr)
    raise typer.Exit(report.status())


@app.command(epilog="Example: ruleproof run spec/miax/scenarios/example-1b.yaml")
def run(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="SCENARIO...", help="Scenario files, or folders of them."),
    ],
    spec: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", help="Default: the scenario's own 'spec', or the MIAX rulebook."
        ),
    ] = None,
    json: Json = False,
) -> None:
    """Play scenarios on the spec and the reference engine, and tell what happens."""
    with errors(json):
        found = [scenario for file in files for scenario in scenarios.read_all(file)]
        report = Report(scenarios=tuple(play_all(found, spec, jobs.SHIPPED)))
    if json:
        print(as_json.report(report))
    else:
        terminal.show_run(report)
    raise typer.Exit(report.status())


class Ci(StrEnum):
    GITHUB = "github"
    GITLAB = "gitlab"
    NONE = "none"


@app.command(epilog="Example: ruleproof gate spec --base origin/main --sarif gate.sarif")
def gate(
    base: Annotated[str, typer.Option(metavar="GIT_REF", help="The commit to compare with.")],
    path: Annotated[
        Path | None,
        typer.Argument(help="A spec file or a folder. Default: spec, or else this folder."),
    ] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML.")] = None,
    sarif: Annotated[Path | None, typer.Option(metavar="FILE", help="Write SARIF 2.1.0.")] = None,
    markdown: Annotated[Path | None, typer.Option(metavar="FILE", help="Write Markdown.")] = None,
    html: Html = None,
    save: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each run shown as a scenario.")
    ] = None,
    quick_engine: Annotated[
        bool,
        typer.Option(
            "--quick-engine", help="Where only the engine has changed, take short samples."
        ),
    ] = False,
    workers: Workers = None,
    timeout: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="For each question about one version.")
    ] = DEFAULT_TIMEOUT,
    no_cache: NoCache = False,
    json: Json = False,
    engine: conform_command.Engine = None,
    engine_timeout: conform_command.EngineTimeout = None,
) -> None:
    """Say what a change to the specs does, and stop one that does more than it says."""
    from checker.gating import gate as gating
    from checker.gating.reports import as_json, files
    from checker.gating.reports import terminal as shown
    from checker.protocol import remote

    reports = files.Files(base, junit=junit, sarif=sarif, markdown=markdown, html=html)
    with errors(json), reports.kept_true(path):
        specs = path or gating.default_path()
        options = Options(timeout=timeout, cache=None if no_cache else store.open_for(specs))
        own = None if engine is None else remote.command(engine, engine_timeout, timeout)
        with terminal.busy(f"Comparing {specs} with {base}"):
            outcome = gating.run(gating.Request(specs, base, options, workers, quick_engine, own))
        for file in files.save_scenarios(outcome, save, specs) if save else ():
            print(f"Saved {file}", file=sys.stderr)
        reports.write(outcome)
        if json:
            print(as_json.write(outcome))
        else:
            shown.show(outcome)
    raise typer.Exit(outcome.status())


@app.command(epilog="Example: ruleproof init my-rules --miax --ci gitlab")
def init(
    folder: Annotated[Path, typer.Argument(help="The top of your repository.")] = Path(),
    miax: Annotated[
        bool, typer.Option("--miax", help="Copy the MIAX rulebook, not a small one.")
    ] = False,
    ci: Annotated[Ci, typer.Option(help="The CI file to write.")] = Ci.GITHUB,
) -> None:
    """Start a rulebook of your own, with its CI file. Nothing is overwritten."""
    from checker.starting.init import start

    with errors(json=False):
        specs, *others = start(folder, miax, ci.value)
    print(f"Wrote {' and '.join(map(str, (specs, *others)))}.")
    if others:
        print("In your CI's settings, set RULEPROOF_REQUIREMENT to what pip should install.")
    where = shlex.quote(str(specs))
    print(f"Commit the files. After a change, run: ruleproof gate {where} --base HEAD")


class _ListsPrefixes(TyperCommand):
    """Reads `--only A B` as `--only A --only B`. The list ends at an option, or at a path."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spelled: list[str] = []
        for word in args:
            if spelled[-2:-1] == ["--only"] and not re.match(r"[-.]|.*[/\\]", word):
                spelled += [] if os.path.exists(word) else ["--only"]
            spelled.append(word)
        return super().parse_args(ctx, spelled)


class Demand(StrEnum):
    CHECKED = "checked"
    IN_ENGINE = "in-engine"


@app.command(cls=_ListsPrefixes, epilog="Example: ruleproof coverage --only CPLX MPC")
def coverage(
    path: Specs = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="PREFIX...", help="Only the clauses whose ids start with these."),
    ] = None,
    workers: Workers = None,
    json: Json = False,
    require: Annotated[
        list[Demand] | None,
        typer.Option(help="Exit 1 unless every clause is so. May be repeated."),
    ] = None,
) -> None:
    """Say where each clause is modelled, what checks it, and where the engine has it."""
    from checker.coverage.jobs import cover
    from checker.reports import coverage as report

    with errors(json), terminal.busy(f"Mutating the rules of {path or 'the MIAX rulebook'}"):
        found = cover(path or jobs.SHIPPED, only or (), workers)
        if require and not found.clauses:
            mend = "Cite clauses in the specs, or list them in clauses.csv."
            raise SpecError(Place("--require"), "there is no clause to require anything of", mend)
    lacking = found.lacking(demand.value for demand in require or ())
    if json:
        print(report.as_json(found, lacking))
    else:
        report.show(found, lacking)
    raise typer.Exit(Exit.FAILED if lacking else Exit.OK)


app.command(epilog=report_command.EPILOG)(report_command.report)
app.command(epilog=diff_command.EPILOG)(diff_command.diff)
app.command(epilog=audit_command.EPILOG)(audit_command.audit)
app.command(epilog=tla_command.EPILOG)(tla_command.tla)
app.add_typer(itf_command.app, name="itf")
app.command(epilog=find_command.EPILOG)(find_command.find)
app.command(epilog=conform_command.EPILOG)(conform_command.conform)
app.command(epilog=recheck_command.EPILOG)(recheck_command.recheck)
app.command(epilog=schema_command.EPILOG)(schema_command.schema)
app.command()(conform_command.reference_engine)


def main() -> None:
    gc.set_threshold(50_000)  # specs are read into many small objects that all stay alive
    atexit.register(gc.freeze)  # or Python sweeps every tree and circuit on its way out
    app(prog_name="ruleproof")
