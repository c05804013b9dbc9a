"""Sparing the garbage collector. Trees and circuits are millions of small objects that all live."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def seldom() -> Iterator[None]:
    yield from _with_thresholds(200_000, 10, 10)


@contextmanager
def young_only() -> Iterator[None]:
    """For work that leaves much garbage, which is quickest to collect while it is fresh."""
    yield from _with_thresholds(2000, 10, 1000)


def _with_thresholds(young: int, middle: int, old: int) -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(young, middle, old)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
