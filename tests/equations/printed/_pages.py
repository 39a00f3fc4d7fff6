"""Finds the formulas in the book's source, and hands them to the tests that ask for them."""

import ast
import json
import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

CHAPTERS = Path(__file__).parents[3] / "chapters"
# The formula sheet repeats the chapters' own TeX, and has a test of that.
_REPEATED = {"formulas"}

_DISPLAYED = re.compile(
    r"\$\$(?P<dollars>.*?)\$\$(?: *\((?P<label>[\w-]+)\))?"
    r"|^(?P<fence>[`:]{3,})\{math\}(?P<directive>.*?)^(?P=fence)"
    r"|^(?P<environment>\\begin\{(?P<name>[\w*]+)\}.*?\\end\{(?P=name)\})",
    re.S | re.M,
)
# In a solution, the value follows the formula: `$\sqrt{2DAH}$ = \$2,276.84`.
_INLINE = re.compile(
    r"(?<!\\)\$(?P<tex>[^$]+)\$(?: = (?:\\\$)?(?P<value>[-−]?\d+(?:,\d{3})*(?:\.\d+)?%?)"
    r"(?![\d%]|[.,]\d| ?[-−+×/] ?\d))?"
)
_MARK = re.compile(r"\$\$ \((?P<label>[\w-]+)\)\s*<!-- formula:(?P<text>.*?)-->", re.S)
_SOLUTION = re.compile(r"^:::\{dropdown\} (?P<title>.*?)\n(?P<text>.*?)^:::$", re.S | re.M)
_ENTRY = re.compile(r"^(?P<term>\S.*)\n(?P<text>(?:  .*\n)+)", re.M)
_SYMBOL = r"(?:\\text\{[^{}]*\}|\\[A-Za-z]+|[A-Za-z]|[\d.]+)(?:'|[_^](?:[*\w]|\{[\\\w]+\}))*"
_NAME = rf"-?{_SYMBOL}(?:\({_SYMBOL}(?:, ?{_SYMBOL})*\))?"
# Outside a solution, `z \ge 0` or `F_0 = 0` says where a rule applies, and is not itself a rule.
_CONDITION = re.compile(rf"{_NAME} *(?:[=<>]|\\[lg]e) *-?[\d.]+")
_ENDS_IN_A_NUMBER = re.compile(r"[\d}].*= *-?[\d.]+[.,]? *(\\end\{\w+\} *)*$")


@dataclass(frozen=True)
class Formula:
    """One formula as it is printed.

    Attributes:
        place: An equation's label. For an inline formula, the term that it defines, the part of
            the exam that it solves, or the label of the equation whose conditions hold it.
        equals: For one with no left-hand side, the name in its test's cases of what it stands for.
        readings: What the tests have read it as, for each set of names that they gave.
    """

    page: str
    tex: str
    place: str = ""
    inline: bool = False
    equals: str = field(default="", compare=False)
    readings: dict = field(default_factory=dict, compare=False, repr=False, init=False)

    @property
    def label(self):
        return "" if self.inline else self.place

    @property
    def is_calculation(self):
        """Whether it is an unlabelled display that puts in numbers, and ends in the result."""
        text = " ".join(self.tex.replace("{,}", "").split())
        return not self.inline and not self.place and bool(_ENDS_IN_A_NUMBER.search(text))

    def __str__(self):
        start = " ".join(_without_layout(self.tex, " ").split())[:40]
        return f"{self.page}: {self.label or f'{self.place} {start}'.strip()}"


