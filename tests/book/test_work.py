"""The reader's work is kept, and can be exported, imported and cleared."""

import json
from contextlib import contextmanager
from pathlib import Path

import pytest

from ippi.teaching import question
from ippi.teaching.labs import lab_link
from tests.book.expecting import expect
from tests.book.reader import PATIENCE, answer, move, run
from tests.conftest import _OPTIONS
from tools.chromium import _found

VERSION_1 = Path(__file__).parents[1] / "promises" / "work-1.json"
KEY = "ippi:/course/ippi/"
CHAPTER_1 = (Path(__file__).parents[2] / "chapters" / "01-eoq.ipynb").read_text(encoding="utf-8")
ONE_SOLVED = "1 of {} solved".format(CHAPTER_1.count('"check('))
REFUSE = """for (const name of ["localStorage", "sessionStorage"]) {
    const get = () => { throw new DOMException("Denied", "SecurityError"); };
    Object.defineProperty(window, name, { configurable: true, get });
}"""
FILL = """() => { for (let size = 2 ** 23; size >= 1; size /= 2) {
    try { localStorage.setItem("x", (localStorage.x ?? "") + "x".repeat(size)); } catch {}
} }"""

COUNT_REQUESTS = """() => {
    window.requests = 0;
    navigator.storage.persist = async () => Boolean(++window.requests);
}"""


def stored(page):
    return page.evaluate("(key) => localStorage.getItem(key)", KEY)


def import_work(reader, content):
    page = reader.open("your-work")
    file = {"name": "mine.json", "mimeType": "application/json", "buffer": content}
    page.locator(".ippi-work input").set_input_files(file)
    expect(page.locator(".ippi-work .ippi-status")).to_contain_text("mine.json")
    return page.locator(".ippi-work .ippi-status").text_content()


def exported(page):
    with page.expect_download() as saved:
        page.get_by_role("button", name="Export").click()
    return Path(saved.value.path()).read_bytes()


def test_a_reload_and_back_lose_nothing(reader):
    page = reader.open("01-eoq")
    lab, solved, other = reader.live(), reader.live(".ippi-check"), reader.live(".ippi-check", 1)
    cell, progress = (
        page.locator(".tag_hide-input .ippi-cell").first,
        page.locator(".ippi-progress"),
    )
    lab.get_by_role("radio", name="By about 25%").check()
    move(lab, "lot_size", 0)
    expect(answer(solved, "5")).to_contain_text("Not yet")
    expect(progress).to_have_count(0)
    answer(solved, "$955")
    other.get_by_role("button", name="Another one").click()
    expect(other.locator(".ippi-question")).to_have_text(question("eoq.lot_size", 1).text)
    other.locator("input").fill("sqrt(2*")
    page.locator("details.hide summary").first.click()
    cell.get_by_role("button", name="Edit").click()
    cell.locator("textarea").fill("mine = 1")

    for come_back in (page.reload, lambda: (reader.open("formulas"), page.go_back())):
        come_back()
        expect(lab.locator("output")).to_contain_text("$10,080.00")
        expect(lab.locator(".ippi-outcome")).to_contain_text("was different", use_inner_text=True)
        expect(solved.locator("input")).to_have_value("$955")
        expect(solved.locator(".ippi-verdict")).to_contain_text("Right")
        expect(other.locator(".ippi-question")).to_have_text(question("eoq.lot_size", 1).text)
        expect(other.locator("input")).to_have_value("sqrt(2*")
        expect(cell.locator("textarea")).to_be_visible()
        expect(cell.locator("textarea")).to_have_value("mine = 1")
        expect(page.locator(".ippi-solved:visible")).to_have_count(1)
        expect(progress).to_have_text(ONE_SOLVED)
    assert reader.accessibility_faults() == []
    solved.get_by_role("button", name="Another one").click()
    expect(solved.locator("input")).to_have_value("")
    expect(reader.open("glossary").locator(".ippi-progress")).to_have_text(ONE_SOLVED)


def test_work_outlives_the_browsers_process(browser, book, tmp_path):
    @contextmanager
    def started():
        launch = browser.browser_type.launch_persistent_context
        with launch(tmp_path, executable_path=_found(), args=list(_OPTIONS)) as context:
            context.set_default_timeout(PATIENCE)
            (page,) = context.pages
            page.goto(f"{book}chapters/01-eoq.html")
            exercise = page.locator(".ippi-check").first
            exercise.scroll_into_view_if_needed()
            expect(exercise).to_have_attribute("data-state", "ready")
            yield page, exercise, page.locator(".ippi-scratch textarea").first

    with started() as (page, exercise, cell):
        page.evaluate("sessionStorage.setItem('first process', 'yes')")
        page.get_by_role("radio", name="By about 25%").check()
        move(page.locator(".ippi-lab"), "lot_size", 0)
        cell.fill("mine = 1")
        answer(exercise, "$955")
    with started() as (page, exercise, cell):
        assert page.evaluate("sessionStorage.getItem('first process')") is None
        expect(exercise.locator(".ippi-verdict")).to_contain_text("Right")
        expect(cell).to_have_value("mine = 1")
        expect(page.get_by_role("radio", name="By about 25%")).to_be_checked()
        expect(page.locator(".ippi-lab output")).to_contain_text("$10,080.00")
        expect(page.locator(".ippi-progress")).to_have_text(ONE_SOLVED)


