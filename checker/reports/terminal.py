"""The report for a terminal: a line for each property, then each counterexample as a story."""

import re
import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext

from rich.console import Console
from rich.text import Text

from checker.limits import counted
from checker.results import Comparison, Exit, Explored, Played, Report, Result, Trace

_WIDTH = 100
_COLOURS = {Exit.OK: "green", Exit.FAILED: "bold red", Exit.UNDECIDED: "yellow"}
_STOPS = {"depth": "its depth", "time": "the time limit", "memory": "memory", "size": "its size"}


def busy(message: str) -> AbstractContextManager[object]:
    """A sign of life for a person, and nothing for a pipe or a log."""
    return Console(stderr=True).status(Text(message)) if sys.stderr.isatty() else nullcontext()


def show_check(report: Report) -> None:
    lines: list[Text] = []
    for where in dict.fromkeys((result.machine, result.version) for result in report.results):
        lines += _section(report, where)
    alike: dict[tuple[object, ...], list[Result]] = defaultdict(list)
    for result in report.results:
        if result.verdict == "violated" and result.trace:
            told = (result.says, result.expect_violated, result.trace.story, result.trace.loop)
            alike[result.machine, result.property, *told].append(result)
    for results in alike.values():
        lines += _counterexample(results)
    for comparison in report.conformance:
        if comparison.trace:
            title = f"The engine differs from {comparison.machine}, version {comparison.version}"
            lines += [Text(title, "bold"), *_story(comparison.trace)]
            lines += [*_wrapped(f"{comparison.difference}.", "  "), Text()]
    _print([*lines, _summary(report)])


def show_run(report: Report) -> None:
    lines: list[Text] = []
    for played in report.scenarios:
        lines += [Text(f"{played.scenario} ({played.machine}, version {played.version})", "bold")]
        lines += [*_story(played.trace), *_played(played), Text()]
    _print([*lines, _summary(report)])


def _print(lines: list[Text]) -> None:
    console = Console(soft_wrap=True, highlight=False)
    for line in lines:
        # Text from a spec must not be able to move the cursor or recolour a verdict.
        line.plain = re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", line.plain)
        console.print(line)


def _section(report: Report, where: tuple[str, str]) -> Iterator[Text]:
    yield Text(f"{where[0]}, version {where[1]}", "bold")
    results = [r for r in report.results if (r.machine, r.version) == where]
    names, rules = max(len(r.property) for r in results), max(len(_rule(r)) for r in results)
    for result in results:
        known = result.expect_violated and result.verdict == "violated"
        columns = [result.property.ljust(names), _rule(result).ljust(rules), _limits(result)]
        colour = "magenta" if known else _COLOURS[result.status()]
        yield _line(result.verdict, colour, "  ".join(filter(None, columns)))
    for explored in report.explored:
        if (explored.machine, explored.version) == where:
            yield _line("explored", "", _explored(explored))
    for comparison in report.conformance:
        if (comparison.machine, comparison.version) == where:
            word = (
                "differs"
                if comparison.difference
                else "agrees"
                if comparison.complete
                else "unknown"
            )
            yield _line(word, _COLOURS[comparison.status()], _compared(comparison))
    for played in report.scenarios:
        if (played.machine, played.version) == where:
            yield from _played(played)
    yield from (
        _line("note", "yellow", n.message) for n in report.notes if (n.machine, n.version) == where
    )
    yield Text()


def _line(word: str, colour: str, rest: str) -> Text:
    return Text.assemble("  ", (word.ljust(9), colour), "  ", rest)


def _rule(result: Result) -> str:
    return f"Rule {result.rule}" if result.rule[:1].isdigit() else result.rule


def _limits(result: Result) -> str:
    if result.expect_violated:
        remark = "known finding" if result.verdict == "violated" else "expected to be violated"
        return f"{remark}: {result.limits}"
    if result.demand_proof and result.verdict == "bounded":
        return f"a proof is demanded: {result.limits}"
    return result.limits


