"""The rules that proofs for any size rest on are proved, and the prover is held to them."""

import importlib

import pytest
import z3

from checker.backends.any_size import answers, obligations
from checker.backends.any_size.prover import Prover, Unproved
from checker.backends.any_size.terms import Pool, Symbol, ne
from checker.backends.any_size.work import Allowance
from checker.check.jobs import SHIPPED
from checker.check.size_proofs import claims_of
from checker.core.runtime.clock import NEVER
from model.source import rulebook
from model.typed.build import build, with_open_constants


def solve(script):
    solver = z3.Solver()
    solver.from_string(script)
    return solver.check()


def test_z3_refutes_each_base_case_and_step():
    assert {str(solve(script)) for script in obligations.of(obligations.RULES)} == {"unsat"}


def test_the_step_for_running_totals_needs_its_order_to_have_no_ties():
    step = list(obligations.of(["running_total"]))[-1]
    is_last = "(=> (and (counts k) (not (= k last))) (before k last))"
    is_total = "(xor (before a b) (before b a))"
    assert is_last in step and is_total in step
    assert solve(step.replace(is_last, "true").replace(is_total, "true")) == z3.sat


def test_every_proof_of_the_shipped_book_holds_for_any_number_of_orders():
    declarations = rulebook.load(SHIPPED / "generic").machines["price_time_book"]["base"]
    machine, uses = with_open_constants(build(declarations))
    wanted = dict.fromkeys(claims_of(machine), True)
    found = answers.Attempt(machine, uses, wanted, 1, NEVER).run([("ORDERS",)], wanted)
    assert found == dict.fromkeys(wanted, answers.Answer(("ORDERS",)))


def test_what_is_proved_of_random_specs_holds_at_sizes_one_to_six(root, monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(root / "benchmarks")
    benchmark = importlib.import_module("any_size")
    trials = [benchmark.trial(seed, tmp_path) for seed in range(14)]
    assert [each.text for each in trials if each.wrongly_proved] == []
    assert sum(max(each.fails_from.values(), default=0) > 3 for each in trials) >= 5
    assert sum(len(each.proved) for each in trials) >= 20


@pytest.mark.parametrize(
    ("ahead", "proved"),
    [
        ("tiers[j] < tiers[i]", {"in_full", "reached"}),
        ("(tiers[j] - tiers[i]) % 3 == 1", set()),  # it has cycles
    ],
)
def test_a_cut_off_needs_its_ranking_to_be_transitive(desk, allow, ahead, proved):
    allow(any_size_query=6000)
    desk.machine(f"""
        constants: {{N: 1}}
        state:
          sizes: {{type: "array[int[0, ...], N]"}}
          tiers: {{type: "array[int, N]"}}
          quantity: {{type: "int[0, ...]"}}
        define:
          places: range(N)
          ahead(j, i): {ahead}
          queue(i): sum(sizes[j] for j in places if ahead(j, i))
          level(i): sum(sizes[j] for j in places if not ahead(i, j))
        properties:
          in_full:
            always: sum(sizes[i] for i in places if level(i) <= quantity) <= quantity
          reached:
            always: >
              sum(sizes[i] for i in places if queue(i) < quantity) >= min(quantity, sum(sizes))
    """)
    (versions,) = rulebook.load(desk.folder / "m.yaml").machines.values()
    machine, uses = with_open_constants(build(versions["base"]))
    wanted = dict.fromkeys(machine.properties, True)
    found = answers.Attempt(machine, uses, wanted, 1, NEVER).run([("N",)], wanted)
    assert {name for name, answer in found.items() if answer.constants} == proved


def test_a_result_can_be_asked_about_before_its_promise_is_known():
    """Reading a promise can raise such a query, as that of the released `allocate` does."""
    pool = Pool()
    body = pool.apply(pool.unknown("x"))
    result = pool.apply(Symbol("f", "hidden", False, body=(body, True)))
    prover = Prover(pool, NEVER)
    prover.refute(ne(result, body), Allowance.of(1))
    with pytest.raises(Unproved, match="found no proof"):
        prover.refute(ne(result, 0), Allowance.of(1))
