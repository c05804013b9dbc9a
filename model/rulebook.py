"""A file or folder of specs: its machines, the amendments that make versions, its scenarios."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from model import declarations, source
from model.declarations import SUFFIXES, Declarations
from model.errors import Place, SpecError, unknown
from model.source import Node, Table, Text
from model.tree import Citation

BASE = "base"
CITATION = ("rule", "clauses", "says")

_KINDS = ("machine", "library", "amendment", "scenario")


@dataclass(frozen=True)
class Amendment:
    name: Text
    effective: date
    citation: Citation
    changes: Table
    path: Path


@dataclass(frozen=True)
class Rulebook:
    """`texts[machine][version]` is one shared object across versions that leave it alone."""

    texts: Mapping[str, Mapping[str, Declarations]]
    amendments: tuple[Amendment, ...]
    scenarios: tuple[Path, ...]

    @property
    def versions(self) -> tuple[str, ...]:
        return (BASE, *(amendment.name.value for amendment in self.amendments))

    def in_force(self, version: str) -> tuple[str, ...]:
        """The amendments that `version` includes."""
        return self.versions[1 : self.versions.index(version) + 1]

    def as_of(self, wanted: Text) -> str:
        """The version with this name, or the one in force on this date."""
        if wanted.value in self.versions:
            return wanted.value
        if not re.match(r"\d", wanted.value):
            raise unknown(wanted.place, "version", wanted.value, self.versions)
        day = _date(wanted)
        return self.versions[sum(amendment.effective <= day for amendment in self.amendments)]


def load(path: Path) -> Rulebook:
    machines: dict[str, Declarations] = {}
    amendments: list[Amendment] = []
    scenarios: list[Path] = []
    for file, document in _documents(path):
        match kind(document):
            case "machine":
                found = declarations.gather(declarations.header(document, "machine"), file)
                name = _title(found.name).value
                if name in machines:
                    raise declarations.twice(name, found.name, machines[name].name)
                machines[name] = found
            case "library":
                declarations.header(document, "library")
            case "amendment":
                amendments.append(_amendment(document, file))
            case "scenario":
                scenarios.append(file)
    if not machines:
        cause = "the folder holds no spec" if path.is_dir() else "this file is not a machine"
        mend = "Name a .yaml file that has 'machine: NAME', or a folder that holds one."
        raise SpecError(Place(str(path)), cause, mend)
    amendments.sort(key=lambda amendment: (amendment.effective, amendment.name.value))
    _check_order(amendments)
    return Rulebook(_versions(machines, amendments), tuple(amendments), tuple(scenarios))


def kind(document: Table) -> str:
    """Whether a file is a machine, a library, an amendment or a scenario."""
    if document.get("scenario") is not None:  # a scenario names its machine too
        return "scenario"
    for candidate in _KINDS:
        if document.get(candidate) is not None:
            return candidate
    document.allow(
        (*_KINDS, *declarations.SECTIONS, "format", "imports", "effective", "amends", "events")
    )
    mend = "Add 'machine: NAME' (or 'library', 'amendment' or 'scenario')."
    raise SpecError(document.place, "the file does not say what it is", mend)


def citation(entry: Table) -> Citation:
    clauses = tuple(clause.value for clause in entry.names("clauses"))
    return Citation(entry.prose("rule"), clauses, entry.prose("says"))


def yaml_files(folder: Path) -> list[Path]:
    """The YAML files under a folder, outside hidden folders."""
    return sorted(
        file
        for file in folder.rglob("*")
        if file.suffix.lower() in SUFFIXES
        and not file.is_dir()
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
    )


def _documents(path: Path) -> Iterator[tuple[Path, Table]]:
    if not path.exists():
        raise SpecError(Place(str(path)), "no such file or folder", "Check the path.")
    for file in yaml_files(path) if path.is_dir() else [path]:
        content = source.read_text(file)
        # A folder may hold other tools' YAML. Any mark of a spec counts, so no typo hides one.
        marks = ("format", *_KINDS, "amends", "state")
        if file == path or declarations.has_key(content, *marks):
            yield file, source.table(source.parse(content, str(file)))


def _title(node: Node) -> Text:
    name = source.text(node)
    if not re.fullmatch(r"\w[\w.-]*", name.value):
        mend = "Use letters, digits, '_', '-' and '.'."
        raise SpecError(name.place, f"'{name.value}' cannot be a name", mend)
    return name


def _date(day: Text) -> date:
    try:
        return date.fromisoformat(day.value)
    except ValueError:
        raise SpecError(day.place, f"'{day.value}' is not a date", "Write YYYY-MM-DD.") from None


def _amendment(document: Table, path: Path) -> Amendment:
    source.check_format(document)
    document.allow(("format", "amendment", "effective", "amends", *CITATION))
    return Amendment(
        _title(document.need("amendment", "name")),
        _date(source.text(document.need("effective", "YYYY-MM-DD"))),
        citation(document),
        source.table(document.need("amends", "{machine: changes}")),
        path,
    )


def _check_order(amendments: list[Amendment]) -> None:
    """Names must differ, and nothing may hang on the order of two amendments of one date."""
    names = {BASE}
    restated: dict[tuple[date, str, str, str], Text] = {}
    for amendment in amendments:
        if amendment.name.value in names:
            cause = f"there is already a version '{amendment.name.value}'"
            raise SpecError(amendment.name.place, cause, "Rename this amendment.")
        names.add(amendment.name.value)
        for machine, change in amendment.changes.pairs:
            for section, name, entry in declarations.entries(source.table(change)):
                key = (amendment.effective, machine.value, section, name)
                if (first := restated.setdefault(key, entry.key)) is not entry.key:
                    cause = f"'{name}' is also replaced at {first.place}, with the same date"
                    raise SpecError(entry.key.place, cause, "Merge the two, or change one date.")


def _versions(
    machines: dict[str, Declarations], amendments: list[Amendment]
) -> dict[str, dict[str, Declarations]]:
    texts = {name: {BASE: text} for name, text in machines.items()}
    current = dict(machines)
    for amendment in amendments:
        for machine, change in amendment.changes.pairs:
            if machine.value not in machines:
                raise unknown(machine.place, "machine", machine.value, machines)
            before = current[machine.value]
            current[machine.value] = declarations.amend(
                before, source.table(change), amendment.path
            )
        for name, text in current.items():
            texts[name][amendment.name.value] = text
    return texts