def _explored(explored: Explored) -> str:
    counts = (
        f"{counted(explored.states, 'state')} and {counted(explored.transitions, 'transition')}"
    )
    scope = f" in scope {explored.scope}"
    if explored.scope == "default":
        scope = " on a few values of each large type" if explored.narrowed else ""
    return counts + scope + (f", stopped by {_STOPS[explored.stopped]}" if explored.stopped else "")


def _compared(comparison: Comparison) -> str:
    steps, scope = counted(comparison.transitions, "transition"), f"scope {comparison.scope}"
    if comparison.kind == "every_transition":
        return f"reference engine, {'all' if comparison.complete else 'after'} {steps} of {scope}"
    how = "seeded" if comparison.kind == "sample" else "Hypothesis"
    phrase = f"reference engine, {steps} in {comparison.runs:,} {how} runs of {scope}"
    if comparison.difference or not (comparison.cases_taken or comparison.cases_missed):
        return phrase
    if missed := ", ".join(comparison.cases_missed):
        return f"{phrase}, taking {comparison.cases_taken} rule cases but not {missed}"
    return f"{phrase}, taking all {comparison.cases_taken} rule cases"


def _played(played: Played) -> Iterator[Text]:
    on = "the spec and the engine" if played.on_engine else "the spec"
    word = "failed" if played.failures else "passed"
    yield _line(word, _COLOURS[played.status()], f"{played.scenario}, on {on}")
    yield from (_line("", "", failure) for failure in played.failures)


def _counterexample(results: list[Result]) -> Iterator[Text]:
    """One story, for all the versions in which it is the same."""
    result, trace = results[0], results[0].trace
    assert trace is not None
    versions = f"version{'s' * (len(results) > 1)} {', '.join(r.version for r in results)}"
    kind = "Known finding" if result.expect_violated else "Violation"
    yield Text(f"{kind}: {result.property} ({result.machine}, {versions})", "bold")
    yield from _wrapped(f"Claim: {result.says}" if result.says else "", "  ")
    yield from _story(trace)
    if result.depends_on:
        readings = ", ".join(f"{name} = {choice}" for name, choice in result.depends_on.items())
        yield from _wrapped(f"Readings: {readings}.", "  ")
    steps = len(trace.story) - 1
    if trace.loop is not None:
        repeats = f"Steps {trace.loop + 1} to {steps} repeat for ever."
        yield Text("  Nothing more need ever happen." if trace.loop == steps else f"  {repeats}")
    yield Text()


def _story(trace: Trace) -> Iterator[Text]:
    for number, paragraph in enumerate(trace.story):
        yield from _wrapped(paragraph, f"  {number:>2}. " if number else "  Start: ")


def _wrapped(paragraph: str, lead: str) -> Iterator[Text]:
    wrapper = textwrap.TextWrapper(_WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
    yield from map(Text, wrapper.wrap(paragraph))


def _summary(report: Report) -> Text:
    counts = Counter(
        "violated as expected" if r.expect_violated and r.verdict == "violated" else r.verdict
        for r in report.results
    )
    parts = [", ".join(f"{count} {verdict}" for verdict, count in counts.most_common())]
    if report.conformance:
        agreed = sum(comparison.status() == Exit.OK for comparison in report.conformance)
        parts.append(f"{agreed} of {len(report.conformance)} comparisons with the engine agree")
    if report.scenarios:
        passed = sum(not played.failures for played in report.scenarios)
        parts.append(f"{passed} of {len(report.scenarios)} scenarios pass")
    word = {Exit.OK: "OK", Exit.FAILED: "FAILED", Exit.UNDECIDED: "UNDECIDED"}[report.status()]
    return Text.assemble(
        (word, _COLOURS[report.status()]), ": ", "; ".join(filter(None, parts)), "."
    )
