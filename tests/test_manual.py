import re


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
