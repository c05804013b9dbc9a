"""Gates one-rule changes to a copy of the MIAX rulebook, whose base `check` has already solved.

    python benchmarks/gate_speed.py [basket] [opening] [auction] [--release] [--cache FOLDER]

Each gate is timed as a whole process, the first time that it sees its change. `--release` also
times release 0f30816 on its own rulebook. `--cache` names a cache to start from, as `make check`
leaves one. The exit status is 1 if a target is missed, and 2 if a change does not pass.
"""

import argparse
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import yaml
from measuring import RELEASE, ROOT, RULEPROOF, CannotRun, held, measure, released

from checker.core.runtime import store

ONE_LOTS = """\
format: 1
amendment: no-one-lot-auctions
effective: 2030-01-02
amends:
  complex_auction:
    changes_only_when:
      evaluate: order < len(book) and book[order].open == 1
    define:
      starts_on_evaluation(o): before(starts_on_evaluation(o)) and o.open > 1
    properties:
      evaluation_auctions_only_the_best_order:
        rule: 518(d)
        clauses: CPLX-01
        says: Evaluation starts an auction for an order of two lots or more that none betters.
        during: evaluate
        step: >
          implies(not old(running),
                  running == (eligible_class and is_the_best_order(book[order])
                              and book[order].open > 1)
                  and (not running or initiator == order))
      evaluation_auctions_orders_and_never_quotes:
        rule: 518(d)
        clauses: CPLX-01
        says: Any complex order of two lots or more can be auctioned when it is alone on its side.
        during: evaluate
        step: >
          implies(eligible_class and not old(running) and book[order].open > 1
                  and sum(o.open > 0 and o.side == book[order].side for o in book) == 1,
                  running == (book[order].kind == complex_order or book[order].kind == caoa_order))
    remove:
      engine: COMPARISONS
"""


@dataclass(frozen=True)
class Row:
    words: str
    machines: tuple[str, ...]  # that the change reaches
    change: Callable[[Path], None]
    most_seconds: float
    least_gain: float = 0  # times as fast as the release
    waived: tuple[str, ...] = ()  # the kinds of finding that the change is meant to cause


def _file_with(text: str, specs: Path) -> Path:
    if not (found := [f for f in sorted(specs.rglob("*.yaml")) if text in f.read_text("utf-8")]):
        raise CannotRun(f"no spec has '{text}'")
    return found[0]


def refactor(old: str, new: str) -> Callable[[Path], None]:
    def change(specs: Path) -> None:
        file = _file_with(old, specs)
        file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")

    return change


def amend(specs: Path) -> None:
    """The reference engine knows only the real filings, so the comparisons with it go."""
    machine = yaml.safe_load(_file_with("adapter: complex_auction\n", specs).read_text("utf-8"))
    kinds = [k for k in machine["engine"] if k not in ("adapter", "observe", "compare_when", "fix")]
    (specs / "one-lots.yaml").write_text(
        ONE_LOTS.replace("COMPARISONS", json.dumps(kinds)), "utf-8"
    )


ROWS = {
    "basket": Row(
        "a guard of the strategy basket, rewritten",
        ("strategy_basket",),
        refactor("len(basket) < BASKET and", "len(basket) != BASKET and"),
        most_seconds=15,
    ),
    "opening": Row(
        "a definition of the opening, rewritten",
        ("opening", "opening_wide", "settlement_protections"),
        refactor(
            "(allowed): allowed.low > allowed.high", "(allowed): not allowed.low <= allowed.high"
        ),
        most_seconds=15,
        least_gain=15,
    ),
    "auction": Row(
        "an amendment to the Complex Auction",
        ("complex_auction",),
        amend,
        most_seconds=45,
        # It drops the comparisons with the engine, and no longer promises a one-lot an auction.
        waived=("engine-narrowed", "property-weakened"),
    ),
}


def timed(row: Row, source: Path, flags: list[str]) -> float:
    """`source` has the program and its rulebook."""
    with tempfile.TemporaryDirectory() as scratch:
        specs = shutil.copytree(source / "spec", Path(scratch, "spec"))
        author = ["-c", "user.name=benchmark", "-c", "user.email=benchmark@example.invalid"]
        for command in ("init --quiet", "add .", "commit --quiet --no-gpg-sign --message=Start"):
            measure(["git", *author, *command.split()], specs.parent)
        machines = (f"--machine={name}" for name in row.machines)
        measure([*RULEPROOF, "check", str(specs), *machines, *flags], source)
        row.change(specs)
        gate = [*RULEPROOF, "gate", str(specs), "--base=HEAD", "--json", *flags]
        output, usage = measure(gate, source, (0, 1))
    report = json.loads(output)
    if stops := [f for f in report["findings"] if f["exit"] and f["kind"] not in row.waived]:
        raise CannotRun(f"{row.words} does not pass: {stops[0]['subject']} {stops[0]['why']}")
    if not report["results"]:
        raise CannotRun(f"{row.words} reached no machine, so nothing was timed")
    return usage.seconds


def met(row: Row, release: Path | None, flags: list[str]) -> bool:
    print(row.words, flush=True)
    results = [held("seconds", seconds := timed(row, ROOT, flags), most=row.most_seconds)]
    if release:
        gain = timed(row, release, flags) / seconds
        results.append(held("times as fast as the release", gain, least=row.least_gain))
    return all(results)


def main() -> int:
    parser = argparse.ArgumentParser(description="Time the gate on the MIAX rulebook.")
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)}. The default is all")
    parser.add_argument("--release", action="store_true", help=f"also time release {RELEASE}")
    parser.add_argument("--cache", type=Path, metavar="FOLDER", help="instead of an empty one")
    parser.add_argument("--workers", type=int, metavar="N")
    given = parser.parse_args()
    if unknown := set(given.rows) - ROWS.keys():
        parser.error(f"no row {min(unknown)}; choose from {', '.join(ROWS)}")
    flags = [f"--workers={given.workers}"] if given.workers else []
    with tempfile.TemporaryDirectory() as scratch:
        os.environ[store.VARIABLE] = cache = str(Path(scratch, "cache"))
        try:
            if given.cache:  # a copy, or a second run would find the changes themselves there
                shutil.copytree(given.cache, cache)
            release = released(Path(scratch)) if given.release else None
            results = [met(ROWS[name], release, flags) for name in given.rows or ROWS]
        except (CannotRun, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            return 2
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
