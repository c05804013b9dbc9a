"""For each machine that has an engine, the translation of its actions and observations.

Values are plain, as in JSON: a price is a decimal string. An adapter holds no rule of its own.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from checker.conformance.adapters.call_auction import CallAuction
from checker.conformance.adapters.cboe_opening import CboeOpening
from checker.conformance.adapters.complex_auction import ComplexAuction
from checker.conformance.adapters.net_market import NetMarket
from checker.conformance.adapters.nyse_american_opening import NyseAmericanOpening
from checker.conformance.adapters.opening import Opening
from checker.conformance.adapters.opening_start import OpeningStart
from checker.conformance.adapters.price_time_book import PriceTimeBook
from checker.conformance.adapters.settlement_price import SettlementPrice
from checker.conformance.adapters.strategy_basket import StrategyBasket
from checker.conformance.adapters.strategy_orders import StrategyOrders


class Adapter(Protocol):
    def apply(self, action: str, inputs: Mapping[str, Any]) -> None: ...

    def observe(self) -> Mapping[str, Any]: ...


# Takes the amendments in force and the machine's initial state.
Start: TypeAlias = Callable[[Sequence[str], Mapping[str, Any]], Adapter]

ADAPTERS: Mapping[str, Start] = {
    "call_auction": CallAuction,
    "cboe_opening": CboeOpening,
    "complex_auction": ComplexAuction,
    "net_market": NetMarket,
    "nyse_american_opening": NyseAmericanOpening,
    "opening": Opening,
    "opening_start": OpeningStart,
    "price_time_book": PriceTimeBook,
    "settlement_price": SettlementPrice,
    "strategy_basket": StrategyBasket,
    "strategy_orders": StrategyOrders,
}
