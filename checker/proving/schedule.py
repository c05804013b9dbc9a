"""Sharing the time among targets, so that a hard one cannot starve the rest."""

import time
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from checker.proving.prover import Prover
from checker.proving.solver import Undecided
from checker.targets import Target
from model.circuit import TooLarge
from model.runs import Run

PLANNED_DEPTH = 10  # a search that gets this far is a complete, bounded one
MAX_DEPTH = 100  # it goes on this far while it is cheap
CHEAP_SECONDS = 5.0
MAX_ORDER = 10
FIRST_PATIENCE = 20.0


@dataclass
class Inquiry:
    """What Z3 has established about one target."""

    target: Target
    run: Run | None = None  # a shortest one
    unreachable: bool = False
    cleared: int = -1  # no run of up to this many steps meets the target
    order: int = 0  # of the next induction to try
    patience: float = FIRST_PATIENCE
    spent: float = 0.0


def settle(
    prover: Prover, targets: Iterable[Target], reachable: Collection[Target], deadline: float
) -> dict[Target, Inquiry]:
    """No proof is sought for the targets known to be `reachable`."""
    inquiries = {target: Inquiry(target) for target in targets}
    pending = list(inquiries.values())
    for inquiry in pending:
        if inquiry.target in reachable:
            inquiry.order = MAX_DEPTH + 1
    while pending and time.monotonic() < deadline:
        for inquiry in list(pending):
            started = time.monotonic()
            try:
                _advance(prover, inquiry, deadline)
            except TooLarge:
                return inquiries
            inquiry.spent += time.monotonic() - started
            if not _worth_more(inquiry):
                pending.remove(inquiry)
    return inquiries


def _worth_more(inquiry: Inquiry) -> bool:
    if inquiry.run or inquiry.unreachable or inquiry.patience > FIRST_PATIENCE * 3**4:
        return False
    if inquiry.cleared < PLANNED_DEPTH or inquiry.order <= MAX_ORDER:
        return True
    return inquiry.cleared < MAX_DEPTH and inquiry.spent < CHEAP_SECONDS


def _advance(prover: Prover, inquiry: Inquiry, deadline: float) -> None:
    """Search one step deeper, then try the next induction that the search so far supports."""
    target, stuck = inquiry.target, False

    def limit() -> float:
        return min(deadline, time.monotonic() + inquiry.patience)

    # A proof that only needs more time should not wait behind ever deeper searches.
    if inquiry.cleared < max(PLANNED_DEPTH, inquiry.order) or inquiry.order > MAX_ORDER:
        try:
            inquiry.run = prover.run_of(inquiry.cleared + 1, target, limit())
            inquiry.cleared += inquiry.run is None
        except Undecided:
            stuck = True
    if not inquiry.run and inquiry.order <= min(inquiry.cleared, MAX_ORDER):
        try:
            inquiry.unreachable = prover.closes(inquiry.order, target, limit())
            inquiry.order += 1
        except Undecided:
            stuck = True
    if inquiry.unreachable:
        prover.learn(target)
    if stuck:
        inquiry.patience *= 3
