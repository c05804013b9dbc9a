"""An amendment's `changes_only_when`: whether it is true, and whether it is tight."""

import pytest

from checker.core.runtime.clock import Deadline
from checker.diff import ways
from checker.diff.session import Session
from model.circuit.gates import TRUE
from model.source import rulebook

VENUE = """
types: {Kind: [day, sao]}
state:
  halted: {type: bool}
  open: {type: "int[0, 3]", init: 0}
define:
  takes(kind): not halted or kind == day
actions:
  enter:
    with: {kind: Kind, size: "int[1, 2]"}
    when: open + size <= 3 and takes(kind)
    set: {open: open + size}
  cancel: {when: open > 0, set: {open: 0}}
"""
SPARED = "define: {takes(kind): true}\n"


def claim(changes, condition, change=SPARED, machine=VENUE):
    (found,) = changes.run(machine, f"{change}changes_only_when: {condition}").json["claims"]
    return found


@pytest.mark.parametrize("condition", ["halted", "{enter: kind == sao and halted}"])
def test_a_true_and_tight_claim(changes, condition):
    found = claim(changes, condition)
    assert (found["verdict"], found["tightness"]["verdict"]) == ("proved", "tight")
    assert found["condition"] == condition.strip("{}")


@pytest.mark.parametrize(
    ("condition", "args"),
    [
        ("{enter: size == 1}", {"kind": "sao", "size": 2}),
        ("{enter: 2 // (size - 1) > 0}", {"kind": "sao", "size": 1}),
        ("{cancel: true, enter: size == 2}", {"kind": "sao", "size": 1}),
    ],
)
def test_a_change_where_the_condition_is_false_or_undefined_is_a_breach(changes, condition, args):
    found = claim(changes, condition)
    assert (found["verdict"], found["exit"]) == ("violated", 1)
    assert [step["args"] for step in found["breach"]["trace"][1:]] == [args]


def test_a_permitted_change_does_not_hide_a_later_one(changes):
    change = f"{SPARED}actions: {{cancel: {{when: open > 0 and not halted, set: {{open: 0}}}}}}\n"
    breach = claim(changes, "{enter: kind == sao}", change)["breach"]
    assert (breach["action"], breach["parted_before"]) == ("cancel", True)


def test_an_amendment_with_no_claim_may_change_nothing(changes):
    (found,) = changes.run(VENUE, SPARED).json["claims"]
    assert (found["condition"], found["verdict"]) == (None, "violated")


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ("assume: [not halted]\n", "(start)"),
        ("observe: {shown: open > 1}\n", "(observe)"),
        ("remove: {actions: [cancel]}\n", "cancel"),
    ],
)
def test_the_start_an_observation_and_a_removed_action_must_be_named(changes, change, key):
    machine = VENUE + "observe: {shown: open > 0}"
    assert claim(changes, "{enter: true}", change, machine)["verdict"] == "violated"
    assert claim(changes, f"{{{key}: true}}", change, machine)["verdict"] == "proved"


def test_a_condition_cannot_read_a_value_that_the_amendment_takes_away(changes):
    change = "types: {Kind: [day]}\n"
    assert claim(changes, "{enter: kind == day or size > 0}", change)["verdict"] == "violated"
    assert claim(changes, "{enter: size > 0}", change)["verdict"] == "proved"


@pytest.mark.parametrize(
    ("condition", "kind", "why"),
    [
        ("halted or open == 3", "too wide", "without 'open == 3'"),
        ("halted and open >= 0", "needless", "the same states"),
        ("{enter: halted}", "too wide", "with 'and kind != day'"),
        ("{enter: kind == sao and halted, cancel: true}", "too wide", "without 'cancel'"),
        ("{'enter, cancel': halted}", "too wide", "without 'cancel'"),
    ],
)
def test_a_loose_claim_is_true_and_says_how_to_tighten_it(changes, condition, kind, why):
    found = claim(changes, condition)
    slack = found["tightness"]["slack"][0]
    assert (found["exit"], slack["kind"], why in slack["why"]) == (0, kind, True)


