"""Explores one order book with SPIN and with ruleproof, and compares time and memory.

    python benchmarks/against_spin.py [--depth N]

SPIN is timed on its search alone, and ruleproof as a whole process. The exit status is 1 if the
state counts differ or, at depth 5, a target is missed. It is 2 if either could not be run.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BOOK = Path("benchmarks", "book")

TARGET_DEPTH = 5
TARGET_SPEEDUP = 5
TARGET_MEGABYTES = 600

_GCC_FLAGS = "-O2 -DSAFETY -DNOREDUCE -DBFS -DNOFAIR -DNOBOUNDCHECK -DMEMLIM=16000"


class CannotRun(Exception):
    """A tool is missing, or it failed."""


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float


def measure(command: list[str], folder: Path) -> tuple[str, Usage]:
    """A command's output, with its wall time and its own peak resident memory."""
    began = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, resources = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise CannotRun(f"'{' '.join(command)}' exited with {process.returncode}\n{output}")
    unit = 1 if sys.platform == "darwin" else 1024  # of `ru_maxrss`, in bytes
    return output, Usage(time.perf_counter() - began, resources.ru_maxrss * unit / 1e6)


def run_spin(depth: int) -> tuple[int, Usage]:
    if missing := [tool for tool in ("spin", "gcc") if not shutil.which(tool)]:
        names = " and ".join(missing)
        raise CannotRun(f"{names} not found on PATH. On Debian: apt install {' '.join(missing)}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(ROOT / BOOK / "book.pml", folder)
        measure(["spin", f"-DDEPTH={depth}", "-a", "book.pml"], folder)
        measure(["gcc", *_GCC_FLAGS.split(), "-o", "pan", "pan.c"], folder)
        output, usage = measure(["./pan", "-w25"], folder)
    stored = re.search(r"(\d+) states, stored", output)
    if not stored or "errors: 0" not in output or "Search not completed" in output:
        raise CannotRun(f"SPIN did not finish its search cleanly\n{output}")
    return int(stored[1]), usage


def run_ruleproof(depth: int) -> tuple[int, Usage]:
    command = [sys.executable, "-m", "checker", "check", str(BOOK / "book.yaml")]
    command += ["--set", f"DEPTH={depth}", "--method", "explore", "--no-cache", "--json"]
    output, usage = measure(command, ROOT)
    return json.loads(output)["explored"][0]["states"], usage


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare ruleproof with SPIN on one order book.")
    parser.add_argument("--depth", type=int, default=TARGET_DEPTH, help="most orders in the book")
    depth = parser.parse_args().depth
    if depth < 1:
        parser.error("--depth must be at least 1")
    try:
        spin_states, spin = run_spin(depth)
        run_ruleproof(1)  # the first run after installing also compiles the search kernel
        our_states, ours = run_ruleproof(depth)
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2

    for name, states, usage in (
        ("SPIN, search alone", spin_states, spin),
        ("ruleproof, whole process", our_states, ours),
    ):
        print(f"{name:<25}{states:>12,} states{usage.seconds:>8.1f} s{usage.megabytes:>8.0f} MB")
    speedup = spin.seconds / ours.seconds
    print(f"SPIN's time is {speedup:.1f} times ruleproof's")

    failures = ["the state counts differ"] if spin_states != our_states else []
    if depth == TARGET_DEPTH and speedup < TARGET_SPEEDUP:
        failures.append(f"ruleproof is not {TARGET_SPEEDUP} times as fast as SPIN")
    if depth == TARGET_DEPTH and ours.megabytes > TARGET_MEGABYTES:
        failures.append(f"ruleproof took more than {TARGET_MEGABYTES} MB")
    for failure in failures:
        print(f"failed: {failure}", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
