"""The editable cell."""

import json

import pytest
from playwright.sync_api import expect

from tests.book.reader import move
from tests.book.test_pages import CHAPTERS, built, soup
from web import browser as worker


def test_run_errors_and_stop(reader):
    page = reader.open("07-worked-example")
    lab, cell = reader.live(), reader.live(".ippi-scratch")
    printout = cell.locator(".ippi-printout")

    def run(code):
        cell.locator("textarea").fill(code)
        cell.get_by_role("button", name="Run").click()

    run("print('<b>hi</b>')\nippi.solve(plant).multiples")
    expect(printout).to_have_text("<b>hi</b>\n(3, 4, 2)\n")
    run("x = 1\nplant.with_product(setup_cost=-x)")
    expect(printout).to_contain_text("Line 2: plant.with_product(setup_cost=-x)")
    expect(printout).to_contain_text("InputError: setup_cost is -1")
    assert reader.accessibility_faults() == []

    run("while True:\n    print('again')")
    expect(cell).to_have_attribute("data-state", "running")
    assert move(lab, "setup_cost", 0)["setup_cost"] == "50"  # the lab answers even now
    page.keyboard.press("Enter")  # the focus has passed from Run to Stop
    expect(cell.locator(".ippi-status")).to_have_text("Stopped.")
    assert move(lab, "holding_cost", 0)["holding_cost"] == "2"
    run("6 * 7")
    expect(printout).to_have_text("42")


def in_worker(name):
    cell = soup(built(name)).select_one(".ippi-scratch")
    arguments = json.loads(cell.script.string) | {"code": cell.textarea.text}
    return json.loads(worker.answer(json.dumps({"method": "run", "arguments": arguments})))


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_chapters_starting_code_runs(name):
    result = in_worker(name)
    assert result["printed"] and result["error"] == ""
