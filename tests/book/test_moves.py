"""A page that has been renamed keeps its addresses, and its readers keep their work."""

import json
from pathlib import Path

import pytest
from sphinx.errors import ExtensionError

from ippi.teaching import question
from tests.book.expecting import expect
from tests.book.test_pages import broken_links, built, ids, soup
from tests.book.test_work import KEY, exported, import_work, stored
from tools.contents import pages
from tools.serve import BOOK
from web.moves import MOVES, check_moves

OLD, NEW = "14-uncertain-demand", "19-uncertain-demand"
RELEASED = Path(__file__).parents[1] / "promises" / f"work-{OLD}.json"
# The sections, the equations and the lab of the page, as it was released.
ANCHORS = """
    ch-uncertain-demand demand-that-is-uncertain one-order-for-one-season the-expected-shortage
    safety-stock two-measures-of-service count-the-stockouts lab-stockouts an-uncertain-lead-time
    where-the-fill-rate-formula-fails what-to-remember usual-mistakes exercises the-newsvendor
    a-safety-stock-and-a-reorder-point a-fill-rate a-lead-time-that-varies small-lots
    a-demand-that-is-not-normal looking-only-every-twelve-weeks notes-on-sources
    equation-eq-newsvendor-slope equation-eq-newsvendor equation-eq-normal-loss
    equation-eq-expected-shortage equation-eq-lead-time-demand equation-eq-safety-stock
    equation-eq-random-fill-rate equation-eq-random-lead-time equation-eq-corrected-fill-rate
"""
SCRATCH, SAFETY_STOCK = "cell:45bc7c76a8ca", "exercise:uncertain.safety_stock"
# How a tab of the release stores an item.
KEEP_AS_RELEASED = """([key, page, name, item]) => {
    const { pages } = JSON.parse(localStorage.getItem(key));
    pages[page] = { ...pages[page], [name]: item };
    localStorage.setItem(key, JSON.stringify({ format: "ippi-work", version: 1, pages }));
}"""


@pytest.mark.parametrize(("old", "new"), MOVES.items())
def test_each_file_of_a_moved_page_is_at_its_old_address_too_but_not_in_the_search(old, new):
    files = [path for path in BOOK.rglob(f"{new}*") if path.is_file()]
    assert built(new) in files
    for file in files:
        former = file.with_name(file.name.replace(new, old))
        if file.suffix == ".html":
            assert [link["href"] for link in soup(former).select("body a")] == [file.name]
            assert list(broken_links(former)) == []
        else:
            assert former.read_bytes() == file.read_bytes()
    index = (BOOK / "searchindex.js").read_text(encoding="utf-8")
    assert new in index and old not in index
    assert old not in pages()  # from which the PDF is made


def test_the_released_anchors_are_on_the_new_page():
    assert set(ANCHORS.split()) - ids(built(NEW)) == set()


@pytest.mark.parametrize(
    ("moves", "cause"),
    [({"a": "b"}, "a page still has that name"), ({"x": "y", "y": "b"}, "y, which is not a page")],
)
def test_a_move_that_would_hide_a_page_or_reach_none_stops_the_build(moves, cause):
    with pytest.raises(ExtensionError, match=cause):
        check_moves(moves, {"a", "b"})


def test_old_links_arrive_with_their_settings_and_back_returns(reader):
    page, start = reader.page, reader.page.url
    for folder, rest in ("slides", "#/3"), ("chapters", "?stockouts.lot_size=50#lab-stockouts"):
        page.goto(f"{reader.book}{folder}/{OLD}.html{rest}", wait_until="commit")
        page.wait_for_url(f"{reader.book}{folder}/{NEW}.html{rest}")
        if folder == "slides":
            expect(page.locator(".slide-number-a")).to_have_text("3")
        else:
            expect(page.locator("#lab-stockouts")).to_be_in_viewport()
            expect(reader.live().locator("[data-key=lot_size] [type=text]")).to_have_value("50")
        page.go_back()
        assert page.url == start


def test_released_work_opens_whole_and_an_old_tab_and_an_old_file_add_to_it(newcomer):
    reader = newcomer  # whose tabs have a process each, as a real reader's have
    old_tab = reader.context.new_page()
    old_tab.goto(f"{reader.book}_static/ippi/notices.txt")
    old_tab.evaluate("([k, text]) => localStorage.setItem(k, text)", [KEY, RELEASED.read_text()])
    released = json.loads(RELEASED.read_bytes())["pages"][OLD]

    page = reader.open(NEW)
    scratch = page.locator("#small-lots textarea")
    solved = reader.live("#the-newsvendor .ippi-check")
    begun = reader.live("#a-safety-stock-and-a-reorder-point .ippi-check")
    expect(solved.locator(".ippi-verdict")).to_contain_text(["Right", "Right"])
    expect(begun).to_contain_text(question("uncertain.safety_stock", 1).text)
    expect(begun.locator("input").last).to_have_value("sqrt(")
    expect(page.get_by_role("radio", name="About 1 in 7")).to_be_checked()
    expect(reader.live().locator("[data-key=lead_time_sd] [type=text]")).to_have_value("0.08")
    expect(scratch).to_have_value(released[SCRATCH]["code"])
    # This cell has changed since the release.
    expect(page.locator(".ippi-old-edit pre")).to_have_text([released["cell:45a65bd92569"]["code"]])
    expect(page.locator(".bd-sidenav a:has(.ippi-progress)")).to_contain_text(["19. "])
    expect(page.locator(".ippi-progress")).to_contain_text("1 of")

    # The old tab still finds its work, and what is deleted does not come back.
    scratch.fill("new = 1")
    page.get_by_role("button", name="Delete it").click()
    expected = released | {SCRATCH: {"code": "new = 1"}}
    del expected["cell:45a65bd92569"]
    assert json.loads(stored(page))["pages"] == {NEW: expected, OLD: expected}

    third = {"seed": 2, "replies": [{"text": "7", "checked": False}], "solved": False}
    for name, item in (SCRATCH, {"code": "old = 1"}), (SAFETY_STOCK, third):
        old_tab.evaluate(KEEP_AS_RELEASED, [KEY, OLD, name, item])
    expect(scratch).to_have_value("old = 1")
    expect(begun.locator("input").first).to_have_value("7")
    begun.locator(".ippi-previous").click()
    expect(begun.locator("input").last).to_have_value("sqrt(")

    import_work(reader, RELEASED.read_bytes())
    expect(page.locator(".ippi-summary")).to_contain_text("You have solved 1 of")
    items = json.loads(exported(page))["pages"][NEW]
    assert released.keys() <= items.keys()
    assert {"new = 1", "old = 1"} < {item.get("code") for item in items.values()}
    assert items[SAFETY_STOCK]["others"]["2"][0]["text"] == "7"

    page.get_by_role("button", name="Clear").click()
    page.get_by_role("button", name="Delete it").click()
    assert json.loads(stored(page))["pages"] == {}
    import_work(reader, RELEASED.read_bytes())
    assert json.loads(stored(page))["pages"] == {NEW: released}
