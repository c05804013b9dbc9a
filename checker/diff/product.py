"""Both versions in one circuit, over one state and one set of inputs."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, replace

from checker.core.runtime.clock import Deadline
from checker.diff import joint_nodes
from checker.diff.merges import LARGE_CALL, Merging, MergingFrame
from checker.diff.pairs import NEW, OLD, SIDES, Pair
from checker.diff.versions import Versions
from model import tree
from model.circuit import symbolic
from model.circuit.gates import FALSE, TRUE, Circuit, Node
from model.circuit.lowering import Frame
from model.circuit.symbolic import Symbolic
from model.circuit.system import Move, System, start
from model.tree import Expr
from model.typed.claims import Allowed, condition_for
from model.types import Type


@dataclass(frozen=True)
class Effect:
    """What one version makes of a start or an event. `state` has its variables in its own order."""

    done: Node
    fault: Node
    state: tuple[Symbolic, ...]


@dataclass(frozen=True)
class Meeting:
    """Where both versions agree, and where they part in each of several distinct ways."""

    effects: tuple[Effect, ...]
    agreed: Node
    only: tuple[Node, ...]  # for each version, where the other one refuses
    undefined: Node
    outcome: Node


class Product(System):
    """Its runs are those on which the two agree throughout. See `led_by_new` for others."""

    def __init__(self, versions: Versions, merge_until: Deadline) -> None:
        self.versions, self.machine = versions, versions.joint_machine()
        self.circuit = circuit = Circuit()
        self.lowering = merging = Merging(circuit, versions)
        merging.deadline, self.merging, self._conditions = merge_until, merging, {}
        self.slots_of = {name: self.fresh(v.type) for name, v in self.machine.variables.items()}
        self.slots = tuple(slot for slots in self.slots_of.values() for slot in slots)
        self.free = tuple(slot for v in self.machine.free for slot in self.slots_of[v.name])
        self.joint = tuple(self.assemble(self.slots_of).values())
        self.frame = MergingFrame(self.views(versions.state, self.joint))
        self.held = tuple(joint_nodes.holds(circuit, versions.state, s, self.joint) for s in SIDES)
        self._inputs = {
            name: [self.fresh(type_) for type_ in action.inputs.values()]
            for name, action in self.machine.actions.items()
        }
        self._frames: dict[tuple[str | None, Node | None], MergingFrame] = {}
        self._frames[None, None] = self.frame
        self._is_alike: dict[tuple[str, Node, Node], bool] = {}
        self.beginning = self._meet([self._begin(side) for side in SIDES], TRUE)
        self.starts, self.start_fault = self.beginning.agreed, FALSE
        old, new = self.beginning.effects
        self.initial = self._slots(old.state, new.state)
        self.steps = {name: self.step(name) for name in self.machine.actions}
        self.moves = tuple(
            self._joint_move(name, s.agreed, *s.effects) for name, s in self.steps.items()
        )

    def led_by_new(self) -> "Product":
        """The runs of the new version. The old one is put in each state that they reach."""
        led, circuit, moves = copy(self), self.circuit, []
        old, new = self.beginning.effects
        # A parameter that only the old version has must still be legal there.
        hidden = self.given_only_to(OLD)
        legal = (c for c in circuit.conjuncts(old.done) if hidden.intersection(circuit.cone([c])))
        led.starts = circuit.all([new.done, *legal])
        given = tuple(
            symbolic.constant(circuit, v.type, symbolic.filler(v.type)) if v.init else value
            for v, value in zip(self.machine.variables.values(), self.joint, strict=True)
        )
        led.initial = self._slots(self._or_else(old, old.done, given).state, new.state)
        for name, step in self.steps.items():
            old, new = step.effects
            old = self._or_else(old, circuit.and_(old.done, self.held[OLD]), self.joint)
            moves.append(self._joint_move(name, new.done, old, new))
        led.moves = tuple(moves)
        return led

    def step(self, name: str, assumed: Node | None = None) -> Meeting:
        """The result is right wherever `assumed` holds, and may then be much smaller."""
        return self._step(name, self.frame_for(name, assumed))

    def _step(self, name: str, frame: MergingFrame) -> Meeting:
        circuit, pair, inputs = self.circuit, self.versions.inputs[name], self.inputs(name)
        self.merging.is_lowering_old = True
        old, self.merging.is_lowering_old = self._effect(OLD, name, frame), False
        effects = [old, self._effect(NEW, name, frame)]
        own = (joint_nodes.view(circuit, pair, side, inputs) for side in SIDES)
        return self._meet(effects, joint_nodes.same(circuit, pair, *own))

    def sight(self, name: str, assumed: Node | None = None) -> Node:
        """Where the two show different things under this name."""
        circuit, versions, frame = self.circuit, self.versions, self.frame_for(None, assumed)
        (old, was), (new, now) = (
            self.lowering.lower(versions.share(side, versions.observed[name][side][1]), frame)
            for side in SIDES
        )
        same = joint_nodes.same(circuit, versions.sights[name], (old,), (new,))
        differ = circuit.not_(circuit.and_(circuit.eq(was, now), circuit.or_(was, same)))
        if differ == FALSE:
            return FALSE
        return circuit.all([differ, self._counts(was), self.truth(OLD, versions.settled)])

    def _counts(self, old_fault: Node) -> Node:
        """Beyond its own sizes the old version may be undefined, and then nothing is owed."""
        return self.circuit.not_(old_fault) if self.versions.is_enlarged else TRUE

    def truth(self, side: int, condition: Expr | None) -> Node:
        """Where one version's condition on a state is defined and true."""
        value, fault = self.lowering.lower(self.versions.share(side, condition), self.frame)
        return self.circuit.and_(value, self.circuit.not_(fault))

    def allows(
        self, allowed: Allowed | None, event: str, if_undefined: bool = False, side: int = NEW
    ) -> Node:
        """Where a claim lets this event change. Not with an input that it cannot read."""
        value, fault, readable = self._claim(allowed, event, side)
        if if_undefined:
            return self.circuit.and_(readable, self.circuit.or_(value, fault))
        return self.circuit.all([readable, value, self.circuit.not_(fault)])

    def needs(self, allowed: Allowed, event: str) -> list[Node]:
        """The parts of `allows`, which must all hold."""
        value, fault, readable = self._claim(allowed, event, NEW)
        return [*self.circuit.conjuncts(value), self.circuit.not_(fault), readable]

    def needs_left(self, allowed: Allowed, event: str) -> list[Node] | None:
        """Of `needs`, those that still matter if the new rules test the condition themselves.

        A rule written as `new if condition else old` is lowered again with the condition false.
        If that gives the old version's very nodes, no query need compare the two. Otherwise None.
        """
        circuit, (value, fault, readable) = self.circuit, self._claim(allowed, event, NEW)
        if (key := (event, value, fault)) not in self._is_alike:
            unmet = circuit.not_(circuit.or_(value, fault))
            self._is_alike[key] = False
            if settled := self.merging.settled_by(unmet, self.frame_for(event)):
                frame = self.frame_for(event).assuming(unmet, 0)
                frame.calls |= settled
                step = self._step(event, frame)
                self._is_alike[key] = not any([*step.only, step.undefined, step.outcome])
        if not self._is_alike[key]:
            return None
        return [readable] if self.merging.is_impossible(fault) else [circuit.not_(fault), readable]

    def _claim(self, allowed: Allowed | None, event: str, side: int) -> tuple[Node, Node, Node]:
        if (condition := condition_for(allowed, event)) is None:
            return FALSE, FALSE, TRUE
        circuit, versions, read = self.circuit, self.versions, tree.inputs(condition)
        action = event if read else None
        shared = versions.share(side, condition, action)
        value, fault = self.lowering.lower(shared, self.frame_for(action))
        readable = circuit.all(
            joint_nodes.holds(circuit, part.pair, side, self.inputs(event)[part.position])
            for part in (versions.inputs[event].of(side) if read else ())
            if part.names[side] in read
        )
        return value, fault, readable

    def given_only_to(self, side: int) -> set[Node]:
        """The slots from which one version takes starting values, and the other does not."""
        mine, theirs = (
            tuple(self.frame.state[variable.name] for variable in self.versions.shared[s].free)
            for s in (side, 1 - side)
        )
        read = [set(self.circuit.cone(joint_nodes.scalars(values))) for values in (mine, theirs)]
        return (read[0] - read[1]).intersection(self.free)

    def inputs(self, name: str) -> tuple[Symbolic, ...]:
        typed = zip(self.machine.actions[name].inputs.values(), self._inputs[name], strict=True)
        return tuple(symbolic.assemble(self.circuit, t, iter(slots).__next__) for t, slots in typed)

    def any_value(self, type_: Type) -> Symbolic:
        return symbolic.assemble(self.circuit, type_, iter(self.fresh(type_)).__next__)

    def views(self, record: Pair, joint: Symbolic) -> dict[str, Symbolic]:
        """What the shared trees of both versions read."""
        return {
            part.label(side): joint_nodes.view(self.circuit, part.pair, side, joint[part.position])
            for side in SIDES
            for part in record.of(side)
        }

    def frame_for(self, action: str | None, assumed: Node | None = None) -> MergingFrame:
        action = action if action and self._inputs[action] else None
        if (action, assumed) not in self._frames:
            inputs = self.views(self.versions.inputs[action], self.inputs(action)) if action else {}
            frame = MergingFrame(self.frame.state, inputs)
            if assumed is not None:
                frame = self.frame_for(action).assuming(assumed, LARGE_CALL)
            self._frames[action, assumed] = frame
        return self._frames[action, assumed]

    def _begin(self, side: int) -> Effect:
        circuit, machine = self.circuit, self.versions.shared[side]
        parts = self.versions.state.of(side)
        state, starts, fault = start(self.lowering, machine, self.frame.state)
        held = circuit.all(
            joint_nodes.holds(circuit, part.pair, side, self.joint[part.position])
            for part in parts
            if machine.variables[part.label(side)].init is None
        )
        values = tuple(state[part.label(side)] for part in parts)
        return Effect(circuit.and_(held, starts), circuit.and_(held, fault), values)

    def _effect(self, side: int, name: str, frame: Frame) -> Effect:
        circuit, machine = self.circuit, self.versions.shared[side]
        state = {label: frame.state[label] for label in machine.variables}
        if (action := machine.actions.get(name)) is None:
            return Effect(FALSE, FALSE, tuple(state.values()))
        guard, fault = self.lowering.lower(action.guard, frame)
        broken = []
        for label, update in sorted(action.updates.items()):
            state[label], undefined = self.lowering.lower(update, frame)
            fits = symbolic.fits(circuit, machine.variables[label].type, state[label])
            broken += [undefined, circuit.not_(fits)]
        fault = circuit.or_(fault, circuit.and_(guard, circuit.any(broken)))
        held = joint_nodes.holds(circuit, self.versions.inputs[name], side, self.inputs(name))
        done = circuit.all([held, guard, circuit.not_(fault)])
        return Effect(done, circuit.and_(held, fault), tuple(state.values()))

    def _meet(self, effects: list[Effect], same_inputs: Node) -> Meeting:
        circuit, (old, new) = self.circuit, effects
        same = joint_nodes.same(circuit, self.versions.state, old.state, new.state)
        same, both = circuit.and_(same, same_inputs), circuit.and_(old.done, new.done)
        tries = [circuit.or_(effect.done, effect.fault) for effect in effects]
        counts = self._counts(old.fault)
        return Meeting(
            (old, new),
            circuit.and_(both, same),
            tuple(circuit.all([tries[s], circuit.not_(tries[1 - s]), counts]) for s in SIDES),
            circuit.all([counts, *tries, circuit.not_(circuit.eq(old.fault, new.fault))]),
            circuit.and_(both, circuit.not_(same)),
        )

    def _or_else(self, old: Effect, moved: Node, joint: Symbolic) -> Effect:
        """Where the old version makes no move, what it alone has keeps its value."""
        circuit, state = self.circuit, self.versions.state
        kept = joint_nodes.view(circuit, state, OLD, joint)
        return replace(old, state=symbolic.choose(circuit, moved, old.state, kept))

    def _joint_move(self, name: str, taken: Node, old: Effect, new: Effect) -> Move:
        changed = {
            part.name
            for side, machine in enumerate(self.versions.shared)
            for part in self.versions.state.of(side)
            if name in machine.actions and part.label(side) in machine.actions[name].updates
        }
        kept = {n: slots for n, slots in self.slots_of.items() if n not in changed}
        after = self._slots(old.state, new.state, kept)
        inputs = tuple(slot for slots in self._inputs[name] for slot in slots)
        return Move(self.machine.actions[name], inputs, taken, FALSE, after, self.frame)

    def _slots(
        self, old: Symbolic, new: Symbolic, kept: Mapping[str, list[Node]] = {}
    ) -> tuple[Node, ...]:
        state = self.versions.state
        united = joint_nodes.unite(self.circuit, state, old, new)
        slots: list[Node] = []
        for part, value in zip(state.parts, united, strict=True):
            slots += kept.get(part.name) or symbolic.flatten(self.circuit, part.pair.joint, value)
        return tuple(slots)
