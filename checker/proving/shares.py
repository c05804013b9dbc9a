"""Linear facts about `quantity * size // total`, which Z3 cannot find for itself.

A query first treats each such share as an unknown function of its three arguments, of which only
these facts are known. Every fact is proved from the true division before a run relies on it.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence

from checker.proving.smtlib import Share, floor_division, name
from model.circuit import Circuit, Node

_ARGUMENTS = "((q Int) (w Int) (t Int))"

UNKNOWN_SHARE = "(declare-fun share (Int Int Int) Int)"
TRUE_SHARE = f"(define-fun share {_ARGUMENTS} Int {floor_division('(* q w)', 't')})"

# q is the quantity, w and v are sizes, and t is the total.
_OF_ONE = (
    "(= (share q w t) (share w q t))",
    "(=> (and (> t 0) (= w 0)) (= (share q w t) 0))",
    "(=> (and (> t 0) (>= q 0) (>= w 0)) (>= (share q w t) 0))",
    "(=> (and (> t 0) (< q t) (> w 0)) (< (share q w t) w))",
    "(=> (and (> t 0) (= q t)) (= (share q w t) w))",
    "(=> (and (> t 0) (> q t) (>= w 0)) (>= (share q w t) w))",
)
_OF_TWO = "(=> (and (> t 0) (>= q 0) (<= w v)) (<= (share q w t) (share q v t)))"

# Of any number of sizes: they add up to `sizes`, their shares to `shares`, and `some` are not 0.
_OF_ALL = "(=> (and (> t 0) (= sizes t)) (and (<= shares q) (< q (+ shares some))))"
_SO_FAR = """(or (and (= sizes 0) (= shares 0) (= some 0))
                 (and (<= (* shares t) (* q sizes)) (< (* q sizes) (* (+ shares some) t))))"""
_SUMS = "((q Int) (t Int) (sizes Int) (shares Int) (some Int))"

LEMMAS = (
    f"(define-fun of_one {_ARGUMENTS} Bool (and {' '.join(_OF_ONE)}))",
    f"(define-fun of_two ((q Int) (w Int) (v Int) (t Int)) Bool {_OF_TWO})",
    f"(define-fun of_all {_SUMS} Bool {_OF_ALL})",
)


def obligations() -> Iterator[str]:
    """Scripts that must all be unsatisfiable. `of_all` is proved by induction on the sizes."""
    by_induction = (
        "(so_far q t 0 0 0)",
        """(=> (and (> t 0) (so_far q t sizes shares some))
               (so_far q t (+ sizes w) (+ shares (share q w t)) (+ some (ite (= w 0) 0 1))))""",
        "(=> (so_far q t sizes shares some) (of_all q t sizes shares some))",
    )
    constants = [f"(declare-const {x} Int)" for x in ("q", "w", "v", "t", "sizes", "shares", "some")]
    so_far = f"(define-fun so_far {_SUMS} Bool {_SO_FAR})"
    for claim in (*_OF_ONE, _OF_TWO, *by_induction):
        yield "\n".join([TRUE_SHARE, *LEMMAS, so_far, *constants, f"(assert (not {claim}))"])


def facts(circuit: Circuit, shares: Sequence[Share]) -> list[str]:
    """The lemmas, applied to these shares. Either factor may be the quantity."""
    families: dict[tuple[Node, Node], list[Node]] = defaultdict(list)
    for share in shares:
        for quantity, size in dict.fromkeys(itertools.permutations(share.factors)):
            families[quantity, share.total].append(size)
    claims = []
    for (quantity, total), sizes in families.items():
        q, t = name(quantity), name(total)
        claims += _family(q, [name(size) for size in sizes], t)
        # A filtered sum adds `size if … else 0`, which is not quite the size that was shared.
        parts = _summands(circuit, total, sizes)
        if len(sizes) > 1 and sorted(parts) != sorted(sizes):
            claims += _family(q, [name(part) for part in parts], t)
    return list(dict.fromkeys(claims))


def _family(q: str, sizes: list[str], t: str) -> list[str]:
    claims = [f"(of_one {q} {w} {t})" for w in sizes]
    if len(sizes) > 1:
        claims += [f"(of_two {q} {w} {v} {t})" for w, v in itertools.permutations(sizes, 2)]
        shares = " ".join(f"(share {q} {w} {t})" for w in sizes)
        some = " ".join(f"(ite (= {w} 0) 0 1)" for w in sizes)
        claims.append(f"(of_all {q} {t} (+ {' '.join(sizes)}) (+ {shares}) (+ {some}))")
    return claims


def _summands(circuit: Circuit, total: Node, sizes: list[Node]) -> list[Node]:
    parts, pending = [], [total]
    while pending and len(parts) <= 2 * len(sizes):
        node = pending.pop()
        if circuit.ops[node] == "add" and node not in sizes:
            pending += circuit.operands[node]
        else:
            parts.append(node)
    return parts + pending