def test_the_book_asks_to_keep_work_and_reminds_a_reader_who_has_much_to_export_it(reader):
    def have_solved(count):
        solved = {"seed": 0, "replies": [], "solved": True}
        pages = {"other": {f"exercise:{number}": solved for number in range(count)}}
        text = json.dumps({"format": "ippi-work", "version": 1, "pages": pages})
        page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, text])

    page = reader.open("01-eoq")
    page.evaluate(COUNT_REQUESTS)
    exercise, reminder = reader.live(".ippi-check"), page.locator(".ippi-reminder")
    have_solved(4)
    page.get_by_role("radio", name="Skip").check()
    assert page.evaluate("requests") == 0  # Firefox would put the question to the reader
    answer(exercise, "5")
    expect(reminder).to_have_count(0)
    answer(exercise, "955")
    expect(exercise.locator(".ippi-reminder")).to_contain_text("only in this browser")
    assert page.evaluate("requests") == 1 and reader.accessibility_faults() == []
    assert exported(page).decode() == stored(page)
    expect(exercise.get_by_role("button", name="Another one")).to_be_focused()

    for others, reminders in ((8, 0), (9, 1)):
        have_solved(others)
        answer(exercise, "955")
        expect(reminder).to_have_count(reminders)
    page.get_by_role("button", name="Not now").click()
    answer(exercise, "955")
    expect(reminder).to_have_count(0)

    reader.open("your-work")
    expect(page.locator("article")).to_contain_text("Safari deletes your work")
    expect(page.locator(".ippi-promise")).to_contain_text("has not promised")
    page.evaluate("navigator.storage.persisted = async () => true; 0")
    page.get_by_role("button", name="Clear").click()
    page.get_by_role("button", name="Keep it").click()
    expect(page.locator(".ippi-promise")).to_contain_text("has agreed")


def test_a_second_tab_follows_the_first_and_undoes_none_of_its_work(newcomer):
    reader = newcomer  # whose tabs have a process each, as a real reader's have
    first, second = reader.open("01-eoq"), reader.context.new_page()
    second.goto(first.url)
    expect(second.locator(".ippi-check").last).to_have_attribute("data-state", "ready")
    exercise, lab = reader.live(".ippi-check"), reader.live()
    first.locator(".ippi-scratch textarea").first.fill("mine = 1")
    lab.locator("[type=text]").first.fill("400")  # with no Enter
    lab.get_by_role("radio", name="Skip").check()
    exercise.get_by_role("button", name="Another one").click()
    expect(exercise).to_contain_text(question("eoq.yearly_cost", 1).text)
    exercise.locator("input").fill("12")

    expect(second.locator(".ippi-scratch textarea").first).to_have_value("mine = 1")
    expect(second.locator(".ippi-lab output")).to_contain_text("$2,100.00")
    expect(second.get_by_role("radio", name="Skip")).to_be_checked()
    expect(second.locator(".ippi-check input").first).to_have_value("12")
    second.locator(".ippi-check input").first.fill("123")
    expect(exercise.locator("input")).to_have_value("123")
    assert json.loads(stored(first))["pages"]["01-eoq"]["exercise:eoq.yearly_cost"]["seed"] == 1


def test_a_full_storage_can_be_cleared(reader):
    import_work(reader, VERSION_1.read_bytes())
    page = reader.page
    page.evaluate(FILL)
    page.reload()
    page.get_by_role("button", name="Clear").click()
    page.get_by_role("button", name="Delete it").click()
    expect(page.locator(".ippi-summary")).to_contain_text("Nothing is kept")


def test_an_exercise_in_parts_is_solved_only_when_every_part_is(reader):
    page = reader.open("01-eoq")
    exercise = reader.live("#the-reorder-point .ippi-check")
    for box, part in zip(
        exercise.locator(".ippi-answer-box").all(),
        question("eoq.reorder_point", 1).parts,
        strict=True,
    ):
        expect(exercise.locator(".ippi-solved")).to_be_hidden()
        answer(box, str(part.answer))
    expect(exercise.locator(".ippi-solved")).to_be_visible()
    expect(page.locator(".ippi-progress")).to_have_text(ONE_SOLVED)


