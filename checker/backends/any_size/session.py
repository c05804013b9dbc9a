"""A conversation with Z3 in SMT-LIB. What was said is the certificate of a refuted query."""

import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence

import z3

from checker.backends.any_size.axioms import is_witness
from checker.backends.any_size.terms import Node, Symbol, Term, is_bool
from checker.backends.any_size.work import Work
from checker.core.runtime import clock
from checker.core.runtime.errors import Undecided

_VALUE = re.compile(r"\(t\d+\s+(?:(true)|(false)|(\d+)|\(-\s+(\d+)\))\)")
_OPERATORS = {"le": "(<= {} 0)", "eq": "(and (<= {0} 0) (>= {0} 0))"}  # Z3 finds `=` dearer
# The older simplex is quicker on these queries, and quicker still if it passes on no equalities.
_SETTINGS = {"smt.arith.solver": 2, "smt.arith.propagate_eqs": False}
_EFFORT = 32_000_000  # for one answer, by Z3's own count of its work, which no load changes
_EFFORT_PER_UNIT = 400


class Solver:
    """Z3 itself. What it has been asked before can change which model it gives."""

    def __init__(self) -> None:
        self._context, self._effort = z3.Context(), 0
        usual = {name: z3.get_param(name) for name in _SETTINGS}
        _set(_SETTINGS)  # a script can choose them only for the whole process
        try:
            self.ask("(set-option :produce-unsat-cores true)(set-logic QF_UFLIA)(push)")
        finally:
            _set(usual)

    def check(self, said: str, assumed: Iterable[str]) -> tuple[bool | None, int]:
        """Whether there is a model, if Z3 can tell, and the work that it took."""
        limit = "(set-option :reproducible-resource-limit {})".format
        asked = f"{limit(_EFFORT)}(check-sat-assuming ({' '.join(assumed)})){limit(0)}"
        answer, *_, effort = self.ask(f"{said}\n{asked}(get-info :rlimit)").split()
        before, self._effort = self._effort, int(effort.strip(")"))
        found = {"sat": True, "unsat": False}.get(answer)
        if found is None and "keyboard" in self.ask("(get-info :reason-unknown)"):
            clock.interrupt()  # Z3 catches Ctrl-C itself
        return found, (self._effort - before) // _EFFORT_PER_UNIT

    def ask(self, commands: str) -> str:
        try:
            return str(z3.Z3_eval_smtlib2_string(self._context.ref(), commands))
        except z3.Z3Exception as error:
            if re.search("memory|resource|cancel", str(error)):
                raise Undecided from None
            raise


def _set(settings: Mapping[str, object]) -> None:
    for name, value in settings.items():
        z3.set_param(name, value)


class Solvers(dict[int, Solver]):
    """One for each depth of inner queries, made when it is first needed."""

    def __missing__(self, depth: int) -> Solver:
        return self.setdefault(depth, Solver())


def _always(_: Node) -> bool:
    return True


