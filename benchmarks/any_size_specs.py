"""Random specs about one list. Each claim is a theorem, or a theorem with some parts redrawn."""

import json
from dataclasses import dataclass
from random import Random
from string import Template

_TERMS = ("x", "x", "1", "-x", "abs(x)", "2 * x - 1", "x % 2", "min(x, 1)", "x * x", "x // 2")
_TESTS = ("true", "x > 0", "x != 1", "x <= 1", "x % 2 == 0", "x < N - 2", "x == 1")
_KEYS = ("x", "-x", "x % 2", "0", "abs(x)")
_ORDERS = (
    *["key(xs[j]) < key(xs[i]) or (key(xs[j]) == key(xs[i]) and j < i)"] * 4,
    "j < i",
    "j > i",
    "j <= i",
    "key(xs[j]) < key(xs[i])",
    "key(xs[j]) <= key(xs[i]) and j != i",
    "(xs[j] - xs[i]) % 3 == 1 or (xs[j] == xs[i] and j < i)",  # total, but it has cycles
)
_DEFINITIONS = {
    "places": "range(len(xs))",
    "whole": "sum(weight(x) for x in xs)",
    "queue(i)": "sum(weight(xs[j]) for j in places if ahead(j, i))",
    "level(i)": "sum(weight(xs[j]) for j in places if not ahead(i, j))",
    "joined": "[1] + xs + [2]",
    "rank(i)": "sum(ahead(j, i) for j in places)",
    "fill(i)": "max(0, min(weight(xs[i]), CAP - queue(i)))",
    "share(i)": "CAP * weight(xs[i]) // whole",
    "kept": "[x for x in xs if test(x)]",
    "ranked": "sorted(xs, key=lambda x: key(x))",
    "totals": "accumulate(weight(x) for x in xs)",
}
_MEASURES = (
    "sum($term for x in xs if $test)",
    "len(kept) - sum($term for x in xs)",
    "max((rank(i) for i in places), default=0)",
    "max((queue(i) for i in places), default=0)",
    "sum(rank(i) for i in places if test(xs[i]))",
    "sum(fill(i) for i in places) + len(xs)",
    "CAP - sum(share(i) for i in places) if whole > 0 else 0",
    "sum(1 for a in xs for b in xs if a < b)",
    "max(totals, default=0)",
    "sum(xs[i] != xs[i - 1] for i in range(1, len(xs)))",
    "len(xs[$small:]) + sum(xs[:$small])",
)
_CLAIMS = (
    "sum(fill(i) for i in places) $equal min(CAP, whole)",
    "sum(fill(i) for i in places) $below CAP",
    "sum(fill(i) for i in places) $equal sum(filled(i) for i in places)",
    "all(fill(i) $equal filled(i) for i in places)",
    "len(xs) == 0 or any(sum(weight(y) for y in xs if key(y) > key(x)) $below 0 for x in xs)",
    "all(pair[0] $below pair[1] for pair in bracketed(xs)) and len(bracketed(kept)) $below N",
    "sum(rank(i) < CAP for i in places) $equal min(CAP, len(xs))",
    "all(fill(j) $equal weight(xs[j])"
    " for i in places for j in places if ahead(j, i) and fill(i) > 0)",
    "all(queue(j) + weight(xs[j]) $below queue(i) for i in places for j in places if ahead(j, i))",
    "sum(weight(xs[i]) for i in places if level(i) <= CAP) $below CAP",
    "min(CAP, whole) $below sum(weight(xs[i]) for i in places if queue(i) < CAP)",
    "sum(joined[k] for k in range(len(joined)) if k != $small) $below sum(xs) + 3",
    "sum(capped(joined)) $below sum(xs) + 2",
    "all(capped(joined)[k + 1] $below xs[k] for k in places)",
    "sum(x >= min(whole, CAP) for x in xs) $below sum(x > min(whole, CAP) - $small for x in xs)",
    "all(rank(i) $below len(xs) - 1 for i in places)",
    "all(rank(i) != rank(j) for i in places for j in range(i))",
    "whole <= 0 or sum(share(i) for i in places) $below CAP",
    "whole <= 0 or CAP - len(xs) $below sum(share(i) for i in places) - 1",
    "whole <= 0 or all(share(i) $below share(j) for i in places for j in places if xs[i] < xs[j])",
    "sum(weight(x) for x in kept) $below whole",
    "sum($term for x in xs if $test) $below sum($term for x in xs if $test)",
    "sum(xs) $equal sum(kept) + sum(x for x in xs if not test(x))",
    "len(kept) == 0 or all(x $below largest(kept) for x in kept) and len(kept) $below N",
    "len(xs) == 0 or (largest(xs) $equal xs[$index] or largest(xs) >= 0 and len(xs) $below 4)",
    "sum(xs[:$small]) + sum(xs[$small:]) $equal sum(xs)",
    "all(weight(x) $below whole for x in xs)",
    "all(min(xs) $below x and x $below max(kept, default=x) for x in kept)",
    "len(kept) == 0 or (test(kept[$index]) and kept[$index] in xs)",
    "all(key(ranked[k - 1]) $below key(ranked[k]) for k in range(1, len(xs)))",
    "all(key(ranked[$index]) $below key(x) for x in xs)",
    "sum(ranked) $equal sum(xs) and len(ranked) $below N",
    "all(totals[k - 1] $below totals[k] for k in range(1, len(xs)))",
    "len(xs) == 0 or totals[$index] $equal whole",
    "(xs + [0])[$index] == xs[$index] or xs[$small] > 0",
    "all(xs[k] $below xs[k + 1] for k in range(len(xs) - 2, -1, -1)) == (xs == sorted(xs))",
    "len(xs) $below N - $small or any(test(x) for x in xs) or len(kept) == 0",
    "(len(kept) > 0) == any($test for x in xs) and len(kept) $below N",
)
_PROMISES = (
    "all(x $below result for x in ys) and result in ys",
    "result $below sum(abs(y) for y in ys) and result >= 0",
    "len(ys) $below 4 and result $equal ys[$index]",
)
_OF_LISTS = (
    "sum(result) $below sum(ys) and all(result[k] $below ys[k] for k in range(len(ys)))",
    "sum(result) $below len(ys) and sum(result) $below 6",
)
_OF_PAIRS = (
    "len(result) == len(ys) and all(pair[0] $below pair[1] for pair in result)",
    "len(result) $below 4 and all(pair[1] >= 0 for pair in result)",
)
_PARAPHRASES = (
    "0 if CAP $below queue(i) else min(max(0, weight(xs[i])), CAP - queue(i))",
    "0 if CAP <= queue(i) or i == $small else min(max(0, weight(xs[i])), CAP - queue(i))",
)
_OF_STEPS = (
    "whole $equal old(whole) + weight(new)",
    "old(len(kept)) $below len(kept)",
    "all(xs[i] $equal old(xs[i]) for i in old(places))",
    "all(old(queue(i)) $below queue(i) for i in old(places))",
    "xs[$index] $equal new",
)
_OF_STATES = (
    "count $equal len(kept)",
    "count $below len(xs)",
    "all(x $below 1 for x in xs[:-1])",
    "all(a $below b for a, b in zip(xs, xs[1:]))",
)
_GUARDS = ("len(xs) < N",) * 4 + ("len(xs) < N and all(x <= new for x in xs)", "len(xs) < 5")
_ADDITIONS = ("xs + [new]",) * 3 + ("[new] + xs",)
_REMOVALS = (
    {"when": "len(xs) > 0", "set": {"xs": "xs[1:]", "count": "count - (1 if test(xs[0]) else 0)"}},
    {"set": {"xs": "kept"}},
    {"when": "len(xs) > 0", "set": {"xs": "xs[:-1]"}},
    {"internal": True, "when": "len(xs) > 1 and xs[-1] > 1", "set": {"xs": "xs[:-1]"}},
)


