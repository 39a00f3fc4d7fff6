"""Which Python is downloaded and when, what the reader is told meanwhile, and what if it fails."""

import re
from pkgutil import walk_packages

import pytest

import ippi
from benchmarks.archives import archive_sizes, archives_by_page
from ippi.teaching.labs import lab_entries
from tests.book.expecting import expect
from tests.book.reader import SAVING_DATA, answer, move, run
from tools.serve import BOOK

EVERY_LAB_FETCHES = {"python", "runtime", "library", "ippi"}
TABLE_READER = "ippi-files-table"


def fetched(reader):
    """The archives that the reader has asked for, in order."""
    names = (request.url.rpartition("/")[2] for request in reader.requests)
    return [name.partition(".")[0] for name in names if name.endswith((".bin", ".zip"))]


def test_the_archive_that_every_lab_fetches_is_at_most_400_kb():
    assert archive_sizes()["ippi"] <= 400_000


def test_a_page_fetches_its_own_lab_and_exercises_and_the_table_reader_only_for_tables():
    pages = archives_by_page()
    for name, entry in lab_entries().items():
        own = f"ippi-teaching-labs-{name}"
        assert own in pages[f"chapters/{entry.page}"] and own in pages[f"labs/{name}"]
        assert not any("exercises" in archive for archive in pages[f"labs/{name}"])
    reading = {page for page, archives in pages.items() if TABLE_READER in archives}
    texts = {page: (BOOK / f"{page}.html").read_text(encoding="utf-8") for page in pages}
    assert reading == {page for page in pages if "ippi-own-plant" in texts[page]} != set()


def test_a_lab_fetches_its_chapter_at_once_and_a_cell_fetches_what_it_imports(new_reader):
    reader = new_reader()
    page = reader.open("12-discounts")
    move(reader.live(), "price_2", 0)
    for place in range(page.locator(".ippi-check").count()):
        answer(reader.live(".ippi-check", place).locator(".ippi-answer-box").first, "1")
    own = set(archives_by_page()["chapters/12-discounts"])
    assert sorted(fetched(reader)) == sorted(EVERY_LAB_FETCHES | own)
    assert {name for name in own if "teaching" in name} == {
        "ippi-teaching-labs-discounts",
        "ippi-teaching-exercises-discounts",
    }

    cell = page.locator(".ippi-scratch").first
    listing = "from ippi.teaching import figures\n'rotation' in figures.__all__"
    expect(run(cell, listing)).to_have_text("True")
    assert [name for name in fetched(reader) if "rotation" in name or "files" in name] == []

    rover = "from ippi.teaching import plants\nlen(plants.rover().materials)"
    reader.context.set_offline(True)
    expect(run(cell, rover)).to_contain_text(
        "could not be imported. A part of the book's package could not be downloaded: "
        "the connection failed. Check that you are online."
    )
    reader.context.set_offline(False)
    expect(run(cell)).to_have_text("57")
    assert TABLE_READER in fetched(reader)

    every_module = """import importlib, pkgutil, ippi, openpyxl
names = [each.name for each in pkgutil.walk_packages(ippi.__path__, "ippi.")]
print(*(name for name in names if importlib.import_module(name).__doc__))"""
    in_the_browser = set(run(cell, every_module).inner_text().split())
    every = {each.name for each in walk_packages(ippi.__path__, "ippi.")}
    elsewhere = "ippi.notebook", "ippi.commands", "ippi.__main__"
    assert in_the_browser == {name for name in every if not name.startswith(elsewhere)}


def test_python_loads_with_no_scrolling_after_the_text_and_shows_its_megabytes(newcomer):
    held = []
    newcomer.context.route("**/python.*", lambda route: held.append(route))
    page = newcomer.open("01-eoq")
    lab = page.locator(".ippi-lab")
    sizes, own = archive_sizes(), archives_by_page()["chapters/01-eoq"]
    others = sum(sizes[name] for name in ("runtime", "library", "ippi", *own))
    words = f"Loading Python: {others / 1e6:.1f} of {(others + sizes['python']) / 1e6:.1f} MB."
    expect(lab.locator(".ippi-status")).to_have_text(words)
    held[0].continue_()
    expect(lab).to_have_attribute("data-state", "ready")
    expect(lab).not_to_be_in_viewport()
    expect(lab.locator(".ippi-status")).to_be_empty()
    painted = page.evaluate(
        "performance.timeOrigin + performance.getEntriesByType('paint')[0].startTime"
    )
    assert held[0].request.timing["startTime"] > painted


def test_a_reader_who_is_saving_data_is_asked_once(reader):
    with reader.page.add_init_script(SAVING_DATA):
        lab = reader.open("01-eoq").locator(".ippi-lab")
        lab.scroll_into_view_if_needed()
        expect(lab.locator(".ippi-status")).to_contain_text(re.compile(r"saving data.* \d\.\d MB"))
        assert fetched(reader) == []
        lab.get_by_role("button", name="Load Python").click()
        reader.live(".ippi-check")
        reader.open("02-epq")
        reader.live()


def test_a_page_with_no_lab_loads_no_python(newcomer):
    newcomer.open("formulas").wait_for_load_state("networkidle")
    assert not any("worker." in request.url for request in newcomer.requests)


@pytest.mark.parametrize(
    ("file", "fault", "words"),
    [
        (
            "library",
            {"status": 503},
            "standard library could not be downloaded: the server answered 503.",
        ),
        ("python", None, "Python could not be downloaded: the connection failed."),
        ("ippi", {"status": 404}, "The book may have been updated, so reload the page."),
        ("ippi-teaching-labs-eoq", None, "A part of the book's package could not be downloaded"),
        ("runtime", {"body": "<p>Please log in</p>"}, "runtime arrived incomplete or damaged."),
        ("worker", None, "The script that starts Python could not be downloaded."),
        ("drawing", None, "The library that draws charts could not be downloaded."),
    ],
)
def test_a_failure_is_named_and_can_be_tried_again(reader, file, fault, words):
    def fail(route):
        route.fulfill(**fault) if fault else route.abort()

    with reader.context.route(f"**/_static/ippi/{file}.*", fail):  # which turns the cache off
        lab = reader.open("01-eoq", "#lab-eoq").locator(".ippi-lab")
        expect(lab.locator(".ippi-status")).to_contain_text(words)
        expect(lab.locator("img:visible, svg").first).to_be_visible()
        expect(lab.locator("output")).to_contain_text("$2,400.00")
        expect(reader.page.locator(".ippi-check").last).not_to_have_attribute(
            "data-state", "loading"
        )
    lab.get_by_role("button", name="Try again").click()
    reader.live()
    reader.live(".ippi-check")
    assert all(f"/ippi/{file}." in fault for fault in reader.faults)
    reader.faults.clear()
