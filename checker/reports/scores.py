"""What `mutate` found, for a terminal and as JSON."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict

from rich.text import Text

from checker.core.limits import counted
from checker.core.results import Exit
from checker.mutation.score.results import FATES, KILLS, Outcome, Score
from checker.reports import as_json, terminal
from checker.reports.sections import COLOURS


def to_json(score: Score, status: Exit) -> str:
    counts, changing = score.counts, score.changing_outcomes.counts
    return as_json.dump(
        mutants=len(score.outcomes),
        killed=sum(counts[fate] for fate in KILLS),
        equivalent=counts["equivalent"],
        fates={fate: counts[fate] for fate in FATES},
        changing_outcomes={fate: changing[fate] for fate in FATES},
        sampled_from=score.possible if score.is_sample else None,
        outcomes=list(map(_entry, score.outcomes)),
        notes=score.notes,
        exit=status,
    )


def _entry(outcome: Outcome) -> dict[str, object]:
    trace = outcome.trace
    told = {"story": trace and trace.story, "scenario": trace and trace.scenario}
    own = {key: value for key, value in vars(outcome).items() if key not in ("change", "trace")}
    return {**own, **asdict(outcome.change), **told}


def show(score: Score, status: Exit) -> None:
    lines = [text for each in score.outcomes if each.fate not in KILLS for text in _alive(each)]
    lines += [*_table(score), Text()] if score.outcomes else []
    lines += _of_outcomes(score.changing_outcomes)
    lines += (text for note in score.notes for text in terminal.wrapped(note, "Note: "))
    terminal.print_lines([*lines, Text.assemble((status.name, COLOURS[status]), _summary(score))])


def _alive(outcome: Outcome) -> Iterator[Text]:
    if outcome.fate != "equivalent":
        change = outcome.change
        where = f"{change.file}:{change.line}:{change.column}, in {outcome.machine}"
        yield Text(f"{outcome.fate.capitalize()}: {change.entry} ({where})", "bold")
        yield from terminal.wrapped(change.words, "  ")
        yield from terminal.story(outcome.trace) if outcome.trace else ()
        yield from terminal.wrapped(outcome.how, "  ")
        yield Text()


def _table(score: Score) -> Iterator[Text]:
    counts = Counter((outcome.machine, outcome.fate) for outcome in score.outcomes)
    machines = sorted({machine for machine, _ in counts})
    width = max(map(len, ["machine", *machines]))
    yield Text("  ".join(["machine".ljust(width), *FATES]), "bold")
    for machine in machines:
        cells = (str(counts[machine, fate]).rjust(len(fate)) for fate in FATES)
        yield Text("  ".join([machine.ljust(width), *cells]))


def _of_outcomes(changing: Score) -> Iterator[Text]:
    if (alone := changing.rate("property")) is not None:
        mutants = counted(len(changing.outcomes), "mutant")
        yield Text(f"Properties kill {_percent(alone)} of the {mutants} seen to change an outcome.")


def _summary(score: Score) -> str:
    alone, together = score.rate("property"), score.rate(*KILLS)
    drawn = f", drawn from {score.possible:,} changes" * score.is_sample
    mutants = f": {counted(len(score.outcomes), 'mutant')}{drawn}"
    if alone is None or together is None:
        return f"{mutants}, so there is nothing to score."
    rates = f"properties kill {_percent(alone)}, and everything together {_percent(together)}"
    return f"{mutants}, {score.counts['equivalent']:,} proved equivalent. Of the rest, {rates}."


def _percent(share: float) -> str:
    """Rounded down, so that a survivor never reads as 100%."""
    return f"{int(share * 1000 + 1e-9) / 10:g}%"
