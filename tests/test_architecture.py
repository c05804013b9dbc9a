import ast
import sys

import pytest

OURS = {"benchmarks", "checker", "model", "reference_engine", "spec"}


def imports(folder):
    found = set()
    for file in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name.split(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{file} hides an import behind a relative name"
                found.add(node.module.split(".")[0])
    return found


def test_the_rulebook_imports_nothing(root):
    assert imports(root / "spec") == set()


def test_the_model_imports_none_of_the_other_folders(root):
    assert imports(root / "model") & OURS == {"model"}


def test_the_reference_engine_imports_only_the_standard_library(root):
    assert imports(root / "reference_engine") - sys.stdlib_module_names == {"reference_engine"}


@pytest.mark.parametrize("part", ["exploring", "proving", "reports"])
def test_the_back_ends_and_reports_do_not_know_the_engine(root, part):
    assert "reference_engine" not in imports(root / "checker" / part)
