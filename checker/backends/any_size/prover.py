"""Putting queries to Z3, each within its share of the work, and none twice.

An outcome depends on the query and its limit alone. It counts as the same work whether it is
remembered or not, so no verdict depends on what a process or the cache has seen before.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from checker.backends.any_size.digests import Digests
from checker.backends.any_size.refutation import Lemma, Proof, Refutation
from checker.backends.any_size.session import Solvers
from checker.backends.any_size.terms import Pool, Term
from checker.backends.any_size.work import Allowance, Work
from checker.core.runtime import fingerprints, resources
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.store import Cache

OUT_OF_WORK = "the prover reached its limit of work"
NO_PROOF = "the prover found no proof"

EASY = 6_000
_GLANCE = 30_000
_WORTH_STORING = 300
_MOST_REMEMBERED = 100_000


class Unproved(Exception):
    """Its message says why, in words for the user."""


@dataclass(frozen=True)
class Outcome:
    work: int
    assumed: list[str]
    failure: str


_remembered: dict[str, Outcome] = {}
_used = Solvers()


def forget() -> None:
    """Leaves this process knowing only what the cache does, as a new one would."""
    _remembered.clear()


class Prover:
    """With `records`, each proof has its script."""

    def __init__(self, pool: Pool, deadline: Deadline, records: bool = False) -> None:
        self.pool, self.deadline, self._records = pool, deadline, records
        self.digests = Digests()

    def refute(
        self,
        goal: Term,
        allowance: Allowance,
        given: Sequence[Term] = (),
        lemmas: Sequence[Lemma] = (),
    ) -> Proof:
        if goal is False:
            return Proof()
        if allowance.left <= 0 or self.deadline.overdue():
            raise Unproved(OUT_OF_WORK)
        limit = allowance.for_a_query()
        read = self._read_with(goal, [*given, *(lemma.fact for lemma in lemmas)])
        given = [fact for fact in given if read[fact]]
        lemmas = [lemma for lemma in lemmas if read[lemma.fact]]
        stated = [(each.name, each.is_likely, self.digests(each.fact).name) for each in lemmas]
        facts = [self.digests(fact).name for fact in (goal, *given)]
        spent = 0
        # Z3's search depends on what it was asked before, so a hard query gets new solvers. Those
        # take longer to make than an easy one takes to solve.
        for most in dict.fromkeys([EASY, max(limit, EASY)] if limit else [0]):
            key = fingerprints.digest(facts, stated, most)
            if known := self._recall(key):
                proof, outcome = Proof(frozenset(known.assumed)), known
            else:
                proof, outcome = self._solve(goal, given, lemmas, most)
                self._remember(key, outcome)
            spent += outcome.work
            if outcome.failure != OUT_OF_WORK:
                break
        allowance.charge(spent, is_wasted=bool(outcome.failure))
        if outcome.failure:
            raise Unproved(outcome.failure)
        return proof

    def _read_with(self, goal: Term, facts: Sequence[Term]) -> Mapping[Term, bool]:
        """Whether each fact shares an unknown with the goal, or with another fact that does."""
        reads = {fact: self.digests(fact).unknowns for fact in facts}
        unknowns, before = self.digests(goal).unknowns, -1
        while unknowns != before:
            before = unknowns
            for each in reads.values():
                unknowns |= each if each & unknowns else 0
        return {fact: bool(each & unknowns) or fact is False for fact, each in reads.items()}

    def _solve(
        self, goal: Term, given: Sequence[Term], lemmas: Sequence[Lemma], limit: int
    ) -> tuple[Proof, Outcome]:
        work = Work(limit or _GLANCE, self.deadline)
        with suppress(Undecided), self.pool.scratch():
            refutation = Refutation(goal, given, lemmas, work, Solvers() if limit > EASY else _used)
            if proof := refutation.run() if limit else refutation.glance():
                kept = proof if self._records else replace(proof, script="")
                return kept, Outcome(work.spent, sorted(proof.assumed), "")
            return Proof(), Outcome(work.spent, [], NO_PROOF)
        return Proof(), Outcome(work.spent, [], OUT_OF_WORK)

    def _recall(self, key: str) -> Outcome | None:
        folder = resources.current().cache
        known: Outcome | None = _remembered.get(key)
        if known is None and folder:
            known = Cache(folder).get("any size", key)
        return None if known and self._records and not known.failure else known

    def _remember(self, key: str, outcome: Outcome) -> None:
        if self.deadline.overdue():
            return
        if len(_remembered) < _MOST_REMEMBERED:
            _remembered[key] = outcome
        if (folder := resources.current().cache) and outcome.work >= _WORTH_STORING:
            Cache(folder).put(outcome, "any size", key)
