"""Asking Z3 whether some conditions of a circuit can hold together.

A query is tried in ever more exact forms: with sums as unknowns, with summaries for the definitions
that have contracts, with lemmas for shares, then as it is. Each form admits all that the next does,
so the first with no model settles it. A model counts only once the circuit itself bears it out.
"""

import math
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property

from checker.backends.smt import queries, refuted, shares, smtlib, termwise
from checker.backends.smt.simplifier import narrow
from checker.backends.smt.sums import Sums
from checker.backends.smt.tables import Tables
from checker.backends.smt.z3_calls import check
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import InternalError, Undecided
from checker.core.runtime.resources import budgets
from model.circuit.gates import FALSE, Circuit, Node

_MAX_CASES = 12
_SUBSTITUTIONS = 8  # whose results are kept
_HURRY = 0.1  # in a hurry, the more exact forms get this fraction of the time left


@dataclass(frozen=True)
class Model:
    """Values for a circuit's variables. One that is not mentioned is as near 0 as it can be."""

    circuit: Circuit
    assigned: Mapping[Node, int]

    def values(self, nodes: Sequence[Node]) -> list[int]:
        return self.circuit.evaluate(nodes, self._known)

    @cached_property
    def _known(self) -> "_Values":
        return _Values(self.circuit, self.assigned)


class _Values(dict[Node, int]):
    def __init__(self, circuit: Circuit, assigned: Mapping[Node, int]) -> None:
        super().__init__(assigned)
        self._circuit = circuit

    def __missing__(self, variable: Node) -> int:
        low, high = self._circuit.bounds(variable)
        return max(low, min(0, high))


@dataclass(frozen=True)
class Summary:
    """A formula that always holds, and says enough of the `hidden` nodes to stand in for them.

    It is of use to a query that has some node from each set in `about`.
    """

    holds: Node
    hidden: frozenset[Node]
    about: tuple[frozenset[Node], ...]


