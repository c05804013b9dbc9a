import re
import shlex
import shutil


def test_every_link_in_the_manual_leads_to_a_file(root):
    pages = [root / "README.md", *(root / "docs").glob("*.md")]
    links = [
        page.parent / target
        for page in pages
        for target in re.findall(r"\]\(([^)#:]+)[^)]*\)", page.read_text("utf-8"))
    ]
    assert [link for link in links if not link.exists()] == []
    assert set(pages[1:]) <= set(links)


def test_the_scenario_in_the_manual_passes(root, desk):
    (example,) = re.findall(
        r"```yaml\n(.*?)```", (root / "docs/scenarios.md").read_text("utf-8"), re.S
    )
    outcome = desk.ruleproof("run", desk.write("example.yaml", example))
    assert outcome.out.endswith("OK: 1 of 1 scenarios pass.\n")


def test_the_commands_in_the_readme_succeed_and_print_what_it_shows(root, desk):
    shutil.copytree(root / "examples", desk.folder / "examples")
    outcomes = []
    for language, block in re.findall(r"(?s)```(\w+)\n(.*?)```", (root / "README.md").read_text()):
        if language == "text":
            assert block in outcomes[-1].out
        for words in (shlex.split(line, True) for line in block.splitlines() if language == "sh"):
            if words[0] == "ruleproof":
                outcomes.append(desk.ruleproof(*words[1:]))
    assert [outcome.status for outcome in outcomes] == [0] * 4
