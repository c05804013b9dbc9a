"""What a rulebook's check must know of each version, which a cache can tell without typing."""

from collections.abc import Mapping
from dataclasses import dataclass

from checker.check import inputs
from checker.check.checks import Options
from checker.core import limits, points
from checker.core.runtime import fingerprints
from checker.core.runtime.store import Cached
from model.errors import Place
from model.runs import flaws
from model.source.declarations import Declarations
from model.typed.memo import Build


@dataclass(frozen=True)
class Outline:
    limits: tuple[str, ...]
    tables: tuple[Place, ...]  # those that a run may evaluate
    idle_tables: Mapping[str, Place]
    cases: Mapping[str, Place]  # where the table of each stands


def outline(declarations: Declarations, options: Options, build_once: Build) -> Outline:
    """Refuses bad input, so only a version that has none is ever stored."""
    return Cached(
        options.cache,
        lambda: ["outline", fingerprints.exact(declarations), [*options.chosen.items()]],
    ).get_or_compute(lambda: _outline(declarations, options, build_once))


def idle_notes(outlines: Mapping[Declarations, Outline]) -> dict[Declarations, list[str]]:
    """On the tables that no machine uses."""
    in_use = {place for each in outlines.values() for place in each.tables}
    why, notes = "not checked for gaps or overlaps, since no action or property uses", {}
    for declarations, each in outlines.items():
        idle = [name for name, place in each.idle_tables.items() if place not in in_use]
        note = f"{why} {'them' if idle[1:] else 'it'}: {', '.join(idle)}"
        notes[declarations] = [note] if idle else []
    return notes


def _outline(declarations: Declarations, options: Options, build_once: Build) -> Outline:
    machine = inputs.check_declarations(declarations, options, build_once)
    return Outline(
        tuple(limits.of_sizes(machine)),
        tuple(flaws.used_tables(machine)),
        flaws.unused_tables(machine),
        {p.name: p.place for p in points.choices(machine) if p.kind == "case" and p.place},
    )
