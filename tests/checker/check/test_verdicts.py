"""A verdict never says more than was checked."""

import pytest

from checker.backends.explorer import answers
from checker.backends.smt.prover import Prover

each_method = pytest.mark.parametrize("method", ["--method=explore", "--method=smt"])

DIAL = """
state:
  x: {type: "int[0, 5]", init: 0}
actions:
  up: {when: x < 3, set: {x: x + 1}}
properties:
"""
COUNTER = """
state:
  x: {type: int, init: 0}
actions:
  add:
    with: {n: "int[1, ...]"}
    set: {x: x + n}
scopes:
  quick: {values: {n: [1, 2]}, depth: 3}
properties:
"""


@each_method
def test_a_violation_has_a_shortest_trace_that_starts_with_the_initial_state(desk, method):
    outcome = desk.check(DIAL + "  low: {always: x < 2}", method)
    assert outcome["low"]["trace"] == [
        {"action": None, "args": {}, "state": {"x": 0}},
        {"action": "up", "args": {}, "state": {"x": 1}},
        {"action": "up", "args": {}, "state": {"x": 2}},
    ]
    assert (outcome["low"]["verdict"], outcome.status) == ("violated", 1)


@each_method
@pytest.mark.parametrize(
    ("claim", "verdict", "status"),
    [
        ("always: x <= 3", "proved", 0),
        ("step: x == old(x) + 1", "proved", 0),
        ("step: x < 3", "violated", 1),
        ("reachable: x == 3", "witnessed", 0),
        ("reachable: x == 4", "violated", 1),
        ('always: "implies(x == 5, false)"', "vacuous", 1),
        ('always: "implies(x == 3, x > 0)"', "proved", 0),
        ("leads_to: {from: x == 5, to: x == 0}", "vacuous", 1),
        ("always: x < 2, expect: violated", "violated", 0),
        ("always: x < 4, expect: violated", "proved", 1),
    ],
)
def test_each_kind_of_claim_gets_its_verdict_and_status(desk, method, claim, verdict, status):
    outcome = desk.check(DIAL + f"  p: {{{claim}}}", method)
    assert (outcome["p"]["verdict"], outcome.status) == (verdict, status)


@each_method
def test_with_no_initial_state_everything_is_vacuous(desk, method):
    outcome = desk.check(DIAL + "  p: {always: false}\nassume: [x > 0]", method)
    assert outcome.verdicts == {"p": "vacuous", "well_defined": "vacuous"}
    assert outcome.status == 1


def test_a_narrowed_search_is_bounded_and_says_how(desk):
    outcome = desk.check(COUNTER + "  small: {always: x < 100}", "--method=explore")
    assert outcome["small"]["verdict"] == "bounded"
    assert outcome["small"]["limits"] == "scope quick, up to 3 steps"
    assert outcome.status == 0


def test_a_demand_for_proof_is_not_met_by_a_bound(desk):
    outcome = desk.check(COUNTER + "  p: {always: x >= 0, demand: proved}", "--method=explore")
    assert (outcome["p"]["verdict"], outcome.status) == ("bounded", 3)


def test_what_a_scope_misses_is_neither_vacuous_nor_unreachable(desk):
    claims = '  p: {always: "implies(x > 50, x > 0)"}\n  far: {reachable: x > 50}'
    assert desk.check(COUNTER + claims, "--method=explore").verdicts == {
        "p": "bounded",
        "far": "unknown",
        "well_defined": "bounded",
    }
    assert set(desk.check(COUNTER + claims).verdicts.values()) == {"proved", "witnessed"}


def test_z3_shortens_the_run_that_a_scope_allows(desk):
    claim = "  small: {always: x < 5}"
    assert len(desk.check(COUNTER + claim, "--method=explore")["small"]["trace"]) == 4
    assert len(desk.check(COUNTER + claim)["small"]["trace"]) == 2


