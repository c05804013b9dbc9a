"""A run that is being made, one event at a time, on the spec alone."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from math import prod

from checker.conform.stress import inputs
from checker.conform.stress.inputs import WHOLE, Kind
from checker.engines.pairing import Pairing
from model import types
from model.compiled.evaluator import Compiled
from model.evaluator import State, Undefined
from model.runs.runner import Event, Run
from model.types import Number, Value

# Every whole number up to this is exact in a double, and so in any language's JSON.
LARGEST = 2**53 - 1
_TURNS_A_STEP = 300  # what a step costs however short the lists are
_MOST_SETTLING = 5000


class Draft:
    """Work is counted in turns of the spec's loops, so a run is the same on any computer."""

    def __init__(self, pairing: Pairing, given: State, start: State, allowance: float) -> None:
        self.pairing, self.machine, self.given = pairing, pairing.machine, given
        self.events: list[Event] = []
        self.states = [start]
        self.allowance, self.work = allowance, 0
        self.sent: dict[str | Kind, list[int]] = defaultdict(list)  # by name, and by kind
        self.queue = self.levels = 0  # the most that one event has swept of each
        self._totals = Counter[str]()
        self._price = 1
        self._lists = lists_of(pairing)

    @property
    def run(self) -> Run:
        return Run(self.given, tuple(self.events))

    @property
    def state(self) -> State:
        return self.states[-1]

    def has_spent(self, share: float) -> bool:
        return self.work > self.allowance * share

    def fork(self) -> "Draft":
        other = Draft(self.pairing, self.given, self.states[0], self.allowance)
        other.events, other.states = list(self.events), list(self.states)
        other.sent.update((key, list(values)) for key, values in self.sent.items())
        other._totals, other._price = self._totals.copy(), self._price
        return other

    def seen(self, name: str, type_: Number) -> Sequence[int]:
        """The values, other than 0, of the inputs of this name, or else of any of this kind."""
        return self.sent.get(name) or self.sent.get(inputs.kind(type_)) or ()

    def offer(self, event: Event, settle: bool = True) -> bool:
        """Whether it was taken. Then the venue's own steps follow, until a state is compared."""
        numbers = [each for each in inputs.numbers(self.machine, event) if each[2]]
        sums = {r[-1]: self._totals[r[-1]] + abs(v) for r, t, v in numbers if not t.decimals}
        price = max([self._price, *(abs(v) for _, t, v in numbers if t.is_price)])
        factors = sorted([*sums.values(), 1])[-2:]
        if max(prod(factors), price * max([factors[-1], *self._totals.values()])) > LARGEST:
            return False
        if not self._step(event):
            return False
        self._price = price
        for role, type_, value in numbers:
            self.sent[role[-1]].append(value)
            self.sent[inputs.kind(type_)].append(value)
            self._totals[role[-1]] += abs(value) * (inputs.kind(type_) == WHOLE)
        if settle:
            self.settle()
        return True

    def settle(self) -> None:
        actions = self.machine.actions
        own = [Event(n, {}) for n in (*self.machine.fair, *actions) if not actions[n].inputs]
        for _ in range(_MOST_SETTLING):
            if self.pairing.is_compared(self.state) or not any(map(self._step, own)):
                return
            if self.states[-1] == self.states[-2] or self.has_spent(2):
                return

    def swept(self, since: int, items: str) -> int:
        """How many items of a list have changed or gone since so many events."""
        return (Counter(self.states[since][items]) - Counter(self.state[items])).total()

    def within_range(self) -> "Draft":
        """Cut short of any state with a number that not every engine could report exactly."""
        for at, state in enumerate(self.states[1:]):
            if _greatest(tuple(state.values())) > LARGEST:
                del self.events[at:], self.states[at + 1 :]
                break
        return self

    def _step(self, event: Event) -> bool:
        evaluator, after = self.pairing.runner.evaluator, None
        assert isinstance(evaluator, Compiled)
        before = evaluator.turns
        with suppress(Undefined):  # a fault is well_defined's to report
            after = self.pairing.runner.step(self.state, event)
        self.work += evaluator.turns - before
        if after is None:
            return False
        self.work += _TURNS_A_STEP + 4 * sum(len(after[name]) for name in self._lists)
        self.events.append(event)
        self.states.append(after)
        return True


def lists_of(pairing: Pairing) -> list[str]:
    variables = pairing.machine.variables.items()
    return [name for name, variable in variables if type(variable.type) is types.Sequence]


def _greatest(value: Value) -> int:
    if isinstance(value, tuple):
        return max(map(_greatest, value), default=0)
    return abs(value) if isinstance(value, int) else 0
