"""Compares each filing with the version before it, and judges its `changes_only_when`.

    python benchmarks/filings.py [--timeout SECONDS] [--workers N] [--claims] [FILING ...]

The exit status is 1 unless each claim is proved, has a witness, and is not shown to be too wide.
`--claims` only proves them, at the stated constants and on one core, which is far quicker.
"""

import argparse
import sys
import time
from itertools import pairwise

from checker.check.jobs import SHIPPED
from checker.diff import compare, jobs
from checker.diff.results import Claim, DiffReport
from model.source import rulebook


def is_sound(claim: Claim) -> bool:
    found = claim.tightness
    if claim.verdict != "proved" or not (found and found.witness):
        return False
    return all(slack.kind != "too wide" for slack in found.slack)


def show(report: DiffReport) -> None:
    diffs = {diff.machine: diff for diff in report.results}
    for claim in report.claims:
        diff, tightness = diffs[claim.machine], claim.tightness
        ways = f"{len(diff.partings)}{'' if diff.every_way else '+'} ways"
        judged = f"{claim.verdict}, tightness {tightness.verdict}" if tightness else claim.verdict
        print(f"  {claim.machine:<24}{diff.verdict:<12}{ways:<9}claim {judged}")
        for slack in tightness.slack if tightness else ():
            print(f"    {slack.kind}: '{slack.part}': {slack.why}")
        if tightness and tightness.undecided:
            print(f"    {len(tightness.undecided)} of {tightness.tried} edits undecided")


def are_proved(book: rulebook.Rulebook, old: str, new: str, timeout: float) -> bool:
    print(new)
    verdicts = []
    for name, versions in book.machines.items():
        if (was := versions[old]) is not (now := versions[new]):
            start = time.monotonic()
            claim = compare.check_claim(
                was, now, versions=(old, new), timeout=timeout, tightness=False
            )
            verdicts.append(claim.verdict)
            print(f"  {name:<24}claim {claim.verdict}, in {time.monotonic() - start:.0f} s")
            sys.stdout.flush()
    return set(verdicts) == {"proved"}


def main() -> int:
    book = rulebook.load(SHIPPED)
    versions = book.versions
    parser = argparse.ArgumentParser(description="Show what each filing changes.")
    parser.add_argument("filings", nargs="*", metavar="FILING", help="default: all")
    parser.add_argument("--timeout", type=float, default=120.0, help="for each question")
    parser.add_argument("--workers", type=int, help="default: one for each core")
    parser.add_argument("--claims", action="store_true", help="only prove the claims")
    options, status = parser.parse_args(), 0
    if strangers := set(options.filings) - set(versions[1:]):
        parser.error(f"no such filing: {', '.join(sorted(strangers))}")
    for old, new in pairwise(versions):
        if options.filings and new not in options.filings:
            continue
        if options.claims:
            is_met = are_proved(book, old, new, options.timeout)
        else:
            start = time.monotonic()
            sides = jobs.sides(old, new, SHIPPED)
            report = jobs.diff(*sides, (), options.timeout, options.workers)
            print(f"{new}, in {time.monotonic() - start:.0f} s")
            show(report)
            sys.stdout.flush()
            is_met = bool(report.claims) and all(map(is_sound, report.claims))
        status = status if is_met else 1
    return status


if __name__ == "__main__":
    sys.exit(main())