@dataclass(frozen=True)
class Draft:
    sections: dict[str, object]
    properties: dict[str, object]

    def text(self, most: int) -> str:
        """`most` is the bound that is claimed on its definition `measure`."""
        properties = {"bounded": {"always": f"measure <= {most}"}, **self.properties}
        sections = {"format": 1, "machine": "drawn", **self.sections, "properties": properties}
        return "".join(f"{key}: {json.dumps(each)}\n" for key, each in sections.items())


def draft(random: Random) -> Draft:
    pick = random.choice

    def drawn(templates: tuple[str, ...]) -> str:
        text = pick(templates)
        while "$" in text:
            parts = {"term": pick(_TERMS), "test": pick(_TESTS), "small": pick("1124")}
            parts |= {"index": pick(["0", "-1", "-1", "0", "1", "N - 1"])}
            parts |= {"equal": pick(["=="] * 4 + ["<=", ">="]), "below": pick(["<="] * 5 + ["<"])}
            only_the_first = text.replace("$", "$$").replace("$$", "$", 1)
            text = Template(only_the_first).substitute(parts)
        return text

    has_actions, low = random.random() < 0.3, pick([-1, 0, 0, 1])
    item = f"int[{low + has_actions}, {low + 2}]"
    define = {"weight(x)": pick(_TERMS), "test(x)": pick(_TESTS), "key(x)": pick(_KEYS)}
    define |= {"ahead(j, i)": pick(_ORDERS), **_DEFINITIONS, "measure": drawn(_MEASURES)}
    largest = {"is": "max(ys)", "requires": "len(ys) > 0", "ensures": drawn(_PROMISES)}
    capped = {"is": "[min(y, 1) for y in ys]", "ensures": drawn(_OF_LISTS)}
    bracketed = {"is": "[(y, largest(ys + [0])) for y in ys]", "ensures": drawn(_OF_PAIRS)}
    bracketed["requires"] = pick(["true", "len(ys) < 5", "len(ys) > 0"])
    contracts = {"largest(ys)": largest, "capped(ys)": capped, "bracketed(ys)": bracketed}
    define["filled(i)"] = drawn(_PARAPHRASES)
    constants = {"N": 3, "CAP": pick([1, 2, 4, 5, 7, "N", "N + 1"])}
    sections: dict[str, object] = {"constants": constants, "define": define | contracts}
    claims: list[dict[str, str]] = [{"always": drawn(_CLAIMS)} for _ in range(2)]
    if has_actions:
        count = {"type": pick(["int[0, N]", "int[0, N]", "int[0, 4]"]), "init": 0}
        sections["state"] = {"xs": {"type": f"list[{item}, N]", "init": "[]"}, "count": count}
        added = {"xs": pick(_ADDITIONS), "count": "count + (1 if test(new) else 0)"}
        add = {"with": {"new": item}, "when": pick(_GUARDS), "set": added}
        sections["actions"] = {"add": add, "remove": pick(_REMOVALS)}
        claims[1:] = [{"always": drawn(_OF_STATES)}, {"during": "add", "step": drawn(_OF_STEPS)}]
    else:
        sections["state"] = {"xs": {"type": f"{pick(['array'] * 4 + ['list'])}[{item}, N]"}}
        if random.random() < 0.3:
            sections["assume"] = [drawn(("all($test for x in xs)", "sum(xs) <= 5", "whole >= 1"))]
    return Draft(sections, {f"claim_{k}": claim for k, claim in enumerate(claims)})
