import pytest

from checker import api


def test_check_gives_what_the_command_prints(desk, root):
    spec = root / "examples/pro_rata.yaml"
    printed = desk.ruleproof("check", spec, "--set=ORDERS=2", "--json", "--workers=1").json
    assert api.check(str(spec), settings={"ORDERS": 2}) == printed


def test_bad_input_names_the_argument(root):
    with pytest.raises(api.SpecError, match=r"settings\['ORDRES'\]"):
        api.check(root / "examples/pro_rata.yaml", settings={"ORDRES": 2})
