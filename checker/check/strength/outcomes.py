"""Any outcome of one action, beside the rule's own, in the machine's circuit."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import compress
from typing import TYPE_CHECKING

from checker.core import goals
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.targets import Target
from model.circuit import symbolic
from model.circuit.gates import FALSE, Circuit, Node
from model.circuit.lowering import Frame
from model.circuit.system import Move, System
from model.evaluator import State
from model.runs.runner import Event
from model.typed.machine import Property
from model.types import Number, Type

if TYPE_CHECKING:
    from checker.backends.smt.solver import Model, Solver

_MOST_KEPT = 60  # parts of an outcome that are tried, one by one, at the rule's values
_ARITHMETIC = {"min", "max", "mul", "div", "mod"}


def is_worked_out(circuit: Circuit, value: Node) -> bool:
    return any(circuit.ops[node] in _ARITHMETIC for node in circuit.cone([value]))


def _are_alike(a: Type, b: Type) -> bool:
    if isinstance(a, Number) and isinstance(b, Number):
        return (a.decimals, a.unit) == (b.decimals, b.unit)
    return False


class Outcomes:
    """Each state variable has new slots, which stay the same along a run.

    A proof by induction thus holds for each outcome by itself, and so for all.
    """

    def __init__(self, system: System, move: Move, bookkeeping: Collection[str]) -> None:
        self.system, self.move, circuit = system, move, system.circuit
        variables = system.machine.variables
        self.slots_of = {
            name: system.fresh(each.type) if each.role == "state" else system.slots_of[name]
            for name, each in variables.items()
        }
        self._frame = Frame(system.assemble(self.slots_of), move.frame.inputs, move.frame.before)
        self._same = {
            name: symbolic.equal(circuit, self._frame.state[name], move.frame.state[name])
            for name in variables
        }
        self.sets_no_more = circuit.all(
            same for name, same in self._same.items() if name not in move.action.updates
        )
        self._judged = [name for name in variables if name not in bookkeeping]
        self._differs = circuit.any(circuit.not_(self._same[name]) for name in self._judged)
        self.stored = {
            name: symbolic.flatten(circuit, each.type, move.frame.state[name], pad=False)
            for name, each in variables.items()
        }
        self._own = [slot for slots in self.slots_of.values() for slot in slots]
        by_rule = (value for values in self.stored.values() for value in values)
        # The slots that the rule leaves alone, each with the one that it had before.
        self.untouched = {
            own: slot
            for own, slot, value in zip(self._own, system.slots, by_rule, strict=True)
            if value == slot
        }

    def meets(self, prop: Property) -> Node:
        """An outcome in which a property is undefined would not pass `check` either."""
        circuit = self.system.circuit
        value, fault = self.system.lowering.lower(prop.claim, self._frame)
        return circuit.and_(value, circuit.not_(fault))

    def allowed(self, counted: Iterable[Property]) -> Node:
        """The action is taken, and this outcome meets these properties."""
        kept = self._keeps(counted, self.stored)
        return self.system.circuit.all([self._readings, self.move.taken, kept])

    def allowed_with(self, rival: "Outcomes", counted: Sequence[Property]) -> Node:
        """The action may be taken, and both outcomes meet these. What the rule does is left out."""
        before = self.move.frame.before or self.system.frame
        guard, _ = self.system.lowering.lower(self.move.action.guard, before)
        kept = self._keeps(counted, rival.slots_of), rival._keeps(counted, self.slots_of)
        return self.system.circuit.all([self._readings, guard, *kept])

    @property
    def _readings(self) -> Node:
        return goals.under(self.system, self.system.machine.readings)

    def _keeps(self, counted: Iterable[Property], rival: Mapping[str, list[Node]]) -> Node:
        """A parameter that no rule reads stands for any value, so for the rival's too."""
        circuit = self.system.circuit
        kept = [met := circuit.all(map(self.meets, counted))]
        for slot, name in self._comparisons:
            (value,) = rival[name]
            (there,) = circuit.substitute([met], {slot: value})
            if there != met:
                fits = circuit.within(value, *circuit.bounds(slot))
                kept.append(circuit.or_(circuit.not_(fits), there))
        return circuit.all(kept)

    @cached_property
    def _comparisons(self) -> list[tuple[Node, str]]:
        """Each such parameter's slot, with each number of its kind that the action sets."""
        system, variables = self.system, self.system.machine.variables
        is_state = [variables[n].role == "state" for n, of in system.slots_of.items() for _ in of]
        rules = [system.starts, system.start_fault, *compress(system.initial, is_state)]
        for move in system.moves:
            rules += [move.taken, move.fault, *compress(move.after, is_state)]
        read = set(system.circuit.cone(rules))
        return [
            (slot, name)
            for parameter in system.machine.free
            for name in self.move.action.updates
            if parameter.role == "parameter" and _are_alike(parameter.type, variables[name].type)
            for slot in system.slots_of[parameter.name]
            if slot not in read
        ]

    def other(self, counted: Iterable[Property]) -> Node:
        """Yet it is not the rule's."""
        return self.system.circuit.and_(self.allowed(counted), self._differs)

    def parts(self, rival: "Outcomes | None" = None) -> Iterator[tuple[Node, dict[Node, Node]]]:
        """Some slots with the rule's values, or a rival's, and the claim that the outcome changes.

        What the rule only copies or chooses comes first, all together, and then each amount.
        """
        circuit, names = self.system.circuit, self._judged
        pairs = (zip(self.slots_of[name], self.stored[name], strict=True) for name in names)
        by_rule = {own: value for each in pairs for own, value in each if own != value}
        amounts = [own for own, value in by_rule.items() if is_worked_out(circuit, value)]
        plain = [own for own in by_rule if own not in amounts]
        theirs = dict(zip(self._own, rival._own, strict=True)) if rival else by_rule
        if rival:  # a price then comes before the fills that follow from it
            amounts.sort(key=lambda own: len(circuit.cone([by_rule[own]])))
        for part in (plain, *([own] for own in amounts)):
            values = {own: theirs[own] for own in part}
            slots = {name: [values.get(s, s) for s in own] for name, own in self.slots_of.items()}
            state = self.system.assemble(slots)
            same = (symbolic.equal(circuit, state[name], self._frame.state[name]) for name in names)
            yield circuit.not_(circuit.all(same)), values
        other = (rival._frame if rival else self.move.frame).state
        same = (symbolic.equal(circuit, self._frame.state[name], other[name]) for name in names)
        yield circuit.any(map(circuit.not_, same)), {}

    def target(self, condition: Node) -> Target:
        return Target(
            on_move=tuple(condition if m is self.move else FALSE for m in self.system.moves)
        )

    def at(
        self, solver: "Solver", other: Node, before: State, event: Event, deadline: Deadline
    ) -> State | None:
        """Such an outcome of this very step, as like the rule's as can be. May be `Undecided`."""
        circuit, pinned = self.system.circuit, self._pinned(before, event)
        wanted = circuit.substitute([other], pinned)
        if (model := solver.find(wanted, deadline)) is None:
            return None
        with suppress(Undecided):
            pairs = zip(self._own, self.move.after, strict=True)
            wishes = [
                self.sets_no_more,
                *self._same.values(),
                *(circuit.eq(own, rule) for own, rule in pairs),
            ]
            for more in _ever_more(
                solver, wanted, circuit.substitute(wishes, pinned), model, deadline
            ):
                model = more
        return self.system.state(model.values(circuit.substitute(self._own, pinned)))

    def _pinned(self, before: State, event: Event) -> dict[Node, Node]:
        typed = [(v.type, before[name]) for name, v in self.system.machine.variables.items()]
        typed += [(type_, event.args[name]) for name, type_ in self.move.action.inputs.items()]
        values = (scalar for pair in typed for scalar in symbolic.encode(*pair))
        slots = zip((*self.system.slots, *self.move.inputs), values, strict=True)
        return {slot: self.system.circuit.like(slot, value) for slot, value in slots}


def _ever_more(
    solver: "Solver",
    wanted: Sequence[Node],
    wishes: Iterable[Node],
    model: "Model",
    deadline: Deadline,
) -> Iterable["Model"]:
    """Models that grant each wish in turn, where that can be done with those before it."""
    granted, tries = list(wanted), 0
    for wish in wishes:
        if model.values([wish])[0]:
            granted.append(wish)
        elif (tries := tries + 1) <= _MOST_KEPT and (
            more := solver.find([*granted, wish], deadline)
        ):
            granted.append(wish)
            yield (model := more)
