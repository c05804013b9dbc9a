"""Which of a machine's properties hold for every value of the constants that size its lists."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from checker.backends.any_size import obligations
from checker.backends.any_size.induction import CANNOT, Claim, Induction
from checker.backends.any_size.prover import EASY, Prover
from checker.backends.any_size.refutation import Proof
from checker.backends.any_size.system import System, folded
from checker.backends.any_size.terms import Beyond, Pool
from checker.backends.any_size.work import Allowance
from checker.backends.smt import certificates
from checker.core import goals
from checker.core.goals import Goal
from checker.core.runtime.clock import Deadline
from model.typed.machine import WELL_DEFINED, Machine, Property
from model.typed.open_constants import Uses
from model.types import Sequence


@dataclass(frozen=True)
class Answer:
    """A proof holds whatever values from 1 its `constants` have together. Without any, there is
    an `obstacle`."""

    constants: tuple[str, ...] = ()
    obstacle: str = ""


@dataclass
class Record:
    """What each answer rests on, for certificates."""

    proofs: dict[str, list[Proof]] = field(default_factory=dict)

    def write(self, folder: Path, machine: str, version: str) -> None:
        rules = {
            rule for proofs in self.proofs.values() for proof in proofs for rule in proof.rules
        }
        aids = [("sum_rules", script) for script in obligations.of(rules)] if self.proofs else []
        claims = [
            (name, [("any_size", proof.script) for proof in proofs if proof.script])
            for name, proofs in self.proofs.items()
        ]
        certificates.write_index(folder, machine, version, ".any_size", aids, claims)


def choices(machine: Machine, uses: Uses) -> list[tuple[str, ...]]:
    """The constants of the lists that grow and shrink, then all together, then each alone."""
    every = uses.sizing(machine.stored_types)
    fixed = uses.named_in(*folded(machine, uses))
    free = tuple(name for name in every if name not in fixed)
    stored = (v.type for v in machine.variables.values() if v.role == "state")
    growing = uses.sizing(t for t in stored if isinstance(t, Sequence) and t.shortest < t.longest)
    first = tuple(name for name in free if name in growing) or free or every
    return list(dict.fromkeys([first, free or every, *((name,) for name in first)]))


@dataclass
class Attempt:
    """`machine` has open constants, and `wanted` says whether each property must hold under every
    reading. Those of them that are invariants serve as lemmas."""

    machine: Machine
    uses: Uses
    wanted: Mapping[str, bool]
    effort: float
    deadline: Deadline
    record: Record | None = None
    systems: dict[tuple[str, ...], System] = field(default_factory=dict)  # of earlier attempts

    def run(self, choices: Iterable[tuple[str, ...]], asked: Collection[str]) -> dict[str, Answer]:
        """Fewer constants than the first are tried for what failed, while half of the work is
        left. More are tried for what did not, if that took little."""
        allowance, answers, first = Allowance.of(self.effort), dict[str, Answer](), set[str]()
        cheap, half = allowance.left - allowance.per_query, allowance.left // 2
        for names in choices:
            is_wider = bool(first) and first < set(names)
            first = first or set(names)
            left = [n for n in asked if bool(answers.get(n, Answer()).constants) == is_wider]
            if left and allowance.left > (cheap if is_wider else half):
                for name, answer in self._try(left, names, allowance):
                    if answer.constants or name not in answers:
                        answers[name] = answer
        return answers

    def _system(self, names: tuple[str, ...]) -> System:
        if names not in self.systems:
            prover = Prover(Pool(), self.deadline, self.record is not None)
            self.systems[names] = System(self.machine, self.uses, names, prover, self.effort)
        self.systems[names].prover.deadline = self.deadline
        return self.systems[names]

    def _try(
        self, left: Collection[str], names: tuple[str, ...], allowance: Allowance
    ) -> Iterator[tuple[str, Answer]]:
        machine, record = self.machine, self.record
        try:
            system = self._system(names)
        except Beyond as construct:
            yield from ((name, Answer(obstacle=f"{CANNOT} {construct}")) for name in left)
            return
        allowance.left -= min(system.contracts.work, allowance.left // 2)
        induction = Induction(system, system.prover, allowance)
        claims = {n: list(_claims(machine, n, every)) for n, every in self.wanted.items()}
        stated = (machine.properties[name] for name in claims if name != WELL_DEFINED)
        invariants = [claims[prop.name][0] for prop in stated if prop.kind == "always"]
        induction.establish([*invariants, *assumptions(system)])
        if system.internal:
            failed = [each for each in invariants if each not in induction.proofs]
            invariants += (weaker := [replace(each, if_settled=True) for each in failed])
            induction.establish(weaker)
            claims |= {each.name: [each] for each in weaker}

        def answer(name: str) -> Answer:
            open_ = (claim for claim in claims[name] if claim not in induction.proofs)
            lacking = next((c for c in open_ if c in invariants or not induction.prove(c)), None)
            return Answer(obstacle=induction.failures[lacking]) if lacking else Answer(names)

        with allowance.only_up_to(EASY):  # so that a hard claim cannot starve the easy ones
            easily = {name: answer(name) for name in left}
        allowance.reward(sum(bool(found.constants) for found in easily.values()))
        for name, found in easily.items():
            yield name, found if found.constants else answer(name)
        if record:
            for claim, proofs in induction.proofs.items():
                record.proofs.setdefault(claim.name, []).extend(proofs)
            if system.aliases.proofs:
                record.proofs.setdefault("equal_definitions", []).extend(system.aliases.proofs)
            if system.tables.proofs:
                record.proofs.setdefault("decision_tables", []).extend(system.tables.proofs)
            for definition, proofs in system.contracts.proofs.items():
                record.proofs.setdefault(f"{definition.name}.ensures", []).extend(proofs)


def _claims(machine: Machine, name: str, every: bool) -> Iterator[Claim]:
    def stated(prop: Property, is_true: bool) -> Iterator[Claim]:
        readings = goals.readings(machine, Goal("fault", prop.name, every))
        during = prop.during if prop.kind == "step" else None
        yield Claim(name, prop.claim, readings, during, is_true)
        if prop.kind == "leads_to":
            yield Claim(name, prop.premise, readings, is_true=False)

    if name != WELL_DEFINED:
        yield from stated(machine.properties[name], True)
        return
    yield Claim(name, None, goals.readings(machine, Goal("fault", None, every)))
    for prop in goals.properties(machine):
        yield from stated(prop, False)


def assumptions(system: System) -> Iterator[Claim]:
    """What is assumed of the first state often lasts."""
    for number, assumption in enumerate(system.passing_assumptions, 1):
        yield Claim(f"assumption.{number}", assumption)