def test_a_claim_need_not_keep_out_an_event_that_both_versions_refuse(changes):
    machine = VENUE.replace("not halted or kind == day", "not halted")
    change = "define: {takes(kind): not halted or kind == sao}\n"
    assert claim(changes, "{enter: halted}", change, machine)["tightness"]["verdict"] == "tight"


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("{entre: true}", "entre"),
        ("{'enter, cancel': kind == sao}", "kind"),
        ("{enter: true, 'cancel, enter': halted}", "already has a condition"),
        ("{enter: old(halted)}", "no earlier state"),
        ("{enter: size}", "bool"),
        ("{}", "names no action"),
        ("[halted]", "list"),
    ],
)
def test_a_bad_claim_is_bad_input(changes, condition, cause):
    outcome = changes.run(VENUE, f"{SPARED}changes_only_when: {condition}")
    error = outcome.json["error"]
    assert (outcome.status, error["line"], cause in error["cause"]) == (2, 7, True)


QUEUE = """
state:
  sizes: {type: "array[int[0, ...], 2]"}
  last: {type: bool}
  got: {type: int, init: 0}
define:
  ranks: "[1, 2]"
  ahead(sizes, ranks): sum(sizes[i] for i in range(2) if ranks[i] < 2)
actions:
  trade: {set: {got: "ahead(sizes, ranks) * sizes[0] // (1 + sizes[1]) + (1 if last else 0)"}}
"""


@pytest.mark.parametrize(("condition", "is_true"), [("sizes[1] > 0", True), ("last", False)])
def test_merging_removes_a_difference_only_where_there_is_none(changes, allow, condition, is_true):
    """The unchanged `ahead` gets other ranks, which do not matter for a size of 0."""
    allow(unmerged_nodes=0, merge=60)
    changes.desk.write("rules/m.yaml", f"format: 1\nmachine: m\n{QUEUE}")
    changes.amend(f"define: {{ranks: '[1, 1]'}}\nchanges_only_when: {condition}")
    old, new = rulebook.load(changes.desk.folder / "rules").machines["m"].values()
    session = Session(old, new, ("", ""), 60)
    session.led.merging.deadline = Deadline.after(60)
    left = ways.outside(session.led, session.typed(new.changes_only_when), True, TRUE)
    assert (not left) == is_true


def left_to_decide(changes, change, is_enlarged):
    changes.desk.write("rules/m.yaml", f"format: 1\nmachine: m\n{QUEUE}")
    changes.amend(f"define:\n{change}changes_only_when: is_special")
    old, new = rulebook.load(changes.desk.folder / "rules").machines["m"].values()
    session = Session(old, new, ("", ""), 0, is_enlarged=is_enlarged)  # so nothing is merged
    return ways.outside(session.led, session.typed(new.changes_only_when), False, TRUE)


@pytest.mark.parametrize("is_enlarged", [False, True])
def test_a_rule_that_tests_its_own_condition_leaves_nothing_to_decide(changes, is_enlarged):
    change = "  is_special: last and sizes[0] > 3\n  ranks: '[1, 1] if is_special else [1, 2]'\n"
    assert left_to_decide(changes, change, is_enlarged) == {}


@pytest.mark.parametrize(
    ("special", "ranks"),
    [
        ("last and sizes[0] > 3", "[1, 1] if is_special else [2, 1]"),
        ("last and sizes[0] > 3", "[1, 1] if is_special or sizes[1] == 7 else [1, 2]"),
        ("last and 6 // sizes[0] > 3", "[1, 1] if is_special else [1, 2]"),
    ],
)
def test_such_a_rule_may_still_differ_elsewhere_or_be_undefined(changes, special, ranks):
    change = f"define:\n  is_special: {special}\n  ranks: '{ranks}'\n"
    assert claim(changes, "is_special", change, QUEUE)["verdict"] == "violated"
