"""Showing once that a decision table has no gap or no overlap, whatever the state.

Most have neither. Each would otherwise be shown again under every condition that leads to it.
"""

from checker.backends.any_size.prover import EASY, Prover, Unproved
from checker.backends.any_size.refutation import Proof
from checker.backends.any_size.terms import Node, Substitution, Term, not_, walk
from checker.backends.any_size.work import Allowance

_QUERIES = 50  # as much work as so many easy ones, for one machine


class Tables:
    def __init__(self, prover: Prover) -> None:
        self.proofs: list[Proof] = []
        self._prover = prover
        self._allowance = Allowance(_QUERIES * EASY, EASY, _QUERIES * EASY)
        self._positions: list[Node] = []
        self._known: dict[Term, bool] = {}

    def __call__(self, claim: Term) -> bool:
        """Whether a small query shows that it holds at every position."""
        if not isinstance(claim, Node):
            return bool(claim)
        variables = [node for node in walk(claim) if node.op == "var"] if claim.free else []
        while len(self._positions) < len(variables):
            self._positions.append(claim.pool.apply(claim.pool.unknown("table position")))
        at_any = Substitution(dict(zip(variables, self._positions, strict=False)))(claim)
        if at_any not in self._known:
            try:
                self.proofs.append(self._prover.refute(not_(at_any), self._allowance))
                self._known[at_any] = True
            except Unproved:
                self._known[at_any] = False
        return self._known[at_any]
