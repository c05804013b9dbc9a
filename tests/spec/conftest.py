"""Judging the shipped machines, whole or in part."""

from dataclasses import replace

import pytest

from checker.check.checks import Options, check
from checker.check.jobs import SHIPPED
from model.errors import Place
from model.source import rulebook
from model.source.nodes import Scalar


class Verdicts(dict):
    """Results by property."""

    def having(self, verdict):
        return {name: result for name, result in self.items() if result.verdict == verdict}

    @property
    def findings(self):
        """With the length of each run."""
        return {name: len(r.trace.steps) - 1 for name, r in self.having("violated").items()}

    @property
    def dependencies(self):
        return {name: r.depends_on for name, r in self.having("proved").items() if r.depends_on}

    @property
    def status(self):
        return max(result.status() for result in self.values())


@pytest.fixture(scope="session")
def book():
    return rulebook.load(SHIPPED)


@pytest.fixture
def judge(book, desk, allow):
    """The explorer's runs are taken as they are, since ruling out shorter ones takes minutes."""
    allow(shorter_run=0, shorter_long_run=0, never_taken=0)

    def judge(machine, version, *edits, only=None, method="both", **constants):
        rules = rulebook.load(desk.rulebook(*edits, scenarios=False)) if edits else book
        text = rules.machines[machine][version]
        if only is not None:
            kept = {name: text.named["properties"][name] for name in only}
            text = replace(text, named={**text.named, "properties": kept})
        settings = {name: Scalar(str(value), Place("test")) for name, value in constants.items()}
        options = Options(settings, method, timeout=600, for_any=None)
        report = check(text, {"version": version}, options)
        return Verdicts({result.property: result for result in report.results})

    return judge
