"""The reference engine agrees with the spec, and each way of comparing them can tell if not."""

from dataclasses import replace
from itertools import product

import pytest

from checker.check.checks import Options
from checker.check.engine.comparisons import compare
from checker.check.jobs import SHIPPED
from checker.engines.pairing import KINDS, read_plan
from model.source import rulebook
from model.typed.build import build
from reference_engine import Capacity, Rulebook
from reference_engine.complex_orders import priority, strategy_book

AMENDED = "SR-MIAX-2019-36"


def rank_by_limit(patch):
    patch.setattr(Rulebook, "ranks_on_protected_price", False)


def swap_two_tiers(patch):
    patch.setitem(priority.TIER_OF, Capacity.MARKET_MAKER, priority.Tier.PROFESSIONALS)
    patch.setitem(priority.TIER_OF, Capacity.PROFESSIONAL, priority.Tier.OTHER_MARKET_MAKERS)


def drop_the_collar(patch):
    patch.setattr(
        strategy_book.ComplexInterest, "standing_price", lambda interest, _: interest.limit
    )


def crash(patch):
    patch.setattr(strategy_book.ComplexAuction, "conclude", lambda *_: 1 // 0)


@pytest.fixture(scope="module")
def book():
    return rulebook.load(SHIPPED)


def comparisons(book, kind, machine="complex_auction", timeout=3600):
    text = book.machines[machine][AMENDED]
    plan = read_plan(text)
    plan = replace(plan, scopes=tuple(pair for pair in plan.scopes if pair[0] == kind))
    heading, options = {"version": AMENDED}, Options(timeout=timeout)
    return compare(build(text), plan, book.in_force(AMENDED), heading, options).conformance


def test_every_transition_of_the_small_scopes_agrees(book):
    found = [(c.scope, c.transitions, c.status()) for c in comparisons(book, "every_transition")]
    assert found == [("tiers", 21_202, 0), ("protections", 23_071, 0)]


@pytest.mark.parametrize("machine", ["complex_auction", "legging", "net_market"])
def test_the_sample_agrees_and_takes_every_rule_case(book, machine):
    (sample,) = comparisons(book, "sample", machine)
    assert (sample.difference, sample.cases_missed, sample.status()) == (None, (), 0)
    assert sample.cases_taken > 0


def test_random_runs_find_no_difference(book):
    (random,) = comparisons(book, "random")
    assert (random.difference, random.status()) == (None, 0)
    assert random.transitions > 1000


@pytest.mark.parametrize(
    ("kind", "damage"),
    [
        *product(["sample"], [rank_by_limit, swap_two_tiers, drop_the_collar]),
        ("every_transition", swap_two_tiers),
        ("random", drop_the_collar),
        *product(KINDS, [crash]),
    ],
)
def test_a_broken_engine_is_caught_with_a_short_scenario(book, desk, kind, damage):
    with pytest.MonkeyPatch.context() as patch:
        damage(patch)
        last = comparisons(book, kind)[-1]
        assert last.difference
        assert (last.status(), len(last.trace.steps) <= 6) == (1, True)
        file = desk.write("difference.yaml", last.trace.scenario)
        assert desk.ruleproof("run", file).status == 1
    assert desk.ruleproof("run", file).status == 0


@pytest.mark.parametrize("kind", KINDS)
def test_a_comparison_cut_short_is_not_agreement(book, kind):
    assert {comparison.status() for comparison in comparisons(book, kind, timeout=0)} == {3}


def test_check_fails_and_saves_the_scenario_when_the_engine_differs(desk, allow):
    allow(any_size=1, other_sizes=0)
    rules = desk.rulebook(("common/leg_markets.yaml", "then: leg.away}", "then: leg.shown}"))
    outcome = desk.ruleproof(
        "check", rules / "miax/complex_auction/net_market.yaml", "--workers=1", "--set=LEGS=2"
    )
    assert outcome.status == 1
    assert "The engine differs from net_market, version base" in outcome.out
    assert desk.ruleproof("run", "ruleproof-scenarios/net_market.base.engine.yaml").status == 1
