"""Formulas, search, printing and translation."""

import io
import re

import pytest
from PIL import Image

from tests.book.expecting import expect
from tests.book.test_pages import CHAPTERS, built, soup
from tools.serve import BOOK

COPY = """([first, last]) => {
    getSelection().setBaseAndExtent(first, 0, last, last.childNodes.length);
    const clipboardData = new DataTransfer();
    first.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true }));
    return clipboardData.getData("text/plain");
}"""
COLOURS = """() => [
    "article p", ".ippi-figure svg g[paint-order]", ".highlight .mi"
].map((part) => {
    const { color, fill, stroke } = getComputedStyle(document.querySelector(part));
    return [color, fill, stroke];
})"""


def test_formulas_are_set_with_no_script_and_have_mathml(new_reader):
    page = new_reader(java_script_enabled=False).open("01-eoq")
    equation = page.locator("#equation-eq-eoq")
    expect(equation.locator(".katex-html")).to_be_visible()
    assert equation.locator("math msqrt mfrac").text_content() == "2DAH"
    assert equation.locator(".katex-html").get_attribute("aria-hidden") == "true"
    assert page.locator(".math:not(:has(math))").count() == 0


def test_copying_gives_tex(reader):
    page = reader.open("01-eoq")
    inside = page.locator("#equation-eq-eoq .katex-html .mathnormal").last.element_handle()
    assert page.evaluate(COPY, [inside, inside]) == r"$$Q^* = \sqrt{\frac{2DA}{H}}.$$"
    prose = page.locator("article p", has_text="One lot is").element_handle()
    assert page.evaluate(COPY, [prose, prose]).startswith(
        "One lot is $Q$ lamps. The shop sells $D$"
    )
    expect(page.locator("#equation-eq-eoq")).to_be_visible()

    reader.context.grant_permissions(["clipboard-read"])
    page.locator("#equation-eq-trade-off .katex-html").first.click(click_count=3)
    page.keyboard.press("Control+c")
    assert page.evaluate("navigator.clipboard.readText()").startswith(r"$$Q^* = \sqrt{\frac{X}{Y}}")


@pytest.mark.parametrize(
    ("query", "found"),
    [("EOQ", "EOQ"), ("quantity", "quantit"), ("Cardenas", "Cárdenas"), ("Cárdenas", "Cárdenas")],
)
def test_search_finds_words_and_shows_no_tex(reader, query, found):
    reader.page.goto(f"{reader.book}search.html?q={query}")
    reader.page.wait_for_function("document.querySelector('.search-summary')?.textContent")
    reader.page.wait_for_load_state("networkidle")
    extracts = reader.page.locator(".search .context").all_text_contents()
    assert sum(found in extract for extract in extracts) >= 3
    assert [e for e in extracts if re.search(r"\\|Show the code|\.ipynb", e)] == []


@pytest.mark.parametrize(
    ("query", "page", "words"),
    [
        ("EOQ", "01-eoq", "economic order quantity"),
        ("reorder point", "01-eoq", "reorder point"),
        ("epq", "02-epq", "economic production quantity"),
        ("MRP", "14-mrp", "material requirements planning"),
    ],
)
def test_search_gives_the_explanation_first_and_the_functions_last(reader, query, page, words):
    reader.page.goto(f"{reader.book}search.html?q={query}")
    reader.page.wait_for_function("document.querySelector('.search-summary')?.textContent")
    links = reader.page.locator("ul.search > li > a").evaluate_all(
        "(all) => all.map((link) => link.getAttribute('href'))"
    )
    first, anchor = links[0].split("#")
    assert first == f"chapters/{page}.html"
    assert words in [bold.text for bold in soup(built(page)).find(id=anchor).select("strong")]
    is_function = ["reference.html" in link for link in links]
    assert is_function == sorted(is_function)


def test_a_term_and_its_glossary_entry_lead_to_each_other():
    terms = soup(built("glossary")).select("dl.glossary dt")
    assert len(terms) > 50
    for term in terms:
        link = term.find_next("dd").select("a")[-1]
        page, anchor = link["href"].split(".html#")
        section = soup(built(page)).find("section", id=anchor)
        back = section.find("a", href=f"glossary.html#{term['id']}")
        assert back.parent.name == "strong" and back.find_parent("section") is section, term.text
    (example,) = (term for term in terms if term["id"] == "term-effective-lead-time")
    assert (
        example.find_next("dd").select("a")[-1].text == "Chapter 1: A lead time longer than a cycle"
    )


def test_tex_and_hidden_notices_are_not_indexed():
    index = (BOOK / "searchindex.js").read_text(encoding="utf-8")
    assert '"cardena"' in index and '"frac"' not in index
    assert '"javascript"' not in index


def test_printing_from_the_dark_theme_is_light_and_then_dark_again(reader):
    def colours_and_paper(scheme):
        reader.page.emulate_media(media="null", color_scheme=scheme)
        page = reader.open("04-staircase")
        page.evaluate("(mode) => { localStorage.mode = mode }", scheme)
        page.reload()
        expect(page.locator(".ippi-panel img")).to_have_count(0)
        on_screen = page.evaluate(COLOURS)
        page.evaluate(
            f"addEventListener('beforeprint', () => {{ window.printed = ({COLOURS})() }})"
        )
        page.pdf(page_ranges="1")
        assert page.evaluate(COLOURS) == on_screen
        assert page.locator("article details[open]").count() == 0
        page.emulate_media(media="print")
        expect(page.locator("html")).to_have_attribute("data-theme", "light")
        expect(page.locator("article details:not([open], .hide)")).to_have_count(0)
        corner = Image.open(io.BytesIO(page.screenshot())).convert("L").getpixel((2, 300))
        return on_screen, page.evaluate("printed"), corner

    light, dark = colours_and_paper("light"), colours_and_paper("dark")
    assert dark[0] != light[0] and dark[1:] == light[1:] == (light[0], 255)


@pytest.mark.parametrize("name", CHAPTERS)
def test_symbols_formulas_and_code_are_not_translated(name):
    marked = soup(built(name)).select(".ippi-lab label i, .math, .ippi-cell textarea")
    assert marked and {element.get("translate") for element in marked} == {"no"}
