"""Where in a corpus a target is met."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from checker.backends.simulate.corpus import NONE, Corpus, Mask, Numbers
from checker.core.interpreter import Interpreter
from checker.core.targets import Target
from model.circuit.gates import FALSE, Circuit, Node
from model.runs.runner import Run

_FEW = 30


@dataclass(frozen=True)
class Hits:
    """A mask over the corpus's states, and one over its steps of each move."""

    corpus: Corpus
    states: Mask
    steps: tuple[Mask, ...]

    def __bool__(self) -> bool:
        return bool(self.states.any() or any(mask.any() for mask in self.steps))

    @staticmethod
    def some(groups: Iterable["Hits"]) -> "Hits":
        """A few from each group, of which there is at least one."""
        first, *_ = groups = list(groups)
        parts = zip(*([each.states, *each.steps] for each in groups), strict=True)
        states, *steps = (np.any([m & (np.cumsum(m) <= _FEW) for m in masks], 0) for masks in parts)
        return Hits(first.corpus, states, tuple(steps))

    def clear_of(self, states: Mask) -> "Hits":
        """Those that are not in, or a step from, one of these states."""
        pairs = zip(self.steps, self.corpus.steps, strict=True)
        steps = tuple(mask & ~states[of.origins] for mask, of in pairs)
        return Hits(self.corpus, self.states & ~states, steps)

    def aftermath(self) -> Mask:
        """The states that these steps lead to, and all below those."""
        marked = np.zeros(len(self.states) + 1, bool)
        for mask, steps in zip(self.steps, self.corpus.steps, strict=True):
            marked[steps.results[mask]] = True
        return self.corpus.below(marked[:NONE])

    def runs(self, count: int) -> Iterator[Run]:
        """The shortest first, and then a spread of the others."""
        corpus = self.corpus
        rows = [(NONE, int(s), int(s), 0) for s in np.flatnonzero(self.states)]
        for position, (mask, steps) in enumerate(zip(self.steps, corpus.steps, strict=True)):
            rows += ((position, int(r), int(steps.origins[r]), 1) for r in np.flatnonzero(mask))
        rows.sort(key=lambda row: int(corpus.depths[row[2]]) + row[3])
        for position, row, state, _ in rows[:: max(1, len(rows) // count)][:count]:
            yield corpus.run_to(state, None if position == NONE else (position, row))


def find_hits(
    corpus: Corpus, circuit: Circuit, targets: Sequence[Target], among: Hits | None = None
) -> list[Hits]:
    """`circuit` is the corpus's, or a fork of it. `at_start` marks the starts that meet it."""

    def met(roots: list[Node], position: int | None, mask: Mask) -> list[Mask]:
        found, rows = [np.zeros(len(mask), bool) for _ in roots], np.flatnonzero(mask)
        if len(rows) and any(root != FALSE for root in roots):
            columns = _values(corpus, circuit, roots, position, rows)
            for each, values in zip(found, columns, strict=True):
                each[rows] = values
        return found

    states = np.ones(len(corpus.states), bool) if among is None else among.states
    at_start = met([t.at_start for t in targets], None, states & (corpus.parents == NONE))
    in_state = met([t.in_state for t in targets], None, states)
    on_move = []
    for position, steps in enumerate(corpus.steps):
        mask = np.ones(len(steps), bool) if among is None else among.steps[position]
        roots = [t.on_move[position] if t.on_move else FALSE for t in targets]
        on_move.append(met(roots, position, mask))
    return [
        Hits(corpus, at_start[k] | in_state[k], tuple(masks[k] for masks in on_move))
        for k in range(len(targets))
    ]


def _values(
    corpus: Corpus, circuit: Circuit, roots: list[Node], position: int | None, rows: Numbers
) -> list[Mask]:
    if position is None:
        return Interpreter(circuit, roots)(corpus.columns(rows), len(rows))
    columns = corpus.offered(position, corpus.steps[position].only(rows))
    return Interpreter(circuit, roots)(columns, len(rows))