def test_a_bug_beyond_the_depth_that_z3_reached_is_not_proved_away(desk, allow):
    allow(inference=0.2, cheap_search=0.5, counterexample=0.5)
    outcome = desk.check(
        """
        state:
          x: {type: int, init: 0}
        actions:
          tick: {set: {x: x + 1}}
        properties:
          p: {always: x != 5000}
        """,
        "--method=smt",
    )
    assert outcome["p"]["verdict"] == "bounded"


@pytest.mark.parametrize("method", ["explore", "smt", "both"])
def test_running_out_of_time_is_unknown(desk, method):
    outcome = desk.check(COUNTER + "  p: {always: x != 77}", "--timeout=0", "--method", method)
    assert (outcome["p"]["verdict"], outcome.status) == ("unknown", 3)


@each_method
@pytest.mark.parametrize(
    ("update", "cause"),
    [("x + 2", "6 is outside int[0, 5]"), ("x + 2 + 0 // (4 - x)", "division by zero")],
)
def test_an_undefined_step_violates_well_defined_and_ends_the_trace(desk, method, update, cause):
    spec = DIAL.replace("when: x < 3, set: {x: x + 1}", f"set: {{x: {update}}}")
    outcome = desk.check(spec, method)
    result = outcome["well_defined"]
    assert (result["verdict"], outcome.status) == ("violated", 1)
    assert [step["action"] for step in result["trace"]] == [None, "up", "up", "up"]
    assert cause in result["limits"]


@each_method
def test_a_property_that_divides_by_zero_is_not_proved(desk, method):
    outcome = desk.check(DIAL + "  p: {always: 6 // (2 - x) != 0}", method)
    assert outcome.verdicts == {"p": "unknown", "well_defined": "violated"}


READINGS = """
readings:
  stop: {choices: {early: At 2., late: At 4.}, default: early, why: A guess.}
  colour: {choices: {red: Red., blue: Blue.}, default: red, why: A guess.}
state:
  x: {type: "int[0, 5]", init: 0}
actions:
  up: {when: x < (2 if stop == early else 4), set: {x: x + 1}}
properties:
  any: {always: x <= 4}
  some: {always: x <= 2}
  never: {always: x < 1}
  if_late: {always: x <= 2, under: {stop: late}, expect: violated}
"""


@each_method
def test_a_verdict_names_the_reading_that_it_depends_on(desk, method):
    outcome = desk.check(READINGS, method)
    told = {
        r["property"]: (r["verdict"], r["limits"], r["depends_on"]) for r in outcome.json["results"]
    }
    assert told["any"] == ("proved", "all values, every reading", {})
    assert told["some"] == (
        "proved",
        "all values, default readings; fails if stop = late",
        {"stop": "early"},
    )
    assert told["never"] == ("violated", "in 1 step, every reading", {})
    assert told["if_late"][::2] == ("violated", {"stop": "late"})


@each_method
def test_setting_a_reading_checks_that_choice(desk, method):
    assert desk.check(READINGS, method, "--set=stop=late")["some"]["verdict"] == "violated"
    assert "if_late" not in desk.check(READINGS, method, "--set=stop=early").verdicts


def test_a_scope_of_default_readings_says_nothing_of_the_others(desk):
    outcome = desk.check(READINGS + "scopes: {quick: {readings: default}}", "--method=explore")
    assert outcome["some"]["limits"] == "scope quick, default readings"
    assert outcome["if_late"]["verdict"] == "unknown"


def test_a_search_at_a_scopes_smaller_constants_proves_nothing_at_the_full_ones(desk):
    spec = "constants: {N: 4}\nscopes: {quick: {constants: {N: 2}}}" + DIAL.replace("3", "N")
    explored = desk.check(spec + "  p: {always: x < 3}", "--method=explore")["p"]
    assert (explored["verdict"], explored["limits"]) == ("bounded", "all values, N = 2")
    assert desk.check(spec + "  p: {always: x < 3}")["p"]["verdict"] == "violated"


