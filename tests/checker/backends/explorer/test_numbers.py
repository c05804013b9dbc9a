"""Nothing wraps, however wide a state or a value is."""

import llvmlite.binding as llvm
import pytest

from checker.backends.explorer import native


def arithmetic(machine, edge):
    """Each operation on each pair of values, which lie on both sides of `edge` and of zero."""
    values = sorted({sign * n for sign in (1, -1) for n in (0, 1, 7, edge - 1, edge)})
    results = {"add": "+", "subtract": "-", "multiply": "*", "divide": "//", "modulo": "%"}
    results = {name: f"x {sign} n" for name, sign in results.items()}
    results |= {"least": "min(x, n)", "most": "max(x, n)", "compare": "1 if x <= n else 0"}
    return machine(
        state={"x": {"type": "int"}, "y": {"type": "int", "init": 0}},
        actions={
            name: {"with": {"n": "int"}, "set": {"y": result}} for name, result in results.items()
        },
        scopes={"test": {"values": {"x": values, "n": list(values)}, "depth": 1}},
    )


@pytest.mark.parametrize(
    "edge", [2**15 - 1, 2**15, 2**31 - 1, 2**31, 2**62, 2**63 - 1, 2**63, 2**64, 2**127, 10**60]
)
def test_arithmetic_is_pythons_at_the_edge_of_each_lane_width(machine, edge):
    result = arithmetic(machine, edge).agrees_with_plain_search()
    assert result.transitions == 8 * 81 - 2 * 9  # all but the divisions by zero


@pytest.mark.skipif("x86_64" not in llvm.get_process_triple(), reason="names x86 processors")
@pytest.mark.parametrize("edge", [2**15 - 1, 2**31 - 1, 2**63])
def test_arithmetic_needs_no_avx(machine, monkeypatch, edge):
    monkeypatch.setattr(native, "host", lambda: ("x86-64", ""))
    arithmetic(machine, edge).agrees_with_plain_search()


def test_wide_arithmetic_works_in_sixteen_lanes_too(machine, resize):
    resize(wide_allowance=10**6)
    arithmetic(machine, 2**63).agrees_with_plain_search()


def test_one_wide_division_works_among_narrow_lanes(machine):
    result = machine(
        state={"x": {"type": "int[-20, 20]"}},
        actions={
            "go": {"with": {"n": "int[-3, 3]"}, "set": {"x": f"x * {2**70 + 1} // n % 41 - 20"}}
        },
    ).agrees_with_plain_search()
    assert (result.states, result.transitions) == (41, 246)


def test_division_rounds_down_and_the_remainder_follows_the_divisor(machine):
    result = machine(
        state={"x": {"type": "int[-9, 9]"}, "r": {"type": "int[-9, 9]", "init": 0}},
        actions={"go": {"with": {"n": "int[-4, 4]"}, "set": {"x": "x // n", "r": "x % n"}}},
    ).agrees_with_plain_search()
    assert result.transitions == 8 * result.states


@pytest.mark.parametrize("slots", [9, 10, 19, 40])
def test_states_that_differ_in_one_word_of_many_are_told_apart(machine, slots):
    result = machine(
        state={
            "a": {"type": f"array[int[0, 100], {slots}]", "init": f"[0 for i in range({slots})]"}
        },
        actions={
            "put": {
                "with": {"k": f"int[0, {slots - 1}]"},
                "when": "sum(a) < 200",
                "set": {"a": f"[100 if i == k else a[i] % 101 for i in range({slots})]"},
            }
        },
    ).explore()
    assert result.states == 1 + slots + slots * (slots - 1) // 2
    assert result.transitions == (1 + slots) * slots


@pytest.mark.parametrize(
    ("first", "change", "stride"),
    [
        (0, "x + n", 50),
        (7, "x - n", 50),
        (-3, "max(x - 2 * n, -303)", 100),
        (0, "x + n if x < 100 else x + 20", 10),
        (5, "3 * x + n if x < 60 else x", 30),
        (0, "x + n // 3", 1),
    ],
)
def test_evenly_spaced_values_are_stored_in_strides(machine, first, change, stride):
    subject = machine(
        state={"a": {"type": "array[int[-500, 500], 7]", "init": f"[{first} for i in range(7)]"}},
        actions={
            "go": {
                "with": {"k": "int[0, 6]", "n": "int"},
                "set": {"a": f"[{change} if i == k else x for i, x in enumerate(a)]"},
            }
        },
        scopes={"test": {"values": {"n": [50, 200], "k": list(range(7))}, "depth": 3}},
    )
    graph = subject.agrees_with_plain_search().graph
    assert {field.stride for field in graph._space.layout.fields} == {stride}


def test_a_state_of_64_set_bits_is_stored(machine):
    result = machine(
        state={"a": {"type": "array[int[0, 255], 8]", "init": "[0 for i in range(8)]"}},
        actions={"flip": {"set": {"a": "[(255 - n) % 256 for n in a]"}}},
    ).explore()
    assert (result.states, result.transitions) == (2, 2)


@pytest.mark.parametrize("step", [1, -1])
def test_a_range_widens_when_a_value_outruns_the_pilot(machine, step):
    counter = machine(
        state={"x": {"type": "int", "init": 0}},
        actions={"go": {"when": "abs(x) < 70000", "set": {"x": f"x + {step}"}}},
        properties={"far": {"reachable": "abs(x) == 40000"}},
    )
    result = counter.explore(counter.target("far"))
    assert (result.states, result.transitions, result.stopped) == (70_001, 70_000, None)
    assert len(result.found[counter.target("far")].events) == 40_000


def test_a_rare_jump_to_a_huge_value_is_followed_exactly(machine):
    result = machine(
        state={"x": {"type": "int[0, 255]", "init": 0}, "y": {"type": "int", "init": 0}},
        actions={"go": {"when": "x < 210", "set": {"x": "x + 1", "y": f"-{3**90} * (x // 200)"}}},
    ).agrees_with_plain_search()
    assert (result.states, result.graph.state(210)) == (211, {"x": 210, "y": -(3**90)})


def test_exploring_leaves_the_shared_circuit_alone(shipped):
    limiter = shipped("examples/rate_limit.yaml")
    circuit = limiter.system.circuit
    before = list(circuit.low), list(circuit.high)
    limiter.explore(limiter.fault)
    assert (circuit.low, circuit.high) == before
