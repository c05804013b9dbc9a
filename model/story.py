"""Reading a machine's `story`: sentences with `{expression}` gaps that tell a run in words."""

import ast
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

from model import source, syntax, tree
from model.errors import Place, SpecError
from model.machine import Action, Line, Story
from model.namespace import Namespace
from model.source import Node, Table, Text
from model.tree import Expr
from model.typecheck import Checker
from model.types import BOOL, INT, Sequence, Type, unbounded


def read(names: Namespace, actions: Mapping[str, Action]) -> Story:
    pairs = tuple((entry.key, entry.node) for entry in names.text.named["story"].values())
    story = Table(pairs, names.text.name.place).allow(("labels", "words", "start", "steps"))
    lists = [name for name, type_ in names.variables.items() if isinstance(type_, Sequence)]
    labels, words = story.get("labels"), story.section("words")
    start = tuple(_line(names, node, {}) for node in story.each("start"))
    for line in start:
        exprs = [part[1] for part in line.parts if not isinstance(part, str)]
        loop = (line.loop.source, line.loop.condition) if line.loop else ()
        for node in tree.walk(line.when, *exprs, *loop):
            if isinstance(node, tree.Old):
                raise SpecError(node.place, "old() has no earlier state here", "Remove it.")
    return Story(
        source.one_of(labels, "list", lists) if labels else None,
        {member.value: words.prose(member.value) for member, _ in words.pairs},
        start,
        tuple(_line(names, node, actions) for node in story.each("steps")),
    )


def input_names(inputs: Mapping[str, Type], place: Place) -> dict[str, Expr]:
    return {name: tree.Input(unbounded(type_), place, name) for name, type_ in inputs.items()}


def during(body: Table, actions: Mapping[str, Action]) -> tuple[tuple[str, ...], dict[str, Expr]]:
    """The actions that `during` names, or all. If it names just one, its inputs can be read."""
    named = tuple(source.one_of(name, "action", actions) for name in body.names("during"))
    inputs = actions[named[0]].inputs if len(named) == 1 else {}
    return named or tuple(actions), input_names(inputs, body.place)


def _line(names: Namespace, node: Node, actions: Mapping[str, Action]) -> Line:
    body = (
        Table(((Text("tell", node.place), node),), node.place) if isinstance(node, Text) else node
    )
    body = source.table(body).allow(("during", "for", "when", "tell"))
    steps, local = during(body, actions)
    loop = None
    if header := body.get("for"):
        loop = _loop(names, source.text(header), local)
        local[loop.variable.name] = loop.variable
    when = body.get("when")
    sentence = source.text(body.need("tell", "A sentence with a {value} in it."))
    parts: list[str | tuple[Literal["value", "label"], Expr]] = []
    for piece in re.finditer(r"\{([^{}]*)\}|[^{}]+|[{}]", sentence.value.strip()):
        if piece[1] is None:
            parts.append(re.sub(r"\s+", " ", piece[0]))
            continue
        gap = Text(piece[1], sentence.locate(piece.start(1)), piece[1])
        if label := re.fullmatch(r"\s*label(\(.*\))\s*", gap.value):
            parts.append(("label", names.check(replace(gap, value=label[1]), INT, local)))
        else:
            parts.append(("value", names.check(gap, None, local)))
    return Line(tuple(parts), steps, loop, names.check(when, BOOL, local) if when else None)


def _loop(names: Namespace, header: Text, local: Mapping[str, Expr]) -> tree.Loop:
    parsed = syntax.parse(header)
    match parsed.root:
        case ast.Compare(ast.Name() as target, [ast.In()], [items]):
            clause = ast.comprehension(target, items, [], is_async=0)
            return Checker(names, parsed, local).loop(clause)[0]
    raise SpecError(header.place, "'for' needs a name and a list", "Write 'for: i in range(n)'.")
