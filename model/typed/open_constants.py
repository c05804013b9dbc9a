"""Typing a machine so that its tree and its types still say where they depend on a constant."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from model import tree
from model.errors import Place
from model.source.declarations import Declarations
from model.source.nodes import Scalar
from model.tree import Citation, Expr
from model.typed.allowance import Unlimited
from model.typed.namespace import Namespace
from model.types import INT, Number, Sequence, Type, Value, parts

# No proof rests on a variable's default, nor on an `init` that is evaluated to see that it fits.
_UNUSED = ("a default", "this")


class Bound(int):
    """A number such as a type's bound or length, with the expression that it is the value of."""

    expr: Expr


@dataclass(frozen=True)
class Uses:
    """Shared with the earlier versions that `before` reads."""

    constants: dict[tree.Definition, str] = field(default_factory=dict)
    folded: list[Expr] = field(default_factory=list)  # of which the machine has only the value

    def named_in(self, *roots: Expr) -> set[str]:
        """The constants that the roots read, directly or through others."""
        called = (node.definition for node in tree.walk(*roots) if isinstance(node, tree.Call))
        return {self.constants[each] for each in called if each in self.constants}

    def depending_on(self, names: Collection[str]) -> set[str]:
        """The constants that are written in these."""
        return {n for each, n in self.constants.items() if self.named_in(each.body) & set(names)}

    def bounding(self, type_: Type) -> set[str]:
        """The constants that the bounds of a type's numbers read."""
        ends = (end for p in parts(type_) if isinstance(p, Number) for end in (p.low, p.high))
        return self.named_in(*(end.expr for end in ends if isinstance(end, Bound)))

    def sizing(self, types: Iterable[Type]) -> tuple[str, ...]:
        """The whole numbers that the lists' lengths depend on, but for those written in others."""
        lengths = (p.longest for type_ in types for p in parts(type_) if isinstance(p, Sequence))
        used = self.named_in(*(length.expr for length in lengths if isinstance(length, Bound)))
        plain = (each for each in self.constants if not self.named_in(each.body))
        names = (each.name for each in plain if each.body.type == INT and each.name in used)
        return tuple(dict.fromkeys(names))


class OpenConstants(Namespace):
    """A constant that is a whole number, or is written in one, is read by calling a definition.

    Each bound in a type is a `Bound`.
    """

    def __init__(
        self, declarations: Declarations, settings: Mapping[str, Scalar], price: Number, uses: Uses
    ) -> None:
        self.uses = uses
        self._as_definitions: dict[str, tree.Definition] = {}
        super().__init__(declarations, settings, price, Unlimited())

    def value(self, name: str, place: Place, hint: Type | None, local: Iterable[str]) -> Expr:
        found = super().value(name, place, hint, local)
        if name not in self._as_definitions:
            return found
        return tree.Call(found.type, place, self._as_definitions[name], ())

    def evaluate(self, expr: Expr, what: str) -> Value:
        value = super().evaluate(expr, what)
        if what in ("a length", "a bound"):
            value = Bound(value)
            value.expr = expr
        elif (name := what.strip("'")) != what and name in self.declarations.named["constants"]:
            if expr.type == INT or self.uses.named_in(expr):
                self._as_definitions[name] = tree.Definition(name, (), expr, Citation())
                self.uses.constants[self._as_definitions[name]] = name
        elif what not in _UNUSED:
            self.uses.folded.append(expr)
            if type(value) is int:
                value = Bound(value)
                value.expr = expr
        return value

    def _of_version(self, declarations: Declarations) -> Namespace:
        return OpenConstants(declarations, self._overrides, self.price, self.uses)
