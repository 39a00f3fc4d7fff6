"""The chapters, in a real JupyterLab that starts as `make lab` starts it."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest

from ippi.notebook._canvas import SHARPNESS
from ippi.teaching.labs import lab_entries
from tests.book.expecting import PATIENCE, expect, without_shadow_roots
from tests.notebook.test_chapter_style import CHAPTERS

pytestmark = pytest.mark.xdist_group("jupyterlab")  # so that only one server is started

ROOT = Path(__file__).parents[2]
CURRENT = "window.jupyterapp?.shell.currentWidget"
KERNEL_IS_IDLE = f"{CURRENT}?.sessionContext?.session?.kernel?.status === 'idle'"
EVERY_LAB = [
    f"lab({name!r}, predict={predict!r})"
    for name, entry in lab_entries().items()
    for predict in [each.__name__ for each in entry.predictions] or [None]
]
# The room that a lab's charts, readouts and controls take together, and how its charts are scaled.
MEASURE = """async (lab) => {
    const images = [...lab.querySelectorAll("img")];
    await Promise.all(images.map((image) => image.decode()));
    const parts = [...lab.querySelectorAll("img, output, .ippi-control")]
        .filter((part) => part.checkVisibility());
    const boxes = parts.map((part) => part.getBoundingClientRect());
    const span = (from, to) =>
        Math.max(...boxes.map((box) => box[to])) - Math.min(...boxes.map((box) => box[from]));
    return {
        width: span("left", "right"),
        height: span("top", "bottom"),
        whole: lab.getBoundingClientRect().height,
        scale: Math.min(...images.map((image) => image.width / image.naturalWidth)),
    };
}"""

# What a slide of jupyterlab-slideshow has outside the window, or shows only if it is scrolled.
CUT_OFF = """async () => {
    const cells = [...document.querySelectorAll(".jp-Deck .jp-deck-mod-onscreen")];
    const parts = cells.flatMap((cell) => [cell, ...cell.querySelectorAll(".katex-display, img")]);
    await Promise.all(parts.map((part) => part.decode?.()));
    await document.fonts.ready;
    if (!cells.length) return ["no slide"];
    return parts.filter((part) => {
        const { top, bottom, right } = part.getBoundingClientRect();
        const isWide = part.matches(".katex-display") && part.scrollWidth > part.clientWidth + 2;
        return top < -1 || bottom > innerHeight + 1 || right > innerWidth || isWide;
    }).map((part) => part.textContent.slice(0, 40));
}"""

# Go through these cells with the arrow key, and wait until the last one's slide is drawn.
GO_THROUGH = """async (ids) => {
    const notebook = jupyterapp.shell.currentWidget.content;
    const until = async (holds, what) => {
        for (const end = Date.now() + 90_000; !holds(); ) {
            if (Date.now() > end) throw new Error(`The deck never showed ${what}.`);
            await new Promise((resolve) => setTimeout(resolve, 20));
        }
    };
    const key = { key: "ArrowRight", keyCode: 39, bubbles: true, cancelable: true };
    for (const [step, id] of ids.entries()) {
        if (step) document.activeElement.dispatchEvent(new KeyboardEvent("keydown", key));
        await until(() => notebook.activeCell.model.id === id, id);
    }
    const isShown = (cell) => cell.hasClass("jp-deck-mod-onscreen");
    const isDrawn = (cell) => !cell.isPlaceholder() && (cell.model.type !== "markdown" ||
        cell.node.querySelector(".myst :is(p, h1, h2, h3, li, table, .katex)"));
    await until(
        () => isShown(notebook.activeCell) && notebook.widgets.filter(isShown).every(isDrawn),
        `the text of ${ids.at(-1)}`,
    );
}"""
# These follow the active cell, which takes longer than showing a slide. A deck shows none of them.
NOT_ON_SLIDES = "cell-toolbar", "debugger", "inspector", "lsp", "toc"


def only_slides(path):
    chapter = nbformat.read(path, as_version=4)
    chapter.cells = [cell for cell in chapter.cells if cell.metadata.slideshow.slide_type != "skip"]
    return chapter


@pytest.fixture(scope="module")
def jupyterlab(tmp_path_factory):
    """The record of a JupyterLab that keeps everything, and its chapters, in a scratch folder."""
    tmp_path = tmp_path_factory.mktemp("jupyterlab")
    shutil.copytree(ROOT / "chapters", tmp_path, dirs_exist_ok=True)
    cells = map(nbformat.v4.new_code_cell, ["from ippi.notebook import *", *EVERY_LAB])
    metadata = nbformat.read(tmp_path / "welcome.ipynb", as_version=4).metadata
    labs = nbformat.v4.new_notebook(cells=list(cells), metadata=metadata)
    nbformat.write(labs, tmp_path / "labs.ipynb")
    for path in CHAPTERS:  # MyST takes seconds to draw the cells that the slides skip
        nbformat.write(only_slides(path), tmp_path / f"only-slides-{path.name}")
    folders = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--expose-app-in-browser",
        f"--config={ROOT / 'web' / 'jupyterlab' / 'config.py'}",
    ]
    offline = ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    offline.append("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options, *offline],
        cwd=tmp_path,
        env=os.environ | {name: str(tmp_path / name) for name in folders},
    ) as server:
        try:
            deadline = time.monotonic() + 120
            while not list(tmp_path.glob("JUPYTER_RUNTIME_DIR/jpserver-*.html")):
                assert server.poll() is None, "JupyterLab has stopped"
                assert time.monotonic() < deadline, "JupyterLab has not started"
                time.sleep(0.1)
            (record,) = tmp_path.glob("JUPYTER_RUNTIME_DIR/jpserver-*.json")
            yield json.loads(record.read_text())
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def window(browser):
    """A window of a projector's size. The tests share its cache of JupyterLab's scripts."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(PATIENCE)
        context.add_init_script("console.debug = () => {}")  # Playwright copies all that MyST logs
        yield context


