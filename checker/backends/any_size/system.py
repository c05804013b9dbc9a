"""A machine's start and its steps as terms, with some constants left open."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace

from checker.backends.any_size import typed_values
from checker.backends.any_size.aliases import Aliases
from checker.backends.any_size.contracts import Contracts
from checker.backends.any_size.prover import Prover
from checker.backends.any_size.tables import Tables
from checker.backends.any_size.terms import Term, and_, eq, implies, not_
from checker.backends.any_size.translation import Frame, Placed, translate
from checker.backends.any_size.values import Symbolic
from checker.core.runtime.resources import budgets
from model import tree
from model.tree import Expr
from model.typed.machine import Action, Machine
from model.typed.open_constants import Bound, Uses
from model.types import Enum, Type


@dataclass(frozen=True, eq=False)
class Move:
    """Into the state of `after`, which every run that goes on has made with `taken` true."""

    name: str
    taken: Term
    after: Frame
    defined: Term


def folded(machine: Machine, uses: Uses) -> list[Expr]:
    """What a proof could take only at its stated value. None rests on how long a cascade is."""
    limits = (action.at_most for action in machine.written.values())
    unused = [limit.expr for limit in limits if isinstance(limit, Bound)]
    return [expr for expr in uses.folded if expr not in unused]


class System:
    """`machine` has open constants. `state` is any state that fits the types."""

    def __init__(
        self, machine: Machine, uses: Uses, names: Collection[str], prover: Prover, effort: float
    ) -> None:
        for expr in folded(machine, uses):
            if read := uses.named_in(expr).intersection(names):
                raise Placed(f"{min(read)} where a fixed value is needed, at {expr.place}")
        self.machine, self.prover, self.pool = machine, prover, prover.pool
        sizes = {name: self.pool.apply(self.pool.unknown(name, False, 1)) for name in names}
        constants = {each: sizes[name] for each, name in uses.constants.items() if name in sizes}
        self.tables = Tables(prover)
        self._empty = Frame(self.pool, constants, always=self.tables)
        self._effects: dict[Hashable, Frame] = {}
        self._fixed = self._never_set()
        state: dict[str, Symbolic] = {}
        self.state = replace(self._empty, state=state)
        for name, variable in machine.variables.items():
            if variable.init and name in self._fixed:
                state[name] = translate(variable.init, self.state, {})[0]
            else:
                state[name] = self._unknown(name, variable.type)
        assumptions = (*machine.given, *machine.assumed)
        self.passing_assumptions = [a for a in assumptions if not tree.reads(a) <= self._fixed]
        lasting = (a for a in assumptions if a not in self.passing_assumptions)
        self.given = [self.holds(assumption, self.state) for assumption in lasting]
        self.start = self.begin(machine)
        # A contract is of states that fit their types, which one still being set up may not.
        self.contracts = Contracts(prover, int(budgets().any_size_contract * effort))
        self.aliases = Aliases(prover)
        aliases = self.aliases if effort else None
        self.state = replace(self.state, contracts=self.contracts, aliases=aliases)
        self.start = replace(self.start, after=replace(self.start.after, contracts=self.contracts))
        self.contracts.state, self.contracts.given = self.state, self.given
        self.internal = [action for action in machine.written.values() if action.is_internal]
        self.moves = [self.move(action, self.state) for action in machine.written.values()]
        set_within = dict.fromkeys(name for action in self.internal for name in action.updates)
        self._midway = {n: self._unknown(n, machine.variables[n].type) for n in set_within}
        self._cascades: dict[Move, tuple[Frame, list[Move]]] = {}

    def settled(self, frame: Frame) -> Term:
        """This is true in every settled state, and may be in others."""
        guards = (action.guard for action in self.internal if not action.inputs)
        return and_(*(not_(self.holds(guard, frame)) for guard in guards))

    def cascade(self, event: Move) -> tuple[Frame, list[Move]]:
        """Any state that internal actions might reach after the event, and each of them from there.
        `old` reads the state before the event."""
        if event not in self._cascades:
            between = replace(event.after, state={**event.after.state, **self._midway})
            moves = (self.move(action, between) for action in self.internal)
            steps = [replace(m, after=replace(between, state=m.after.state)) for m in moves]
            self._cascades[event] = between, steps
        return self._cascades[event]

    def holds(self, expr: Expr, frame: Frame) -> Term:
        value: Term = translate(expr, frame, {})[0]
        return value

    def under(self, readings: Mapping[str, str]) -> Term:
        tests = []
        for name, choice in readings.items():
            type_ = self.machine.variables[name].type
            assert isinstance(type_, Enum)
            tests.append(eq(self.state.state[name], type_.members.index(choice)))
        return and_(*tests)

    def _never_set(self) -> set[str]:
        """The variables that no action sets, nor any that their `init` reads."""
        changed = {name for action in self.machine.written.values() for name in action.updates}
        fixed: set[str] = set()
        for name, variable in self.machine.variables.items():
            if name not in changed and tree.reads(variable.init) <= fixed:
                fixed.add(name)
        return fixed

    def end(self, bound: int) -> Term:
        return self.holds(bound.expr, self._empty) if isinstance(bound, Bound) else bound

    def _unknown(self, name: str, type_: Type) -> Symbolic:
        return typed_values.unknown(self.pool, name, type_, self.end)

    def begin(self, machine: Machine, is_lenient: bool = False) -> Move:
        """In the order in which `Runner.start` works."""
        state = {variable.name: self.state.state[variable.name] for variable in machine.free}
        frame = replace(self._empty, state=state, is_lenient=is_lenient)
        going, defined = self._in_turn(machine.given, frame, True)
        fitting = []
        for name, variable in machine.variables.items():
            if variable.init:
                state[name], ok = translate(variable.init, frame, {})
                defined = and_(defined, implies(going, ok))
                fitting.append(typed_values.fits(variable.type, state[name], self.end))
        going, ok = self._in_turn(machine.assumed, frame, going)
        return Move("(start)", going, frame, and_(defined, ok, implies(going, and_(*fitting))))

    def _in_turn(self, conditions: Iterable[Expr], frame: Frame, going: Term) -> tuple[Term, Term]:
        defined: Term = True
        for condition in conditions:
            holds, ok = translate(condition, frame, {})
            going, defined = and_(going, holds), and_(defined, implies(going, ok))
        return going, defined

    def move(self, action: Action, origin: Frame, inputs: Mapping[str, Symbolic] = {}) -> Move:
        """One action as it is written, without the internal ones that follow it."""
        inputs = inputs or {
            n: self._unknown(f"{action.name}.{n}", t) for n, t in action.inputs.items()
        }
        before, state = replace(origin, inputs=inputs, before=None), dict(origin.state)
        before.calls = origin.calls  # only the action's own `let` can read its inputs
        taken, defined = translate(action.guard, before, {})
        for name, update in action.updates.items():
            state[name], ok = translate(update, before, {})
            fits = typed_values.fits(self.machine.variables[name].type, state[name], self.end)
            defined = and_(defined, implies(taken, ok), implies(taken, fits))
        after = replace(self.state, state=state, inputs=inputs, before=before)
        if not inputs:  # actions with one effect are translated once
            after = self._effects.setdefault((origin, *state.values()), after)
        taken = and_(taken, action.is_internal or self.settled(origin))
        return Move(action.name, taken, after, defined)
