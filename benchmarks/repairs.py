"""Gates each draft in examples/repairs, by itself, on a copy of the MIAX rulebook.

    python benchmarks/repairs.py [DRAFT...] [--set NAME=VALUE] [--opening-orders N]

These are waived: the comparison with the reference engine, which knows only the real filings,
the properties that a draft openly removes, and those in `WEAKENED`. The exit status is 1 unless the
gate then passes and the finding's property holds, and 2 if a draft could not be gated. A smaller
size is quicker, but fails the gate if another known finding needs more orders. So
`--opening-orders` makes the opening alone smaller, and leaves the machines that import it.
"""

import argparse
import json
import re
import resource
import shutil
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from measuring import ROOT, RULEPROOF, CannotRun, measure

from checker.check import known_findings
from checker.check.jobs import SHIPPED
from checker.commands.init.files import start
from model.source import amendments, nodes, rulebook

REASONS = {
    "engine-narrowed": "The reference engine does not have this draft.",
    "property-deleted": "The draft gives this up, and says so.",
}
# The gate reads a property with its own version's definitions, so one that speaks of a changed
# rule no longer implies what it said. Each of these must still get its verdict under the draft.
WEAKENED = {
    "expire_caoc_equotes": (
        "Read as in the examples, it forbids the very cancellation that the draft requires.",
        {"nothing_else_is_cancelled"},
    ),
    "swap_a_crossed_range": (
        "It speaks of the range, or of the price in it, and so now of the draft's range.",
        {
            "the_range_follows_the_quotes",
            "no_away_quote_that_customers_can_take_holds_up_an_opening",
            "after_routing_the_system_looks_again",
            "the_range_does_not_rely_on_market_maker_quotes",
            "the_range_is_never_empty",
            "the_range_is_not_empty_if_the_away_markets_are_sound",
            "the_series_settles_where_it_would",
            "no_late_strategy_change_moves_the_price",
            "no_late_hedge_moves_the_price",
            "no_late_order_moves_the_price",
            "miax_opens_on_a_trigger_and_a_narrow_market",
        },
    ),
}


def reason_to_waive(draft: Path, finding: dict[str, Any]) -> str | None:
    if finding["kind"] == "property-weakened":
        reason, properties = WEAKENED.get(draft.stem, ("", set()))
        return reason if finding["subject"] in properties else None
    return REASONS.get(finding["kind"])


def resize_the_opening(specs: Path, orders: int) -> None:
    file = specs / "miax/opening/opening.yaml"
    text, count = re.subn(r"(ORDERS: \{value:) \d+", rf"\1 {orders}", file.read_text("utf-8"))
    if count != 1:
        raise CannotRun(f"{file.name} does not state ORDERS once")
    file.write_text(text, "utf-8")


def gated(draft: Path, settings: Sequence[str], opening_orders: int | None) -> dict[str, Any]:
    """The gate's JSON, once those changes are waived."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "rules")
        specs, *_ = start(folder, SHIPPED, ci="none")
        if opening_orders is not None:
            resize_the_opening(specs, opening_orders)
        author = ["-c", "user.name=benchmark", "-c", "user.email=benchmark@example.invalid"]
        for command in ("init --quiet", "add .", "commit --quiet --no-gpg-sign --message=Start"):
            measure(["git", *author, *command.split()], folder)
        shutil.copy(draft, specs)
        gate = [*RULEPROOF, "gate", str(specs), "--base", "HEAD", "--json", "--workers", "1"]
        gate += (f"--set={setting}" for setting in settings)
        first: dict[str, Any] = json.loads(measure(gate, ROOT, (0, 1, 3))[0])
        stops = [each for each in first["findings"] if each["exit"]]
        waivers = [{"change": s["change"], "reason": reason_to_waive(draft, s)} for s in stops]
        if not all(waiver["reason"] for waiver in waivers):
            return first
        (specs / ".waivers.yaml").write_text(json.dumps({"format": 1, "waivers": waivers}), "utf-8")
        return dict(json.loads(measure(gate, ROOT, (0, 1, 3))[0]))


def is_repaired(machine: str, prop: str, draft: Path, asked: argparse.Namespace) -> bool:
    began = _processor_seconds()
    outcome = gated(draft, asked.set, asked.opening_orders)
    version = amendments.read(nodes.document(draft), draft).name.value
    results = [each for each in outcome["results"] if each["version"] == version]
    (result,) = (r for r in results if (r["machine"], r["property"]) == (machine, prop))
    print(
        f"{draft.stem}: the gate exits {outcome['exit']}, in {_processor_seconds() - began:.0f} s"
    )
    print(f"  {result['verdict']:<9} {prop}: {result['limits']}")
    for each in outcome["findings"]:
        if each["exit"] or each["state"] == "waived" or each["kind"] == "claim":
            about = " ".join(filter(None, (each["kind"], each["machine"], each["subject"])))
            details = each["details"] if each["exit"] and not reason_to_waive(draft, each) else []
            print(
                f"  {each['state']:<9} {about}: {each['why']}", *details, sep="\n    ", flush=True
            )
    return outcome["exit"] == 0 and result["verdict"] in ("proved", "bounded")


def _processor_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main() -> int:
    known = known_findings.declared(rulebook.load(SHIPPED), {})
    drafts = {Path(each.description.draft).stem: each for each in known if each.description.draft}
    parser = argparse.ArgumentParser(description="Gate the draft repairs of the MIAX rulebook.")
    parser.add_argument("drafts", nargs="*", metavar="DRAFT", help=", ".join(drafts))
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE")
    parser.add_argument("--opening-orders", type=int, metavar="N")
    asked = parser.parse_args()
    if unknown := set(asked.drafts) - set(drafts):
        parser.error(f"no draft {min(unknown)}; choose from {', '.join(drafts)}")
    try:
        repaired = [
            is_repaired(each.machine, each.property, ROOT / each.description.draft, asked)
            for each in map(drafts.__getitem__, asked.drafts or drafts)
        ]
    except (CannotRun, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0 if all(repaired) else 1


if __name__ == "__main__":
    sys.exit(main())
