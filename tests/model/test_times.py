"""Times of day and durations."""

import pytest

from model.errors import SpecError

CLOCK = """
constants:
  BELL: 9:30
parameters:
  pause: {type: "seconds[0, 0.50]", rule: 1(a)}
  cut_off: {type: "time['7:30', BELL]"}
state:
  now: {type: time, init: 9:29:59.50}
"""


@pytest.mark.parametrize(
    ("expression", "shown"),
    [
        ("BELL", "9:30:00"),
        ("BELL + 0.50", "9:30:00.50"),
        ("120 + BELL", "9:32:00"),
        ("BELL - 1", "9:29:59"),
        ("'14:05:30' - BELL", "16530.00"),
        ("max(BELL, '9:31')", "9:31:00"),
        ("BELL < '9:30:00.01'", True),
        ("[1, 2, 3][1:2]", [2]),
    ],
)
def test_times_count_seconds_and_are_shown_as_on_a_clock(specs, expression, shown):
    assert specs.value(specs.machine(CLOCK), expression) == shown


def test_a_time_is_set_as_it_is_written(specs):
    variables = specs.machine(CLOCK, cut_off="9:20").variables
    assert (variables["cut_off"].init.value, variables["now"].init.value) == (3360000, 3419950)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ({"cut_off": "9.20"}, r"expected time\[7:30:00, 9:30:00\], found 9.20"),
        ({"cut_off": "9:75"}, "'9:75' is not a time of day"),
        ({"cut_off": "9:31"}, r"9:31:00 is outside time\[7:30:00, 9:30:00\]"),
        ({"cut_off": "9:20:00.001"}, "finer than"),
        ({"pause": "0:01"}, "found 0:01"),
        ({"pause": "1"}, r"1.00 is outside seconds\[0.00, 0.50\] \(Rule 1\(a\)\)"),
    ],
)
def test_a_bad_time_is_refused(specs, setting, cause):
    with pytest.raises(SpecError, match=cause):
        specs.machine(CLOCK, **setting)


def test_a_spec_may_still_have_its_own_type_called_time(specs):
    machine = specs.machine("types: {time: 'int[0, 9]'}\nstate: {now: {type: time, init: 3}}")
    assert specs.value(machine, "now", now=3) == 3
