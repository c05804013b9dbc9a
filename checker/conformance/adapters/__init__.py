"""For each machine that has an engine, the translation of its actions and observations.

Values are plain, as in JSON: a price is a decimal string. An adapter holds no rule of its own.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from checker.conformance.adapters.complex_auction import ComplexAuction
from checker.conformance.adapters.net_market import NetMarket


class Adapter(Protocol):
    def apply(self, action: str, inputs: Mapping[str, Any]) -> None: ...

    def observe(self) -> Mapping[str, Any]: ...


# Takes the amendments in force and the machine's initial state.
Start: TypeAlias = Callable[[Sequence[str], Mapping[str, Any]], Adapter]

ADAPTERS: Mapping[str, Start] = {"complex_auction": ComplexAuction, "net_market": NetMarket}