@pytest.fixture
def opened(window, jupyterlab):
    """Open a notebook, alone, in a new tab."""
    page = without_shadow_roots(window.new_page())

    def open_notebook(name):
        page.goto(f"{jupyterlab['url']}lab/tree/{name}?reset&token={jupyterlab['token']}")
        page.wait_for_function(KERNEL_IS_IDLE)
        return page

    yield open_notebook
    page.close()


@pytest.fixture
def only_what_slides_need(jupyterlab):
    path = Path(jupyterlab["root_dir"], "JUPYTER_CONFIG_DIR", "labconfig", "page_config.json")
    path.parent.mkdir(parents=True, exist_ok=True)
    disabled = {f"@jupyterlab/{name}-extension": True for name in NOT_ON_SLIDES}
    path.write_text(json.dumps({"disabledExtensions": disabled}))
    yield
    path.unlink()


def in_front(page, path):
    """The document, once it is the one that is shown."""
    page.wait_for_function(f"{CURRENT}.context.path === '{path}'")
    return page.locator("#" + page.evaluate(f"{CURRENT}.id"))


def follow(page, start, text, end):
    """Click a link, and give the document that it opens."""
    page.evaluate(
        "path => jupyterapp.commands.execute('rendermime:handle-local-link', {path})", start
    )
    link = in_front(page, start).locator(".myst a[href*='/files/']", has_text=text).first
    # MyST draws its links again and again while a page opens, so the mouse could miss one.
    link.dispatch_event("click")
    return in_front(page, end)


