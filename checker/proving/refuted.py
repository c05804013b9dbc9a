"""Queries that Z3 has refuted already. The versions of a machine have many in common."""

import hashlib
import re
from collections.abc import Sequence

from checker import clock, resources
from checker.caching.store import Cache
from checker.proving import z3_calls
from model.circuit import Node

WORTH_STORING = 0.2  # seconds that it took
_MOST_REMEMBERED = 100_000
_NAME = re.compile(r"(n(?<!\wn)\d+)\b")  # as r"\bn\d+\b", but far quicker to find

_remembered: set[str] = set()


def check(script: Sequence[str], is_linear: bool, deadline: float) -> dict[Node, int] | None:
    """`z3_calls.check`, unless this process or the cache knows that there is no model."""
    if (started := clock.monotonic()) >= deadline:
        raise z3_calls.Undecided
    key, folder = digest("\n".join(script)), resources.current().cache
    if key in _remembered or (folder and Cache(folder).get("refuted", key)):
        return None
    if (values := z3_calls.check(script, is_linear, deadline)) is None:
        if len(_remembered) < _MOST_REMEMBERED:
            _remembered.add(key)
        if folder and clock.monotonic() - started >= WORTH_STORING:
            Cache(folder).put(True, "refuted", key)
    return values


def digest(script: str) -> str:
    """The same for two scripts only if renumbering the nodes of one makes it the other."""
    parts = _NAME.split(script)
    names = {name: f"n{number}" for number, name in enumerate(dict.fromkeys(parts[1::2]))}
    parts[1::2] = map(names.__getitem__, parts[1::2])
    return hashlib.sha256("".join(parts).encode()).hexdigest()
