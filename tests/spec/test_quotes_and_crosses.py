"""Quotes, allocation, crosses and wide markets: their verdicts, and catching broken rules."""

import pytest

LATEST = "SR-MIAX-2020-33"
FINDINGS = {  # with the length of the run
    "quote_types": {
        "sao_equotes_are_taken_only_during_the_auction": 1,
        "sao_equotes_are_taken_before_the_auction": 1,
        "vendors_see_what_they_saw_before": 1,
    },
    "simple_allocation": {
        "sao_interest_of_one_size_fills_alike": 4,
        "an_sao_equote_always_gets_a_fill": 4,
        "only_the_second_side_is_waived": 4,
    },
    "aggregate_risk": {
        "it_engages_only_once_the_percentage_is_exceeded": 2,
        "reaching_the_percentage_engages_it": 2,
        "the_two_measures_engage_alike": 4,
    },
    "quoting_obligations": {
        "nobody_is_late_before_the_market_opens": 2,
        "rounding_down_keeps_a_lead_at_90_percent": 1,
        "a_primary_lead_owes_as_much_as_a_lead": 0,
    },
    "simple_crosses": {"no_cross_trades_through_a_customer": 2},
    "complex_crosses": {
        "no_pair_trades_outside_the_cnbbo": 1,
        "no_cqcc_trades_through_a_customers_complex_order": 2,
        "a_cqcc_leg_is_as_large_as_a_qcc": 1,
        "some_price_is_always_open_to_a_cc2c": 1,
    },
    "wide_market": {
        "no_auction_trades_in_a_wide_market": 4,
        "a_wide_market_does_not_loosen_the_bounds": 1,
    },
    "opening_wide": {
        "no_series_opens_on_its_quotes_into_a_suspension": 3,
        "no_opening_trade_leaves_a_suspension": 4,
    },
}
BREAKS = {
    "it_engages_exactly_at_the_percentage_or_above": (
        "aggregate_risk",
        (
            "miax/quotes/rules/engagement.yaml",
            "then: at_the_percentage == engages}",
            "then: false}",
        ),
    ),
    "priority_quotes_fill_before_professional_interest": (
        "simple_allocation",
        ("miax/quotes/rules/tiers.yaml", "is: 2", "is: 3"),
    ),
    "exactly_the_well_formed_pairs_are_accepted": (
        "simple_crosses",
        ("miax/crosses/rules/simple_pairs.yaml", "<= 390 * trading_days", "< 390 * trading_days"),
    ),
    "suspended_exactly_while_a_leg_is_wide": (
        "wide_market",
        ("miax/crosses/rules/wide_market.yaml", "top.bid > valid_width", "top.bid >= valid_width"),
    ),
}


@pytest.mark.parametrize("machine", FINDINGS)
def test_a_machine_is_proved_apart_from_its_findings(judge, machine):
    results = judge(machine, LATEST)
    assert (results.findings, results.status) == (FINDINGS[machine], 0)
    held = results.having("proved") | results.having("witnessed")
    assert len(held) == len(results) - len(FINDINGS[machine])


@pytest.mark.parametrize("caught_by", BREAKS)
def test_a_broken_rule_violates_its_property(judge, caught_by):
    machine, edit = BREAKS[caught_by]
    results = judge(machine, LATEST, edit, only=[caught_by], method="explore")
    assert (results[caught_by].verdict, results.status) == ("violated", 1)
