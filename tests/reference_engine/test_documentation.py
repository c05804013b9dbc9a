import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["reference-engine.md", "engine-opening.md"])
def test_the_usage_example_prints_what_the_page_shows(page, capsys):
    text = (DOCS / page).read_text("utf-8")
    code, printed = re.findall(r"```(?:python|text)\n(.*?)```", text, re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == printed
