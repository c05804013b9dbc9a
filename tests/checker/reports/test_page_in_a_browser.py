"""The report's page in headless Chromium."""

import shutil

import pytest
import yaml
from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not installed")

MARKUP = "<img src=x onerror=alert(1)></script>"
BOOK = f"""
types:
  Order: {{buys: bool, limit: "price[1.80, 1.82]", size: "int[1, 2]"}}
state:
  book: {{type: "list[Order, 2]", init: "[]"}}
  phase: {{type: [closed, open], init: closed}}
actions:
  ring: {{when: phase == closed, set: {{phase: open}}}}
  send: {{with: {{new: Order}}, when: phase == open and len(book) < 2,
         set: {{book: "book + [new]"}}}}
properties:
  never_crossed:
    says: "{MARKUP}"
    always: not any(a.buys and not b.buys and a.limit > b.limit for a in book for b in book)
  small: {{always: len(book) <= 2}}
  it_opens: {{leads_to: {{from: phase == closed, to: phase == open}}}}
story:
  labels: book
  ladder:
    orders:
      - for: i in range(len(book))
        name: "{{label(i)}}"
        buys: book[i].buys
        price: book[i].limit
        size: book[i].size
    marks: [{{name: Collar, price: 1.85}}]
"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, desk):
    """No test may leave an error, a dialog or a request for anything but the page."""
    desk.machine(BOOK)
    assert desk.ruleproof("report", "m.yaml", "--out=m.html", "--workers=1").status == 1
    page, address, trouble = browser.new_page(), (desk.folder / "m.html").as_uri(), []
    page.set_default_timeout(20_000)
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("dialog", lambda dialog: trouble.append(dialog.dismiss()))
    page.on("request", lambda r: r.url.startswith((address, "data:")) or trouble.append(r.url))
    page.goto(address)
    yield page
    page.close()
    assert trouble == []


def opened(page, name):
    row = page.locator(f"#properties .row[id$='{name}']")
    row.locator("summary").first.click()
    return row


def test_a_counterexample_is_stepped_through_with_buttons_and_keys(page):
    player = opened(page, "never_crossed").locator(".player")
    orders, counter = player.locator(".scene.now .order"), player.locator("output")
    assert (counter.inner_text(), orders.count()) == ("The start", 0)
    for _ in range(2):
        player.get_by_role("button", name="Next").click()
    assert (counter.inner_text(), orders.count()) == ("Step 2 of 3", 1)
    page.keyboard.press("ArrowRight")
    assert (counter.inner_text(), orders.count()) == ("Step 3 of 3", 2)
    assert "Collar" in player.locator(".scene.now .ladder").inner_text()
    ending = player.locator(".ending").inner_text()
    assert "The claim breaks here for #1 and #2" in ending
    assert "#1.limit > #2.limit is true\n#1.limit = 1.8" in ending
    page.keyboard.press("ArrowLeft")
    assert counter.inner_text() == "Step 2 of 3"


def test_the_scenario_that_is_downloaded_replays(page, desk):
    with page.expect_download() as download:
        opened(page, "never_crossed").get_by_text("Download the scenario").click()
    download.value.save_as(desk.folder / "run.yaml")
    assert yaml.safe_load((desk.folder / "run.yaml").read_text())["violates"] == "never_crossed"
    assert desk.ruleproof("run", "run.yaml", "--spec=m.yaml").status == 0


def test_a_filter_hides_rows_and_a_link_brings_one_back(page):
    rows = page.locator("#properties .row:visible")
    target = page.locator("#properties .row[id$='it_opens']")
    page.locator(".filters [name=text]").fill("small")
    assert rows.count() == 1
    page.goto(f"{page.url}#{target.get_attribute('id')}")
    target.locator(".player[data-loop]").wait_for()
    assert rows.count() == 4


def test_markup_in_a_spec_stays_text_and_a_phone_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 375, "height": 700})
    assert MARKUP in opened(page, "never_crossed").inner_text()
    assert page.locator("img").count() == 0
    assert page.locator("html").evaluate("each => each.scrollWidth") <= 375
    assert {"closed", "open"} <= set(page.locator("#machines svg").first.text_content().split())
