"""The shipped findings are described, ranked and traced from the doubts about the filings."""

import re
import shutil

import pytest

from checker.check import known_findings
from checker.check.jobs import SHIPPED
from checker.core.runtime.fingerprints import plain
from checker.core.summary import summarise
from checker.reports import findings, manual
from model.source import rulebook
from model.typed.build import build


@pytest.fixture(scope="module")
def shipped():
    return rulebook.load(SHIPPED)


@pytest.fixture(scope="module")
def summary(shipped):
    return summarise(known_findings.as_expected(shipped))


def test_every_finding_says_what_goes_wrong_and_every_conflict_how_badly(summary):
    lacking = [
        (each.name, key)
        for lead in summary.findings
        for each in (lead, *lead.same)
        for key in ("title", "harm", *(("severity", "why", "repair") if each is lead else ()))
        if not getattr(each.description, key)
    ]
    assert lacking == []


def test_the_readme_has_the_five_leading_findings_and_the_counts(summary, root):
    readme = (root / "README.md").read_text("utf-8")
    assert re.findall(r"(?m)^\| \*\*(.*?)\.\*\*", readme) == [f.title for f in summary.findings[:5]]
    counts = f"{summary.counts['finding']} properties show {findings.conflicts(summary)}"
    assert counts in " ".join(readme.split())


def test_each_of_the_76_doubts_has_an_answer():
    doubts = manual.doubts()
    assert len({doubt["id"] for doubt in doubts}) == len(doubts) == 76
    assert [d["id"] for d in doubts if not (d["findings"] or d["readings"] or d["otherwise"])] == []


def test_every_finding_and_reading_that_a_doubt_names_exists(shipped, summary):
    versions = [each for machine in shipped.machines.values() for each in machine.values()]
    known = {
        "findings": {name for _, name in summary.verdicts},
        "readings": {name for each in versions for name in each.named["readings"]},
    }
    for kind, names in known.items():
        assert {name for doubt in manual.doubts() for name in doubt[kind].split()} - names == set()


def with_draft(desk, root, finding):
    """A copy of the rulebook with the finding's draft in it."""
    copy = desk.rulebook(scenarios=False)
    shutil.copy(root / finding.description.draft, copy)
    return copy


@pytest.mark.parametrize("rank", range(5))
def test_a_leading_finding_has_a_draft_that_leaves_its_claim_as_it_was(summary, desk, root, rank):
    finding = summary.findings[rank]
    *_, filed, drafted = (
        rulebook.load(with_draft(desk, root, finding)).machines[finding.result.machine].values()
    )
    was, now = (
        plain(each.named["properties"][finding.result.property].node) for each in (filed, drafted)
    )
    claim = ("always", "step", "leads_to", "during", "under")
    assert [now.get(key) for key in claim] == [was.get(key) for key in claim]
    assert (was["expect"], now.get("expect")) == ("violated", None)
    assert finding.result.property in build(drafted).properties


@pytest.mark.parametrize(
    "name", ["the_range_is_never_empty", "paragraph_d_lets_market_makers_quote_until_the_open"]
)
def test_a_cheap_repair_is_proved_at_full_size(summary, desk, root, allow, name):
    allow(any_size=1, other_sizes=0)
    (finding,) = (each for each in summary.findings if each.result.property == name)
    flags = "--as-of", "2031-01-01", "--property", name, "--method", "smt", "--workers", 1
    flags += "--machine", finding.result.machine, "--timeout", 60
    outcome = desk.ruleproof("check", with_draft(desk, root, finding), "--json", *flags)
    assert (outcome.status, outcome[name]["verdict"]) == (0, "proved")
