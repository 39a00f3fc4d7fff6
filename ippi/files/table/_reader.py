"""Read a file, and try the options of its doubts. No path is touched, so this runs in a browser."""

import gc
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from itertools import islice

from ippi._checks import InputError, quoted
from ippi.files.common import MOST_MATERIALS, NoPartsError, Settings, file_name, listed
from ippi.files.grid import Row, Sheet, read_sheets
from ippi.files.table._bill import Bill, join, read_table
from ippi.files.table._clues import ROWS_SEARCHED
from ippi.files.table._doubts import Doubt, Fit, Option
from ippi.files.table._header import choose_sheet
from ippi.files.table._readings import FOR_UNIT
from ippi.files.table._table import Table
from ippi.files.table._vocabulary import says

_MOST_ROWS = 3 * MOST_MATERIALS + ROWS_SEARCHED  # room for a label and a subtotal around each part
_MOST_CELLS_TRIED = 100_000  # for each doubt, so a large table gets fewer trials
_MOST_OFFERED = 8  # so that a question has 12 lines at most
_OF_PRICES = ("unit_cost", "line_total", "price_per", "prices_for")


class Reader:
    """One file. Each sheet is unpacked once, and read once under any settings that are tried."""

    def __init__(
        self, data: bytes | str, name: str, given: Settings, wanted: Collection[str], is_guess: bool
    ) -> None:
        self.name, self._wanted, self._is_guess = file_name(name), wanted, is_guess
        self.sheets, self._notes = read_sheets(data, self.name, given.encoding)
        self._rows_of = cache(self._first_rows)
        self._bills: dict[str, Bill] = {}

    def _first_rows(self, sheet: Sheet, most: int = ROWS_SEARCHED) -> list[Row]:
        rows = list(islice(sheet.rows(), most))
        if len(rows) > _MOST_ROWS:
            limit = f"the limit of {MOST_MATERIALS:,} materials, in {_MOST_ROWS:,} rows"
            raise InputError(f"{self.name} has more than {limit}.")
        return rows

    def read(self, settings: Settings) -> Bill:
        """The table as these settings read it, with its doubts still untried."""
        if isinstance(settings.sheet, str):
            settings = settings.for_sheet(settings.sheet)
        if (key := repr(settings)) not in self._bills:
            names = [sheet.name for sheet in self.sheets if not sheet.separator]
            self._bills[key] = bill = Bill(names, notes=list(self._notes))
            was_collecting = gc.isenabled()
            gc.disable()  # to search so many new objects for cycles would slow reading by a third
            try:
                self._fill(bill, settings)
            except InputError as error:
                bill.error, bill.is_empty = str(error), isinstance(error, NoPartsError)
            finally:
                if was_collecting:
                    gc.enable()
        return self._bills[key]

    def _fill(self, bill: Bill, settings: Settings) -> None:
        if bill.sheets and isinstance(names := settings.sheet, tuple):
            for name in names:
                if name.lower() not in map(str.lower, bill.sheets):
                    there = f"Its sheets are {listed(list(map(quoted, bill.sheets)), 40)}."
                    raise InputError(f"{self.name} has no sheet {quoted(name)}. {there}")
            bill.joined = [replace(self.read(settings.for_sheet(n)), sheet=n) for n in names]
            return join(bill, settings, self.name)
        found = choose_sheet(self.sheets, self._rows_of, settings, self.name)
        if isinstance(found, Doubt):
            return bill.doubts.append(found)
        sheet, header = found
        if says(" ".join(i.text for i in header.columns), "own_output"):
            raise InputError(f"{self.name} is a plan that ippi wrote. Give the list of parts.")
        bill.sheet = sheet.name
        rows = self._rows_of(sheet, _MOST_ROWS + 1)
        above = [row for row in rows if row.number < header.rows[0].number]
        body = [row for row in rows if row.number > header.rows[-1].number]
        given = sheet.separator, settings, self._wanted, self._is_guess, bill.doubts, bill.notes
        return read_table(bill, Table(self.name, above, header, body, *given))

    def question(self, settings: Settings) -> Doubt | None:
        """What to ask first, tried. It is also asked about packs if only they give the total."""
        if asked := self.read(settings).question:
            return self._tried(asked, settings)
        match self.cautions(settings):
            case [Doubt(text, [first, *_]), *_] if first.total_row and first.name == "price_per":
                same = FOR_UNIT._replace(sheet=first.sheet)
                return self._tried(Doubt(text, [first, same]), settings)
        return None

    def cautions(self, settings: Settings) -> list[Doubt]:
        """The doubts that do not stop the plan, tried. First are those that a total bears out."""
        found = [self._tried(d, settings) for d in self.read(settings).doubts if not d.stops]
        return sorted(found, key=lambda each: not any(option.total_row for option in each.options))

    def _tried(self, doubt: Doubt, settings: Settings) -> Doubt:
        """The doubt with the sum of each option, and with those that fit the table's totals first.

        An unlikely option is kept only if it fits better than every likely one.
        """
        now, options = self.read(settings), dict[str, Option]()
        for option in doubt.options:
            options.setdefault(option.line, option)
        cells = sum(len(b.table.body) * len(b.labels) for b in (now, *now.joined) if b.table)
        trials = max(2 if doubt.stops else 0, _MOST_CELLS_TRIED // (1 + cells))
        for option in sorted(options.values(), key=lambda each: not each.likely)[:trials]:
            then = self._outcome(settings, option)
            options[option.line] = _scored(option, then, doubt.stops or then.total != now.total)
            is_worse = _doubts_prices(then) or 2 * len(then.parts) < len(now.parts)
            if now.parts and option.name in _OF_PRICES and option != FOR_UNIT and is_worse:
                del options[option.line]
        likely = (each.fit for each in options.values() if each.likely)
        best = max(likely, default=Fit(gives_line_totals=True))
        kept = [each for each in options.values() if each.likely or each.fit > best]
        # Line totals also fit the quantity ordered, so they do not outrank a reading that stands.
        kept.sort(key=lambda each: each.fit[: 2 if now.parts else 3], reverse=True)
        del kept[_MOST_OFFERED - 1 : -1]  # the last option is the one that needs no column
        return doubt._replace(options=kept)

    def _outcome(self, settings: Settings, option: Option) -> Bill:
        """The table after an option, and after the first answer to each question that follows."""
        is_price = option.name in _OF_PRICES
        while (trial := Settings(**option.added_to(vars(settings)))) != settings:
            settings, asked = trial, self.read(trial).question
            if asked and not (is_price and FOR_UNIT in asked.options):
                option = next((each for each in asked.options if each.likely), option)
        return self.read(settings)


def _doubts_prices(bill: Bill) -> bool:
    return any(each.stops and FOR_UNIT in each.options for each in bill.doubts)


def _scored(option: Option, then: Bill, is_new: bool) -> Option:
    """The option with what it gives. A total bears it out only if its sum `is_new`."""
    row, proven = 0, False
    if table := then.table:
        row, proven = table.total_row if is_new else 0, table.proven
    gives_total, is_divided = bool(row), "price_per" in then.columns
    if table and option.name == "usage":
        proven = proven or is_divided
        # Line prices add up to the total under any quantities, or under none.
        gives_total = bool(row and option.value) and not table.has_line_prices
    if option.name == "unit_cost" and is_divided:
        option = option._replace(meaning="the price of a pack")
    return option._replace(
        total=then.total if then.parts or then.is_empty else None,
        total_row=row,
        settings=FOR_UNIT.added_to({}) if _doubts_prices(then) else {},
        fit=Fit(not (then.is_empty or then.error), gives_total, proven),
    )
