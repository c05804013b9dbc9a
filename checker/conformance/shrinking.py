"""Making a difference as short and as plain as it can be."""

from checker import clock
from checker.conformance.pairing import Difference, Pairing
from checker.tidying.runs import Tidier
from model.runs import Run

SECONDS = 20.0


def shrink(pairing: Pairing, difference: Difference) -> Run:
    deadline = clock.monotonic() + SECONDS

    def accept(run: Run) -> Run | None:
        if clock.monotonic() > deadline:
            return None
        found = pairing.difference(*pairing.attempt(run.given, iter(run.events)))
        return found.run if found else None

    return Tidier(pairing.machine).tidy(difference.run, accept)
