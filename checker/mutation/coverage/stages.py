"""One typed machine with its passing scenarios, its walks and its mutants, each made only once."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from random import Random

from checker.backends.simulate import walks
from checker.backends.simulate.offers import Offers
from checker.backends.simulate.walks import Walk
from checker.core import goals
from checker.core.goals import Goal
from checker.core.scope_choice import at_scope
from checker.engines.pairing import any_plan
from checker.mutation.coverage.subjects import Subject, expectations
from checker.mutation.mutants.mutants import Mutant, Mutator
from checker.mutation.mutants.mutations import Mutation
from checker.mutation.mutants.rules import Rule
from model.errors import SpecError
from model.runs.runner import Run, Runner
from model.runs.scenarios import Playing, Scenario, play
from model.runs.scopes import Extent, Scope, extent, read_scopes
from model.tree import Expr
from model.typed.build import build
from model.typed.machine import Machine, Property

SEED = 503


@dataclass(frozen=True, eq=False)
class Played:
    """`asked` are its expectations that are no label, each with the number of events before it."""

    scenario: Scenario
    version: str
    playing: Playing
    walk: Walk | None
    asked: tuple[tuple[int, Expr], ...]


class Stage:
    def __init__(self, machine: Machine, version: str) -> None:
        self.machine = machine
        self.version = version
        self.runner = Runner(machine)
        self.played: list[Played] = []
        self.scopes: dict[str, Extent] = {}
        self.holding: dict[Property, bool] = {}
        self._walks: dict[str, Walk | None] = {}
        self._mutations: dict[Rule, list[Mutation]] = {}
        self._mutants: dict[Mutation, Mutant | None] = {}

    def add(self, scenario: Scenario, version: str) -> None:
        playing, asked = play(scenario, self.machine), []
        for number, key in expectations(scenario):
            if key.value not in playing.labels.values():
                with suppress(SpecError):  # a label of a list that has since shrunk
                    asked.append((number, self.machine.names.check(key, None)))
        walk = walks.follow(self.runner, playing.run)
        self.played.append(Played(scenario, version, playing, walk, tuple(asked)))

    @property
    def passing(self) -> list[Played]:
        return [played for played in self.played if not played.playing.failures]

    @property
    def properties(self) -> list[Property]:
        """The properties that one run can break, and that are meant to hold."""
        properties = self.machine.properties.values()
        return [p for p in properties if p.kind in ("always", "step") and not p.expect_violated]

    def readings(self, prop: Property) -> Mapping[str, str]:
        """Those that the verdict on a property is about."""
        return goals.readings(self.machine, Goal("breach", prop.name))

    def walk(self, number: int, readings: Mapping[str, str]) -> Walk | None:
        """Each has its own seed, so it does not matter which others have been asked for."""
        key = f"{SEED} {self.version} {number} {sorted(readings.items())}"
        if key not in self._walks and self.scopes:
            random = Random(key)
            offers = self.offers(random)
            if self.passing and number % 3 == 2:  # a scenario leads to states that chance does not
                run = random.choice(self.passing).playing.run
                given = {name: readings.get(name, value) for name, value in run.given.items()}
                lead = Run(given, run.events[: random.randint(0, 2 * len(run.events))])
                self._walks[key] = walks.stray(self.runner, offers, lead, walks.STEPS // 2)
            else:
                self._walks[key] = walks.wander(self.runner, offers, readings)
        return self._walks.get(key)

    def offers(self, random: Random) -> Offers:
        return Offers(self.machine, random.choice(list(self.scopes.values())), random)

    def mutations(self, rule: Rule) -> list[Mutation]:
        if rule not in self._mutations:
            self._mutations[rule] = self._mutator.mutations(rule)
        return self._mutations[rule]

    def mutant(self, mutation: Mutation) -> Mutant | None:
        if mutation not in self._mutants:
            self._mutants[mutation] = self._mutator.mutant(mutation)
        return self._mutants[mutation]

    @cached_property
    def _mutator(self) -> Mutator:
        names = self.machine.names
        asked = [expr for played in self.played for _, expr in played.asked]
        observed = [names.check(node, None) for _, node in any_plan(names.declarations).observed]
        return Mutator(self.machine, [*asked, *observed])


def stages(subject: Subject) -> Iterator[Stage]:
    """Each distinct version at its own constants, and at any that a scenario or scope needs."""
    book = subject.book
    for declarations, versions in subject.versions.items():
        own = Stage(build(declarations), versions[0])
        found: dict[object, Stage] = {(): own}
        for scope in list(read_scopes(declarations).values()) or [Scope("default")]:
            try:
                own.scopes[scope.name] = extent(own.machine, scope)
            except SpecError:  # its values may suit only its own constants
                stage = found[scope.name] = Stage(at_scope(own.machine, scope), versions[0])
                stage.scopes[scope.name] = extent(stage.machine, scope)
        for scenario in subject.scenarios:
            if (version := scenario.version(book)) in versions:
                overrides = scenario.document.section("constants")
                names = (name.value for name, _ in overrides.pairs)
                key = tuple((name, overrides.prose(name)) for name in names)
                if key not in found:
                    found[key] = Stage(scenario.machine(book), version)
                found[key].add(scenario, version)
        yield from found.values()
