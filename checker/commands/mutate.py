"""The command `mutate`."""

from dataclasses import replace
from typing import Annotated

import typer

from checker.commands.shared import Json, Machines, Scheduler, Specs, Workers, errors
from checker.core.results import Exit
from checker.core.runtime import progress
from checker.core.runtime.resources import current, using

EPILOG = "Example: ruleproof mutate --machine price_time_book"


def mutate(
    path: Specs = None,
    machine: Machines = None,
    sample: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Only this many, drawn with a fixed seed."),
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Draw another sample, with this seed.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="For Z3, on each mutant.")
    ] = 5.0,
    require: Annotated[
        float,
        typer.Option(min=0, max=100, metavar="PERCENT", help="Exit 1 if fewer are killed."),
    ] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    json: Json = False,
) -> None:
    from checker.check.jobs import SHIPPED
    from checker.mutation.score.jobs import score
    from checker.mutation.score.results import KILLS
    from checker.reports import scores

    given = replace(current(), scheduler=scheduler)
    with errors(json), using(given), progress.shown("Trying mutants"):
        found = score(path or SHIPPED, machine or (), sample, timeout, workers, seed)
    rate = found.rate(*KILLS)
    status = Exit.UNDECIDED if rate is None else Exit.FAILED if 100 * rate < require else Exit.OK
    if json:
        print(scores.to_json(found, status))
    else:
        scores.show(found, status)
    raise typer.Exit(status)