def test_links_lead_to_their_targets_and_equations_have_the_books_numbers(opened):
    start = "10-exact-optimum.ipynb"
    page = opened(start)
    chapter = follow(page, start, "rounding rule", "05-no-shortage.ipynb")
    equation = chapter.locator("#eq-rounding-rule")
    expect(equation).to_be_in_viewport()
    expect(equation).to_contain_text("(5.8)")
    source = (ROOT / "chapters" / "05-no-shortage.ipynb").read_text(encoding="utf-8")
    numbers = [f"(5.{n + 1})" for n in range(len(re.findall(r"\$\$ \(eq-", source)))]
    shown = chapter.locator("a[title='Link to this Equation']")
    expect(shown).to_have_text(numbers)
    page.keyboard.press("Shift")  # the reader takes over
    chapter.locator(".myst p a", has_text="(5.1)").first.dispatch_event("click")
    expect(chapter.locator("#eq-total-cost")).to_be_in_viewport()

    works = follow(page, "05-no-shortage.ipynb", "Kim and Chandra (1987)", "bibliography.md")
    expect(works.locator("p#kim1987")).to_be_in_viewport()
    symbols = follow(page, "bibliography.md", "table of symbols", "notation.md")
    expect(symbols.locator("h2#other-symbols")).to_be_in_viewport()
    chapter = follow(page, start, "the model without shortage", "05-no-shortage.ipynb")
    expect(chapter.locator("h1")).to_have_text("The model without shortage")


def test_a_lab_and_an_exercise_work_in_jupyterlab(opened):
    page = opened("01-eoq.ipynb")
    expect(page.locator(".jp-MarkdownCell .myst").last).to_be_attached()
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    lab = page.locator(".ippi-lab")
    lab.scroll_into_view_if_needed()
    picture = lab.locator("img").first
    before = picture.get_attribute("src")
    for key in ("ArrowRight", "ArrowDown"):
        lab.locator(".widget-toggle-button").first.press(key)
    expect(lab.locator(".widget-toggle-button.mod-active")).to_have_count(0)
    expect(lab).not_to_contain_text("Answer:")
    lab.get_by_role("button", name="By about 12%").click()
    expect(lab).to_contain_text("was different. Answer: By about 2.5%")
    expect(picture).not_to_have_attribute("src", before)
    before = picture.get_attribute("src")
    box = lab.locator("input[type=text]").first
    box.fill("400")
    box.press("Enter")
    expect(lab.locator("output")).to_contain_text("$2,100.00")
    expect(picture).not_to_have_attribute("src", before)
    lab.locator(".noUi-handle").first.press("End")
    expect(box).to_have_value("800")
    expect(lab.locator("output")).to_contain_text("$3,450.00")

    exercise = page.locator(".ippi-check").first
    exercise.locator("input").fill("1")
    exercise.get_by_role("button", name="Check").click()
    expect(exercise).to_contain_text("Not yet")
    prose = page.locator(".jp-MarkdownCell .myst", has_text="The shop should order about")
    expect(prose).to_contain_text("about 224 lamps every 82 days")
    assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').count() == 0
    text_is_drawn_again_only_after_an_edit(page)


def text_is_drawn_again_only_after_an_edit(page):
    cells = f"{CURRENT}.content.widgets"
    drawing = page.evaluate_handle(f"{cells}[0].mystModel")
    is_kept = f"(drawing) => drawing === {cells}[0].mystModel"
    page.evaluate(f"{cells}[1].render()")
    assert page.evaluate(is_kept, drawing)
    cell = page.locator(".jp-MarkdownCell").nth(1)
    for factor, result in (2, 2000), (3, 3000):
        cell.locator(".myst p").first.dblclick()
        cell.locator(".cm-line").first.click()
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.insert_text(f"Now {{eval}}`{factor} * D` lamps, by {{eq}}`eq-eoq`.")
        page.keyboard.press("Shift+Enter")
        expect(cell.locator(".myst")).to_contain_text("lamps, by (1.3)")
        cell.click()
        page.keyboard.press("Shift+Enter")  # MyST evaluates only what it has drawn before
        expect(cell.locator(".myst")).to_contain_text(f"Now {result} lamps")
    assert not page.evaluate(is_kept, drawing)


def slider_stays_when_there_is_no_chart(lab):
    handle = lab.locator(".noUi-handle").first
    depth = "e => e.getBoundingClientRect().y - e.closest('.ippi-lab').getBoundingClientRect().y"
    before = handle.evaluate(depth)
    handle.press("Home")
    expect(lab).to_contain_text("Raise the production rate P")
    assert handle.evaluate(depth) == pytest.approx(before, abs=20)
    box = lab.locator("input[type=text]").first
    box.fill("slow")
    box.press("Enter")
    expect(lab).to_contain_text("Type a number")
    expect(lab.locator("img").first).to_be_hidden()
    assert handle.evaluate(depth) == pytest.approx(before, abs=20)
    lab.get_by_role("button", name="Reset").click()
    expect(lab.locator("output")).to_be_visible()


