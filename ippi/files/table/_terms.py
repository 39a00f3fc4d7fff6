"""Read each part's terms from its cells: supplier, pack, minimum, breaks, lead time and stock."""

import re
from collections.abc import Callable
from datetime import date
from math import ceil
from typing import TypeVar

from ippi._checks import InputError, quoted
from ippi.files.common import DAY_FIRST, DAYS_IN, LINE_PRICE, NO_COLUMN, ROLES, WrittenTerms
from ippi.files.dates import TwoDatesError, date_in, dates_and_amounts, day_comes_first
from ippi.files.numbers import Stored, number_in
from ippi.files.table._clues import Column
from ippi.files.table._doubts import Doubt, Option
from ippi.files.table._table import Part, Table
from ippi.files.table._term_columns import shop_in
from ippi.files.table._units import basis_in, conversion, measure_in, unit_in_header, unit_named
from ippi.files.table._vocabulary import FORMS, VOCABULARY, first_named, says, words

_Value = TypeVar("_Value")
_TIME_UNITS = VOCABULARY["time_units"]


class _NoUnitError(InputError):
    """A lead time that is a bare number."""


# The settings that would make a cell readable.
_REMEDIES = {
    _NoUnitError: [Option("lead_time_unit", unit, f"in {unit}s") for unit in ("day", "week")],
    TwoDatesError: [Option("date_order", way, way) for way in (DAY_FIRST, "month first")],
}


def read_terms(table: Table) -> tuple[list[WrittenTerms], list[Doubt]]:
    """The terms of each part, and a doubt for each cell that cannot be read, and so is blank."""
    reader = _Reader(table)
    own = any(part.unit or part.entry.breaks or part.per != 1 for part in table.parts)
    if not (table.terms or table.breaks or reader.seller or own):
        return [WrittenTerms()] * len(table.parts), []
    return list(map(reader.terms, table.parts)), list(reader.faults.values())


def terms_and_faults(table: Table) -> tuple[list[WrittenTerms], list[str]]:
    """The same, with each doubt in words that name the settings for it."""
    terms, faults = read_terms(table)
    said = []
    for text, (*mends, without), *_ in faults:
        mend = f" Set {' or '.join(each.line for each in mends)}." if mends else ""
        said.append(f"{text}{mend} To {without.meaning}, set {without.line}.")
    return terms, said


