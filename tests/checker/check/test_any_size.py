"""`check` widens its proofs to lists of any length, and `--for-any` demands that."""

import pytest

LEFTOVERS = """
    constants: {ORDERS: 3}
    state:
      sizes: {type: "array[int[1, ...], ORDERS]"}
      incoming: {type: "int[1, ...]"}
    assume: [incoming <= sum(sizes)]
    properties:
      rounding_leaves_at_most_four:
        always: incoming - sum(incoming * size // sum(sizes) for size in sizes) <= 4
"""
QUEUE = """
    constants: {{N: 3, ROOM: N + 1, WIDTH: 2}}
    state:
      xs: {{type: "list[int[1, ...], ROOM]", init: "[]"}}
      count: {{type: "int[0, {most}]", init: 0}}
    actions:
      add:
        with: {{x: "int[1, ...]"}}
        when: len(xs) < N
        set: {{xs: "xs + [x]", count: count + 1}}
    properties:
      counted: {{always: count == len(xs)}}
      claim: {{always: "{claim}"}}
"""


def queue(desk, claim, *flags, most="N"):
    return desk.check(QUEUE.format(claim=claim, most=most), "--method", "smt", *flags)


def notes(outcome):
    return [note["message"] for note in outcome.json["notes"]]


def test_a_proof_is_widened_unasked_and_its_line_says_so(desk):
    outcome = queue(desk, "sum(xs) >= count")
    assert [result["for_any"] for result in outcome.json["results"]] == [["N"]] * 3
    assert outcome["claim"]["limits"] == "any integer, lists of any length (N), WIDTH = 2"
    assert (outcome.status, notes(outcome)) == (0, [])


def test_a_claim_that_fails_from_six_orders_on_gets_its_run_and_its_constant(desk):
    outcome = desk.check(LEFTOVERS, "--method", "smt", "--for-any", "ORDERS")
    result = outcome["rounding_leaves_at_most_four"]
    assert (outcome.status, result["verdict"], result["limits"]) == (
        1, "violated", "in 0 steps, ORDERS = 6",
    )  # fmt: skip
    assert (result["fails_with"], len(result["trace"][0]["state"]["sizes"])) == ({"ORDERS": 6}, 6)


def test_unasked_such_a_run_is_a_note_and_is_in_the_summary(desk, allow):
    allow(other_sizes=100)
    desk.machine(QUEUE.format(claim="len(xs) <= 4", most="N"))
    outcome = desk.ruleproof("check", "m.yaml", "--method", "smt")
    assert "claim is violated with N = 5: see the run with --set N=5" in outcome.out
    assert "OK: 3 proved; 1 violated at another size (see the notes)." in outcome.out
    assert outcome.status == 0


def test_a_smaller_size_can_break_a_claim_too(desk):
    assert queue(desk, "N > 1", "--for-any", "N")["claim"]["fails_with"] == {"N": 1}


def test_a_bound_that_does_not_grow_with_the_lists_is_well_defined_only_for_short_ones(desk):
    outcome = queue(desk, "count <= N", "--for-any", "N", most="3")
    assert (outcome["well_defined"]["verdict"], outcome["well_defined"]["fails_with"]) == (
        "violated", {"N": 4},
    )  # fmt: skip
    assert outcome["claim"]["limits"].endswith("in runs that are well defined")


def test_an_invariant_that_fails_in_long_lists_is_not_assumed_of_them(desk, allow):
    allow(other_sizes=0)
    body = QUEUE.format(claim="len(xs) <= 50", most="N") + "      leans: {always: count <= 50}\n"
    outcome = desk.check(body, "--method", "smt", "--for-any", "N")
    assert [outcome[name]["for_any"] for name in ("counted", "claim", "leans")] == [["N"], [], []]
    assert outcome["leans"]["not_for_any"] == "the prover found no proof for 'add'"
    assert outcome.status == 3


def test_a_construct_that_is_beyond_it_is_named_with_its_place(desk, allow):
    allow(other_sizes=0)
    outcome = queue(desk, "reduce(lambda a, b: a + b, xs, 0) >= 0")
    assert (outcome["claim"]["verdict"], outcome["claim"]["for_any"]) == ("proved", [])
    assert notes(outcome) == [
        "proved only at the stated N, since the prover cannot take 'reduce', at m.yaml:14:20: "
        "claim, well_defined"
    ]


