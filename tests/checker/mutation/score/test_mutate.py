import pytest

from checker.core.evidence import Evidence

CAP = """
state:
  held: {type: "int[0, 9]"}
assume: [held == 0]
actions:
  buy:
    with: {size: "int[1, 3]"}
    set:
      held: min(held + size, 5)
"""
WEAK = "properties:\n  capped: {always: held <= 5}\n"
STRONG = (
    WEAK
    + "  adds_up: {step: held == old(held) + size or held == 5 < old(held) + size, during: buy}\n"
)
TILL = """
state:
  filled: {type: int, init: 0}
  last: {type: price, init: 0.00}
  count: {type: int, init: 0}
define:
  next_fill: filled + 1
  next_price: last + 0.05
  next_count: count + 1
  doubled: 2 * filled
  is_open: filled < 3
actions:
  sell:
    when: is_open
    set: {filled: next_fill, last: next_price, count: next_count}
engine:
  observe: {doubled: doubled}
"""
EXAMPLE = """
format: 1
scenario: Buys add up
machine: m
given: {held: 0}
events:
  - buy: {size: 2}
  - buy: {size: 1}
    expect: {held: 3}
"""


@pytest.fixture
def mutate(desk):
    def run(body, *flags):
        desk.machine(body)
        return desk.ruleproof("mutate", ".", "--workers=1", *flags)

    return run


def fates(outcome):
    return {each["words"]: each["fate"] for each in outcome.json["outcomes"]}


def test_strong_properties_kill_every_mutant(mutate):
    found = mutate(CAP + STRONG, "--json", "--require=100")
    assert (found.status, set(fates(found).values())) == (0, {"property"})
    assert found.json["killed"] == found.json["mutants"] > 3


def test_a_survivor_comes_with_a_run_that_shows_it(mutate, desk):
    found = mutate(CAP + WEAK, "--json", "--require=100")
    survivors = [each for each in found.json["outcomes"] if each["fate"] == "survived"]
    assert (found.status, found.json["killed"]) == (1, found.json["mutants"] - len(survivors))
    for survivor in survivors:
        file = desk.write("run.txt", survivor["scenario"])
        assert desk.ruleproof("run", file, "--spec=m.yaml").status == 0
    told = mutate(CAP + WEAK)
    assert (told.status, told.out.count("Survived: ")) == (0, len(survivors))


def test_an_example_gets_the_credit_only_where_no_property_does(mutate, desk):
    before = fates(mutate(CAP + WEAK, "--json"))
    desk.write("example.yaml", EXAMPLE)
    after = fates(mutate(CAP + WEAK, "--json"))
    assert {(before[k], after[k]) for k in before if before[k] != after[k]} == {
        ("survived", "example")
    }


def test_a_change_that_changes_nothing_is_proved_equivalent(mutate):
    body = CAP.replace("min(held + size, 5)", "held + size if held + size < 5 else 5")
    found = mutate(body + STRONG, "--json")
    same = [words for words, fate in fates(found).items() if fate == "equivalent"]
    assert same == ["`held + size < 5` becomes `held + size <= 5`"]


def test_a_sample_says_that_it_is_one(mutate):
    assert ", drawn from " in mutate(CAP + STRONG, "--sample=2").out


def test_a_seed_draws_its_own_sample_every_time(mutate):
    first, again, other = (
        fates(mutate(CAP + STRONG, "--json", "--sample=2", f"--seed={seed}")) for seed in (1, 1, 2)
    )
    assert first == again != other


def test_only_another_price_or_observed_value_is_another_outcome(mutate):
    found = mutate(TILL, "--json").json
    changing = {each["entry"] for each in found["outcomes"] if each["changes_outcome"]}
    others = {each["entry"] for each in found["outcomes"] if not each["changes_outcome"]}
    assert changing == {"filled", "last", "next_fill", "next_price", "doubled", "sell"}
    assert others >= {"next_count", "is_open"}
    assert sum(found["changing_outcomes"].values()) == sum(
        each["changes_outcome"] for each in found["outcomes"]
    )


def test_nothing_to_mutate_is_no_success(mutate):
    assert mutate("state: {on: {type: bool}}\nproperties: {p: {always: on or not on}}").status == 3


TIMER = """
parameters:
  wait: {type: "int[1, 9]", legal: wait <= 5}
state:
  done: {type: bool, init: false}
actions:
  end: {when: wait > 0, set: {done: true}}
properties:
  never_long: {always: wait < 6}
  can_be_five: {reachable: wait == 5}
"""


def test_a_mutant_that_allows_other_settings_is_tried_on_them(mutate):
    found = mutate(TIMER, "--json").json["outcomes"]
    by = {each["words"]: each["by"] for each in found if each["entry"] == "wait"}
    assert by["`5` becomes `6`"] == by["`wait <= 5` becomes `not (wait <= 5)`"] == "never_long"
    assert by["`5` becomes `4`"] == "can_be_five"


def test_a_mutant_in_which_nothing_can_happen_is_killed_with_no_induction(mutate, monkeypatch):
    monkeypatch.setattr(
        "checker.mutation.score.proofs.search", lambda t, *_: dict.fromkeys(t, Evidence())
    )
    found = fates(mutate(TILL + "properties: {sells: {reachable: count > 0}}", "--json"))
    assert found["`filled < 3` becomes `not (filled < 3)`"] == "property"
    assert found["`3` becomes `2`"] == "survived"
