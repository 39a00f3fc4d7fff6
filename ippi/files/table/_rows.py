"""Read each row, and sort it by its own cells. The first rule that fits says what it is."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from ippi.files.common import LEAVE_OUT, by_row
from ippi.files.grid import Row
from ippi.files.numbers import is_broken, number_in, stored
from ippi.files.table._clues import Column
from ippi.files.table._columns import LINKS
from ippi.files.table._table import Entry, Table
from ippi.files.table._units import number_among_words
from ippi.files.table._vocabulary import pattern, says, words

TOTAL, CHARGE, ZERO = "a total", "a charge, not a part", "the quantity is 0"
NOT_FITTED = "it is marked as not fitted"
LABEL, MERGED = "a label, with no quantity or price", "its cost is in the merged cell above"


def entry_of(table: Table, row: Row, setting: str) -> Entry:
    """A row's name and numbers, under what the setting `rows` says of it."""
    entry = Entry(row.number, "", row.cells, row, _cells_by_role(table, row, setting), setting)
    if row.merged:
        entry.merged = [role for role, i in table.columns.items() if i in row.merged]
    if table.separator and (extra := row.cells[len(table.header.columns) :]):
        entry.is_too_wide = any(extra) or len(row.cells) > table.usual_width
    name = row.at(table.names[0])
    if not name or (name.startswith(LINKS) and "name" not in table.chosen):
        names = filter(None, [*map(row.at, table.names), entry.cell("name")])
        name = min(names, key=lambda cell: cell.startswith(LINKS), default="")
    entry.name = name
    entry.is_suspect = bool(pattern("suspect").search(words(name)))
    entry.usage = table.value(entry.cell("usage"))
    entry.price = table.value(price := entry.cell(table.price_role))
    entry.total = table.value(row.at(table.totals))
    if entry.usage is None and "usage" not in table.columns and name and price:
        entry.usage = None if says(name, "total_word") else 1
    return entry


def _cells_by_role(table: Table, row: Row, setting: str) -> dict[str, str]:
    """A merged cell counts for each row that has a cell of its own."""
    cell_in = row.shown if row.merged and any(map(row.at, table.columns.values())) else row.at
    cells = {role: cell_in(i) for role, i in table.columns.items()}
    if setting and setting != LEAVE_OUT:
        for role in cells.keys() & {"usage", "unit_cost", "line_total"}:
            cells[role] = number_among_words(role, cells[role], table.decimal)
    if row.number in table.quantities:
        cells["usage"] = stored(table.quantities[row.number], "", "", False, 0, False)
    return cells


def read_rows(table: Table) -> None:
    """Make an entry of each row under the header."""
    settings, last = table.settings, table.body[-1].number
    table.said = by_row(settings.rows, last)
    table.quantities = by_row(settings.quantities, last)
    widths = Counter(len(row.cells) for row in table.body)
    table.usual_width = max(sorted(widths), key=widths.__getitem__)
    prices = (row.at(table.columns.get("unit_cost")) for row in table.body)
    if "line_total" in table.columns:
        table.price_role = "line_total"
    elif "holding_cost" in table.columns and not any(prices):
        table.price_role = "holding_cost"
    table.has_line_prices = table.price_role == "line_total" or settings.prices_for == "line"
    table.entries = [entry_of(table, row, table.said.get(row.number, "")) for row in table.body]


def sort_rows(table: Table) -> None:
    """Give each row any reason to leave it out, or to ask about it."""
    marks = dict.fromkeys(table.spare("omit"), "yes") | dict.fromkeys(table.spare("keep"), "no")
    sellers = {row.shown(table.terms.get("supplier")) for row in table.body}
    sellers = {words(name).replace(" ", "") for name in sellers}
    # Why a row is left out. A reason of "" keeps it from the later rules.
    rules: Sequence[tuple[str, Callable[[Entry], object]]] = (
        ("", lambda entry: entry.is_too_wide),
        (ZERO, lambda entry: entry.usage == 0),
        (CHARGE, lambda entry: _is_charge(entry, sellers)),
        (MERGED, lambda entry: table.has_line_prices and table.price_role in entry.merged),
        (NOT_FITTED, lambda entry: _is_not_fitted(table, entry, marks)),
        ("its price is 0, so it is free or in stock", lambda entry: _is_free(table, entry)),
        ("it has no price, and a cell says that it is not bought", lambda e: _is_owned(table, e)),
    )
    for entry in table.entries:
        if entry.setting == LEAVE_OUT:
            entry.why = table.by_setting
        elif not entry.complete:
            entry.why = _why_incomplete(table, entry)
        entry.why = entry.why or next((why for why, fits in rules if fits(entry)), "")
        if entry.usage == 0 and getattr(entry.cell("usage"), "computed", False):
            entry.doubt = "formula_zero"
        elif "usage" in entry.merged and table.price_role in entry.merged and not entry.why:
            entry.doubt = "shared_cells"