class Solver:
    def __init__(
        self, circuit: Circuit, faults: Container[Node] = (), records: bool = False
    ) -> None:
        """No query is split on the absence of one of the `faults`: that is seldom what is hard.

        With `records`, each answer of None adds the scripts that it rests on to `record`.
        """
        self.circuit = circuit
        self._faults = faults
        self._records = records
        self.record: list[str] = []
        self.summaries: list[Summary] = []
        self.aliases: dict[Node, Node] = {}
        self._stand_ins: dict[Node, Node] = {}
        self._rewritten: dict[frozenset[tuple[Node, Node]], dict[Node, Node]] = {}
        self._tables = Tables(circuit)
        self._sums = Sums(circuit)
        self._refuted: dict[frozenset[Node], list[str]] = {}
        self._lemmas_proved = False
        self._glances = True

    def afresh(self) -> "Solver":
        """One with the same contracts and aliases, and none of this one's answers.

        It writes a query as this one does, so Z3 is not given the very same script again.
        """
        fresh = Solver(self.circuit, self._faults, self._records)
        fresh.summaries, fresh.aliases = self.summaries, self.aliases
        fresh._stand_ins, fresh._tables = self._stand_ins, self._tables
        fresh._lemmas_proved = self._lemmas_proved
        return fresh

    def take_record(self) -> list[str]:
        taken, self.record = self.record, []
        return list(dict.fromkeys(taken))

    @contextmanager
    def unrecorded(self) -> Iterator[None]:
        kept = len(self.record)
        try:
            yield
        finally:
            del self.record[kept:]

    @contextmanager
    def blurring_first(self) -> Iterator[None]:
        """For queries about sums of arbitrary amounts, which seldom yield at a glance."""
        self._glances = False
        try:
            yield
        finally:
            self._glances = True

    def find(
        self, conditions: Iterable[Node], deadline: Deadline, hurry: bool = False
    ) -> Model | None:
        """Values that meet every condition, or None if there are none. May raise `Undecided`."""
        key = frozenset(conditions)

        def of_case(case: list[Node]) -> Model | None:
            return self._once(frozenset(case), lambda: self._find(case, deadline, hurry))

        def search() -> Model | None:
            if len(cases := self._cases(key)) == 1:
                return self._find(cases[0], deadline, hurry)  # a short try would be wasted
            try:
                return self._find(sorted(key), deadline, hurry, budgets().whole_query)
            except Undecided:
                if deadline.overdue():
                    raise
                return next(filter(None, map(of_case, cases)), None)

        return None if FALSE in key else self._once(key, search)

    def rule_out(self, given: Sequence[Node], options: Sequence[Node], deadline: Deadline) -> None:
        """Asks of all the options at once whether one can hold with `given`.

        `find` then knows of each that cannot. Only the least exact form is tried.
        """
        while options:
            wanted = [*given, self.circuit.any_factored(options)]
            facts, replacements = self._summarised(wanted)
            form, kept = self._substitute([*wanted, *facts], replacements), len(self.record)
            with self.unrecorded():
                if (model := self._with_tables(form, deadline, True)) is None:
                    scripts = self.record[kept:]
                    self._refuted |= {frozenset([*given, each]): scripts for each in options}
                    return
            held = model.values(self._substitute(list(options), replacements))
            if not any(held):  # it rests on a share that no division gives
                return
            options = [each for each, holds in zip(options, held, strict=True) if not holds]

    def _once(self, key: frozenset[Node], search: Callable[[], Model | None]) -> Model | None:
        """A query that runs out of time is asked again, and need not repeat its settled cases."""
        if key not in self._refuted:
            kept = len(self.record)
            with self.unrecorded():
                if model := search():
                    return model
                self._refuted[key] = self.record[kept:]
        self.record += self._refuted[key]
        return None

    def _cases(self, conditions: Iterable[Node]) -> list[list[Node]]:
        """The query split on its largest disjunction, such as "order 1 or order 2 breaks it"."""
        circuit = self.circuit
        parts = sorted({part for condition in conditions for part in circuit.conjuncts(condition)})
        options = {part: circuit.conjuncts(circuit.not_(part)) for part in parts}
        claims = (part for part in parts if circuit.not_(part) not in self._faults)
        splits = [part for part in claims if len(options[part]) > 2]
        largest = max(splits, key=lambda part: len(circuit.cone([part])), default=None)
        if largest is None or len(options[largest]) > _MAX_CASES:
            return [parts]
        rest = [part for part in parts if part != largest]
        return [[*rest, circuit.not_(case)] for case in options[largest]]

    def _find(
        self, wanted: list[Node], deadline: Deadline, hurry: bool, patience: float = math.inf
    ) -> Model | None:
        """`patience` limits all but the blurred form, which splitting the query would not help."""
        last, deadline = deadline, deadline.within(patience)
        for form in self._forms(wanted):
            model = self._with_sums(form, deadline, hurry, last)
            if model is None or all(model.values(wanted)):
                return model
            deadline = deadline.part_of(_HURRY) if hurry else deadline
        raise InternalError("Z3's model does not satisfy the circuit that it was given")

    def _forms(self, wanted: list[Node]) -> Iterator[list[Node]]:
        facts, replacements = self._summarised(wanted)
        if facts:
            yield self._substitute([*wanted, *facts], replacements)
        yield self._substitute(wanted, self.aliases) if self.aliases else wanted

    def _summarised(self, wanted: list[Node]) -> tuple[list[Node], dict[Node, Node]]:
        """The summaries that the query meets, and what stands in for each node that they hide."""
        useful = self._summaries_for(wanted)
        free = self._unknowns(node for s in useful for node in s.hidden)
        return [s.holds for s in useful], self.aliases | free

    def _substitute(self, wanted: list[Node], replacements: dict[Node, Node]) -> list[Node]:
        """Queries have most of their nodes in common, and use few sets of replacements."""
        key = frozenset(replacements.items())
        known = self._rewritten[key] = self._rewritten.pop(key, dict(replacements))
        if len(self._rewritten) > _SUBSTITUTIONS:
            del self._rewritten[next(iter(self._rewritten))]
        return self.circuit.rewrite(wanted, known)

    def _unknowns(self, nodes: Iterable[Node]) -> dict[Node, Node]:
        circuit, hidden = self.circuit, sorted(set(nodes))
        for node in hidden:
            if node not in self._stand_ins:
                self._stand_ins[node] = circuit.var(*circuit.bounds(node), circuit.is_bool[node])
        return {node: self._stand_ins[node] for node in hidden}

    def _summaries_for(self, wanted: list[Node]) -> list[Summary]:
        """Those that the query meets, without looking inside what one of them hides."""
        hidden = {node for summary in self.summaries for node in summary.hidden}
        useful: list[Summary] = []
        while self.summaries:
            seen = set(self.circuit.cone([*wanted, *(s.holds for s in useful)], stop=hidden))
            met = [s for s in self.summaries if not any(map(seen.isdisjoint, s.about))]
            if met == useful:
                break
            useful = met
        return useful

    def _with_sums(
        self, wanted: list[Node], deadline: Deadline, hurry: bool, last: Deadline
    ) -> Model | None:
        """The blurred form is larger, so it is kept for queries that do not yield at a glance."""
        nodes = self.circuit.cone(wanted)
        wanted = [*wanted, *termwise.facts(self.circuit, nodes)]
        if self._sums.can_blur(nodes):
            with suppress(Undecided):
                if self._glances:
                    until = deadline.within(budgets().exact_sums)
                    return self._with_tables(wanted, until, hurry)
            with suppress(Undecided):
                blurred = self._sums.blur(wanted)
                if self._with_tables(blurred, last.within(budgets().blurred_sums), True) is None:
                    return None
        return self._with_tables(wanted, deadline, hurry)

    def _with_tables(self, wanted: list[Node], deadline: Deadline, hurry: bool) -> Model | None:
        model = self._with_shares(self._tables.rewrite(wanted), deadline, hurry)
        if model is None:
            return None
        small = self._tables.stand_ins
        values = zip(small, model.values(list(small.values())), strict=True)
        return Model(self.circuit, {**model.assigned, **dict(values)})

    def _with_shares(self, wanted: list[Node], deadline: Deadline, hurry: bool) -> Model | None:
        query = narrow(self.circuit, wanted)
        circuit, parts = query.circuit, query.wanted
        if FALSE in parts:
            return None
        if found := smtlib.shares_in(circuit, nodes := circuit.cone(parts)):
            nodes = circuit.cone([*parts, *(f for share in found for f in share.factors)])
        facts, is_linear = shares.facts(circuit, found), smtlib.is_linear(circuit, parts, found)

        def ask(share: str, more: Iterable[str], until: Deadline) -> Model | None:
            linear = is_linear and share != shares.TRUE_SHARE
            script = queries.write(circuit, parts, nodes, found, [*facts, *more], linear)
            script = "\n".join([share, *shares.LEMMAS, script]) if found else script
            if (values := refuted.check(script, linear, until)) is not None:
                assigned = {query.variables[nodes[k]]: v for k, v in values.items()}
                return Model(self.circuit, assigned)
            if self._records:
                self.record.append(script)
            return None

        if found:
            self._prove_lemmas(deadline)
        model = ask(shares.UNKNOWN_SHARE, (), deadline)
        if model is None or not found or all(model.values(wanted)):
            return model
        # The lemmas admit shares that no division gives. Real counterexamples tend to be small.
        deadline = deadline.part_of(_HURRY) if hurry else deadline
        with suppress(Undecided), self.unrecorded():
            tables = map(shares.small_and_exact, found)
            if model := ask(shares.UNKNOWN_SHARE, tables, deadline.part_of(0.5)):
                return model
        return ask(shares.TRUE_SHARE, (), deadline)

    def _prove_lemmas(self, deadline: Deadline) -> None:
        if not self._lemmas_proved:
            for script in shares.obligations():
                if check([script], False, deadline) is not None:
                    raise InternalError(f"a lemma about shares is false: {script}")
            self._lemmas_proved = True
