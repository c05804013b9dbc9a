"""Proving a definition's `ensures` once, so that other proofs need not look inside its body.

A summary is a formula that holds for all values of the circuit's variables. Adding it to a query
changes nothing, and then putting free variables in place of the definition's result can only add
models. So a query that has no model in that form has none at all.
"""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from checker.backends.smt.proved_steps import ProvedSteps
from checker.backends.smt.smtlib import shares_in
from checker.backends.smt.solver import Solver, Summary
from checker.core.runtime import clock
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from checker.core.runtime.resources import budgets
from model import tree
from model.circuit import symbolic
from model.circuit.gates import FALSE, TRUE, Circuit, Node
from model.circuit.lowering import Application
from model.circuit.symbolic import Symbolic
from model.circuit.system import System
from model.errors import SpecError
from model.types import Bool, Enum, Record, Sequence, Type

_BATCH = 12  # conclusions in one query, which the solver splits if it is slow


@dataclass(frozen=True)
class _Instance:
    application: Application
    function: tuple[Node, ...]  # its result for arbitrary arguments, which identifies it
    inputs: tuple[Node, ...]  # the arguments and the state that it reads
    in_range: Node  # the inputs are among those that the proof covered


def summarise(
    system: System, solver: Solver, deadline: Deadline, proved: ProvedSteps | None = None
) -> dict[str, str]:
    """Teach the solver each contract that can be proved. Returns the others, with the reason."""
    teacher = _Teacher(system, solver, deadline, proved)
    with solver.blurring_first():
        teacher.teach(list(system.lowering.applications))
    return teacher.unproved


class _Teacher:
    def __init__(
        self, system: System, solver: Solver, deadline: Deadline, proved: ProvedSteps | None
    ) -> None:
        self.system = system
        self.solver = solver
        self.deadline = deadline
        self._proved = proved
        self.unproved: dict[str, str] = {}
        self._arbitrary: dict[object, tuple[Symbolic, ...]] = {}

    def teach(self, calls: list[Application]) -> None:
        outermost = (call for call in calls if not call.is_nested)
        instances = [instance for call in outermost if (instance := self._teach(call))]
        for a, b in itertools.combinations(instances, 2):
            if a.function == b.function:
                self.solver.summaries.append(_congruence(self.system.circuit, a, b))

    def _teach(self, call: Application) -> _Instance | None:
        system, solver, name = self.system, self.solver, call.definition.name
        calls = system.lowering.applications
        if name in self.unproved:
            return None
        try:
            known = len(calls)
            general = _apply(system, call.definition, self._arguments_like(call))
            self.teach(calls[known:])  # the contracts of the definitions that it calls
            until = self.deadline.within(budgets().contract)
            if not self._holds(*_promise(system, general), until):
                self.unproved[name] = "it does not hold for all arguments"
                return None
            instance = _instance(system, general, call)
            solver.summaries.append(_summary(system, solver, instance, until))
        except Undecided:
            self.unproved[name] = "Z3 did not decide it in time"
        except SpecError as error:
            self.unproved[name] = f"for arbitrary arguments, {error.cause}"
        return None if name in self.unproved else instance

    def _holds(self, premise: Node, conclusions: list[Node], deadline: Deadline) -> bool:
        circuit, proved, started = self.system.circuit, self._proved, clock.monotonic()
        broken = [premise, circuit.not_(circuit.all(conclusions))]
        if proved and proved.rule_out(broken, ()):
            return True
        for some in _batched(self.solver, conclusions):
            if self.solver.find([premise, circuit.not_(some)], deadline):
                return False
        if proved:
            proved.add(broken, (), clock.monotonic() - started)
        return True

    def _arguments_like(self, call: Application) -> tuple[Symbolic, ...]:
        circuit = self.system.circuit
        types = [parameter.type for parameter in call.definition.parameters]
        shape = (*types, *(_shape(circuit, argument) for argument in call.arguments))
        if shape not in self._arbitrary:
            pairs = zip(types, call.arguments, strict=True)
            self._arbitrary[shape] = tuple(_arbitrary(circuit, t, each) for t, each in pairs)
            if self._proved:
                parts = circuit.cone(_scalars(circuit, self._arbitrary[shape]))
                variables = (node for node in parts if circuit.ops[node] == "var")
                self._proved.name(f"argument {call.definition.name}", variables)
        return self._arbitrary[shape]


def _batched(solver: Solver, conclusions: list[Node]) -> Iterator[Node]:
    """Conclusions share a query, but for those about shares, which are hard enough alone."""
    circuit, hidden = solver.circuit, {node for s in solver.summaries for node in s.hidden}
    hard = [c for c in conclusions if shares_in(circuit, circuit.cone([c], stop=hidden))]
    easy = [c for c in conclusions if c not in hard]
    yield from (circuit.all(easy[k : k + _BATCH]) for k in range(0, len(easy), _BATCH))
    yield from hard


def _apply(
    system: System, definition: tree.Definition, arguments: tuple[Symbolic, ...]
) -> Application:
    bound = dict(zip(definition.parameters, arguments, strict=True))
    value, fault = system.lowering.lower(definition.body, system.frame, bound)
    return Application(definition, arguments, system.frame, value, fault)


