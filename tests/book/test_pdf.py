import io
import re
from unicodedata import normalize

import pytest
from pypdf import PdfReader
from pypdfium2 import PdfDocument

from tests.book.test_pages import built, soup
from tools.contents import pages
from tools.pdf import print_book


def squeezed(text):
    return re.sub(r"[\s#]", "", text)


@pytest.mark.xdist_group("built-pages")  # it is long, and needs every page parsed
def test_the_pdf_has_every_page_with_formulas_set_solutions_open_and_labs_drawn(browser, book):
    data = print_book(browser, book)
    pdf = PdfReader(io.BytesIO(data))
    titles = [squeezed(soup(built(name)).article.h1.text) for name in pages()]
    chapters = [entry for entry in pdf.outline if not isinstance(entry, list)]
    assert [squeezed(entry.title) for entry in chapters] == titles
    starts = [pdf.get_destination_page_number(entry) + 1 for entry in chapters]
    assert pdf.root_object["/StructTreeRoot"]["/K"]  # it is tagged, for a screen reader

    sheets = [page.get_textpage() for page in PdfDocument(data)]  # pypdf reads text far more slowly
    lines = [sheets[0].get_text_bounded(*link["/Rect"]) for link in pdf.pages[0].annotations]
    contents = [squeezed(normalize("NFKC", line)) for line in lines]  # the font joins "fi"
    assert contents == [f"{title}{start}" for title, start in zip(titles, starts, strict=True)]
    texts = [sheet.get_text_range() for sheet in sheets]
    assert all(str(number) in text.split() for number, text in enumerate(texts, 1))
    text = squeezed("".join(texts))
    assert "theroundingrulegivesthebettermultiples" in text  # a written solution
    assert "theirsumisb=" in text.lower()  # the solution of a self-checking exercise
    assert "Answer:Ithasacorner" in text  # the answer to a prediction
    (lab,) = (n for n, each in enumerate(texts) if "Totalitreports$112,919.59" in squeezed(each))
    assert "least cost at each Q" in pdf.pages[lab].extract_text()  # PDFium adds a label's outline
    assert "Game:Runtheshop" in text and "Playweek1" not in text  # a game, without its controls
    assert "Tickthekindsofexercise" not in text  # a form
    assert not re.search(r"\\frac|\\sqrt|\\\(|LoadingPython|needsJavaScript", text)
    links = [note.get_object() for page in pdf.pages for note in page.get("/Annots", ())]
    assert not [link for link in links if "localhost" in link.get("/A", {}).get("/URI", "")]
