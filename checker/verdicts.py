"""From evidence to verdicts, each saying no more than was checked."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from checker import dependence, goals, limits
from checker.dependence import Dependence
from checker.evidence import Dossier
from checker.goals import Goal
from checker.replaying import Found, plainest
from checker.results import Result, Trace, Verdict
from checker.traces import trace_of
from model import scenario_writer
from model.machine import WELL_DEFINED, Property
from model.tree import Citation

_UNFINISHED = "no search was completed; try a longer --timeout or a smaller scope"
_WELL_DEFINED = Citation(
    says="No run divides by zero, indexes outside a list, stores a value outside its type, "
    "or meets a gap or a conflict in a decision table."
)


@dataclass(frozen=True)
class _Finding:
    verdict: Verdict
    method: str
    limits: str
    readings: Dependence = field(default_factory=Dependence)
    trace: Trace | None = None


class Judge:
    """`heading` goes at the top of each counterexample's scenario, and names the version."""

    def __init__(self, dossier: Dossier, method: str, heading: Mapping[str, str]) -> None:
        self.dossier = dossier
        self.machine = dossier.machine
        self.method = method
        self.heading = heading

    def results(self) -> list[Result]:
        properties = goals.properties(self.machine)
        results = [
            replace(
                self._result(prop.name, prop.citation, self._judge(prop)),
                expect_violated=prop.expect_violated,
                demand_proof=prop.demand_proof,
            )
            for prop in properties
        ]
        faults = [Goal("fault", name) for name in (None, *(prop.name for prop in properties))]
        finding = self._safety(faults, Goal("start"), WELL_DEFINED)
        return [*results, self._result(WELL_DEFINED, _WELL_DEFINED, finding)]

    def _judge(self, prop: Property) -> _Finding:
        start, fault = Goal("start", prop.name), Goal("fault", prop.name)
        breach, premise = Goal("breach", prop.name), Goal("premise", prop.name)
        if prop.kind == "reachable":
            return self._reachability(Goal("witness", prop.name), start)
        if self.dossier[breach].found:
            return self._safety([breach], start, prop.name)
        if undefined := self.dossier[fault].found:
            return _Finding("unknown", undefined.method, f"it is undefined: see {WELL_DEFINED}")
        finding = self._safety([breach, fault], start, prop.name)
        if prop.premise is None or finding.verdict == "vacuous":
            return finding
        if by := self.dossier[premise].proved_by:
            return _Finding("vacuous", _method(by), self._sized("its premise never holds"))
        if finding.verdict == "unknown" or self.dossier.run_at_full_size(premise):
            return finding
        if finding.verdict == "bounded" and self.dossier[premise].found:
            return finding
        caveat = "its premise was never seen to hold"
        return replace(finding, verdict="bounded", limits=limits.join(finding.limits, caveat))

    def _safety(self, wanted: Sequence[Goal], start: Goal, name: str) -> _Finding:
        """The claim that none of these goals can be met."""
        evidence = [self.dossier[goal] for goal in wanted]
        runs = [(goal, e.found) for goal, e in zip(wanted, evidence, strict=True) if e.found]
        if runs:
            goal, found = min(runs, key=lambda pair: len(pair[1].run.events))
            return self._shown("violated", goal, found, name)
        if by := self.dossier[start].proved_by:
            return _Finding("vacuous", _method(by), self._sized("there is no initial state"))
        unproved = [e for e in evidence if not e.proved_by]
        if not self.dossier[start].found or not all(e.searched for e in unproved):
            return _Finding("unknown", self.method, self._why_unknown(wanted))
        readings = self._readings(wanted, is_proof=not unproved)
        if unproved:
            searches = dict.fromkeys(pair for e in unproved for pair in e.searched.items())
            phrase = "; ".join(extent for _, extent in searches)
            return _Finding("bounded", _method(m for m, _ in searches), phrase, readings)
        methods = set.intersection(*(e.proved_by for e in evidence)) or {"both"}
        phrase = self._sized(limits.of_values(self.machine))
        if self.dossier[Goal("fault")].found:
            phrase = limits.join(phrase, "in runs that are well defined")
        return _Finding("proved", _method(methods), phrase, readings)

    def _reachability(self, witness: Goal, start: Goal) -> _Finding:
        evidence = self.dossier[witness]
        if evidence.found:
            return self._shown("witnessed", witness, evidence.found, None)
        if by := self.dossier[start].proved_by:
            return _Finding("vacuous", _method(by), self._sized("there is no initial state"))
        if evidence.proved_by:
            phrase = self._sized(f"no run reaches it, {limits.of_values(self.machine)}")
            readings = dependence.of_claim(self.machine, witness, False, None)
            return _Finding("violated", _method(evidence.proved_by), phrase, readings)
        searched = "; ".join(evidence.searched.values())
        return _Finding(
            "unknown", self.method, f"not reached ({searched})" if searched else _UNFINISHED
        )

    def _shown(self, verdict: Verdict, goal: Goal, found: Found, violates: str | None) -> _Finding:
        found = plainest(found, goal) if found.run.loop is None else found
        machine, run, replay = found.machine, found.run, found.replay
        phrase = limits.join(f"in {limits.steps(len(run.events))}", *limits.of_sizes(machine))
        if run.loop is not None:
            readings = dependence.of_claim(machine, goal, False, None)
            return _Finding(verdict, found.method, phrase, readings, trace_of(machine, run, replay))
        title = f"A counterexample to {violates}" if violates else f"A witness for {goal.property}"
        heading = {"scenario": title, **self.heading, "violates": violates or ""}
        trace = trace_of(machine, run, replay, scenario_writer.write(machine, run, replay, heading))
        phrase = limits.join(str(replay.fault or ""), phrase)
        return _Finding(verdict, found.method, phrase, dependence.of_run(found, goal), trace)

    def _readings(self, wanted: Sequence[Goal], is_proof: bool) -> Dependence:
        wider = {goal: self.dossier[replace(goal, any_reading=True)] for goal in wanted}
        for goal, evidence in wider.items():
            if evidence.found:
                return dependence.of_claim(self.machine, goal, False, evidence.found)
        # Every reading is claimed only as far as the default ones were searched.
        under_all = all(
            e.proved_by
            or (not is_proof and e.searched and e.searched == self.dossier[goal].searched)
            for goal, e in wider.items()
        )
        return dependence.of_claim(self.machine, wanted[0], under_all, None)

    def _why_unknown(self, wanted: Sequence[Goal]) -> str:
        return next(
            (self.dossier[g].obstacle for g in wanted if self.dossier[g].obstacle), _UNFINISHED
        )

    def _sized(self, phrase: str) -> str:
        return limits.join(phrase, *limits.of_sizes(self.machine))

    def _result(self, name: str, cited: Citation, finding: _Finding) -> Result:
        return Result(
            machine=self.machine.name,
            version=self.heading["version"],
            property=name,
            verdict=finding.verdict,
            method=finding.method,
            limits=limits.join(finding.limits, finding.readings.phrase),
            rule=cited.rule,
            clauses=cited.clauses,
            says=cited.says,
            depends_on=finding.readings.needs,
            trace=finding.trace,
        )


def _method(methods: Iterable[str]) -> str:
    first, *others = set(methods)
    return "both" if others else first
