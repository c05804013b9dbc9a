import itertools
import random

import pytest

CROSS = """\
state:
  bought: {type: "int[0, ...]", init: 0}
  bid: {type: "int[0, ...]"}
  offered: {type: "int[0, ...]"}
  done: {type: bool, init: false}
define:
  matched: min(bid, offered)
  smaller(a, b): a if a < b else b
actions:
  uncross:
    when: not done
    set: {bought: matched, done: true}
properties:
  nobody_is_overfilled: {always: bought <= bid and bought <= offered}
  the_orders_stay: {step: bid == old(bid) and offered == old(offered) and done}
"""
MUST_TRADE = "  must_trade: {step: bought >= bid or bought >= offered"
COUNTER = ("state:\n", "state:\n  events: {type: int, init: 0, bookkeeping: true}\n")


@pytest.fixture
def strength(desk):
    def strength(body, *flags):
        desk.machine(body)
        outcome = desk.ruleproof("strength", "m.yaml", "--workers=1", "--json", *flags)
        outcome.actions = {each["action"]: each for each in outcome.json.get("actions", ())}
        return outcome

    return strength


def test_an_auction_that_may_trade_nothing_is_open_with_a_run_and_the_other_outcome(strength):
    outcome = strength(CROSS)
    found = outcome.actions["uncross"]
    by_rule = found["trace"][-1]["state"]
    assert (outcome.status, found["verdict"], len(found["trace"])) == (1, "open", 2)
    assert 0 <= found["other"]["bought"] < by_rule["bought"]
    assert found["other"] | {"bought": by_rule["bought"]} == by_rule


def test_an_auction_that_must_trade_is_determined(strength, desk):
    assert strength(CROSS + MUST_TRADE + "}").status == 0
    assert "  determined  uncross  any " in desk.ruleproof("strength", "m.yaml").out


def test_a_known_finding_does_not_count(strength):
    assert strength(CROSS + MUST_TRADE + ", expect: violated}").status == 1


def test_a_property_of_another_reading_counts_only_under_that_one(strength):
    reading = "readings:\n  r: {choices: {a: A., b: B.}, default: a, why: None.}\n"
    body = reading + CROSS + MUST_TRADE + ", under: {r: b}}"
    assert (strength(body).status, strength(body, "--set=r=b").status) == (1, 0)


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("bought == matched", "it calls matched, as the rule does"),
        ("bought == min(offered, bid)", "it repeats the rule's formula for bought"),
        ("bought >= old(min(bid, offered))", "it repeats the rule's formula for bought"),
    ],
)
def test_a_restatement_is_reported_apart_and_determines_nothing(strength, claim, cause):
    found = strength(f'{CROSS}  copy: {{step: "{claim}"}}').actions["uncross"]
    assert (found["verdict"], found["restated"]) == ("open", True)
    assert found["restatements"] == {"copy": cause}


def test_a_shared_word_that_is_no_rule_is_no_restatement(strength):
    body = CROSS.replace("min(bid, offered)", "smaller(bid, offered)")
    body += '  must_trade: {step: "smaller(bid - bought, offered - bought) == 0"}'
    assert strength(body).actions["uncross"]["verdict"] == "determined"


def test_bookkeeping_may_be_left_open_and_is_named(strength):
    body = CROSS.replace(*COUNTER) + MUST_TRADE + "}"
    assert "bookkeeping aside (events)" in strength(body).actions["uncross"]["limits"]
    assert (
        strength(body).status,
        strength(body.replace(": true}\n  b", ": false}\n  b")).status,
    ) == (0, 1)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (("events: {type: int, init: 0", "events: {type: price, init: 0.00"), "a price is never"),
        (("define:", "observe: {fills: events}\ndefine:"), "the outcome 'fills' shows it"),
    ],
)
def test_a_price_or_an_outcome_is_never_bookkeeping(strength, edit, cause):
    outcome = strength(CROSS.replace(*COUNTER).replace(*edit))
    assert (outcome.status, cause in outcome.err) == (2, True)


