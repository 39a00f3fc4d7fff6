"""Tables that read well in a terminal and in a notebook, and in which text stays text."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

Cell = str | int | float
_HTML_ROWS = 200
_UNSAFE_CATEGORIES = ("Cc", "Cs", "Zl", "Zp")
_DIRECTION_OVERRIDES = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
# Not `html.escape`, whose module would slow `import ippi` for everyone.
_HTML_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"}
    # MathJax looks for formulas within one run of text, so a span around each opener hides it.
    | {opener: f"<span>{opener}</span>" for opener in "$\\"}
)


def rounded(number: float) -> str:
    """A number for reading: two decimals, or four significant digits if it is small or vast."""
    if isinstance(number, int) and abs(number) < 1e15:
        return f"{number:,}"
    if number == 0 or 1 <= abs(number) < 1e15:
        return f"{number + 0.0:,.2f}"
    digits = f"{number:.4g}"
    return f"{number:.2f}" if len(digits.lstrip("-")) < len("0.00") else digits


def printable(text: str) -> str:
    """The text with each control character spelt out, so that none can act on a terminal."""
    if text.isprintable():
        return text
    return "".join(
        ascii(letter)[1:-1]
        if unicodedata.category(letter) in _UNSAFE_CATEGORIES or letter in _DIRECTION_OVERRIDES
        else letter
        for letter in text
    )


def as_html(text: str) -> str:
    """The text as the content of an HTML element, safe from the browser and from MathJax."""
    return text.translate(_HTML_ESCAPES)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(bool(unicodedata.combining(letter)) for letter in text)


class Tabular:
    """Something that prints as one or more tables."""

    def _tables(self) -> Sequence["Table"]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n\n".join(table.text() for table in self._tables())

    def _repr_html_(self) -> str:
        return "".join(table.html() for table in self._tables())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


@dataclass(frozen=True, repr=False)
class Table(Tabular):
    """Rows under headers. The first `text_columns` columns are set left, the rest right."""

    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    text_columns: int = 1

    def _tables(self) -> Sequence["Table"]:
        return [self]

    def _cells(self, limit: int | None = None) -> list[list[str]]:
        return [
            [printable(cell) if isinstance(cell, str) else rounded(cell) for cell in row]
            for row in (self.headers, *self.rows[:limit])
        ]

    def text(self) -> str:
        """The table in aligned columns."""
        cells = self._cells()
        # One very long name should not stretch every row.
        widths = [min(80, max(map(_width, column))) for column in zip(*cells, strict=True)]
        cells.insert(1, ["-" * width for width in widths])
        lines = [printable(self.caption)] if self.caption else []
        for row in cells:
            gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
            padded = [
                cell + gaps[i] if i < self.text_columns else gaps[i] + cell
                for i, cell in enumerate(row)
            ]
            lines.append("  ".join(padded).rstrip())
        return "\n".join(lines)

    def html(self) -> str:
        """The table as HTML, cut short where it is too long for a page."""
        sides = ["left" if i < self.text_columns else "right" for i in range(len(self.headers))]

        def line(tag: str, row: list[str]) -> str:
            cells = [
                f'<{tag} style="text-align:{side}">{as_html(cell)}</{tag}>'
                for side, cell in zip(sides, row, strict=True)
            ]
            return f"<tr>{''.join(cells)}</tr>"

        headers, *rows = self._cells(_HTML_ROWS)
        caption = printable(self.caption)
        if len(self.rows) > _HTML_ROWS:
            caption += f" (the first {_HTML_ROWS} of {len(self.rows):,} rows)"
        body = "".join(line("td", row) for row in rows)
        return (
            '<div class="ippi-table" tabindex="0"><table>'
            + (f"<caption>{as_html(caption)}</caption>" if caption else "")
            + f"<thead>{line('th', headers)}</thead><tbody>{body}</tbody></table></div>"
        )
