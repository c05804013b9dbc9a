"""Finding definitions that give each item the same value, such as a rule and its paraphrase.

Z3 would rediscover that at every position that a query names. One small query proves it here, and
from then on the two are one term.
"""

from collections import defaultdict
from contextlib import suppress

from checker.backends.any_size.prover import EASY, Prover, Unproved
from checker.backends.any_size.refutation import Proof
from checker.backends.any_size.terms import Node, Substitution, Term, kind_of, ne, walk
from checker.backends.any_size.values import Symbolic
from checker.backends.any_size.work import Allowance

_LEAST_HEIGHT = 4
_QUERIES = 20  # as much work as so many easy ones, for one machine


class Aliases:
    def __init__(self, prover: Prover) -> None:
        self.proofs: list[Proof] = []
        self._prover, pool = prover, prover.pool
        self._allowance = Allowance(_QUERIES * EASY, EASY, _QUERIES * EASY)
        self._variable, self._position = pool.variable(), pool.apply(pool.unknown("position"))
        self._chosen: dict[Term, Term] = {}
        self._distinct = defaultdict[int, list[Term]](list)  # by the unknowns that they read

    def __call__(self, value: Symbolic) -> Symbolic:
        """The first term that was met of those equal to it at every position."""
        if not (isinstance(value, Node) and len(value.free) == 1):
            return value
        if value.is_bool or value.height < _LEAST_HEIGHT:
            return value
        (variable,) = value.free
        general = Substitution({variable: self._variable})(value)
        if general not in self._chosen:
            self._chosen[general] = self._first_like(general)
        chosen = self._chosen[general]
        return value if chosen is general else Substitution({self._variable: variable})(chosen)

    def _first_like(self, general: Term) -> Term:
        if any(kind_of(node) == "hidden" for node in walk(general)):
            return general
        at_any = Substitution({self._variable: self._position})
        others = self._distinct[self._prover.digests(at_any(general)).unknowns]
        for other in others:
            with suppress(Unproved):
                differ = ne(at_any(general), at_any(other))
                self.proofs.append(self._prover.refute(differ, self._allowance))
                return other
        others.append(general)
        return general
