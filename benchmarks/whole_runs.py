"""Times the commands that people wait for.

    python benchmarks/whole_runs.py [help] [collar] [first] [rulebook] [release] [deep]
                                    [pro_rata] [tests]

The exit status is 1 if a target is missed, and 2 if a command fails.
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from subprocess import DEVNULL, PIPE

from measuring import ROOT, RULEPROOF, CannotRun, held, measure, released, run_parts, typical

from checker.check.jobs import SHIPPED
from checker.core.runtime import store
from model.source import rulebook


def help_() -> list[bool]:
    return [held("seconds for --help", typical([*RULEPROOF, "--help"], ROOT)[1].seconds, most=0.3)]


def collar() -> list[bool]:
    usage = typical([*RULEPROOF, "check", "examples/collar", "--no-cache"], ROOT)[1]
    return [held("seconds for examples/collar", usage.seconds, most=0.7)]


def first_verdict() -> list[bool]:
    began, check = time.perf_counter(), [*RULEPROOF, "check", "--summary", "--no-cache"]
    with subprocess.Popen(
        check, cwd=ROOT, stdout=DEVNULL, stderr=PIPE, text=True, start_new_session=True
    ) as process:
        is_told = any("verdict" in line for line in process.stderr or ())
        seconds = time.perf_counter() - began
        if not is_told:
            raise CannotRun("the check ended with no word of a verdict")
        os.killpg(process.pid, signal.SIGKILL)
    return [held("seconds to the first verdict", seconds, most=5)]


def whole_rulebook() -> list[bool]:
    check = [*RULEPROOF, "check", "--summary"]
    output, first = measure(check, ROOT)
    with tempfile.TemporaryDirectory() as scratch:
        page = measure([*RULEPROOF, "report", f"--out={Path(scratch, 'report.html')}"], ROOT)[1]
    print(output, f"{first.processor_seconds:,.0f} processor seconds", sep="")
    return [
        held("minutes to check", first.seconds / 60, most=3),
        held("lines", len(output.splitlines()), most=60),
        held("seconds from the cache", typical(check, ROOT)[1].seconds, most=3),
        held("seconds for a report after it", page.seconds, most=15),
    ]


def beside_the_release() -> list[bool]:
    with tempfile.TemporaryDirectory() as scratch:
        release = released(Path(scratch))
        check = [*RULEPROOF, "check", str(release / "spec"), "--no-cache"]
        then, now = (measure(check, program)[1].processor_seconds for program in (release, ROOT))
    print(f"the release's rulebook: {then:.0f} processor seconds with the release, {now:.0f} now")
    return [held("times as fast as the release", then / now, least=3)]


def deep() -> list[bool]:
    seconds, met = 0.0, []
    for machine in _with_a_deep_scope():
        flags = ["--scope=deep", "--method=explore", "--as-of=9999-12-31", "--no-cache", "--json"]
        output, usage = measure(
            [*RULEPROOF, "check", f"--machine={machine}", *flags], ROOT, (0, 1, 3)
        )
        report = json.loads(output)
        (found,) = report["explored"]
        new = sum(
            r["verdict"] == "violated" and not r["expect_violated"] for r in report["results"]
        )
        counts = f"{found['states']:,} states, {found['transitions']:,} transitions"
        print(f"{machine}: {counts}, {usage.seconds:.0f} s, {usage.megabytes:,.0f} MB")
        seconds += usage.seconds
        met.append(held("new violations", new, most=0))
        met.append(held("cut short", found["stopped"] not in (None, "depth"), most=0))
    return [*met, held("minutes for the deep scopes", seconds / 60, most=30)]


def _with_a_deep_scope() -> Iterator[str]:
    book = rulebook.load(SHIPPED)
    for machine, declared in book.machines.items():
        if "deep" in declared[book.versions[-1]].named["scopes"]:
            yield machine


def pro_rata() -> list[bool]:
    command = [*RULEPROOF, "check", "examples/pro_rata.yaml", "--set=ORDERS=8", "--json"]
    output, usage = measure(command, ROOT)
    proved = sum(each["verdict"] == "proved" for each in json.loads(output)["results"])
    return [held("proofs", proved, least=4), held("seconds for 8 orders", usage.seconds, most=30)]


def tests() -> list[bool]:
    usage = measure(["make", "test"], ROOT)[1]
    return [held("minutes for make test", usage.seconds / 60, most=5.7)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ[store.VARIABLE]:
        parts = {"help": help_, "collar": collar, "first": first_verdict}
        parts |= {"rulebook": whole_rulebook}
        parts |= {"release": beside_the_release, "deep": deep, "pro_rata": pro_rata}
        sys.exit(run_parts(parts | {"tests": tests}))
