"""Choosing the parts of a formula that Z3 first sees as mere names.

Most proofs hold whatever the value of most of what a rule works out, such as an auction's range.
A part that is large and is used more than once is likely to be such a value.
"""

from collections import Counter
from collections.abc import Container

from checker.backends.any_size.terms import Node, Term, walk

_LARGE = 40  # terms, counted as a tree
_BINDER = 10  # what a quantifier or a sum counts for


def depths(fact: Term, known: Container[object]) -> dict[Node, int]:
    """Each part worth folding, with the fewest such parts on a way down to it, itself included."""
    nodes = list(walk(fact, skipped=known))
    uses, sizes = Counter[Term](), dict[Term, int]()
    for node in nodes:
        is_binder = node.op == "app" and bool(node.data.body)
        size = 1 + _BINDER * is_binder + sum(sizes.get(arg, 0) for arg in node.args)
        sizes[node] = min(size, _LARGE)
        uses.update(node.args * (1 + is_binder))
    found, above = dict[Node, int](), {fact: 0}
    for node in reversed(nodes):
        depth = above[node]
        if node.op in ("ite", "and", "or", "div") and uses[node] > 1 and sizes[node] == _LARGE:
            depth = found[node] = depth + 1
        for arg in node.args:
            above[arg] = min(above.get(arg, depth), depth)
    return found
