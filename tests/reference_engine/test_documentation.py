import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "reference-engine.md"


def test_the_usage_example_prints_what_the_page_shows(capsys):
    code, printed = re.findall(r"```(?:python|text)\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == printed
