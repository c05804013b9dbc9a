"""The command `recheck`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from checker import progress
from checker.commands.shared import Json, Workers, errors
from checker.limits import counted
from checker.reports import as_json
from checker.reports.safe_text import for_log
from checker.results import worst

EPILOG = (
    "Example: ruleproof check examples/collar --certificates proofs && ruleproof recheck proofs"
)

_WORDS = {"sat": "cvc5 has a model, so the proof is wrong", "unknown": "cvc5 cannot decide it"}


def recheck(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="From 'check --certificates'.")],
    timeout: Annotated[
        float, typer.Option(min=0, metavar="SECONDS", help="For each certificate.")
    ] = 60.0,
    workers: Workers = None,
    json: Json = False,
) -> None:
    from checker.proving import rechecking

    with errors(json), progress.shown(f"Checking {folder} with cvc5"):
        opinions = rechecking.recheck(folder, timeout, workers)
    status = worst(opinion.status() for opinion in opinions)
    if json:
        print(as_json.dump(certificates=list(map(asdict, opinions)), exit=status))
    else:
        others = [opinion for opinion in opinions if opinion.answer != "unsat"]
        for opinion in others:
            print(for_log(f"{opinion.file}: {_WORDS[opinion.answer]}"))
        agreed = len(opinions) - len(others)
        print(f"cvc5 confirms {agreed:,} of {counted(len(opinions), 'certificate')}.")
    raise typer.Exit(status)
