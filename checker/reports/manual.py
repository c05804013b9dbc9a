"""The manual's pages that are made from the shipped specs. `make docs` writes them."""

import csv
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from checker.check import known_findings
from checker.check.jobs import SHIPPED
from checker.core.summary import Finding, summarise
from checker.reports import findings
from checker.reports.html import sources
from checker.reports.schema import printed
from model.source import rulebook
from model.source.rulebook import Rulebook

_MADE = "`make docs` generates this page from `spec/`."
_FINDINGS = f"""\
# Findings

Use this page to look up a claim that the shipped rules do not keep. For example, SR-MIAX-2019-12
says that a settlement auction only (SAO) Order is taken once its window is open, yet its own
cut-off refuses this one:

```sh
ruleproof run spec/miax/settlement/scenarios/late-sao-order.yaml
```

```text
An SAO Order at 9:22 (strategy_orders, version SR-MIAX-2020-33)
  Start: Orders are taken from 7:30:00 and quotes from 8:30:00. The strategy cut-off is 9:20:00, and
         the non-strategy cut-off 9:28:00. It is 9:22:00.
   1. #1: an SAO Order arrives. It is refused under the strategy cut-off.
  passed     An SAO Order at 9:22, on the spec and the engine

OK: 1 of 1 scenarios pass.
```

That is the finding `sao_orders_are_taken_at_any_time`. The scenario passes because it expects the
refusal. The spec marks each finding `expect: violated`. A finding is about a rule's text, as
modelled, and says nothing of any exchange's real system.

The worst come first. A finding stands in every version and under the default readings, unless its
row says otherwise. `ruleproof check --property NAME` shows its shortest example, and the
[report](command-line.md#report) steps through it. The subject pages of the [MIAX rulebook](miax.md)
and [other venues](other-venues.md) say what is proved in its place.
{_MADE}

The severities are model-labelled. The repairs are our suggestions and not MIAX's, and `make check`
does not check them. Five have a [draft](miax.md#draft-repairs), which is put through the gate.

| Severity | Means |
|---|---|
| High | Ordinary trading meets it, and a fill, an opening or the settlement turns on it |
| Medium | As much is at stake, but it takes an unusual market, setting or reading |
| Low | A slip, a small amount, or a claim that says more than its rule does |
"""
_GROUPS = {"other_venue": "Other venues", "fixed": "Ended by a later filing"}
_DOUBTS = """\
## Doubts about the filings

`spec/doubts.csv` is a model-labelled list of the places where a filing is silent, ambiguous or at
odds with itself. Each leads to a finding above, to a [reading](readings.md), or to the reason that
it is neither.
"""
_READINGS = f"""\
# Readings

Use this page to see what the spec chose where a rule's text is silent or ambiguous, and why. Each
such choice is a *reading*. For example, two rules disagree on whether trading exactly a set
percentage pulls a Market Maker's quotes. By default it does. This scenario chooses
`at_the_percentage: must_exceed`, and nothing is pulled:

```sh
ruleproof run spec/miax/quotes/scenarios/exactly-100-does-not-engage.yaml
```

```text
Exactly 100 percent, by Rule 517(d) (aggregate_risk, version SR-MIAX-2020-33)
  Start: The Market Maker may trade 100 percent in 1.00 seconds.
   1. It sends a Standard quote for 10 in series 1.
   2. At 0.00 seconds, a Standard quote for 10 trades 10 in series 1. That makes 100.00 percent.
  passed     Exactly 100 percent, by Rule 517(d), on the spec and the engine

OK: 1 of 1 scenarios pass.
```

The readings are model-labelled, and none is an exchange's rule. Each heading below names the
machines that share them. The default is in bold, and `ruleproof check --set NAME=CHOICE` checks
another choice. If a reading has only one choice, every verdict on its machines depends on it.
{_MADE}
"""


