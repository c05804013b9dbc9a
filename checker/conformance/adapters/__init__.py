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


def _pending(name: str) -> Start:
    from importlib import import_module

    title = name.title().replace("_", "")
    return lambda *start: getattr(import_module(f"{__name__}.{name}"), title)(*start)


ADAPTERS = {
    **ADAPTERS,
    **{
        name: _pending(name)
        for name in (
            "opening_start opening constituents strategy_orders strategy_basket settlement_price "
            "cboe_opening nyse_american_opening price_time_book call_auction"
        ).split()
    },
}