def _promise(system: System, call: Application) -> tuple[Node, list[Node]]:
    """Where the contract applies, and what then holds. Neither depends on an undefined value."""
    circuit, contract = system.circuit, call.definition.contract
    assert contract is not None
    bound = dict(zip(call.definition.parameters, call.arguments, strict=True))
    required, unclear = TRUE, FALSE
    if contract.requires:
        required, unclear = system.lowering.lower(contract.requires, call.frame, bound)
    bound[contract.result] = call.value
    ensured, fault = system.lowering.lower(contract.ensures, call.frame, bound)
    conclusions = [circuit.not_(call.fault), circuit.not_(fault), *circuit.conjuncts(ensured)]
    return circuit.and_(required, circuit.not_(unclear)), conclusions


def _instance(system: System, general: Application, call: Application) -> _Instance:
    circuit = system.circuit
    inputs, ranges = (tuple(_scalars(circuit, _inputs(c))) for c in (call, general))
    given, covered = (_scalars(circuit, c.arguments) for c in (call, general))
    in_range = circuit.all(
        circuit.within(actual, *circuit.bounds(arbitrary))
        for actual, arbitrary in zip(given, covered, strict=True)
        if not circuit.is_bool[actual]
    )
    # In an `init` or a cascade a list has a room of its own, and anything may lie past its end.
    for name in _read(call.definition):
        if (value := call.frame.state[name]) != general.frame.state[name]:
            fits = symbolic.fits(circuit, system.machine.variables[name].type, value)
            in_range = circuit.and_(in_range, fits)
    function = (general.fault, *_scalars(circuit, general.value), *ranges)
    return _Instance(call, function, inputs, in_range)


def _summary(system: System, solver: Solver, instance: _Instance, deadline: Deadline) -> Summary:
    circuit, call = system.circuit, instance.application
    premise, conclusions = _promise(system, call)
    premise = circuit.and_(premise, instance.in_range)
    # Within a cascade it rests on the invariants, and showing that costs a query of every turn.
    is_midway = call.frame.before is None and call.frame.state != system.frame.state
    with suppress(Undecided):  # settled here, it need not be settled again in every query
        if not is_midway and not solver.find([circuit.not_(premise)], deadline.part_of(0.5)):
            premise = TRUE
    holds = circuit.or_(circuit.not_(premise), circuit.all(conclusions))
    results = (call.fault, *_scalars(circuit, call.value))
    hidden = frozenset(node for node in results if circuit.operands[node]) - set(instance.inputs)
    return Summary(holds, hidden, (hidden,))


def _congruence(circuit: Circuit, a: _Instance, b: _Instance) -> Summary:
    """Equal arguments give equal results."""
    x, y = a.application, b.application
    same = circuit.all([a.in_range, b.in_range, symbolic.equal(circuit, _inputs(x), _inputs(y))])
    alike = circuit.or_(x.fault, symbolic.equal(circuit, x.value, y.value))
    holds = circuit.or_(circuit.not_(same), circuit.and_(circuit.eq(x.fault, y.fault), alike))
    ours, theirs = (set(_scalars(circuit, call.value)) for call in (x, y))
    return Summary(holds, frozenset(), (frozenset(ours - theirs), frozenset(theirs - ours)))


def _inputs(call: Application) -> tuple[Symbolic, ...]:
    return (*call.arguments, *(call.frame.state[name] for name in _read(call.definition)))


def _read(definition: tree.Definition) -> list[str]:
    contract = definition.contract
    assert contract is not None
    return sorted(tree.reads(definition.body, contract.requires, contract.ensures))


def _scalars(circuit: Circuit, value: Symbolic) -> Iterator[Node]:
    if isinstance(value, int):
        yield value
        return
    if isinstance(value, symbolic.List):
        items = symbolic.pack(circuit, value)
        value = (items.length, *items.items)
    for part in value:
        yield from _scalars(circuit, part)


def _shape(circuit: Circuit, value: Symbolic) -> object:
    if isinstance(value, symbolic.List):
        items = symbolic.pack(circuit, value)
        return circuit.values.get(symbolic.length(circuit, items)), _shape(circuit, items.items)
    return None if isinstance(value, int) else tuple(_shape(circuit, part) for part in value)


def _arbitrary(circuit: Circuit, type_: Type, like: Symbolic) -> Symbolic:
    """Any value of a type whose lists are no longer than those in `like`."""
    match type_:
        case Bool():
            return circuit.var(is_bool=True)
        case Enum(members):
            return circuit.var(0, len(members) - 1)
        case Record(fields):
            pairs = zip(fields, like, strict=True)
            return tuple(_arbitrary(circuit, t, part) for (_, t), part in pairs)
        case Sequence():
            like = symbolic.pack(circuit, like)
            items = tuple(_arbitrary(circuit, type_.of, item) for item in like.items)
            fixed = like.length in circuit.values
            length = like.length if fixed else circuit.var(0, len(items))
            return symbolic.packed(circuit, items, length)
    return circuit.var()