def pages() -> dict[str, str]:
    book = rulebook.load(SHIPPED)
    return {
        "findings.md": "\n".join([_FINDINGS, *_findings(book), *_doubts()]),
        "readings.md": "\n".join([_READINGS, *_readings(book)]),
        "ruleproof.schema.json": printed(),
    }


def _findings(book: Rulebook) -> Iterator[str]:
    summary = summarise(known_findings.as_expected(book))
    yield f"The {summary.counts['finding']} properties show {findings.conflicts(summary)}.\n"
    groups: dict[str, list[Finding]] = defaultdict(list)
    for finding in summary.findings:
        groups[
            _GROUPS.get(finding.standing) or f"{finding.description.severity.title()} severity"
        ].append(finding)
    heading = ("What goes wrong", "Severity", "Repair", "Properties")
    for title, group in groups.items():
        yield _table(title, heading, [_finding(book, finding) for finding in group])


def _finding(book: Rulebook, finding: Finding) -> tuple[str, ...]:
    about = finding.description
    draft = f" [A draft](../{about.draft})." if about.draft else ""
    properties = "<br><br>".join(_property(book, each) for each in (finding, *finding.same))
    severity = f"{about.severity.title()}. {about.why}"
    return f"**{about.title}.** {about.harm}", severity, about.repair + draft, properties


def _property(book: Rulebook, finding: Finding) -> str:
    result = finding.result
    needs = f"Only if `{findings.readings(finding.needs)}`" if finding.needs else ""
    rule = f"Rule {result.rule}" if result.rule[:1].isdigit() else result.rule
    remarks = (rule, _versions(book, list(finding.versions)), needs)
    return "<br>".join(filter(None, (f"`{result.property}` in `{result.machine}`", *remarks)))


def doubts() -> list[dict[str, str]]:
    with (SHIPPED / "doubts.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _doubts() -> Iterator[str]:
    yield _DOUBTS
    by_filing: dict[str, list[tuple[str, ...]]] = defaultdict(list)
    for doubt in doubts():
        names = (
            "<br>".join(f"`{n}`" for n in doubt[key].split()) for key in ("findings", "readings")
        )
        by_filing[doubt["filing"]].append((doubt["id"], doubt["doubt"], *names, doubt["otherwise"]))
    for filing, rows in by_filing.items():
        yield "#" + _table(filing, ("Id", "Doubt", "Findings", "Readings", "Otherwise"), rows)


def _readings(book: Rulebook) -> Iterator[str]:
    """A library's reading is listed once, under all the machines that share it."""
    found: dict[sources.Reading, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for machine, declared in book.machines.items():
        for version, declarations in declared.items():
            for reading in sources.readings(declarations):
                found[reading][machine].append(version)
    groups: dict[str, list[tuple[str, ...]]] = defaultdict(list)
    for reading, users in found.items():
        versions = [v for v in book.versions if any(v in own for own in users.values())]
        name = f"`{reading.name}`<br>{_versions(book, versions)}".removesuffix("<br>")
        choices = "<br>".join(
            f"**`{choice}`**: {meaning}" if choice == reading.default else f"`{choice}`: {meaning}"
            for choice, meaning in reading.choices
        )
        groups[", ".join(sorted(users))].append((name, choices, reading.why))
    for machines, rows in groups.items():
        yield _table(machines, ("Reading", "Choices", "Why the default"), rows)


def _versions(book: Rulebook, some: Sequence[str]) -> str:
    every, count = list(book.versions), len(some)
    if some == every:
        return ""
    if some == every[-count:]:
        return f"From {some[0]}"
    return f"Before {every[count]}" if some == every[:count] else ", ".join(some)


def _table(title: str, heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(c.replace('|', '&#124;') for c in row)} |" for row in (heading, *rows)]
    return "\n".join([f"## {title}\n", lines[0], "|---" * len(heading) + "|", *lines[1:], ""])


if __name__ == "__main__":
    for name, content in pages().items():
        Path(sys.argv[1], name).write_bytes(content.encode())
