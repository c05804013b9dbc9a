"""Running independent jobs in worker processes."""

import multiprocessing
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from checker.errors import InternalError

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")


def run(
    work: Callable[[_Job], _Outcome], jobs: Sequence[_Job], workers: int | None
) -> list[_Outcome]:
    """The outcomes, in the order of the jobs. One worker means this process."""
    workers = min(len(jobs), workers or _cores())
    if workers <= 1:
        return [work(job) for job in jobs]
    others = set(multiprocessing.active_children())
    # Z3 and LLVM hold threads and locks, which a forked child would inherit half-taken.
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as executor:
        try:
            return list(executor.map(work, jobs))
        except BrokenProcessPool:
            raise InternalError(
                "a worker died, perhaps for lack of memory: try --workers 1"
            ) from None
        except BaseException:
            for child in set(multiprocessing.active_children()) - others:
                child.terminate()  # or leaving this block would wait for each to finish
            raise


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