class _Reader:
    """Reads the cells of one part after another, and keeps the faults."""

    def __init__(self, table: Table) -> None:
        self._table, self._columns = table, table.terms
        self.faults: dict[str, Doubt] = {}
        dated = [table.terms[role] for role in ("on_order", "on_order_date") if role in table.terms]
        shown = day_comes_first(row.at(i) for i in dated for row in table.body)
        order = table.settings.date_order
        self._day_first = order == DAY_FIRST if order else shown
        self._usual_unit = unit_in_header(table.heading("usage"))
        # A row of distributors may head groups of columns.
        cells = table.above[-1].cells if table.above else []
        over = [cell for cell in cells[1 : table.columns.get(table.price_role, 0) + 1] if cell]
        is_named = len(set(map(shop_in, cells)) - {""}) > 1 and "supplier" not in table.chosen
        self.seller = over[-1] if over and is_named else ""

    def terms(self, part: Part) -> WrittenTerms:
        table, entry = self._table, part.entry
        self._part, self._row = part, entry.row
        # A break is a price for as many units as the part's own price is, but never for a line.
        self._per = 1 if table.has_line_prices or entry.setting == LINE_PRICE else part.per
        written = self._row.shown(self._columns.get("unit"))
        unit = measure_in(entry.cell("usage")).unit
        unit = unit or ("" if number_in(written) else written) or self._usual_unit
        # The quantity may be said to count packs, or its price be a pack's, undivided.
        said = table.heading("usage"), table.heading("unit_cost"), unit
        self._counts_packs = self._per == 1 and any(says(text, "pack") for text in said)
        self._pack = self._read("pack_size", self._pack_size)
        if "pack_size" not in (*self._columns, *table.chosen) and self._per != 1:
            said = entry.cell("unit_cost"), entry.cell("price_per"), table.heading("unit_cost")
            self._pack = self._per if any(says(text, "pack") for text in said) else None
        days, time = self._read("lead_time", self._lead_time) or (0, 0)
        return WrittenTerms(
            self._supplier(),
            self._pack,
            self._read("minimum_order", self._minimum) or 0,
            self._breaks(),
            days,
            time,
            self._read("part_number", str) or "",
            unit,
            self._read("on_hand", lambda cell: self._stock("on_hand", cell)),
            *(self._read("on_order", self._open_orders) or ((), 0)),
        )

    def _read(
        self, role: str, reader: Callable[[str], _Value], column: Column | None = None
    ) -> _Value | None:
        """What a reader makes of the cell for a role, or in a column. A fault makes it blank."""
        if not (column := column or self._columns.get(role)):
            return None
        cell = self._row.shown(column)
        if column == self._columns.get("pack_size") == self._columns.get("minimum_order"):
            both = re.split(r" ?[/\\] ?", cell) if re.search(r"[\d-] ?[/\\]", cell) else [cell]
            cell = both[-1 if role == "pack_size" else 0]  # as under "Min / Mult"
        try:
            return None if says(cell, "no_term") else reader(cell)
        except InputError as error:
            where = f"row {self._row.number} ({quoted(self._part.name)})"
            text = f"{where}, {column.place}: {quoted(str(cell))} {error}."
            without = Option(f"columns.{role}", NO_COLUMN, f"plan without the {ROLES[role]}")
            options = *_REMEDIES.get(type(error), ()), without
            self.faults[text] = Doubt(text, options, rows=[self._row.number])
            return None

    def _number(self, text: str) -> float | None:
        return number.value(self._table.decimal or ".") if (number := number_in(text)) else None

    def _supplier(self) -> str:
        if (column := self._columns.get("supplier")) is None:
            return self.seller
        cell, others = self._row.shown(column), self._table.columns
        shared = self._columns.get("part_number"), others.get("unit_cost"), others.get("line_total")
        in_header = column in shared and not says(cell, "no_term")
        return (in_header and shop_in(self._table.heading("supplier"))) or cell

    def _amount(self, cell: str, usual_unit: str = "") -> float:
        """A number of the part, in the unit of its quantity."""
        value = self._table.value(cell)
        unit = unit_named(measure_in(cell).unit) or usual_unit
        if value is None and (basis := basis_in(cell)):  # such as "box of 100"
            value, unit = basis[0] or 1, basis[1]
        if value is None or value < 0:
            raise InputError("is not an amount. Write a number, such as 100")
        counted = self._part.unit
        factor = conversion(unit, counted) if unit and counted else 1
        if not factor:
            raise InputError(f"is not in {counted}, as the quantity is. Use one unit for both")
        return value * factor

    def _in_packs(self, role: str, cell: str) -> float | None:
        """The units in a cell that counts packs, as it or its header says; or else None."""
        if not says(measure_in(cell).unit or self._table.heading(role), "pack"):
            return None
        if not (self._pack or self._counts_packs):
            raise InputError("counts packs of an unknown size. Write the number of units")
        return self._amount(cell) * (self._pack or 1)

    def _pack_size(self, cell: str) -> float:
        if not (size := self._amount(cell)):
            raise InputError("is no size for a pack. Write the amount in one, or leave it blank")
        return 1 if self._counts_packs else size

    def _minimum(self, cell: str) -> float:
        least, in_packs = self._amount(cell), self._in_packs("minimum_order", cell)
        if not (in_packs or measure_in(cell).unit) and 1 < least < self._per == self._pack:
            raise InputError(f"is less than one pack. If it counts packs, write {least:g} packs")
        return in_packs or least

    def _stock(self, role: str, cell: str) -> float:
        """An amount on hand or on order. Its header may give its unit."""
        number, table = measure_in(cell).number, self._table
        if (table.value(cell) or 0) < 0:
            raise InputError("is negative. Give 0 or more")
        if not number or number.currency or number.percent:
            raise InputError("is not an amount. Write a number, such as 100")
        if number.is_unclear and not (table.decimal or table.separator == ","):
            raise InputError("could be two numbers. Write it with no mark between thousands")
        return self._in_packs(role, cell) or self._amount(cell, unit_in_header(table.heading(role)))

    def _open_orders(self, cell: str) -> tuple[tuple[tuple[date, float], ...], float]:
        """The orders that have a date, in this cell or in its own, and the amount that has none."""
        dates, texts = dates_and_amounts(cell, self._day_first)
        if dates and len(dates) != len(texts):
            example = "2027-01-20: 1000; 2027-02-17: 500"
            raise InputError(f"does not give a quantity for each date. Write it as {example}")
        quantities = [self._stock("on_order", text) for text in texts]
        if not dates and quantities[0]:
            if not (day := self._read("on_order_date", lambda c: date_in(c, self._day_first))):
                return (), quantities[0]
            dates = [day]
        return tuple(zip(dates, quantities, strict=False)), 0

    def _breaks(self) -> list[tuple[float, float]]:
        """Those that one cell lists, or else the lower prices in other rows and columns."""
        table, per = self._table, self._per
        listed = self._read("price_breaks", self._listed_breaks)
        others = {each.minimum: each.written_price for each in self._part.entry.breaks}
        for column, size in table.breaks.items():
            if not listed and (price := self._read("price_breaks", self._price, column)):
                others[size] = price
        rate = table.settings.exchange_rate or 1
        written = listed or sorted(others.items())
        breaks = [(size, price / per * rate) for size, price in written]
        lower = [(size, price) for size, price in breaks if price < self._part.unit_cost]
        # Beside a pack's price, they count packs if one pack would already reach a lower price.
        step = per if per == self._pack and any(size <= per for size, _ in lower) else 1
        return [(size * step, price) for size, price in (breaks if listed else lower)]

    def _price(self, cell: str) -> float:
        if (price := self._number(cell)) is None or price < 0:
            raise InputError("is not a price. Write a number, or leave it blank")
        return price

    def _listed_breaks(self, cell: str) -> list[tuple[float, float]]:
        breaks: list[tuple[float, float]] = []
        for text in filter(str.strip, FORMS["between_breaks"].split(cell)):
            found = FORMS["one_break"].fullmatch(text.strip()[:100])
            size, price = map(self._number, found.group(1, 3)) if found else (None, None)
            if not found or size is None or not price or price < 0:
                example = "10: 0.46; 100: 0.31".replace(".", self._table.decimal or ".")
                raise InputError(f"is not a list of price breaks. Write it as {example}")
            size *= 1000 if found[2] else 1
            if breaks and size <= breaks[-1][0]:
                raise InputError("has breaks out of order. List each quantity once, from the least")
            breaks.append((size, price))
        return breaks

    def _lead_time(self, cell: str) -> tuple[float, float]:
        """The days or, under the problem file's own key, the time. A range counts as its end."""
        if says(cell, "no_wait") or says(cell, "next_day"):
            return int(says(cell, "next_day")), 0
        found = FORMS["lead_time"].fullmatch(cell[:100])
        number, said = (self._number(found[1]), words(found[2])) if found else (None, "")
        if isinstance(cell, Stored):
            number, said = self._number(cell), words(cell.suffix)
        unit = first_named(_TIME_UNITS, said)
        # Words before the number, as in "ships in 3 days" or "week 32", need a unit after it.
        if number is None or number < 0 or ((said or cell[:1].isalpha()) and not unit):
            raise InputError("is not a lead time. Write it as 10 days or 3 weeks")
        heading = self._table.heading("lead_time")
        usual = self._table.settings.lead_time_unit or first_named(_TIME_UNITS, words(heading))
        unit = unit or usual
        if unit == "working day":
            return number + 2 * ceil(number / 5), 0  # with every weekend that it could span
        if unit:
            return number / 24 if unit == "hour" else number * DAYS_IN[unit], 0
        if heading == "lead_time" or not number:
            return 0, number
        raise _NoUnitError("has no unit")
