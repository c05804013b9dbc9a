"""A step of induction carries over only with the same formula, and with its invariants proved."""

import pytest

from checker.backends.smt import contracts, refuted
from checker.backends.smt.proved_steps import ProvedSteps
from checker.backends.smt.prover import Prover
from checker.backends.smt.solver import Solver
from checker.core import goals
from checker.core.goals import Goal
from checker.core.runtime.clock import Deadline
from checker.core.runtime.errors import Undecided
from model.circuit.system import System
from model.runs.scopes import Scope, extent
from model.source import rulebook
from model.typed.build import build

SPEC = """\
format: 1
machine: fees
state:
  paid: {type: int, init: 0}
  rate: {type: int, init: 1}
actions:
  reprice: {with: {by: "int[0, 5]"}, set: {rate: rate + by}}
  trade: {with: {size: "int[1, ...]"}, set: {paid: paid + rate + size}}
properties:
  positive: {always: rate > 0}
  never_refunded: {during: trade, step: paid > old(paid)}
"""


@pytest.fixture
def closes(tmp_path, cache_folder, provide, monkeypatch):
    provide(cache=cache_folder)
    monkeypatch.setattr(refuted, "WORTH_STORING", 0)

    def give_up(*_):
        raise Undecided

    def closes(old="", new="", asks_z3=True, records=False):
        (tmp_path / "fees.yaml").write_text(SPEC.replace(old, new), "utf-8")
        system = System(build(rulebook.load(tmp_path).machines["fees"]["base"]))
        prover, deadline = (
            Prover(system, extent(system.machine, Scope("")), records),
            Deadline.after(60),
        )
        invariant, step = (
            goals.target(system, Goal("breach", n)) for n in system.machine.properties
        )
        prover.prepare([system.circuit.not_(invariant.in_state)], deadline)
        with monkeypatch.context() as patch:
            if not asks_z3:
                patch.setattr(refuted, "check", give_up)
            try:
                return prover.closes(0, step, deadline)
            except Undecided:
                return "asked"

    assert closes()
    return closes


def test_an_edit_to_another_action_costs_no_query(closes):
    assert closes('{by: "int[0, 5]"}', '{by: "int[0, 9]", more: bool}', asks_z3=False) is True


def test_an_edit_to_its_own_action_is_solved(closes):
    assert closes("paid + rate + size", "paid + rate - size") is False
    assert closes("int[1, ...]", "int[-1, ...]") is False


def test_so_is_one_that_breaks_its_invariant(closes):
    assert closes("rate + by", "rate - by") is False


def test_a_certificate_has_every_query(closes):
    assert closes(asks_z3=False, records=True) == "asked"


def test_a_contract_carries_over_only_with_the_same_body_and_promise(
    tmp_path, cache_folder, provide, monkeypatch
):
    provide(cache=cache_folder)
    monkeypatch.setattr(refuted, "WORTH_STORING", 0)
    fee = "define: {'fee(a, b)': {is: 'max(a, b) - b', requires: a > b, ensures: result > 0}}\n"

    def unused(old="", new=""):
        text = SPEC.replace("paid + rate + size", "'paid + fee(size, 0)'") + fee
        (tmp_path / "fees.yaml").write_text(text.replace(old, new), "utf-8")
        system = System(build(rulebook.load(tmp_path).machines["fees"]["base"]))
        solver = Solver(system.circuit)
        found = contracts.summarise(system, solver, Deadline.after(60), ProvedSteps(system))
        return list(found.values())

    assert unused() == []
    for edit in [("max(a, b) - b", "min(a, b) - b"), ("a > b", "a >= b"), ("t > 0", "t > 1")]:
        assert unused(*edit) == ["it does not hold for all arguments"]
    monkeypatch.setattr(refuted, "check", None)
    assert unused("rate + by", "rate + 2 * by") == []
