"""A query is spared only if Z3 has refuted that very query."""

import pytest

from checker import clock, resources
from checker.proving import refuted, z3_calls


def script(a, b, claim="(and (< A B) (< B A))"):
    text = f"(declare-const A Int) (declare-const B Int) (assert {claim})"
    return text.replace("A", a).replace("B", b)


def check(text):
    return refuted.check([text], True, clock.monotonic() + 60)


@pytest.fixture
def asked(monkeypatch):
    calls, true = [], z3_calls.check
    monkeypatch.setattr(z3_calls, "check", lambda *a: calls.append(a) or true(*a))
    return calls


def test_a_renumbered_query_is_not_asked_again(asked):
    assert [check(script("n1", "n12")), check(script("n70", "n7")), len(asked)] == [None, None, 1]


def test_a_model_is_always_sought_afresh(asked):
    claim = "(and (= A 1) (= B 2))"
    assert check(script("n1", "n2", claim)) == {1: 1, 2: 2}
    assert check(script("n4", "n3", claim)) == {4: 1, 3: 2}
    assert len(asked) == 2


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("(< n1 n1)", "(< n1 n2)"),
        ("n1 (< n1 n2)", "n1 (< n2 n1)"),
        ("(= n1 1)", "(= n1 2)"),
        ("(min1 n1)", "(min2 n2)"),
        ("n0 (f)n0", "n1 (f)n0"),
    ],
)
def test_different_queries_have_different_digests(one, other):
    assert refuted.digest(one) != refuted.digest(other)


def test_a_time_out_is_not_remembered(monkeypatch):
    def give_up(*_):
        raise z3_calls.Undecided

    with monkeypatch.context() as patch, pytest.raises(z3_calls.Undecided):
        patch.setattr(z3_calls, "check", give_up)
        check(script("n1", "n2", "(= A B 5)"))
    assert check(script("n1", "n2", "(= A B 5)")) == {1: 5, 2: 5}


@pytest.mark.parametrize(
    ("worth", "has_cache", "times"), [(0, True, 1), (0, False, 2), (600, True, 2)]
)
def test_only_a_slow_query_outlives_its_process(
    asked, monkeypatch, cache_folder, worth, has_cache, times
):
    monkeypatch.setattr(refuted, "WORTH_STORING", worth)
    with resources.using(resources.Resources(cache=cache_folder if has_cache else None)):
        for _ in range(2):
            refuted._remembered.clear()
            assert check(script("n1", "n2")) is None
    assert len(asked) == times