def test_an_action_that_never_happens_is_not_called_determined(strength):
    outcome = strength(CROSS.replace("not done", "done") + MUST_TRADE + "}")
    assert (outcome.status, outcome.actions["uncross"]["limits"]) == (
        3,
        "no run was seen to take this action",
    )


def test_with_no_time_nothing_is_decided_or_stored(strength):
    body = CROSS + MUST_TRADE + "}"
    assert (strength(body, "--timeout=0").status, strength(body).status) == (3, 0)


def test_the_cache_gives_the_same_run_with_no_time_at_all(strength):
    assert strength(CROSS).out == strength(CROSS, "--timeout=0").out


def test_an_outcome_that_only_a_rare_value_leaves_open_is_found(strength):
    found = strength(CROSS + MUST_TRADE + " or bid == 48611}").actions["uncross"]
    assert (found["verdict"], found["other"]["bid"]) == ("open", 48611)


def test_an_outcome_from_a_state_that_no_run_reaches_is_not_shown(strength):
    body = """\
    state:
      n: {type: "int[0, 9]", init: 0}
    actions:
      up: {when: n < 6, set: {n: n + 2}}
    properties:
      rises: {step: n - 2 == old(n) or old(n) == 3}
    """
    assert strength(body).actions["up"]["verdict"] == "determined"


@pytest.mark.parametrize("seed", range(12))
def test_the_verdict_is_that_of_trying_every_outcome(strength, seed):
    draw = random.Random(seed)
    claims = ["a <= b", "a >= A", "a <= A + k", "a >= min(b, A + k)", "a != 2 or k == 1", "a < 3"]
    claims = [*draw.sample(claims, 4), "b == B"]
    written = "".join(
        f'  p{n}: {{during: add, step: "{c.replace("A", "old(a)").replace("B", "old(b)")}"}}\n'
        for n, c in enumerate(claims)
    )
    found = strength(
        'state:\n  a: {type: "int[0, 3]", init: 0}\n  b: {type: "int[0, 3]"}\n'
        'actions:\n  add:\n    with: {k: "int[1, 2]"}\n    set: {a: "b if a + k > b else a + k"}\n'
        f"properties:\n{written}"
    ).actions["add"]
    is_open = any(
        (a, b) != (min(old_b, old_a + k), old_b)
        and all(eval(c, {"a": a, "b": b, "A": old_a, "B": old_b, "k": k}) for c in claims)
        for old_a, old_b, a, b in itertools.product(range(4), repeat=4)
        for k in (1, 2)
        if old_a <= old_b
    )
    assert (found["verdict"], found["restatements"]) == ("open" if is_open else "determined", {})


BEST = """\
parameters:
  any_price: {type: "price[0.01, ...]"}
state:
  limit: {type: "price[0.01, ...]"}
  paid: {type: "price[0.00, ...]", init: 0.00}
actions:
  sell: {set: {paid: limit}}
properties:
  within_the_limit: {step: paid <= limit == old(limit)}
  no_price_is_better: {step: any_price > limit or any_price <= paid}
"""


def test_a_parameter_that_no_rule_reads_stands_for_the_rules_own_price(strength):
    assert strength(BEST).actions["sell"]["verdict"] == "determined"


@pytest.mark.parametrize(
    "edit",
    [
        ("sell: {", "sell: {when: any_price < 5.00, "),
        ('any_price: {type: "price[0.01, ...]"', 'any_price: {type: "price[0.01, 5.00]"'),
        ("any_price: {", "any_price: {legal: any_price < 5.00, "),
    ],
)
def test_it_stands_for_no_price_that_a_rule_or_its_type_may_keep_it_from(strength, edit):
    assert strength(BEST.replace(*edit)).actions["sell"]["verdict"] == "open"


def test_two_outcomes_are_compared_without_the_rule_and_the_verdict_says_so(strength, allow):
    allow(quick_strength=0)
    found = strength(CROSS + MUST_TRADE + "}").actions["uncross"]
    assert found["verdict"] == "determined"
    assert found["limits"].endswith("if the rule keeps its properties")
    assert strength(CROSS).actions["uncross"]["verdict"] == "open"
