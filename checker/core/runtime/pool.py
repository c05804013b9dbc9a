"""Running independent jobs: in this process, in worker processes, or on a Dask cluster."""

import multiprocessing
import os
import queue
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from checker.core.runtime import clock, resources
from checker.core.runtime.errors import InternalError
from checker.core.runtime.progress import Jobs
from checker.core.runtime.resources import Resources

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")

_QUICK = 1.0  # seconds


def run(
    work: Callable[[_Job], _Outcome],
    jobs: Sequence[_Job],
    workers: int | None,
    meanwhile: Iterable[None] = (),
    may_be_quick: bool = False,
) -> list[_Outcome]:
    """The outcomes, in the order of the jobs. One worker means this process.

    This process takes the steps of `meanwhile` while workers run, or else before the first job.
    Jobs that `may_be_quick` stay in it until one takes longer than starting a worker would.
    """
    given, outcomes = replace(resources.current(), cores=workers), list[_Outcome]()
    processes = min(len(jobs), workers or resources.all_cores())
    if sys.platform == "win32":
        processes = min(processes, 61)  # the most that it can wait for
    if processes > 1 and not given.scheduler and (workers or not may_be_quick):
        return _in_processes(work, jobs, processes, given, iter(meanwhile))
    for _ in meanwhile:
        pass
    if given.scheduler and jobs:
        from checker.core.runtime import cluster_jobs

        return cluster_jobs.run(work, jobs)
    for job in jobs:
        began = clock.monotonic()
        with resources.using(given):
            outcomes.append(work(job))
        if len(jobs) > 1:
            given.tell(Jobs(len(outcomes), len(jobs)))
        if processes > 1 and clock.monotonic() - began > _QUICK and not clock.is_interrupted():
            return outcomes + run(work, jobs[len(outcomes) :], workers)
    return outcomes


@dataclass(frozen=True)
class _Channel:
    """What a worker shares with the process that started it. No worker holds a lock on these
    that the starter waits for, since a worker may be killed at any time."""

    running: Any  # how many jobs are
    interrupted: Any
    news: Any


def _in_processes(
    work: Callable[[_Job], _Outcome],
    jobs: Sequence[_Job],
    processes: int,
    given: Resources,
    meanwhile: Iterator[None],
) -> list[_Outcome]:
    others = set(multiprocessing.active_children())
    # Z3 and LLVM hold threads and locks, which a forked child would inherit half-taken.
    context = multiprocessing.get_context("spawn")
    channel = _Channel(context.RawValue("i", processes), context.RawValue("b", 0), context.Queue())
    share = given.portable(memory=given.memory and given.memory // processes)
    with ProcessPoolExecutor(processes, context, _start, (share, channel)) as executor:
        try:
            futures = [executor.submit(work, job) for job in jobs]
            for _ in meanwhile:
                _pass_on(channel, given)
            _watch(futures, processes, channel, given)
            return [future.result() for future in futures]
        except BrokenProcessPool:
            if clock.is_interrupted():  # before it was ready for Ctrl-C
                raise KeyboardInterrupt from None
            cause = "a worker died, perhaps for lack of memory: try --workers 1"
            raise InternalError(cause) from None
        except BaseException:
            for child in set(multiprocessing.active_children()) - others:
                child.terminate()  # or leaving this block would wait for each to finish
            raise


def _watch(
    futures: Sequence[Future[Any]], processes: int, channel: _Channel, given: Resources
) -> None:
    """Returns when all are done, or when the first of them that is not has failed."""
    left = list(futures)
    while left:
        done, _ = wait(left, 0.2, FIRST_COMPLETED)
        left = [future for future in left if future not in done]
        first = next((f for f in futures if not f.done() or f.exception()), None)
        if first and first.done() and first.exception():
            return
        channel.running.value = max(1, min(processes, len(left)))
        if done:
            given.tell(Jobs(len(futures) - len(left), len(futures)))
        _pass_on(channel, given)


def _pass_on(channel: _Channel, given: Resources) -> None:
    channel.interrupted.value = clock.is_interrupted()
    with suppress(queue.Empty):
        while True:
            given.tell(channel.news.get_nowait())


def _start(share: Resources, channel: _Channel) -> None:
    """The last job to run gets the cores that the others have left."""
    channel.news.cancel_join_thread()
    resources.adopt(replace(share, jobs=lambda: channel.running.value, tell=channel.news.put))
    clock.follow_the_starter()
    threading.Thread(target=_follow, args=(channel,), daemon=True).start()


def _follow(channel: _Channel) -> None:
    """Passes on Ctrl-C, as a signal since Z3 heeds nothing else, and ends with the starter."""
    starter, was_told = multiprocessing.parent_process(), False
    while starter and starter.is_alive():
        starter.join(0.2)
        if channel.interrupted.value and not was_told:
            was_told = True
            signal.raise_signal(signal.SIGINT)
    os._exit(1)
