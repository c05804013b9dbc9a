"""The two ways of sharing a quantity at one price, Rule 514(c), and the pairing of the shares."""

from collections.abc import Collection, Iterable, Iterator
from typing import Protocol, TypeVar

from reference_engine.readings import Leftovers


class HasSize(Protocol):
    @property
    def size(self) -> int: ...


S = TypeVar("S", bound=HasSize)
A = TypeVar("A")
B = TypeVar("B")


def total_size(queue: Iterable[HasSize]) -> int:
    return sum(each.size for each in queue)


def allocated(shares: Iterable[tuple[object, int]]) -> int:
    return sum(share for _, share in shares)


def in_turn(quantity: int, queue: Iterable[S]) -> list[tuple[S, int]]:
    """Fill each in full before the next gets anything."""
    shares = []
    for each in queue:
        if quantity == 0:
            break
        share = min(quantity, each.size)
        shares.append((each, share))
        quantity -= share
    return shares


def pro_rata(quantity: int, queue: Collection[S], leftovers: Leftovers) -> list[tuple[S, int]]:
    """Share in proportion to size, Rule 514(c)(2). Sizes are positive and earliest first."""
    if quantity == 0:
        return []
    sizes = [each.size for each in queue]
    total = sum(sizes)
    if quantity >= total:
        return list(zip(queue, sizes, strict=True))
    shares = [quantity * size // total for size in sizes]
    turns = list(range(len(sizes)))
    if leftovers is Leftovers.SIZE_THEN_TIME:
        turns.sort(key=lambda place: -sizes[place])
    # Each share lost less than one contract and is below its size, so a single round both
    # uses up the leftovers and overfills nobody.
    for place in turns[: quantity - sum(shares)]:
        shares[place] += 1
    return [(each, share) for each, share in zip(queue, shares, strict=True) if share]


def pair_off(
    left: Iterable[tuple[A, int]], right: Iterable[tuple[B, int]]
) -> Iterator[tuple[A, B, int]]:
    """Match two lists of shares with the same total, each taken in its own order."""
    contras = iter(right)
    available = 0
    for party, wanted in left:
        while wanted:
            if not available:
                contra, available = next(contras)
            quantity = min(wanted, available)
            yield party, contra, quantity
            wanted -= quantity
            available -= quantity
