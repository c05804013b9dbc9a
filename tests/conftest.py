"""Running the command on small specs, and on damaged copies of the shipped rulebook."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

import pytest
from typer.testing import CliRunner

from checker.cli import app
from checker.jobs import SHIPPED


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def verdicts(self):
        return {result["property"]: result["verdict"] for result in self.json["results"]}

    def __getitem__(self, name):
        (result,) = (r for r in self.json["results"] if r["property"] == name)
        return result


class Desk:
    """A user's working folder."""

    def __init__(self, folder: Path):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(content).lstrip("\n"), encoding="utf-8")
        return path

    def machine(self, body):
        return self.write("m.yaml", "format: 1\nmachine: m\n" + dedent(body).lstrip("\n"))

    def ruleproof(self, *arguments):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        return Outcome(result.exit_code, result.stdout, result.stderr)

    def check(self, body, *flags):
        self.machine(body)
        return self.ruleproof("check", "m.yaml", "--json", *flags)

    def rulebook(self, *edits):
        """A copy of the shipped rulebook. Each edit is a file, some text, and its replacement."""
        copy = Path(shutil.copytree(SHIPPED, self.folder / "rules"))
        for name, old, new in edits:
            text = (copy / name).read_text("utf-8")
            assert text.count(old) == 1, f"{old!r} is not in {name} exactly once"
            (copy / name).write_text(text.replace(old, new), "utf-8")
        return copy


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path)


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]