def test_every_lab_fits_the_notebook_area_a_slide_and_a_narrow_window(opened):
    page = opened("labs.ipynb")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    labs = page.locator(".ippi-lab")
    expect(labs).to_have_count(len(EVERY_LAB), timeout=120_000)
    for lab in labs.filter(has_text="Predict first").all():
        lab.locator(".widget-toggle-button").first.dispatch_event("click")
        expect(lab).to_contain_text("Answer:")

    def each_lab():
        for call, lab in zip(EVERY_LAB, labs.all(), strict=True):
            lab.scroll_into_view_if_needed()
            yield call, lab.evaluate(MEASURE)

    area = page.locator(".jp-NotebookPanel-notebook").bounding_box()
    assert area["width"] < 1000  # the file browser is open
    for call, size in each_lab():
        assert size["height"] <= area["height"] and size["width"] <= area["width"], call
        assert size["scale"] * SHARPNESS > 1, call  # its type is larger than in the book
    slider_stays_when_there_is_no_chart(labs.filter(has_text="Scrap β").first)
    page.add_style_tag(content=".ippi-lab { width: 1120px !important }")
    for call, size in each_lab():
        assert size["whole"] <= 720 and size["width"] <= 1120, call
        assert size["scale"] * SHARPNESS > 1, call
    page.add_style_tag(content=".ippi-lab { width: 400px !important }")
    for call, size in each_lab():
        assert size["width"] <= 400, call


def present(page, chapter, run=False):
    """Go through a chapter's deck with the arrow key, and stop at each slide's last cell."""
    shown = only_slides(chapter).cells
    path = chapter.name if run else f"only-slides-{chapter.name}"
    page.evaluate(
        "options => jupyterapp.commands.execute('docmanager:open', options).then(Boolean)",
        {"path": path, "kernelPreference": {"shouldStart": run, "canStart": run}},
    )
    notebook = in_front(page, path)
    # At each step JupyterLab would move the hidden cursor of every other cell, and measure it.
    page.evaluate(f"void (({CURRENT}).content._trimSelections = () => {{}})")
    expect(notebook.locator(".jp-MarkdownCell .myst").first).to_be_visible()
    if run:
        page.wait_for_function(KERNEL_IS_IDLE)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    notebook.locator(".jp-Cell .jp-InputPrompt").first.click()
    notebook.get_by_title("Toggle Deck").click()
    steps = []
    for cell, following in zip(shown, [*shown[1:], None], strict=True):
        steps.append(cell.id)
        if not following or following.metadata.slideshow.slide_type == "slide":
            page.evaluate(GO_THROUGH, steps)
            yield cell
            steps = [cell.id]
    page.evaluate("jupyterapp.commands.execute('deck:stop')")
    page.evaluate(f"{CURRENT}.dispose()")


def test_no_slide_overflows_a_projector_in_jupyterlab(only_what_slides_need, opened):
    page = opened("welcome.ipynb")
    faults, slides = {}, 0
    for path in CHAPTERS:
        run = path.stem == "05-no-shortage"
        for cell in present(page, path, run):
            is_lab = cell.source.startswith("lab(")
            if is_lab and run:
                expect(page.locator(".jp-deck-mod-onscreen .noUi-handle").first).to_be_visible()
            # The other labs are only pictures here. The test above measures them all, running.
            if (run or not is_lab) and (found := page.evaluate(CUT_OFF)):
                faults[path.stem, cell.id] = found
            slides += 1
    assert slides > 10 * len(CHAPTERS) and faults == {}
    page.add_style_tag(content=".jp-Deck .myst { font-size: 80px !important }")
    next(present(page, CHAPTERS[0]))
    assert page.evaluate(CUT_OFF), "the check cannot fail"
