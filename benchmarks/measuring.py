"""Timing a whole process, and holding a figure to its target."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RULEPROOF = [sys.executable, "-m", "checker"]
RELEASE = "0f30816"
SHORT_SECONDS = 10


class CannotRun(Exception):
    """A tool is missing, or it failed."""


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float
    processor_seconds: float = 0.0


def measure(command: list[str], folder: Path, good: Collection[int] = (0,)) -> tuple[str, Usage]:
    """A command's output, with its wall time and the peak memory of its largest process."""
    began = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, resources = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in good:
        raise CannotRun(f"'{' '.join(command)}' exited with {process.returncode}\n{output[-2000:]}")
    unit = 1 if sys.platform == "darwin" else 1024  # of `ru_maxrss`, in bytes
    seconds, busy = time.perf_counter() - began, resources.ru_utime + resources.ru_stime
    return output, Usage(seconds, resources.ru_maxrss * unit / 1e6, busy)


def typical(command: list[str], folder: Path) -> tuple[str, Usage]:
    """`measure`. A short run may fall within one slow spell, so it is the middle one of five."""
    runs = [measure(command, folder)]
    if runs[0][1].seconds < SHORT_SECONDS:
        runs += (measure(command, folder) for _ in range(4))
    return sorted(runs, key=lambda run: run[1].seconds)[len(runs) // 2]


def released(folder: Path) -> Path:
    """The release's program and rulebook, unpacked in the folder."""
    measure(["git", "archive", f"--output={folder / 'release.tar'}", RELEASE], ROOT)
    shutil.unpack_archive(folder / "release.tar", folder / "release")
    return folder / "release"


def held(what: str, figure: float, least: float | None = None, most: float | None = None) -> bool:
    """Prints the figure beside its target."""
    is_met = (least is None or figure >= least) and (most is None or figure <= most)
    target = f"at least {least:g}" if least is not None else f"at most {most:g}"
    print(f"  {'met   ' if is_met else 'MISSED'} {what}: {figure:,.2f} ({target})", flush=True)
    return is_met


def run_parts(parts: Mapping[str, Callable[[], list[bool]]]) -> int:
    """Those that the command line names, or all. 1 if a target is missed, 2 if one cannot run."""
    if unknown := set(sys.argv[1:]) - set(parts):
        print(f"error: no part {min(unknown)}; choose from {', '.join(parts)}", file=sys.stderr)
        return 2
    try:
        return 0 if all([all(parts[name]()) for name in sys.argv[1:] or parts]) else 1  # noqa: C419
    except CannotRun as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