class Page:
    """A page of the book. Each method marks a test, which then runs once for each `formula`."""

    def __init__(self, name):
        self.name = name

    def displayed(self, *keys, inline=()):
        """Equations by their labels, and unlabelled ones by how they start or by `start … end`.

        `inline` has the keys of inline formulas that the same test reads.
        """
        return _mark(self._found(keys, self._displayed) + self._found(inline, self._inline))

    def calculations(self):
        """Every unlabelled display that ends in a number."""
        found = [formula for formula in _formulas(self.name) if formula.is_calculation]
        return _mark(self._found(["a calculation"], lambda _: found))

    def inline(self, *keys):
        """Inline formulas: all those of a `place`, or those of `place: start`, or of `: start`.

        A key can be a dict, which gives for each of its own keys what that expression `equals`.
        """
        return _mark(self._found(keys, self._inline))

    def unchecked(self, reasons):
        """For a test file's `UNCHECKED`: unlabelled formulas that cannot be checked, and why."""

        def find(key):
            # Only the first, so that a new formula is not excused along with an old one.
            return (self._inline(key) or self._displayed(key))[:1]

        return list(zip(self._found(reasons, find), reasons.values(), strict=True))

    def equation(self, label):
        """A labelled equation, on which a later chapter's test builds."""
        (formula,) = self._displayed(label)
        return formula

    def _displayed(self, key):
        found = [formula for formula in _formulas(self.name) if not formula.inline]
        if key.startswith("eq-"):
            return [formula for formula in found if formula.label == key]
        return [f for f in found if not f.label and not f.is_calculation and _fits(f, key)]

    def _inline(self, key):
        place, _, start = key.partition(": ")
        found = [formula for formula in _formulas(self.name) if formula.inline]
        return [f for f in found if place in ("", f.place) and _fits(f, start)]

    def _found(self, keys, find):
        found = []
        for key, name in (pair for each in keys for pair in _named(each)):
            # A key that finds nothing gets an empty formula, which no test can read.
            missing = Formula(self.name, "", f"nothing is printed for {key}")
            found += [replace(formula, equals=name) for formula in find(key) or [missing]]
        return found


def every_formula():
    """Each formula that a test must read."""
    pages = {path.stem for pattern in ("*.ipynb", "*.md") for path in CHAPTERS.glob(pattern)}
    return [formula for page in sorted(pages - _REPEATED) for formula in _formulas(page)]


def _mark(formulas):
    return pytest.mark.parametrize("formula", formulas, ids=str)


def _named(key):
    return key.items() if isinstance(key, dict) else [(key, "")]


def _fits(formula, key):
    start, _, end = (_without_layout(part) for part in key.partition("…"))
    tex = _without_layout(formula.tex).rstrip(".,")
    return tex.startswith(start) and tex.endswith(end)


def _without_layout(tex, space=""):
    return re.sub(r"\\(begin|end)\{\w+\}|\\(left|right|[Bb]ig[lr])\b|\\[,; ]|[&\s]", space, tex)


@cache
def _formulas(page):
    return formulas_in(page, page_text(page))


def formulas_in(page, text):
    """The displayed formulas of a page, and its inline ones that are rules or solutions."""
    found = [
        Formula(page, m["dollars"] or m["directive"] or m["environment"] or "", m["label"] or "")
        for m in _DISPLAYED.finditer(text)
    ]
    for place, passage in _passages(page, text):
        for match in _INLINE.finditer(_DISPLAYED.sub("", passage)):
            tex = match["tex"]
            if match["value"]:
                tex += " = " + _number(match["value"])
            is_condition = _CONDITION.fullmatch(tex) and not page.endswith("exam")
            if not is_condition and not re.fullmatch(_NAME, tex):
                found.append(Formula(page, tex, place, inline=True))
    return list(dict.fromkeys(found))


def _number(shown):
    number = Decimal(shown.replace(",", "").replace("−", "-").rstrip("%"))
    return f"{number.scaleb(-2 if shown.endswith('%') else 0):f}"


def _passages(page, text):
    """The passages whose inline formulas are read, each with the name of its place."""
    if page == "notation":
        yield "", text
    elif page == "glossary":
        yield from _ENTRY.findall(text)
    elif page.endswith("exam"):
        for title, solution in _SOLUTION.findall(text):
            for part in re.split(r"^(?=\([a-z]\))", solution, flags=re.M):
                yield title + (part[:3] if part.startswith("(") else ""), part
    else:
        yield from _MARK.findall(text)


def page_text(page):
    """A page's Markdown, with the stored value in place of each `{eval}`."""
    path = CHAPTERS / f"{page}.md"
    if path.exists():
        return path.read_text(encoding="utf-8")
    cells = json.loads(path.with_suffix(".ipynb").read_text(encoding="utf-8"))["cells"]
    return "\n\n".join(_filled(cell) for cell in cells if cell["cell_type"] == "markdown")


def _filled(cell):
    text = "".join(cell["source"])
    for stored in cell["metadata"].get("user_expressions", ()):
        shown = stored["result"].get("data", {}).get("text/plain", "")
        shown = ast.literal_eval(shown) if shown.startswith(("'", '"')) else shown
        text = text.replace(f"{{eval}}`{stored['expression']}`", shown)
    return text