def test_a_constant_that_was_folded_into_the_tree_is_not_taken_for_fixed(desk, allow):
    allow(other_sizes=0)
    outcome = queue(desk, "len(range(0, 6, N)) == 2")
    assert outcome["claim"]["for_any"] == []
    assert "cannot take N where a fixed value is needed" in outcome["claim"]["not_for_any"]


def test_the_wider_proof_is_for_the_readings_that_the_line_names(desk, allow):
    allow(other_sizes=0)
    body = QUEUE.format(claim="how == one or len(xs) <= 3", most="N")
    body += "    readings: {how: {choices: {one: A, two: B}, default: one, why: C}}\n"
    result = desk.check(body, "--method", "smt")["claim"]
    assert (result["limits"].endswith("every reading"), result["for_any"]) == (True, [])


def test_properties_are_of_settled_states_whatever_the_length_of_the_cascade(desk, allow):
    allow(other_sizes=0)
    body = """
        constants: {N: 2}
        state: {xs: {type: "list[int[0, 9], N]", init: "[]"}}
        actions:
          add: {with: {x: "int[0, 9]"}, when: len(xs) < N, set: {xs: "[x] + xs"}}
          drop: {internal: true, when: "len(xs) > 0 and xs[0] == 0", set: {xs: "xs[1:]"}}
        properties:
          first_is_live: {always: "len(xs) == 0 or xs[0] > 0"}
          none_is_lost: {during: add, step: sum(xs) == old(sum(xs)) + x}
    """
    outcome = desk.check(body, "--method", "smt")
    assert [result["for_any"] for result in outcome.json["results"]] == [["N"], ["N"], []]
    assert "the length of a cascade" in outcome["well_defined"]["not_for_any"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--for-any", "ORDER"], "Did you mean 'ORDERS'"),
        (["--for-any", "ORDERS", "--method", "explore"], "only Z3 proves for any size"),
    ],
)
def test_a_demand_that_cannot_be_met_is_bad_input(desk, flags, cause):
    outcome = desk.check(LEFTOVERS, *flags)
    assert (outcome.status, cause in outcome.json["error"]["message"]) == (2, True)


def test_cvc5_confirms_the_certificates_and_the_rules_that_they_use(desk, root):
    pytest.importorskip("cvc5")
    flags = ["--method", "smt", "--for-any", "ORDERS", "--certificates", "proofs", "--json"]
    outcome = desk.ruleproof("check", root / "examples/pro_rata.yaml", *flags)
    assert (outcome.status, outcome["every_contract_is_allocated"]["for_any"]) == (0, ["ORDERS"])
    (desk.folder / "proofs/pro_rata.base.index.json").unlink()
    assert len(list(desk.folder.glob("proofs/*.any_size.every_contract_is_allocated.*"))) == 2
    assert desk.ruleproof("recheck", "proofs", "--workers", "1").status == 0


def test_a_proof_for_any_size_spares_the_unrolled_one_and_vacuity_is_still_checked(desk, allow):
    allow(max_order=-1, other_sizes=0)  # no unrolled induction is tried
    body = QUEUE.format(claim="implies(count > 0, sum(xs) > 0)", most="N")
    outcome = desk.check(body, "--method", "smt")
    assert (outcome["claim"]["verdict"], outcome["claim"]["for_any"]) == ("proved", ["N"])
    allow(max_order=10)
    result = queue(desk, "implies(count > N, sum(xs) > 0)")["claim"]
    assert (result["verdict"], result["for_any"]) == ("vacuous", [])


def test_a_proof_from_size_one_on_says_nothing_of_a_stated_size_of_zero(desk):
    assert queue(desk, "N > 0", "--set", "N=0")["claim"]["verdict"] == "violated"


def test_a_claim_that_needs_the_default_reading_is_widened_under_it(desk, allow):
    allow(other_sizes=0)
    body = QUEUE.format(claim="how == one or len(xs) <= 1", most="N")
    body += "    readings: {how: {choices: {one: A, two: B}, default: one, why: C}}\n"
    result = desk.check(body, "--method", "smt")["claim"]
    assert (result["for_any"], "every reading" in result["limits"]) == (["N"], False)


