"""The names of one machine: constants, types, variables, enum members and definitions."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace

from model import tree
from model.errors import Place, SpecError, unknown
from model.evaluator import Frame, Metered, Undefined, too_large_to_work_out
from model.source import nodes, syntax
from model.source.amendments import CITATION
from model.source.declarations import Declarations, Entry, twice
from model.source.nodes import Items, Node, Scalar, Table
from model.source.syntax import Syntax
from model.tree import Expr
from model.typed import enabling, lets, literals, templates, typenames
from model.typed.allowance import Allowance
from model.typed.coercion import without_tuples
from model.typed.functions import BUILT_IN
from model.typed.habits import unknown_word
from model.typed.sizes import Sizing
from model.typed.templates import RESULT, Template
from model.typed.typecheck import Checker, agree
from model.types import BOOL, Enum, Number, Type, Value, parts, unbounded

MAX_CALL_DEPTH = 50

_VALUE_SECTIONS = ("constants", "parameters", "readings", "state", "define")
_VARIABLE_KEYS = {
    "parameters": ("type", "legal", "default", *CITATION),
    "state": ("type", "init", "bookkeeping", *CITATION),
}


class Namespace:
    def __init__(
        self,
        declarations: Declarations,
        constants: Mapping[str, Scalar],
        price: Number,
        allowance: Allowance,
    ) -> None:
        self.declarations = declarations
        self.price = price
        self.variables: dict[str, Type] = {}
        self.evaluator = Metered()
        self.constants_at: dict[Place, str] = {}  # the tree keeps only their values
        self.ratios: dict[tuple[str, int, int], bool] = {}  # for each factor, whether always one
        self.ratio_places: set[Place] = set()
        self.allowance = allowance
        self._enabled: dict[str, tree.Definition] = {}
        self._overrides = constants
        self._constants: dict[str, tree.Literal] = {}
        self._types: dict[str, Type] = {}
        self._enums: dict[str, list[Enum]] = {}
        self._instances: dict[tuple[str, tuple[Type, ...]], tree.Definition] = {}
        self._earlier: dict[Declarations, Namespace] = {}
        self._resolving: list[str] = []
        self._entries: list[Entry] = []
        self._check_distinct()
        self.allowance.foresee(declarations)
        self.definitions = {
            name: templates.read(e) for name, e in declarations.named["define"].items()
        }
        self._declare()

    def check(
        self,
        node: Node,
        wanted: Type | None,
        local: Mapping[str, Expr] | None = None,
        *,
        is_exact: bool = False,
    ) -> Expr:
        parsed = syntax.parse(literals.respelt(nodes.text(node), wanted))
        checker = Checker(self, parsed, local or {}, is_exact)
        if wanted is None:
            return without_tuples(checker.infer(parsed.root))
        return checker.expect(parsed.root, wanted)

    def check_part(self, node: Node, local: Mapping[str, Expr]) -> Expr:
        """One that only other expressions read."""
        parsed = syntax.parse(literals.respelt(nodes.text(node), None))
        return Checker(self, parsed, local).infer(parsed.root)

    def enabled(self, action: str, place: Place) -> tree.Definition:
        actions = self.declarations.named["actions"]
        if action not in actions:
            raise unknown(place, "action", action, actions)
        if action not in self._enabled:
            with self._resolve(f"enabled({action})", place), self.within(actions[action]):
                self._enabled[action] = enabling.definition(self, actions[action], place)
        return self._enabled[action]

    def require_small(self, expr: Expr) -> Expr:
        """For an expression that is evaluated apart from the machine's actions and properties."""
        if self.allowance.unrolls and not isinstance(expr, tree.Literal | tree.Stored):
            Sizing(self.variables).count([expr], {})
        return expr

    def fork(self) -> "Namespace":
        """The same names, for a user who must not use up another's limits on size and work."""
        forked = copy(self)
        forked.evaluator, forked.allowance = Metered(), copy(self.allowance)
        return forked

    def evaluate(self, expr: Expr, what: str) -> Value:
        """The value of an expression that must not depend on the state."""
        try:
            if not any(isinstance(n, tree.Stored | tree.Input | tree.Old) for n in tree.walk(expr)):
                return self.evaluator.value(self._workable(expr), Frame({}))
        except Undefined as fault:
            raise SpecError(fault.place, fault.cause, "Correct the expression.") from None
        except KeyError:  # it reads a local name that is bound outside it
            pass
        raise SpecError(expr.place, f"{what} must be constant", "Use numbers and constants only.")

    def value(self, name: str, place: Place, hint: Type | None, local: Iterable[str]) -> Expr:
        if name in ("true", "false"):
            return tree.Literal(BOOL, place, name == "true")
        if name in self.declarations.named["constants"]:
            self.constants_at[place] = name
            return replace(self.constant(name, place), place=place)
        if name in self.variables:
            return tree.Stored(unbounded(self.variables[name]), place, name)
        if name in self.definitions:
            if parameters := self.definitions[name].parameters:
                mend = f"Call it as {name}({', '.join(parameters)})."
                raise SpecError(place, f"'{name}' takes arguments", mend)
            return self.instantiate(name, (), place)
        if enums := self._enums.get(name):
            if isinstance(hint, Enum) and hint in enums:
                return tree.Literal(hint, place, name)
            if len(enums) > 1:
                named = next((enum.name for enum in enums if enum.name), None)
                mend = "Say which" if named else "Name its enum under 'types', and say which"
                mend += f", as in {named or 'Type'}.{name}."
                raise SpecError(place, f"'{name}' is a member of more than one enum", mend)
            return tree.Literal(enums[0], place, name)
        if any(name in self.declarations.named[section] for section in _VALUE_SECTIONS):
            raise SpecError(place, f"'{name}' is not a constant", "Use numbers and constants only.")
        if name in ("TRUE", "FALSE"):  # last, since a spec may have given the name a meaning
            return tree.Literal(BOOL, place, name == "TRUE")
        raise unknown_word(place, "name", name, [*local, *self._value_names()])

    def refuse(self, error: SpecError) -> None:
        """For an error after which the search for others could go on."""
        raise error

    def instances(self, name: str) -> list[tree.Definition]:
        """A definition as it has been typed so far, for each combination of argument types."""
        return [typed for (own, _), typed in self._instances.items() if own == name]

    def shared(self, member: str) -> bool:
        return len(self._enums.get(member, ())) > 1

    def callable_names(self) -> list[str]:
        return [*self.definitions, *self.declarations.named["types"]]

    def constant(self, name: str, place: Place) -> tree.Literal:
        if name not in self._constants:
            node = self.declarations.named["constants"][name].node
            if isinstance(node, Table):
                node = node.allow(("value", "shown", *CITATION)).need("value", "4")
            with self._resolve(name, place):
                # A constant that is finer than the price step is used only as a ratio.
                expr = self.check(node, None, is_exact=True)
                if name in self._overrides:
                    is_ratio = getattr(expr.type, "decimals", 0) > self.price.decimals
                    expr = self.check(self._overrides[name], expr.type, is_exact=is_ratio)
                value = self.evaluate(expr, f"'{name}'")
            self._constants[name] = tree.Literal(expr.type, expr.place, value)
        return self._constants[name]

    def named_type(self, name: str) -> Type | None:
        entry = self.declarations.named["types"].get(name)
        if entry is not None and name not in self._types:
            with self._resolve(f"type {name}", entry.key.place):
                type_ = replace(typenames.read(self, entry.node), name=name)
                self._types[name] = self._learn(type_, entry.node.place)
        return self._types.get(name)

    def declared_type(self, node: Node) -> Type:
        """Read a type, and make its enum members known."""
        return self._learn(typenames.read(self, node), node.place)

    def instantiate(self, name: str, arguments: tuple[Expr, ...], place: Place) -> Expr:
        key = name, tuple(argument.type for argument in arguments)
        if key not in self._instances:
            template = self.definitions[name]
            typed = zip(template.parameters, key[1], strict=True)
            # Each has a place of its own, by which the checker knows an error about it.
            local = {p: tree.Local(t, replace(template.entry.key.place), p) for p, t in typed}
            with self._resolve(name, place), self.within(template.entry):
                body = self._body(name, template, local)
                contract = self._contract(template, local, body)
            parameters = tuple(local.values())
            self._instances[key] = tree.Definition(
                name, parameters, body, template.citation, contract
            )
        definition = self._instances[key]
        return tree.Call(definition.body.type, place, definition, arguments)

    def origin(self, definition: tree.Definition) -> "Namespace | None":
        """Which version typed a definition: this, or one that `before` reads. None for a `let`."""
        key = definition.name, tuple(parameter.type for parameter in definition.parameters)
        versions = (self, *self._earlier.values())
        return next((names for names in versions if names._instances.get(key) is definition), None)

    def restated(self, definition: tree.Definition, entry: Entry) -> Expr:
        """The body that one of this version's definitions would have, written as `entry`."""
        local = {parameter.name: parameter for parameter in definition.parameters}
        with self.within(entry):
            return self._body(definition.name, templates.read(entry), local)

    @contextmanager
    def within(self, entry: Entry) -> Iterator[None]:
        """Note whose entry is being typed, which decides what `before` refers to."""
        self._entries.append(entry)
        try:
            yield
        finally:
            self._entries.pop()

    def earlier(self, place: Place) -> "Namespace":
        declarations = self._entries[-1].earlier if self._entries else None
        if declarations is None:
            mend = "Use it in a definition, action or property of an amendment."
            raise SpecError(place, "before() has no earlier version here", mend)
        if declarations not in self._earlier:
            self._earlier[declarations] = self._of_version(declarations)
            self._earlier[declarations]._earlier = self._earlier  # each version is typed once
            self._earlier[declarations].constants_at = self.constants_at
        return self._earlier[declarations]

    def _of_version(self, declarations: Declarations) -> "Namespace":
        allowance = type(self.allowance)(unrolls=self.allowance.unrolls)
        return Namespace(declarations, self._overrides, self.price, allowance)

    def check_definitions(self) -> None:
        """Find recursion and unknown names in every definition, used or not."""
        checked: set[str] = set()

        def visit(name: str, place: Place) -> None:
            with self._resolve(name, place):
                template = self.definitions[name]
                for parsed in template.expressions():
                    actions = () if "enabled" in self.definitions else enabling.named(parsed)
                    for used in syntax.free_names(parsed.root, template.local_names):
                        if used in actions:
                            continue
                        if used.id not in known:
                            self.refuse(unknown_word(parsed.place(used), "name", used.id, known))
                        if used.id in self.definitions and used.id not in checked:
                            visit(used.id, parsed.place(used))
            checked.add(name)

        known = {*self._value_names(), *self.callable_names(), *BUILT_IN}
        for name, template in self.definitions.items():
            visit(name, template.entry.key.place)
        for name, template in self.definitions.items():
            if not template.parameters:
                self.instantiate(name, (), template.entry.key.place)

    def _workable(self, constant: Expr) -> Expr:
        try:
            return self.require_small(constant)
        except SpecError as error:
            raise too_large_to_work_out(error.place) from None

    def _value_names(self) -> list[str]:
        declared = (
            name for section in _VALUE_SECTIONS for name in self.declarations.named[section]
        )
        return [*declared, *self._enums, "true", "false"]

    @contextmanager
    def _resolve(self, name: str, place: Place) -> Iterator[None]:
        if name in self._resolving:
            cycle = " -> ".join([*self._resolving[self._resolving.index(name) :], name])
            mend = "Recursion is not allowed: use a comprehension over a bounded range."
            raise SpecError(place, f"recursive definition: {cycle}", mend)
        if len(self._resolving) >= MAX_CALL_DEPTH:
            cause = f"definitions are nested more than {MAX_CALL_DEPTH} deep"
            raise SpecError(place, cause, "Merge some of them.")
        self._resolving.append(name)
        try:
            yield
        finally:
            self._resolving.pop()

    def _body(self, name: str, template: Template, local: Mapping[str, Expr]) -> Expr:
        if template.lets:
            local = lets.read(self, template.lets, local, owner=name)
        if isinstance(template.body, Syntax):
            return Checker(self, template.body, local).infer(template.body.root)
        rows = template.body
        results = agree([(Checker(self, row.then, local), row.then.root) for row in rows], None)
        cases = []
        for row, then in zip(rows, results, strict=True):
            when = Checker(self, row.when, local).expect(row.when.root, BOOL) if row.when else None
            cases.append(tree.Case(row.name, when, then, row.citation))
        return tree.Cases(results[0].type, template.entry.key.place, name, tuple(cases))

    def _contract(
        self, template: Template, local: Mapping[str, Expr], body: Expr
    ) -> tree.Contract | None:
        if template.ensures is None:
            return None
        if template.lets:
            local = lets.read(self, template.lets, local, syntax.signature(template.entry.key)[0])
        result, before = tree.Local(body.type, replace(body.place), RESULT), template.requires
        requires = Checker(self, before, local).expect(before.root, BOOL) if before else None
        after = Checker(self, template.ensures, {**local, RESULT: result})
        ensures = after.expect(template.ensures.root, BOOL)
        if old := next(
            (n for n in tree.walk(body, requires, ensures) if isinstance(n, tree.Old)), None
        ):
            mend = "Pass the earlier value as an argument."
            raise SpecError(old.place, "a definition with 'ensures' cannot use old()", mend)
        return tree.Contract(result, requires, ensures)

    def _check_distinct(self) -> None:
        seen: dict[str, Scalar] = {}
        for section in _VALUE_SECTIONS:
            for name, entry in self.declarations.named[section].items():
                syntax.identifier(Scalar(name, entry.key.place))
                if name in seen:
                    raise twice(name, entry.key, seen[name])
                seen[name] = entry.key
        for name, entry in self.declarations.named["types"].items():
            if syntax.identifier(entry.key) in typenames.BUILT_IN:
                raise SpecError(entry.key.place, f"'{name}' is a built-in type", "Rename it.")

    def _declare(self) -> None:
        named, variables = self.declarations.named, {}
        for name in named["types"]:  # first, so that a constant can be an enum's member
            self.named_type(name)
        for name, entry in named["constants"].items():
            self.constant(name, entry.key.place)
        for name, entry in named["readings"].items():
            choices = nodes.table(nodes.table(entry.node).need("choices", "{name: meaning}"))
            members = Items(tuple(choice for choice, _ in choices.pairs), choices.place)
            variables[name] = self.declared_type(members)
        for section in ("parameters", "state"):
            for name, entry in named[section].items():
                if isinstance(entry.node, Scalar):
                    mend = f"Write it as '{name}: {{type: ...}}'."
                    raise SpecError(entry.node.place, "a variable needs the key 'type'", mend)
                declaration = nodes.table(entry.node).allow(_VARIABLE_KEYS[section])
                variables[name] = self.declared_type(declaration.need("type", "int"))
        for entry in named["actions"].values():
            for _, node in nodes.table(entry.node).section("with").pairs:
                self.declared_type(node)
        self.variables = variables

    def _learn(self, type_: Type, place: Place) -> Type:
        for enum in (part for part in parts(type_) if isinstance(part, Enum)):
            for member in enum.members:
                for section in _VALUE_SECTIONS:
                    if entry := self.declarations.named[section].get(member):
                        raise twice(member, Scalar(member, place), entry.key)
                known = self._enums.setdefault(member, [])
                if enum not in known:
                    known.append(enum)
        return type_
