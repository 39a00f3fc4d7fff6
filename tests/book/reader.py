"""A reader at a browser, and what went wrong while they read."""

import re
from urllib.parse import urljoin

from tests.book.accessibility import accessibility_faults
from tests.book.expecting import PATIENCE, expect, without_shadow_roots

WIDE = {"width": 1280, "height": 900}
SAVING_DATA = "Object.defineProperty(navigator, 'connection', { value: { saveData: true } })"
# With no graphics card, turning the sign that Python is loading keeps a processor busy.
_STILL_SIGN = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".ippi-status::before { animation: none !important }");
    document.adoptedStyleSheets = [sheet];
}"""

_SHOWN = """(lab) => ({
    readouts: [...lab.querySelectorAll("output > span")]
        .filter((readout) => readout.checkVisibility({ visibilityProperty: true }))
        .map((readout) => [...readout.children].map((part) => part.textContent)),
    explanation: lab.querySelector(".ippi-explanation").textContent,
    chart: [...lab.querySelectorAll("svg")].slice(0, 1).some(
        (svg) => svg.checkVisibility({ visibilityProperty: true }) && svg.clientHeight > 0),
})"""
_AFTER_SHOWN = """(element, [selector, value, type]) => new Promise((resolve) => {
    const lab = element.closest(".ippi-lab");
    lab.addEventListener("ippi-shown", (event) => resolve(event.detail), { once: true });
    const input = lab.querySelector(selector);
    if (input.type === "checkbox") return input.click();
    input.value = value;
    input.dispatchEvent(new Event(type, { bubbles: true }));
})"""


class Reader:
    def __init__(self, browser, book, **settings):
        self.book, self.faults, self.requests = book, [], []
        self.context = browser.new_context(**{"viewport": WIDE} | settings)
        self.context.set_default_timeout(PATIENCE)
        self.context.add_init_script(_STILL_SIGN)
        self.context.on("request", self._note)
        self.page = without_shadow_roots(self.context.new_page())
        self.lasting = [self.page]  # the tabs that `leave` does not close
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._log)

    def _note(self, request):
        self.requests.append(request)
        if not request.url.startswith((self.book, "blob:")):
            self.faults.append(f"a request outside the book: {request.url}")

    def _log(self, message):
        if message.type == "error":
            self.faults.append(f"{message.text} ({message.location['url']})")

    def leave(self):
        """Close the other tabs, and stop the page and its Python."""
        for page in self.context.pages:
            if page not in self.lasting:
                page.close()
        still = f"{self.book}_static/ippi/notices.txt"  # it has no script, but the book's storage
        if self.page.url != still:
            self.page.goto(still)

    def start_again(self):
        """Keep nothing of the pages read so far but the browser's cache."""
        self.leave()
        self.page.evaluate("sessionStorage.clear()")
        origin = {"origin": urljoin(self.book, "/").rstrip("/"), "storageTypes": "all"}
        session = self.context.new_cdp_session(self.page)
        session.send("Storage.clearDataForOrigin", origin)
        session.detach()
        self.context.clear_permissions()
        self.page.mouse.move(0, 0)
        self.page.set_viewport_size(WIDE)
        self.page.emulate_media(media="null", color_scheme="light")
        self.faults, self.requests = [], []

    def open(self, name, query=""):
        self.page.goto(f"{self.book}chapters/{name}.html{query}")
        self.page.locator("html:not([data-arriving])").wait_for()
        return self.page

    def live(self, selector=".ippi-lab", place=0):
        element = self.page.locator(selector).nth(place)
        element.scroll_into_view_if_needed()
        expect(element).to_have_attribute("data-state", "ready")
        return element

    def accessibility_faults(self):
        return accessibility_faults(self.page)


def move(lab, key, position):
    """Move a slider, wait until the lab has answered, and give the settings that it answered."""
    return lab.evaluate(_AFTER_SHOWN, [f'[data-key="{key}"] [type=range]', position, "input"])


def answer(box, reply):
    """Type a reply in an exercise's box, check it, and wait for the verdict."""
    box.locator("input").fill(reply)
    box.locator("input").press("Enter")
    expect(box.locator(".ippi-verdict")).to_have_text(re.compile(r"\S"))
    return box.locator(".ippi-verdict")


def run(cell, code=None):
    """Run a cell, as it is or with this code, and wait for its end."""
    if code is not None:
        if cell.locator("textarea").is_hidden():
            cell.get_by_role("button", name="Edit").click()
        cell.locator("textarea").fill(code)
    cell.get_by_role("button", name="Run").click()
    expect(cell.get_by_role("button", name="Run")).to_be_enabled()
    return cell.locator(".ippi-outputs")


def choose(lab, key, option):
    return lab.evaluate(_AFTER_SHOWN, [f'[data-key="{key}"] select', option, "change"])


def tick(lab, key, option):
    return lab.evaluate(_AFTER_SHOWN, [f'[data-key="{key}"] [type=checkbox][value="{option}"]'])


def shown(lab):
    """A lab's readouts, its explanation, and whether its chart can be seen."""
    return lab.evaluate(_SHOWN)


def readouts(lab):
    return shown(lab)["readouts"]