CAPPED = """
    constants: {{N: 2}}
    types:
      Fill: {{got: int, left: int}}
    state:
      xs: {{type: "list[int[0, ...], N]"}}
    define:
      clamp(x):
        is: min(x, 9)
        requires: x >= 0
        ensures: 0 <= result <= x
      fills(sizes, cap):
        is: "[Fill(got=min(s, clamp(cap)), left=s - min(s, clamp(cap))) for s in sizes]"
        requires: {requires} and all(s >= 0 for s in sizes)
        ensures: len(result) == len(sizes) and all(f.got >= 0 for f in result)
    properties:
      claim: {{always: "all(f.got >= 0 for f in fills(xs, {cap}))"}}
"""


@pytest.mark.parametrize(
    ("requires", "cap", "for_any"),
    [("cap >= 0", "len(xs)", ["N"]), ("cap >= 0", "9 - len(xs)", []), ("true", "9 - len(xs)", [])],
)
def test_a_contract_on_records_serves_only_where_it_applies(desk, allow, requires, cap, for_any):
    allow(other_sizes=0)
    outcome = desk.check(CAPPED.format(requires=requires, cap=cap), "--method", "smt")
    assert (outcome["claim"]["verdict"], outcome["claim"]["for_any"]) == ("proved", for_any)


@pytest.mark.parametrize(("exception", "for_any"), [("-1", ["N"]), ("8", [])])
def test_a_paraphrase_is_taken_for_its_rule_only_if_equal_at_every_position(
    desk, allow, exception, for_any
):
    allow(other_sizes=0)
    spec = f"""
        constants: {{N: 2}}
        state:
          xs: {{type: "list[int[0, ...], N]"}}
        define:
          rule(i): max(1, min(xs[i], 5))
          words(i): 0 if i == {exception} and xs[i] < 9 else 5 if xs[i] > 5 else max(xs[i], 1)
        properties:
          claim: {{always: "all(rule(i) == words(i) for i in range(len(xs)))"}}
    """
    outcome = desk.check(spec, "--method", "smt")
    assert (outcome["claim"]["verdict"], outcome["claim"]["for_any"]) == ("proved", for_any)


def test_the_highest_price_is_tried_where_some_price_must_clear(desk):
    spec = """
        constants: {N: 2}
        types:
          Bid: {at: int, size: "int[1, ...]"}
        state:
          bids: {type: "list[Bid, N]"}
          supply: {type: "int[0, ...]"}
        define:
          clears(at): sum(b.size for b in bids if b.at > at) <= supply
        properties:
          claim: {always: "len(bids) == 0 or any(clears(b.at) for b in bids)"}
    """
    assert desk.check(spec, "--method", "smt")["claim"]["for_any"] == ["N"]


def test_a_default_that_is_written_in_the_size_does_not_keep_a_proof_to_that_size(desk):
    body = QUEUE.format(claim="len(caps) >= len(xs)", most="N")
    body += '    parameters: {caps: {type: "array[int[1, ...], N]", default: "[5] * N"}}\n'
    assert desk.check(body, "--method", "smt")["claim"]["for_any"] == ["N"]


@pytest.mark.parametrize(
    ("large", "fails_with"),
    [
        ("n >= 5", None),
        ("n > 5", {"N": 5}),  # a gap
        ("n >= 4", {"N": 4}),  # an overlap
        ("n >= 5 or n < 0", None),  # an overlap that no run meets
    ],
)
def test_a_table_is_well_defined_for_any_size_only_if_no_size_meets_a_flaw(desk, large, fails_with):
    body = QUEUE.format(claim="all(band(i + 1) > 0 for i in range(len(xs)))", most="N")
    table = f"{{small: {{when: n < 5, then: 1}}, large: {{when: {large}, then: 2}}}}"
    flags = ["--method", "smt", "--for-any", "N"]
    result = desk.check(f"{body}    define: {{band(n): {{cases: {table}}}}}", *flags)[
        "well_defined"
    ]
    assert (result["for_any"], result["fails_with"] or None) == (
        [] if fails_with else ["N"],
        fails_with,
    )