def _why_incomplete(table: Table, entry: Entry) -> str:
    """The rules for a row that lacks a number. They come before those for any row."""
    row, name, filled = entry.row, entry.name, list(filter(None, entry.cells))
    numeric = [i for role, i in table.columns.items() if role != "name"]
    cells = list(map(row.at, numeric))
    needed = table.columns.get("usage"), table.columns.get(table.price_role)
    own, *headers = ([words(each.at(i)) for i in needed] for each in (row, *table.header.rows))
    labels = row.cells[: max(numeric) + 1] if name else filled  # another table may stand beside
    labels = [name, *(cells if name and entry.usage else labels)]
    has_number = entry.price is not None or any(number_in(c) or is_broken(c) for c in cells)
    captions = all(cell.endswith(":") for cell in filled[::2])  # "Checked by:", "Ann"
    # Beside a label, a formula may give 0.
    headed = [row.at(i) for i in table.header.columns if i.text and row.at(i).strip("0")]
    is_named = row.at(table.columns["name"]) or (name and entry.total)
    rules = (
        ("the header again", any(own) and own in headers),
        (CHARGE, entry.usage is None and says(entry.title, "charge")),
        (TOTAL, any(says(cell, "total") for cell in labels)),
        (TOTAL, entry.total and len(filled) == 1),
        ("", has_number or says(filled[0], "row_in_a_cell")),
        (LABEL, len(filled) == 1 or headed == [name]),
        (LABEL, captions or re.match(r"# \D", filled[0])),
        ("a ruled line", all(says(cell, "ruled_line") for cell in filled)),
        ("no name, quantity or price", not (is_named or any(cells))),
    )
    return next((why for why, fits in rules if fits), "")


def _is_charge(entry: Entry, sellers: set[str]) -> bool:
    """Whether it is one charge, or any share of a charge that has a seller's name beside it."""
    name = entry.name
    if entry.setting or not entry.is_suspect:
        return False
    if entry.usage == 1 and says(name, "charge") and not says(name, "vessel"):
        return True
    rest = pattern("charge_word").sub("", words(name)).replace(" ", "")
    return says(name, "charge_word") and (rest in sellers - {""} or says(rest, "shop"))


def _is_not_fitted(table: Table, entry: Entry, marks: dict[Column, str]) -> bool:
    """Whether a cell says so, or has the mark of a column that is for that."""
    if entry.setting or (entry.price and "usage" in table.confirmed):
        return False
    if marks and any(says(entry.row.at(i), mark) for i, mark in marks.items()):
        return True
    may = pattern("may_be_not_fitted", "written").search("\t".join(entry.cells))  # a quick test
    return bool(may) and any(says(cell, "not_fitted") for cell in entry.cells)


def _is_free(table: Table, entry: Entry) -> bool:
    """Whether a part with a price of 0 has an ordering cost, and nothing to weigh against it."""
    if entry.price != 0 or not table.is_priced or table.value(entry.cell("holding_cost")):
        return False
    order_cost = table.value(entry.cell("order_cost"))
    return bool(table.settings.order_cost if order_cost is None else order_cost)


def _is_owned(table: Table, entry: Entry) -> bool:
    """Whether a part with no price is said to be owned, free or made in house."""
    if entry.price is not None or entry.total or not table.is_priced:
        return False
    return not is_broken(entry.cell(table.price_role)) and any(
        says(column.text if says(cell, "tick") else cell, "not_bought") or column.says("omit")
        for cell, column in zip(entry.cells, table.header.columns, strict=False)
        if cell and cell != entry.name
    )