class Session:
    """Names go by the order in which terms are met, so equal queries read alike.

    An application is a mere constant until it is linked, and so is an `opaque` term until it
    is revealed. `start` can fix the value of any that
    `is_own` denies.
    """

    def __init__(
        self, work: Work, opaque: Container[Node] = (), is_own: Callable[[Node], bool] = _always
    ) -> None:
        self._opaque = opaque
        self.lines: list[str] = []
        self.names: dict[Node | Symbol, str] = {}
        self._work, self._is_own = work, is_own
        self._constants: dict[str, Node] = {}  # by the line that declares each
        self._linked: set[Node] = set()
        self._solver: Solver
        self._fixed: Callable[[Node], int | None]
        self._passing: list[str] = []
        self._sent = self._switches = self._counted = 0

    def start(self, solver: Solver, fixed: Callable[[Node], int | None] = lambda _: None) -> None:
        """Keeps what was told, and forgets what was supposed."""
        self._solver, self._fixed, self._sent, self._passing = solver, fixed, 0, []
        solver.ask("(pop)(push)")

    def tell(self, fact: Term, why: str = "") -> None:
        if fact is not True:
            name = self.name(fact)
            self.lines.append(f"(assert {name}){f' ; {why}' if why else ''}")

    def switch(self, fact: Term) -> str:
        """A name by which `check` can assume the fact."""
        return self._switch(self.name(fact), self.lines)

    def suppose(self, fact: Term) -> str:
        """Likewise, for a small fact that is no part of a certificate."""

        def inline(term: Term) -> str:
            if (
                not isinstance(term, Node)
                or term in self.names
                or term.op in ("app", "var")
                or term in self._opaque
            ):
                return self.name(term)
            return self._written(term, list(map(inline, term.args)))

        return self._switch(inline(fact), self._passing)

    def check(self, assumed: Iterable[str]) -> bool:
        """Whether there is a model."""
        new = [self._fix(line) for line in self.lines[self._sent :]] + self._passing
        self._sent, self._passing = len(self.lines), []
        found, effort = self._solver.check("\n".join(new), assumed)
        named, self._counted = len(self.names) - self._counted, len(self.names)
        self._work.spend(10 + named + len(new) // 4 + effort)
        if found is None:
            raise Undecided
        return found

    def values(self, terms: Sequence[Term]) -> list[int]:
        """Of terms that had names before the last check."""
        nodes = [term for term in terms if isinstance(term, Node)]
        asked = f"(get-value ({' '.join(self.names[node] for node in nodes)}))"
        if len(found := _VALUE.findall(self._solver.ask(asked) if nodes else "")) != len(nodes):
            raise Undecided
        self._work.spend(len(nodes))
        read = (int(up) if up else -int(down) if down else bool(yes) for yes, _, up, down in found)
        return [next(read) if isinstance(term, Node) else term for term in terms]

    def core(self) -> set[str]:
        """The assumptions that the refutation used."""
        return set(re.findall(r"s\d+", self._solver.ask("(get-unsat-core)")))

    def name(self, term: Term) -> str:
        if not isinstance(term, Node):
            return str(term).lower() if term >= 0 else f"(- {-term})"
        if term in self.names:
            return self.names[term]
        is_leaf = term.op in ("app", "var") or term in self._opaque
        if term.op == "ite" and self._is_own is _always and not is_leaf:
            return self._choice(term)
        body = "" if is_leaf else self._written(term, list(map(self.name, term.args)))
        name = self.names[term] = f"t{len(self.names)}"
        if not is_leaf:
            self.lines.append(f"(define-fun {name} () {_sort(term)} {body})")
            return name
        remark = f" ; {term.data.name}" if term.op == "app" else ""
        self.lines.append(line := f"(declare-const {name} {_sort(term)}){remark}")
        if not self._is_own(term):
            self._constants[line] = term
        if term.op == "app" and (low := term.data.low) is not None:
            self.lines.append(f"(assert (<= {self.name(low)} {name}))")
        if term.op == "app" and (high := term.data.high) is not None:
            self.lines.append(f"(assert (<= {name} {self.name(high)}))")
        return name

    def link(self, app: Node) -> bool:
        """Says that equal arguments give equal results, which is dear. Whether that is new."""
        self.name(app)
        if (
            app.op != "app"
            or app in self._linked
            or not app.args
            or is_witness(app)
            or not self._is_own(app)
        ):
            return False
        self._linked.add(app)
        self.reveal(app)
        return True

    def reveal(self, node: Node) -> None:
        written = self._written(node, list(map(self.name, node.args)))
        self.lines.append(f"(assert (= {self.name(node)} {written}))")

    def _choice(self, node: Node) -> str:
        """As a constant between inequalities, which Z3 solves sooner than its own `ite`."""
        test, *branches = map(self.name, node.args)
        name = self.names[node] = f"t{len(self.names)}"
        then, otherwise = (f"(and (<= {name} {b}) (>= {name} {b}))" for b in branches)
        self.lines.append(f"(declare-const {name} Int)(assert (ite {test} {then} {otherwise}))")
        return name

    def _switch(self, fact: str, lines: list[str]) -> str:
        self._switches += 1
        name = f"s{self._switches}"
        lines.append(f"(declare-const {name} Bool)(assert (=> {name} {fact}))")
        return name

    def _fix(self, line: str) -> str:
        if (node := self._constants.get(line)) is None or (value := self._fixed(node)) is None:
            return line
        written = self.name(bool(value) if node.is_bool else int(value))
        return f"(define-fun {self.names[node]} () {_sort(node)} {written})"

    def _written(self, node: Node, args: list[str]) -> str:
        if node.op == "linear":
            pairs = zip(node.data[0], args, strict=True)
            parts = [arg if k == 1 else f"(* {self.name(k)} {arg})" for k, arg in pairs]
            return f"(+ {' '.join(parts)} {self.name(node.data[1])})"
        if node.op == "div":
            return f"(div {args[0]} {node.data})"
        if node.op in _OPERATORS:
            return _OPERATORS[node.op].format(args[0])
        if node.op != "app":
            return f"({node.op} {' '.join(args)})"
        if node.data not in self.names:
            name = self.names[node.data] = f"f{len(self.names)}"
            sorts = " ".join(map(_sort, node.args))
            self.lines.append(f"(declare-fun {name} ({sorts}) {_sort(node)})")
        return f"({self.names[node.data]} {' '.join(args)})"


def _sort(term: Term) -> str:
    return "Bool" if is_bool(term) else "Int"
