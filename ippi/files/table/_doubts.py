"""What a table leaves open, the settings that would settle it, and the words that say so."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ippi._checks import quoted
from ippi.files.common import SECTION, Settings
from ippi.files.grid import row_list, row_ranges


class Fit(NamedTuple):
    """How well a reading fits the table. The earlier of these count for more."""

    has_parts: bool = True
    gives_total: bool = False
    gives_line_totals: bool = False


class Option(NamedTuple):
    """A setting, such as "columns.usage", with a value, and its `meaning` in a few words."""

    key: str
    value: str | float | bool | tuple[str, ...]
    meaning: str = ""
    likely: bool = True  # if not, it is offered only if the table's totals bear it out
    sheet: str = ""  # the sheet that it is for, if that is one of several
    total: float | None = None  # what the parts then come to, once it has been tried
    total_row: int = 0  # the row that states that sum, if one does
    chosen: bool = False  # whether `best_guess` took it
    settings: Mapping[str, Any] = {}  # what makes `best_guess` take it
    fit: Fit = Fit()

    @property
    def words(self) -> str:
        """What a button for it says."""
        names = self.key.startswith(("sheet", "columns.")) and isinstance(self.value, str)
        text = ": ".join(filter(None, [str(self.value) if names else "", self.meaning]))
        return text if names and self.value else sentence(text)

    @property
    def name(self) -> str:
        """The setting, or the role of the column that it chooses."""
        return self.key.removeprefix("columns.")

    @property
    def path(self) -> list[str]:
        return (["in_sheet", self.sheet] if self.sheet else []) + self.key.split(".")

    @property
    def line(self) -> str:
        """The setting as TOML. Its keys are dotted, so that any such lines can stand together."""
        keys = (key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key) for key in self.path)
        return f"{'.'.join(keys)} = {_toml(self.value)}"

    def added_to(self, settings: Mapping[str, Any], depth: int = 0) -> dict[str, Any]:
        key, *inner = self.path[depth:]
        value = self.added_to(settings.get(key, {}), depth + 1) if inner else self.value
        return {**settings, key: value}


class Doubt(NamedTuple):
    """Something that may be misread. If it `stops` the plan, it is a question."""

    text: str
    options: Sequence[Option] = ()
    stops: bool = True
    rows: Sequence[int] = ()
    advice: str = ""  # a sentence on what only a problem file can do about it

    def in_sheet(self, sheet: str) -> "Doubt":
        """The same doubt about one of several sheets. One default cost serves them all."""
        if any(each.key in ("order_cost", "holding_rate") for each in self.options):
            return self
        options = [each._replace(sheet=sheet) for each in self.options]
        return self._replace(text=f"in sheet {quoted(sheet)}, {self.text}", options=options)


def see_also(rows: Sequence[int]) -> str:
    """A sentence that lists the rows after the first, if there are any."""
    more = f" and {len(rows) - 21:,} more" if len(rows) > 21 else ""
    return f" See also {row_list(rows[1:21])}{more}." if len(rows) > 1 else ""


def for_rows(numbers: Iterable[int], value: str, meaning: str) -> Option:
    return Option(f"rows.{row_ranges(numbers)}", value, meaning)


def question(name: str, doubt: Doubt, settings: Settings) -> str:
    """The message that asks, with the line of a problem file that gives each answer."""
    lines = [f"{name}: {doubt.text} {doubt.advice}".rstrip()]
    for option in doubt.options:
        comment = ": ".join(filter(None, [option.meaning, _sum(option)]))
        lines.append(f"    {option.line}  # {comment}" if comment else f"    {option.line}")
    if any(option.total for option in doubt.options):
        lines.append("A sum is the cost of the parts for one finished unit.")
    if doubt.options:
        which = "one of these lines" if len(doubt.options) > 1 else "this line"
        lines.append(f"To answer, put {which} under {SECTION}.")
    if settings.columns and any(option.path[0] == "columns" for option in doubt.options):
        # TOML allows no dotted key beside a table in braces.
        kept = ", ".join(Option(f"columns.{r}", c).line for r, c in settings.columns.items())
        lines.append(f"If you have columns = {{ ... }}, rewrite it with a line for each: {kept}")
    return "\n".join(lines)


def caution(doubt: Doubt, total: float) -> str:
    """The words for a doubt beside a plan whose parts come to `total`, with the other sum."""
    if not doubt.options:
        return f"Take care: {doubt.text} {doubt.advice}".rstrip()
    option = doubt.options[0]
    differs = option.total and money(option.total) != money(total)
    sums = f"  # {_sum(option)}, in place of {money(total)}" if differs else ""
    return f"Take care: {doubt.text} To change this, set {option.line}{sums}"


def money(total: float) -> str:
    """A sum to the cent or, if it is small, to three digits."""
    return f"{total:,.2f}" if total >= 0.1 or not total else f"{total:.3g}"


def sentence(text: str) -> str:
    """The text, with a capital to stand by itself."""
    return text[:1].upper() + text[1:]


def _sum(option: Option) -> str:
    if not option.total:
        return "it has no priced part" if option.total == 0 else ""
    stated = f", as in row {option.total_row}" if option.total_row else ""
    return f"{money(option.total)} in all{stated}"


def _toml(value: str | float | bool | tuple[str, ...]) -> str:
    """The value as TOML that is safe to print."""
    if isinstance(value, float):
        return f"{value:.15g}"
    escaped = json.dumps(value, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08x}" for each in escaped)
