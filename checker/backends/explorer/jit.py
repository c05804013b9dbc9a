"""Compiling a pass over a graph with Numba, which takes a second to load, only for a large one."""

from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

from checker.core.runtime import resources

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled_if_large(function: _Function) -> _Function:
    """Its arguments are arrays."""

    @wraps(function)
    def call(*arrays: Any) -> Any:
        is_small = max(map(len, arrays)) <= resources.sizes().small_graph
        return (function if is_small else _compiled(function))(*arrays)

    return cast(_Function, call)


@cache
def _compiled(function: Callable[..., Any]) -> Any:
    """Numba caches beside the source, or else in the user's cache folder, or else refuses."""
    import numba

    try:
        return numba.njit(cache=True, nogil=True)(function)
    except RuntimeError:
        return numba.njit(nogil=True)(function)
