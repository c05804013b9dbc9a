"""What a command may use. It reaches every search and job without passing through each caller."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Resources:
    """None of these changes what a finished search finds."""

    cores: int | None = None  # None for all
    cache: Path | None = None  # a folder that compiled code may be loaded from
    jobs: Callable[[], int] = lambda: 1  # how many are running now, each in its own process

    def threads(self) -> int:
        return max(1, (self.cores or all_cores()) // self.jobs())


_CURRENT: ContextVar[Resources] = ContextVar("resources")


def current() -> Resources:
    return _CURRENT.get(Resources())


@contextmanager
def using(resources: Resources) -> Iterator[None]:
    token = _CURRENT.set(resources)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
