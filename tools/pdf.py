"""Print the built book through Chromium: `python -m tools.pdf OUT.pdf`."""

import argparse
import re
from collections.abc import Container, Iterable
from copy import copy
from html import escape
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, Tag
from bs4.filter import SoupStrainer
from playwright.sync_api import Browser, Page, PdfMargins
from pypdfium2 import PdfDocument

from tools.chromium import chromium
from tools.contents import pages
from tools.serve import BOOK, serving
from web.formula_html import FormulasSetAside

_SCALE = 0.78  # from the screen's 16 px type to a book's
_TEXT_WIDTH = round(635 / _SCALE)  # A4 less its margins: the charts are drawn at this width
_ONLY_ONLINE = (
    ".headerlink, .toctree-wrapper, details.hide, .ippi-download, .ippi-work, "
    ".ippi-invitation, .ippi-own-plant, .ippi-cell:not(.ippi-scratch)"
)
_WANTED = SoupStrainer(["head", "article"])
_MATHML = re.compile(r"(?s)<math\b.*?</math>")  # for screen readers, and never printed
_ONLY_NUMBERS = """(starts) => {
    for (const article of document.querySelectorAll("article")) article.remove();
    document.documentElement.classList.add("print-numbers");
    for (const [place, span] of document.querySelectorAll(".print-contents span").entries()) {
        span.textContent = starts[place];
    }
}"""


def print_book(browser: Browser, address: str, folder: Path = BOOK) -> bytes:
    """The whole book as one PDF, with solutions open and each lab in its starting state."""
    page = browser.new_page(viewport={"width": _TEXT_WIDTH, "height": 900}, color_scheme="light")
    page.set_default_timeout(180_000)
    page.emulate_media(media="print")
    url = f"{address}chapters/print.html"
    page.route(url, lambda route: route.fulfill(body=_one_page(folder), content_type="text/html"))
    page.goto(url)
    page.wait_for_function("!document.querySelector('.ippi-panel img')", polling=500)
    page.evaluate("document.body.classList.remove('print-drawing')")
    page.evaluate("document.body.offsetHeight, document.fonts.ready.then(() => {})")
    book = _printed(page)
    _number_the_contents(book, page)
    page.close()
    book.save(saved := BytesIO())
    return saved.getvalue()


def _number_the_contents(book: PdfDocument, page: Page) -> None:
    """Only a printing tells where each chapter starts, so those numbers are laid over it after."""
    chapters = [bookmark for bookmark in book.get_toc() if bookmark.level == 0]
    starts = [chapter.get_dest().get_index() + 1 for chapter in chapters]
    page.evaluate(_ONLY_NUMBERS, starts)
    numbers = _printed(page)
    for place in range(len(numbers)):
        contents = book[place]
        contents.insert_obj(numbers.page_as_xobject(place, book).as_pageobject())
        contents.gen_content()


def _printed(page: Page) -> PdfDocument:
    margin: PdfMargins = {"top": "18mm", "bottom": "20mm", "left": "21mm", "right": "21mm"}
    return PdfDocument(
        page.pdf(
            format="A4",
            scale=_SCALE,
            margin=margin,
            print_background=True,
            outline=True,
            tagged=True,
        )
    )


def _one_page(folder: Path) -> str:
    """Every page's article in one document, behind a title and the contents."""
    formulas = FormulasSetAside()

    def parsed(name: str) -> BeautifulSoup:
        html = (folder / f"chapters/{name}.html").read_text(encoding="utf-8")
        html = _MATHML.sub("", html)
        return BeautifulSoup(formulas.take_from(html), "html.parser", parse_only=_WANTED)

    built = {name: parsed(name) for name in pages()}
    chapter = next(soup for soup in built.values() if soup.select_one("[data-tex]"))
    title = escape(_one(chapter, "title").get_text().rpartition(" — ")[2])
    _one(chapter, "title").string = title
    _gather_stylesheets(_one(chapter, "head"), built.values())
    articles = {
        name: _for_print(name, _one(soup, "article.bd-article"), built)
        for name, soup in built.items()
    }
    contents = "".join(
        f'<a href="#{name}">{escape(_one(article, "h1").get_text())}<span></span></a>'
        for name, article in articles.items()
    )
    style = Path(__file__).with_name("pdf.css").read_text(encoding="utf-8")
    document = (
        f'<!doctype html><html lang="en" data-theme="light">{chapter.head}'
        f'<body class="print-drawing"><style>{style}</style>'
        f'<div class="bd-content"><p class="print-title">{title}</p>'
        f'<nav class="print-contents">{contents}</nav>{"".join(map(str, articles.values()))}</div>'
    )
    return formulas.put_back(document)


def _gather_stylesheets(head: Tag, built: Iterable[BeautifulSoup]) -> None:
    """Add those that only some pages load, such as a game's."""
    for soup in built:
        for sheet in _one(soup, "head").select("link[rel=stylesheet]"):
            if not head.find("link", href=sheet["href"]):
                head.append(copy(sheet))


def _one(parent: Tag, selector: str) -> Tag:
    found = parent.select_one(selector)
    if found is None:
        raise SystemExit(f"A page of the built book has no {selector}.")
    return found


def _for_print(name: str, article: Tag, printed: Container[str]) -> Tag:
    """The article with its solutions open, and its links leading within the one document."""
    for unwanted in article.select(_ONLY_ONLINE):
        unwanted.decompose()
    for details in article.find_all("details"):
        details["open"] = ""
    for element in article.find_all(id=True):
        element["id"] = f"{name}--{element['id']}"
    article["id"] = name
    for link in article.select("a[href]:not(.ippi-enter)"):  # a lab needs that one, and hides it
        target = urlsplit(str(link["href"]))
        if target.scheme in ("http", "https"):
            continue
        page = Path(target.path).stem or name
        if page in printed:
            link["href"] = f"#{page}--{target.fragment}" if target.fragment else f"#{page}"
        else:  # a download, which paper cannot give
            link.unwrap()
    return article


def main() -> None:
    parser = argparse.ArgumentParser(description="Print the built book as one PDF.")
    parser.add_argument("out", type=Path)
    out = parser.parse_args().out
    with serving() as address, chromium() as browser:
        out.write_bytes(print_book(browser, address))
    print(f"The book is in {out}")


if __name__ == "__main__":
    main()