def test_a_links_settings_win_until_the_reader_moves_one(reader):
    page = reader.open("01-eoq")
    move(reader.live(), "holding_cost", 0)
    before, boxes = stored(page), page.locator(".ippi-lab [type=text]")
    page.goto(reader.book + lab_link("eoq", {"lot_size": 400}))
    lab = reader.live()
    assert [box.input_value() for box in boxes.all()] == ["400", "200", "8"]
    assert stored(page) == before
    move(lab, "setup_cost", 0)
    page.reload()
    reader.live()
    assert [box.input_value() for box in boxes.all()] == ["400", "50", "8"]


def test_work_of_version_1_opens_whole_and_can_be_exported_and_cleared(reader):
    assert import_work(reader, VERSION_1.read_bytes()) == "mine.json has been imported."
    assert json.loads(exported(reader.page)) == json.loads(VERSION_1.read_bytes())
    page = reader.open("01-eoq")
    expect(reader.live().locator("output")).to_contain_text("$2,100.00")
    expect(page.get_by_role("radio", name="By about 12%")).to_be_checked()
    expect(reader.live(".ippi-check").locator(".ippi-verdict")).to_contain_text("Right")
    expect(reader.live(".ippi-check", 1)).to_contain_text(question("eoq.lot_size", 2).text)
    expect(page.locator(".ippi-old-edit pre")).to_have_text("print('<b>mine</b>')")
    reader.open("own-product")
    expect(page.get_by_label("Demand")).to_have_value("900")
    expect(page.get_by_label("Part, row 2")).to_have_value("bolt")
    expect(page.locator(".ippi-summary")).to_contain_text("1 part, 1.00 per finished unit")
    expect(page.locator(".ippi-no-plan")).to_contain_text("Fill in Production rate")

    reader.open("your-work")
    for choice, left in (
        ("Keep it", "Things kept in this browser: 6"),
        ("Delete it", "Nothing is kept"),
    ):
        page.get_by_role("button", name="Clear").click()
        page.get_by_role("button", name=choice).click()
        expect(page.locator(".ippi-summary")).to_contain_text(left)
    expect(page.locator(".ippi-progress")).to_have_count(0)
    assert json.loads(stored(page))["pages"] == {}


def test_importing_adds_to_the_work_and_a_bad_file_changes_nothing(reader):
    def work(**changes):
        return json.dumps({"format": "ippi-work", "version": 1, "pages": {}} | changes).encode()

    import_work(reader, VERSION_1.read_bytes())
    before = stored(reader.page)
    for content, cause in [
        (b"", "is not valid JSON"),
        (VERSION_1.read_bytes()[:-9], "is not valid JSON"),
        (b"null", "is not work from this book"),
        (work(version=2), "is from a later edition of the book (format version 2)"),
        (work(pages=[]), "is damaged"),
        (work(pages={"01-eoq": {"lab:eoq": {"settings": 5}}}), "is damaged, at lab:eoq on 01-eoq"),
    ]:
        assert import_work(reader, content) == f"mine.json {cause}. Nothing was changed."
        assert stored(reader.page) == before

    unsolved = {"exercise:eoq.yearly_cost": {"seed": 4, "replies": [], "solved": False}}
    other_code = {"cell:000000000000": {"code": "theirs"}}
    for _ in range(2):
        import_work(reader, b"\xef\xbb\xbf" + work(pages={"01-eoq": unsolved | other_code}))
    expected = json.loads(before)
    items = expected["pages"]["01-eoq"]
    items |= other_code | {"cell:000000000000'": items["cell:000000000000"]}
    exercise = items["exercise:eoq.yearly_cost"]
    exercise |= {"seed": 4, "replies": [], "others": {"0": exercise["replies"]}}
    assert json.loads(stored(reader.page)) == expected


@pytest.mark.parametrize("kept", ['{"format": "ippi-work", "version": 2}', '{"format": "ippi-w'])
def test_stored_work_that_cannot_be_read_is_never_written_over(reader, kept):
    page = reader.open("formulas")
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, kept])
    reader.open("01-eoq").get_by_role("radio", name="Skip").check()
    expect(page.locator(".ippi-unsaved")).to_contain_text("This will be lost")
    assert exported(reader.open("your-work")) == kept.encode()
    expect(page.locator(".ippi-work")).to_contain_text("No new work can be kept")


def test_the_book_works_where_storage_is_refused(new_reader):
    reader = new_reader(viewport={"width": 375, "height": 667})
    reader.context.add_init_script(REFUSE)
    page = reader.open("01-eoq")
    assert move(reader.live(), "lot_size", 0)["lot_size"] == "20"
    exercise = reader.live(".ippi-check")
    expect(answer(exercise, "955")).to_contain_text("Right")
    expect(exercise).to_contain_text("does not let the book store anything")
    expect(run(page.locator(".ippi-scratch").first, "D")).to_have_text("1000")
    page.locator(".primary-toggle:visible").click()
    expect(page.get_by_role("link", name="2. Making takes time").first).to_be_in_viewport()
    assert reader.faults == []
