"""A rulebook in which nothing has moved is answered without typing it whole, or a worker."""

import shutil

import pytest

from checker.check import jobs
from checker.check.checks import Options
from checker.core.runtime import fingerprints
from checker.core.runtime.store import Cache
from model.errors import Place
from model.source import rulebook
from model.source.nodes import Scalar

LIBRARY = """
format: 1
library: sizes
define:
  lot(n):
    cases:
      small: {when: n < 2, then: 1}
      large: {when: n >= 2, then: 2}
"""
MACHINE = """
format: 1
machine: NAME
imports: [sizes.yaml]
constants: {TOP: 3, FLOOR: 0}
state:
  n: {type: "int[FLOOR, 9]", init: 0}
define: {two: 2}
actions:
  up: {when: n < TOP, set: {n: n + 1}}
properties:
  within: {always: n <= TOP}
  low: {always: n < 2, expect: violated}
"""
SCENARIO = """
format: 1
scenario: One step
machine: a
events:
  - up: {}
    expect: {n: 1}
"""


@pytest.fixture
def rules(desk):
    desk.write("rules/sizes.yaml", LIBRARY)
    desk.write("rules/one_step.yaml", SCENARIO)
    for name in "ab":
        desk.write(f"rules/{name}.yaml", MACHINE.replace("NAME", name))
    return desk.folder / "rules"


@pytest.fixture
def check(desk, rules):
    return lambda *flags: desk.ruleproof(
        "check", "rules", "--json", "--method=explore", "--workers=1", *flags
    )


def edit(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


@pytest.mark.parametrize("machine", ["simple_crosses", "strategy_basket"])
def test_a_second_report_is_the_first_in_every_part(cache_folder, stored, monkeypatch, machine):
    def report():
        found = jobs.check_rulebook(jobs.SHIPPED, Options(cache=Cache(cache_folder)), **some)
        traces = [part.trace for part in (*found.results, *found.scenarios) if part.trace]
        origins = [vars(trace.origin) | {"declarations": None} for trace in traces]
        return found, [o | {"settings": Options(o["settings"]).chosen} for o in origins]

    some = {"workers": 1, "only": [machine]}
    first, origins = report()
    assert first.scenarios and first.conformance and len(origins) > len(first.scenarios)
    stored()
    monkeypatch.setattr(jobs, "work", None)
    assert (report(), stored()) == ((first, origins), [])


def test_an_edit_costs_only_its_own_machine(check, rules, stored):
    check()
    edit(rules / "b.yaml", "TOP: 3", "TOP: 4")
    stored()
    after = check()
    assert stored() == ["Outline", "Report", "Snapshot"]
    assert after.out == check("--no-cache").out


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("a.yaml", "{always: n <= TOP}", "{always: n <= TOP, says: It stops., rule: 1(a)}"),
        ("a.yaml", "TOP: 3, FLOOR: 0", "FLOOR: 0, TOP: 3"),
        ("a.yaml", "TOP: 3,", 'TOP: {value: 3, shown: "{} at most"},'),
        ("a.yaml", "properties:", "story: {steps: [Up it goes.]}\nproperties:"),
        ("a.yaml", "n + 1", "n + lot(n)"),  # now b has no unused table to speak of
        ("a.yaml", "n + 1", "n + 2"),
        ("a.yaml", "properties:", "scopes: {other: {values: {nothing: 1}}}\nproperties:"),
        ("one_step.yaml", "{n: 1}", "{n: 2}"),
        ("one_step.yaml", "One step", "A step"),
    ],
)
def test_whatever_a_report_shows_is_in_its_key(check, rules, file, old, new):
    before = check().out
    edit(rules / file, old, new)
    assert before != check().out == check("--no-cache").out


def test_settings_are_listed_in_the_order_given(rules, cache_folder):
    (rules / "one_step.yaml").unlink()
    edit(rules / "a.yaml", "state:", "parameters: {p: {type: bool}, q: {type: bool}}\nstate:")
    for first, second in ("pq", "qp"):
        settings = {name: Scalar("true", Place("--set")) for name in (first, second)}
        options = Options(settings, "explore", cache=Cache(cache_folder))
        report = jobs.check_rulebook(rules, options, workers=1)
        assert report.editions[0].sizes[-2:] == (f"{first} = true", f"{second} = true")
        assert f"{first} = true, {second} = true" in report.results[0].limits


def test_a_setting_may_name_a_definition_that_nothing_else_uses(check):
    first = check("--set=TOP=two")
    assert (first.status, check("--set=TOP=two").out) == (0, first.out)


def test_a_failing_scenario_is_not_stored(check, rules, stored):
    edit(rules / "one_step.yaml", "{n: 1}", "{n: 2}")
    assert [check().status, check().status, "Played" in stored()] == [1, 1, False]


def test_a_moved_spec_is_not_solved_again_but_is_told_at_its_new_place(desk, rules, check, stored):
    check()
    copy = shutil.copytree(rules, desk.folder / "copy")
    stored()
    moved = desk.ruleproof("check", copy, "--json", "--method=explore", "--workers=1")
    assert stored() == ["Outline", "Outline", "Played", "Report", "Report"]
    assert moved.json["scenarios"][0]["file"] == str(copy / "one_step.yaml")


def test_the_exact_digest_sees_into_the_version_that_before_reads(desk, rules):
    amendment = "format: 1\namendment: x\neffective: 2020-01-01\namends:\n"
    desk.write("rules/x.yaml", amendment + "  a: {define: {two: before(two)}}")
    first = fingerprints.exact(rulebook.load(rules).machines["a"]["x"])
    assert fingerprints.exact(rulebook.load(rules).machines["a"]["x"]) == first
    edit(rules / "a.yaml", "two: 2", "two: 3")
    assert fingerprints.exact(rulebook.load(rules).machines["a"]["x"]) != first


def test_runs_replay_without_the_actions_that_they_do_not_need(desk, rules, check, stored):
    more = """
  down: {when: n > 0, set: {n: n - 1}}
  rest: {when: n == 0}
fair: [up, down]
properties:
  slow: {during: [up, rest], step: n == old(n), expect: violated}
  settles: {leads_to: {from: n == 1, to: n == 9}, expect: violated}
"""
    desk.write("rules/a.yaml", MACHINE.replace("NAME", "a").replace("\nproperties:\n", more))
    first = check()
    stored()
    assert (check().out, stored()) == (first.out, [])
    assert [first.verdicts[name] for name in ("slow", "settles")] == ["violated"] * 2


def test_the_page_of_a_rulebook_is_the_same_from_the_cache(desk, rules, stored, cache_folder):
    edit(rules / "a.yaml", "state:", "state:\n  moved: {type: bool, init: false}")
    edit(rules / "a.yaml", "{n: n + 1}", "{n: n + 1, moved: true}, clauses: C1")
    pages, command = [], ["report", "rules", "--out=page.html", "--workers=1", "--with=all"]
    for _ in range(2):
        stored()
        assert desk.ruleproof(*command).status == 0
        pages.append((desk.folder / "page.html").read_text("utf-8"))
    assert (pages[1], stored()) == (pages[0], [])
    assert any(b":Phases" in file.read_bytes() for file in cache_folder.glob("*.result"))