def test_liveness_needs_fairness_and_fails_with_a_loop(desk):
    claim = "  p: {leads_to: {from: x == 0, to: x == 3}}\n"
    unfair = desk.check(DIAL + claim)["p"]
    assert (unfair["verdict"], unfair["loop"], len(unfair["trace"])) == ("violated", 0, 1)
    assert desk.check(DIAL + claim + "fair: [up]")["p"]["verdict"] == "proved"


def test_a_scopes_depth_never_makes_liveness_pass(desk):
    claim = "  p: {leads_to: {from: x == 0, to: x == 5}}\nfair: [up]\nscopes: {quick: {depth: 2}}"
    assert desk.check(DIAL + claim)["p"]["verdict"] == "unknown"


def test_a_false_proof_is_reported_as_our_bug(desk, monkeypatch):
    monkeypatch.setattr(Prover, "run_of", lambda *_: None)
    outcome = desk.check(DIAL + "  low: {always: x < 2}")
    assert outcome.status == 4
    assert "results" not in outcome.json


def test_a_run_that_does_not_replay_is_never_shown(desk, monkeypatch):
    explore = answers.explore

    def lose_a_step(*arguments, **options):
        result = explore(*arguments, **options)
        for target, run in result.found.items():
            result.found[target] = type(run)(run.given, run.events[1:])
        return result

    monkeypatch.setattr(answers, "explore", lose_a_step)
    outcome = desk.check(DIAL + "  low: {always: x < 2}", "--method=explore")
    assert outcome.status == 4
    assert "does not replay" in outcome.err


def test_a_bound_names_only_the_search_that_looked_for_that_violation(desk):
    claim = "  p: {leads_to: {from: x == 50, to: x == 0}}"
    spec = COUNTER.replace("x + n", "n").replace(", depth: 3", "")
    result = desk.check(spec + claim)["p"]
    assert (result["verdict"], result["limits"]) == ("bounded", "scope quick")


def test_a_run_that_needs_a_scopes_constants_does_not_overrule_a_proof(desk):
    spec = "constants: {N: 4}\nscopes: {quick: {constants: {N: 2}}}" + DIAL
    outcome = desk.check(spec + "  full: {reachable: x == N}")
    assert (outcome["full"]["verdict"], outcome.status) == ("violated", 1)
    assert outcome.json["notes"][0]["message"].endswith("at the scope's constants alone: N = 2")


def test_a_run_that_may_not_be_the_shortest_says_so(desk):
    result = desk.check(COUNTER + "  small: {always: x < 5}", "--method=explore")["small"]
    assert result["limits"] == "in 3 steps (other values may need fewer)"


def test_a_hard_claim_does_not_starve_an_easy_one(desk):
    outcome = desk.check(
        """
        state:
          n: {type: "array[int[1, ...], 3]"}
        properties:
          hard: {always: "n[0] * n[0] * n[0] + n[1] * n[1] * n[1] != n[2] * n[2] * n[2]"}
          easy: {always: "n[0] != 77"}
        """,
        "--method=smt",
        "--timeout=6",
    )
    assert outcome.verdicts == {"hard": "unknown", "easy": "violated", "well_defined": "proved"}


@each_method
def test_a_proof_says_when_it_leaves_out_undefined_steps(desk, method):
    outcome = desk.check(READINGS.replace("int[0, 5]", "int[0, 3]"), method)
    assert "in runs that are well defined" in outcome["any"]["limits"]


@each_method
def test_a_claim_about_an_action_that_never_happens_is_vacuous(desk, method):
    spec = DIAL.replace("x < 3", "x > 3") + "  p: {step: false, during: up}"
    assert desk.check(spec, method)["p"]["verdict"] == "vacuous"


def test_a_proved_property_serves_as_a_lemma_for_one_stated_before_it(desk):
    outcome = desk.check(
        """
        state:
          x: {type: int, init: 0}
          y: {type: int, init: 0}
        actions:
          grow: {set: {x: x + 1, y: y + 2 * x + 1}}
        properties:
          follows: {always: y < 10000 or x > 90}
          square: {always: y == x * x}
        """,
        "--method=smt",
    )
    assert set(outcome.verdicts.values()) == {"proved"}
