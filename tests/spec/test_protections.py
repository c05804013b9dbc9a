"""The monitors: their verdicts, the harm to the settlement, and that broken rules are caught."""

import pytest

from checker.check.jobs import SHIPPED

EXEMPTING, LATEST = "SR-MIAX-2018-34", "SR-MIAX-2020-33"
HARMS = {  # with the length of a shortest run
    "no_limit_keeps_sao_interest_out": 1,
    "sao_interest_stays_until_the_series_opens": 3,
    "the_settlement_price_passes_over_no_hedge": 4,
    "an_sao_fill_engages_no_monitor": 3,
}
BREAKS = {
    "the_monitor_engages_exactly_when_a_count_exceeds_its_limit": (
        "risk_monitor",
        "protections/rules/rates.yaml",
        "c.orders for c in within(setting.period, count)) > setting.limit",
        "c.orders for c in within(setting.period, count)) >= setting.limit",
    ),
    "a_blocked_member_enters_no_pair": (
        "risk_monitor",
        "protections/rules/engagement.yaml",
        "is: action in [block, block_and_cancel]",
        "is: action == block",
    ),
    "every_order_is_price_protected": (
        "order_monitor",
        "protections/rules/order_checks.yaml",
        "price_check if is_priced_too_far(order, national)",
        "price_check if is_priced_too_far(order, national) and not is_spared_the_limits(order)",
    ),
}


@pytest.mark.parametrize(
    ("machine", "findings", "dependencies", "extent"),
    [
        (
            "order_monitor",
            {"sao_orders_can_be_submitted_freely"},
            {"an_sao_order_costs_no_other_order_its_place": {"sao_in_the_limits": "left_out"}},
            "up to 5 open orders",
        ),
        (
            "risk_monitor",
            {"every_pair_is_counted_accurately", "no_more_orders_get_in_than_the_rate_allows"},
            {"an_sao_order_never_engages_the_monitor": {"sao_exemption": "wholly"}},
            "any integer, size and time, up to 6 counted events in a window",
        ),
    ],
)
def test_a_monitor_is_proved_apart_from_its_findings(
    judge, machine, findings, dependencies, extent
):
    results = judge(machine, LATEST, method="smt")
    proved = results.having("proved").values()
    assert (set(results.findings), results.dependencies) == (findings, dependencies)
    assert len(proved) + len(results.having("witnessed")) == len(results) - len(findings)
    assert all(extent in result.limits for result in proved)


def test_the_explorer_finds_each_harm_to_the_settlement_before_the_exemption(judge):
    assert judge("settlement_protections", "base", only=HARMS, method="explore").findings == HARMS


def test_each_harm_is_proved_gone_after_the_exemption(book, judge):
    stated = book.machines["settlement_protections"][EXEMPTING].named["properties"]
    only = set(stated) - {"a_blocked_member_adds_nothing_but_sao_orders"}  # it needs three orders
    results = judge("settlement_protections", EXEMPTING, only=only, ORDERS=2)
    assert {results[name].verdict for name in HARMS} == {"proved"}


@pytest.mark.parametrize(
    ("setting", "rule"),
    [
        ("order_rates=[Setting(5, 10.01, block)]", "519A(a), (b)"),
        ("order_rates=[Setting(5, 0.99, block)]", "519A(a), (b)"),
        ("contract_rates=[]", "519A(a)"),
    ],
)
def test_an_illegal_setting_is_refused_with_its_rule(desk, setting, rule):
    outcome = desk.ruleproof(
        "check", SHIPPED / "miax/protections/risk_monitor.yaml", "--set", setting
    )
    assert outcome.status == 2
    assert f"Rule {rule}" in outcome.err


@pytest.mark.parametrize("caught_by", BREAKS)
def test_a_broken_rule_violates_its_property(judge, caught_by):
    machine, name, old, new = BREAKS[caught_by]
    results = judge(machine, LATEST, (f"miax/{name}", old, new), only=[caught_by], method="smt")
    assert (results[caught_by].verdict, results.status) == ("violated", 1)
