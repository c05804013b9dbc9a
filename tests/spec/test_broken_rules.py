"""Breaking a rule is caught by the property that states it, and by the engine."""

import time
from dataclasses import replace

import pytest

from checker.checking import Options, at_scope, check
from checker.conformance import sampling
from checker.conformance.pairing import Pairing, read_plan
from model import rulebook
from model.build import build
from model.errors import Place
from model.source import Text

AMENDED = "SR-MIAX-2019-36"
INVARIANT = "auctions_run_only_in_eligible_classes"
PRIORITY = "miax/complex/priority.yaml"
BREAKS = {
    "ranking_by_limit": (
        "a_limit_beyond_protection_gains_nothing",
        [(f"miax/amendments/{AMENDED}.yaml", "then: protected_price(o)", "then: o.limit")],
    ),
    "swapping_two_tiers": (
        "priority_market_makers_fill_third",
        [
            (PRIORITY, "then: 3", "then: four"),
            (PRIORITY, "then: 4", "then: 3"),
            (PRIORITY, "then: four", "then: 4"),
        ],
    ),
    "dropping_the_collar": (
        "no_trade_through_the_collar",
        [
            (
                "miax/complex/protections.yaml",
                "is: not is_leg(o) and better(",
                "is: false and better(",
            )
        ],
    ),
    "dropping_the_cap": (
        "caoc_is_capped_at_the_auctioned_size",
        [("miax/complex/auction.yaml", "then: aggregate_size", "then: o.open")],
    ),
    "losing_the_leftovers": (
        "every_contract_bought_is_sold",
        [
            (
                "common/allocation.yaml",
                "then: share(sizes, quantity, i) + 1",
                "then: share(sizes, quantity, i)",
            )
        ],
    ),
}


def broken(desk, name):
    return rulebook.load(desk.rulebook(*BREAKS[name][1])).texts["complex_auction"][AMENDED]


@pytest.mark.parametrize("method", ["explore", "smt"])
@pytest.mark.parametrize("name", BREAKS)
def test_a_broken_rule_violates_its_property(desk, name, method):
    text, caught_by = broken(desk, name), BREAKS[name][0]
    # The other is the invariant that well_defined is proved from.
    kept = {p: text.named["properties"][p] for p in (caught_by, INVARIANT)}
    text = replace(text, named={**text.named, "properties": kept})
    options = Options({"ORDERS": Text("3", Place("test"))}, method)
    result = check(text, {"version": AMENDED}, options).results[0]
    assert (result.verdict, result.status()) == ("violated", 1)
    assert len(result.trace.steps) <= 5


@pytest.mark.parametrize("name", BREAKS)
def test_a_broken_rule_differs_from_the_engine(desk, name):
    text = broken(desk, name)
    plan = read_plan(text)
    scope = dict(plan.scopes)["sample"]
    pairing = Pairing(at_scope(build(text), scope), plan, [AMENDED])
    assert sampling.compare(pairing, scope, time.monotonic() + 3600).difference
