"""Long queues, many levels, heavy cancelling, and sweeps through most of it."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, get_args

from checker.conform.stress import inputs, phases, piles
from checker.conform.stress.drafts import Draft
from checker.conform.stress.inputs import Change
from checker.conform.stress.phases import Order
from checker.conform.stress.piles import Pile
from checker.conform.stress.sampler import Sampler
from checker.core.shrink.paths import Role
from model.types import Number

Shape: TypeAlias = Literal["queue", "rising", "falling", "scattered", "grid"]
Churn: TypeAlias = Literal["none", "light", "heavy", "turnover", "nibbling", "one_item", "mixed"]

_SHORT_RUNS, _MIDDLING_RUNS = 140, 20
# Each height is a little past a power of two and a round number.
_TALL: tuple[tuple[int, Shape, Churn], ...] = (
    (140, "grid", "mixed"),
    (140, "scattered", "heavy"),
    (270, "queue", "heavy"),
    (270, "falling", "light"),
    (270, "rising", "none"),
    (270, "queue", "light"),
    (270, "grid", "nibbling"),
    (270, "queue", "one_item"),
    (1060, "scattered", "light"),
    (1060, "queue", "light"),
    (1060, "grid", "turnover"),
)
_BROAD = 135  # the height for each kind of sweep, and for each kind of item
_MOST_KINDS, _MOST_UNUSUAL = 16, 10
_WORK = 14e6  # for one run
_SPARE = 40
_MOST_IN_ANY_ORDER = 10  # where an engine may take internal actions in any order, each is tried


@dataclass(frozen=True)
class Plan:
    height: int
    shape: Shape
    churn: Churn
    is_plain: bool = False  # it keeps to the plainest events, and the default settings
    pile: Pile | None = None  # or else any
    other: Pile | None = None  # of which there are many too, such as stops
    is_unusual: bool = False  # its settings are drawn, even if it is plain


def room(effort: float) -> int:
    """For the lists of the longest run."""
    return 2 * int(max(height for height, _, _ in _TALL) * math.sqrt(effort)) + _SPARE


def runs(sampler: Sampler, known: Sequence[Pile], effort: float) -> Iterator[Draft]:
    """The shorter first, since a difference in one is the sooner shrunk."""
    random, sweepable = sampler.random, [pile for pile in known if pile.sweeps] or known
    opposed = list({frozenset(map(_form, p.sweeps)): p for p in reversed(sweepable)}.values())
    sides = sorted(opposed, key=sweepable.index)[:2]
    plainest = itertools.cycle(sides)
    has_choice = any(action.has_order for action in sampler.machine.actions.values())
    for plan in _plans(sampler, sides, known, effort):
        if has_choice and plan.height > _MOST_IN_ANY_ORDER:
            continue
        is_usual = not plan.is_unusual and (plan.is_plain or random.random() < 0.3)
        draft = sampler.start(_WORK * max(1, effort), is_usual)
        if sweepable:
            pile = plan.pile or (next(plainest) if plan.is_plain else random.choice(sweepable))
            if draft := piles.lead_up(sampler, pile, draft):
                _play(sampler, draft, pile, known, plan)
        elif draft:
            sampler.walk(draft, plan.height)
        if draft:
            yield draft


def _form(sweep: piles.Sweep) -> str:
    return repr((sweep.event, sweep.extremes))


def _plans(
    sampler: Sampler, sides: Sequence[Pile], known: Sequence[Pile], effort: float
) -> Iterator[Plan]:
    random = sampler.random
    for count, low, high in ((_SHORT_RUNS, 3, 10), (_MIDDLING_RUNS, 12, 70)):
        for k in range(math.ceil(count * effort)):
            shape: Shape = random.choice(("queue", "grid", *get_args(Shape)))
            churn = get_args(Churn)[k % len(get_args(Churn))]
            yield Plan(random.randint(low, high), shape, churn, is_plain=k % 4 == 0)
    broad, turns = int(_BROAD * math.sqrt(effort)), itertools.cycle(sides)
    for k, side in enumerate(sides):
        for sweep in side.sweeps[k :: len(sides) if effort <= 1 else 1]:
            yield Plan(broad, "grid", "none", True, replace(side, sweeps=(sweep,)))
            yield Plan(broad // 4, "rising", "none", True, replace(side, sweeps=(sweep,)))
    for other in [pile for pile in known if pile not in sides][:_MOST_KINDS] if sides else ():
        yield Plan(broad, "grid", "none", True, next(turns), other)
    for _ in range(math.ceil(min(_MOST_UNUSUAL, len(sampler.machine.free)) * effort)):
        yield Plan(broad, "queue", "light", is_plain=True, is_unusual=True)
    # A further round takes each plan on the other side.
    rounds = min(2, math.ceil(math.sqrt(effort)))
    for (height, shape, churn), _ in itertools.product(_TALL, range(rounds)):
        yield Plan(int(height * math.sqrt(effort)), shape, churn, is_plain=True)


def _play(sampler: Sampler, draft: Draft, pile: Pile, known: Sequence[Pile], plan: Plan) -> None:
    random, height, change = sampler.random, plan.height, _numbers(sampler, pile, plan)
    names, few = phases.touching(sampler), random.randint(1, min(6, plan.height))
    order: Order = random.choice(("oldest", "newest", "random", "random"))

    def add(count: int, of: Pile = pile) -> None:
        phases.pile_up(sampler, draft, of, count, change)

    def touch(count: int, order: Order, actions: Sequence[str] = names) -> None:
        phases.touch(sampler, draft, actions, count, phases.picker(sampler, order), change)

    is_tall = plan.churn in ("none", "light", "heavy")
    add(height if (is_tall and not plan.other) or height <= 10 else 8)
    if plan.other:
        add(height, plan.other)
    match plan.churn:
        case "light":
            touch(few, "random")
        case "heavy":
            touch(height - few, order, names[:1] if height > 10 else names)
        case "turnover":
            for _ in range(height // 8 + 1):
                add(8)
                touch(8, "newest", names[:1])
        case "one_item":
            touch(height, "middle", names[1:])
        case "nibbling":
            for _ in range(height):
                phases.sweep(sampler, draft, pile, share=random.random() / 20 / height)
        case "mixed":
            for _ in range(height // 4 + 1):
                add(3, random.choice((pile, random.choice(known))))
                sampler.walk(draft, 2, change)
    if not plan.is_plain and random.random() < 0.5:
        add(random.randint(1, height), random.choice(known))
    if plan.churn != "none":
        add(few)
        if height < 500:  # even a small sweep may cost the spec as much as a whole one
            phases.sweep(sampler, draft, pile, share=random.random() * 2 / height)
        touch(random.randint(0, 2), "random")
    if plan.other:  # a first trade may set off all the others
        phases.sweep(sampler, draft, pile, share=4 / height)
    if (height <= 70 and not plan.pile) or plan.is_unusual:
        phases.sweep(sampler, draft, pile, random.random(), limit=random.random() < 0.5)
    swept = phases.sweep(sampler, draft, pile, random.uniform(0.98, 1) if height > 70 else 1)
    if plan.is_plain and is_tall and not plan.other and not plan.is_unusual:
        draft.queue = swept * (plan.shape == "queue")
        draft.levels = min(swept, _levels(draft, pile))
    add(few)
    phases.reveal(sampler, draft, [pile, *known] if height <= 70 else [pile])


def _levels(draft: Draft, pile: Pile) -> int:
    """How many different values there were of the number that was spread."""
    spread = _spread(draft, pile)
    return max((len(set(draft.sent.get(name, ()))) for name in spread), default=0)


def _spread(holder: Sampler | Draft, pile: Pile) -> set[str]:
    """The inputs that tell one level from another: its prices, or else whatever is no size."""
    numbers = [each for each in inputs.numbers(holder.machine, pile.event) if each[2]]
    sizes = {name for sweep in pile.sweeps for name in sweep.sizes}
    prices = {role[-1] for role, type_, _ in numbers if type_.is_price}
    return prices or {role[-1] for role, _, _ in numbers} - sizes


def _numbers(sampler: Sampler, pile: Pile, plan: Plan) -> Change:
    random, height, spread = sampler.random, plan.height, _spread(sampler, pile)
    sizes = {name for sweep in pile.sweeps for name in sweep.sizes}
    numbers = inputs.numbers(sampler.machine, pile.event)
    bases = {role[-1]: value for role, _, value in numbers if value}
    lowest = next((bases[role[-1]] for role, t, v in numbers if v and t.decimals), None)
    offsets = {
        "queue": [0],
        "rising": list(range(height)),
        "falling": list(reversed(range(height))),
        "scattered": random.sample(range(height), height),
        "grid": random.choices(range(2 + math.isqrt(height) // 2), k=4 * height),
    }[plan.shape]
    gap = 1 if plan.is_plain else random.choice((1, 1, 2, 5, 100))
    scale = 10 * height if plan.churn in ("nibbling", "one_item") else random.choice((1, 1, 10))
    stream, most = itertools.cycle(offsets), random.choice((1, 3, 9))
    is_shrinking, calls = plan.churn == "one_item" and random.random() < 0.7, itertools.count()

    def change(role: Role, type_: Number, value: int) -> int:
        name, grid = role[-1], sampler.grids.get(role, 1)
        if name in spread or (lowest and type_.is_price):
            base = bases.get(name, lowest or value)
            step = next(stream) * gap * grid
            if type_.high is None or base + step <= type_.high:
                return base + step
            low = base if type_.low is None else type_.low
            return low + (base + step - low) % (type_.high - low + 1)
        if name not in sizes:
            return value
        if is_shrinking and role[0] != pile.event.action:
            return bases.get(name, value) * scale - next(calls) * grid
        return bases.get(name, value) * scale * random.randint(1, most)

    return change
