"""Versions that leave a machine alone share its verdicts, its comparisons and its section."""

import pytest

from checker.check import jobs
from checker.check.checks import Options
from checker.engines.adapters import ADAPTERS
from model.source import rulebook
from model.typed import allowance, memo

DIAL = """
format: 1
machine: dial
state:
  x: {type: "int[0, 3]", init: 0}
define:
  next: {cases: {low: {when: x < 3, then: x + 1}, top: {then: 0}}}
actions:
  turn: {set: {x: next}}
properties:
  small: {always: x <= 3}
scopes: {quick: {}}
engine: {adapter: dial, every_transition: quick, sample: quick, observe: {x: x}}
"""
FLAG = "format: 1\nmachine: flag\nstate: {up: {type: bool}}"


class Dial:
    """An engine that the amendment called 'slip' breaks."""

    def __init__(self, amendments, state):
        self.x, self.stride = state["x"], 2 if "slip" in amendments else 1

    def apply(self, action, inputs):
        self.x = (self.x + self.stride) % 4

    def observe(self):
        return {"x": self.x}


@pytest.fixture
def rules(desk, monkeypatch):
    monkeypatch.setitem(ADAPTERS, "dial", Dial)
    desk.write("dial.yaml", DIAL)
    desk.write("a_flag.yaml", FLAG)
    amend(desk, "one", 2021)
    amend(desk, "two", 2022)
    return desk


def amend(desk, name, year):
    head = f"format: 1\namendment: {name}\neffective: {year}-01-01\n"
    desk.write(f"{name}.yaml", head + "amends: {flag: {}}")


def scenario(desk, name, version="one"):
    head = f"format: 1\nscenario: {name}\nmachine: dial\nversion: {version}\n"
    desk.write(f"{name}.yaml", head + "events: [{turn: {}, expect: {x + 0 + 0 + 0 + 0: 1}}]")


def check(desk, *flags):
    return desk.ruleproof("check", ".", "--workers=1", "--method=explore", *flags)


def compared(outcome):
    keys = ("version", "kind", "short", "cases_taken", "exit")
    return [tuple(entry[key] for key in keys) for entry in outcome.json["conformance"]]


def test_one_machine_can_be_checked_alone_with_its_scenarios(rules):
    scenario(rules, "Turning")
    flag, dial = (check(rules, "--machine", name, "--json").json for name in ("flag", "dial"))
    assert {result["machine"] for result in flag["results"]} == {"flag"}
    assert {result["machine"] for result in dial["results"]} == {"dial"}
    assert (len(flag["scenarios"]), len(dial["scenarios"])) == (0, 1)


def test_an_unknown_machine_is_refused(rules):
    outcome = check(rules, "--machine", "dail")
    assert outcome.status == 2
    assert "unknown machine 'dail'" in outcome.err


def test_one_text_has_one_section_and_is_counted_once(rules):
    scenario(rules, "Turning")
    lines = check(rules).out.splitlines()
    assert lines[lines.index("dial, versions base, one, two") :] == [
        "dial, versions base, one, two",
        "  proved     small         all values",
        "  proved     well_defined  all values",
        "  explored   4 states and 4 transitions in scope quick",
        "  agrees     reference engine, all 4 transitions of scope quick (version base)",
        "  agrees     reference engine, 426 transitions in 31 seeded runs of scope quick, "
        "taking all 2 rule cases (version base)",
        "  agrees     reference engine, 2,800 transitions in 200 seeded runs of scope quick "
        "(versions one, two)",
        "  passed     Turning, on the spec and the engine (version one)",
        "",
        "OK: 3 proved; 4 of 4 comparisons with the engine agree; 1 of 1 scenarios pass.",
    ]


def test_json_has_a_result_for_each_version_and_a_short_sample_for_the_later_ones(rules):
    outcome = check(rules, "--json")
    small = [r["version"] for r in outcome.json["results"] if r["property"] == "small"]
    assert small == ["base", "one", "two"]
    assert compared(outcome) == [
        ("base", "every_transition", False, 0, 0),
        ("base", "sample", False, 2, 0),
        ("one", "sample", True, 0, 0),
        ("two", "sample", True, 0, 0),
    ]


def test_the_first_version_in_the_run_is_compared_in_full(rules):
    assert compared(check(rules, "--json", "--as-of=two")) == [
        ("two", "every_transition", False, 0, 0),
        ("two", "sample", False, 2, 0),
    ]


def test_the_short_sample_catches_an_engine_that_changes_where_the_spec_does_not(rules):
    amend(rules, "slip", 2023)
    outcome = check(rules)
    (differs,) = (line for line in outcome.out.splitlines() if line.startswith("  differs"))
    assert (differs.endswith("(version slip)"), outcome.status) == (True, 1)


def test_one_small_job_starts_first_then_the_largest_and_the_short_samples_last(rules, monkeypatch):
    started, work = [], jobs.work
    monkeypatch.setattr(jobs, "work", lambda job: started.append(job) or work(job))
    report = jobs.check_rulebook(rules.folder, Options(method="explore"), workers=1)
    assert [(job.machine, job.against_engine, job.short) for job in started] == [
        ("flag", False, False),
        ("dial", False, False),
        *[("flag", False, False)] * 2,
        ("dial", True, False),
        *[("dial", True, True)] * 2,
    ]
    assert report.results[0].machine == "flag"


def test_the_rulebook_is_loaded_once_and_scenarios_share_one_machine(rules, monkeypatch):
    for number in range(20):
        scenario(rules, f"s{number}")
    calls, load, build = [], rulebook.load, memo.build
    monkeypatch.setattr(rulebook, "load", lambda path: calls.append("load") or load(path))
    monkeypatch.setattr(memo, "build", lambda t, s: calls.append(t.name.value) or build(t, s))
    monkeypatch.setattr(
        allowance, "MAX_TYPED_LATER", 100
    )  # enough for one scenario, and not for all
    assert check(rules).status == 0
    assert calls == ["load", "flag", "dial"]  # the amendments leave the flag's text as it is


def test_a_job_without_its_text_loads_it(rules):
    report = jobs.work(jobs.Job(rules.folder, "flag", "one", Options(method="explore")))
    assert [(r.version, r.verdict) for r in report.results] == [("one", "proved")]


def test_many_constants_are_listed_once_and_each_line_says_how_many_it_omits(desk):
    sizes = [f"{letter * 20} = 1" for letter in "ABCDE"]
    desk.machine("constants: {" + ", ".join(sizes).replace(" =", ":") + "}")
    assert check(desk).out.splitlines()[1:3] == [
        f"  limits     {', '.join(sizes)}",
        f"  proved     well_defined  all values, {', '.join(sizes[:2])} and 3 more limits above",
    ]
    assert check(desk, "--json")["well_defined"]["limits"] == f"all values, {', '.join(sizes)}"
