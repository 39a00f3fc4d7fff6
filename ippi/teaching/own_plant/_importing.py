"""Turn the reader's guess at a list into the page's table, so that all of the guess can be seen.

A column keeps the user's own cells if `_cells` reads them as the reader did. Otherwise a new column
has the plain values, and hers stays beside it, unused.
"""

from binascii import a2b_base64
from collections.abc import Mapping, Sequence
from math import isclose
from typing import Any

from ippi import InputError
from ippi.files.common import DAYS_IN, listed
from ippi.files.grid import letter
from ippi.files.table import Guess, GuessedPart, GuessedRow, best_guess
from ippi.teaching.kit import in_words
from ippi.teaching.own_plant._cells import PRICES, ROLES, cell_text, read_cell
from ippi.teaching.own_plant._table import units_priced
from ippi.teaching.own_plant._work import (
    USUAL_ROLES,
    Column,
    Doubt,
    Option,
    Row,
    Source,
    Table,
    new_table,
)

_MOST_COLUMNS = 100
_UNREADABLE = object()


def imported(source: Source) -> Table:
    """The table for a list. Raises InputError if there is no list in it."""
    return _imported(source, _guess(source))


def _guess(source: Source) -> Guess:
    data = a2b_base64(source["base64"]) if "base64" in source else source["text"]
    return best_guess(data, source["name"], source.get("settings"))


def _imported(source: Source, guess: Guess) -> Table:
    if guess.error and not ("usage" in guess.columns and guess.rows):
        raise InputError(guess.error)
    table = _table_of(source["name"], guess, source.get("per_year", 1))
    if len(guess.sheets) > 1:
        table["sheets"], table["sheet"] = list(guess.sheets), guess.sheet
    options = (option for doubt in table["doubts"] for option in doubt["options"])
    if "sheets" in table or any("settings" in option for option in options):
        table["source"] = source
    return table


def reread(table: Table, settings: dict[str, Any]) -> Table:
    """The table with its list read under other settings, and with the user's edits made again."""
    source = table["source"].copy()
    first = _imported(source, guess := _guess(source))
    source["settings"] = settings
    second = imported(source)
    if first.get("sheet") != second.get("sheet"):
        return second
    both = _merged(*(_by_key(each) for each in (first, table, second)))
    changed = {key for key, _ in _leaves(settings) - _leaves(guess.settings)}
    asked = {PRICES[0] if key in ("prices_for", "price_per") else _group(key) for key in changed}
    columns = _with_one_owner(both["columns"], first["columns"], second["columns"], asked)
    if any(each["role"] and each not in second["columns"] for each in columns):
        for option in (each for doubt in second["doubts"] for each in doubt["options"]):
            if "settings" not in option:
                option["words"] = ""  # it may not be the reading in use
    second["columns"] = columns
    second["rows"] = list(both["rows"].values())
    second["batch"], second["decimal"] = both["batch"], both["decimal"]
    settled = _texts(first) - _texts(table)
    second["doubts"] = [doubt for doubt in second["doubts"] if doubt["text"] not in settled]
    second["doubts"][:0] = _unused_edits(first, table, second)
    return second


def _with_one_owner(
    merged: dict[str, Column], first: list[Column], second: list[Column], asked: set[str]
) -> list[Column]:
    """A column that she chose keeps its role, unless the answer was `asked` about that role."""
    answered = [each for each in second if each["role"] and each not in first]
    merged = merged | {each["key"]: each for each in answered if _group(each["role"]) in asked}
    hers = [each for each in merged.values() if each not in first and each not in second]
    hers = [each for each in hers if _group(each["role"]) not in asked]
    order = {column["key"]: place for place, column in enumerate(second)}
    columns = sorted(merged.values(), key=lambda each: order.get(each["key"], len(order)))
    owners = {_group(each["role"]): each["key"] for each in [*columns, *answered, *hers]}
    return [c if owners[_group(c["role"])] == c["key"] else c | {"role": ""} for c in columns]


def _unused_edits(first: Table, edited: Table, second: Table) -> list[Doubt]:
    """A doubt, if she had edited a column that was in use and no longer is."""
    was, now = ({each["key"] for each in t["columns"] if each["role"]} for t in (edited, second))
    given = {row["id"]: row["cells"] for row in first["rows"]}
    rows = [
        row["id"]
        for row in edited["rows"]
        if any(row["cells"].get(key) != given.get(row["id"], {}).get(key) for key in was - now)
    ]
    text = "With that answer, a column that you had edited is no longer used. Check "
    text += f"{'rows' if len(rows) > 1 else 'row'} {listed(rows)}, or press Undo."
    return [Doubt(text=text, rows=rows, options=[])] if rows else []


def _leaves(settings: Mapping[str, Any]) -> set[tuple[str, str]]:
    """Each innermost key, such as a column's role, with its value."""
    found: set[tuple[str, str]] = set()
    for key, value in settings.items():
        found |= _leaves(value) if isinstance(value, Mapping) else {(key, str(value))}
    return found


def _group(role: str) -> str:
    return PRICES[0] if role in PRICES else role


def _texts(table: Table) -> set[str]:
    return {doubt["text"] for doubt in table["doubts"]}


def _by_key(table: Table) -> dict[str, Any]:
    return {
        "columns": {column["key"]: column for column in table["columns"]},
        "rows": {row["id"]: row for row in table["rows"]},
        "batch": table["batch"],
        "decimal": table["decimal"],
    }


def _merged(first: Any, edited: Any, second: Any) -> Any:
    """`second`, with the changes that turned `first` into `edited`. None stands for nothing."""
    if edited == first:
        return second
    if not all(isinstance(each, dict) for each in (first, edited, second)):
        return edited
    found = {k: _merged(first.get(k), edited.get(k), second.get(k)) for k in second | edited}
    return {key: value for key, value in found.items() if value is not None}


def table_of_parts(name: str, parts: Sequence[GuessedPart], per_year: float) -> Table:
    """The table for a problem file's materials. Its unit of time comes so often in a year."""
    table, rows = new_table(name), [GuessedRow(n, "", (), part=p) for n, p in enumerate(parts, 1)]
    table["columns"], table["rows"] = [], [_row(row, (), False, False) for row in rows]
    _Columns(table, {}, rows, 1, per_year).settle()
    _arrange(table["columns"])
    return table


def _table_of(name: str, guess: Guess, per_year: float) -> Table:
    is_joined = len({row.sheet for row in guess.rows}) > 1
    labels = () if is_joined else guess.labels
    if len(labels) > _MOST_COLUMNS:
        raise InputError(f"It has {len(labels):,} columns, but the limit is {_MOST_COLUMNS}.")
    table = new_table(name)
    table["columns"] = [Column(key=letter(i), header=h, role="") for i, h in enumerate(labels)]
    keys = [column["key"] for column in table["columns"]]
    table["rows"] = [_row(row, keys, is_joined, bool(guess.error)) for row in guess.rows]
    has_commas = any("," in text for row in table["rows"] for text in row["cells"].values())
    table["decimal"] = guess.decimal if guess.decimal == "," or has_commas else ""
    batch = guess.settings.get("quantities_for") or 1
    table["batch"] = cell_text("", batch, "")
    own = {r: table["columns"][labels.index(h)] for r, h in guess.columns.items() if h in labels}
    if guess.error:
        for role in own.keys() & ROLES:
            own[role]["role"] = role
    else:
        _Columns(table, own, guess.rows, batch, per_year).settle()
    _arrange(table["columns"])
    table["notes"], table["doubts"] = list(map(in_words, guess.notes)), _doubts(guess)
    return table


def _arrange(columns: list[Column]) -> None:
    """Add any usual column that is missing, and put those in use first, for a narrow screen."""
    used = {_group(column["role"]) for column in columns}
    columns += [Column(key=role, header="", role=role) for role in USUAL_ROLES if role not in used]
    order = [*list(ROLES)[1:], ""]
    columns.sort(key=lambda column: order.index(column["role"]))


def _row(given: GuessedRow, keys: Sequence[str], is_joined: bool, is_unread: bool) -> Row:
    cells = {key: " ".join(cell.split()) for key, cell in zip(keys, given.cells, strict=False)}
    row = Row(
        id=f"{given.sheet} {given.number}" if is_joined else str(given.number),
        ticked=bool(given.part) or is_unread,
        cells={key: text for key, text in cells.items() if text},
    )
    if not row["ticked"]:
        row["why"] = given.why
    return row


def _doubts(guess: Guess) -> list[Doubt]:
    doubts = []
    for doubt in guess.doubts:
        options = []
        for each in doubt.options:
            total = "" if each.total is None else f"{each.total:,.2f}"
            options.append(Option(words=each.words, total=total))
            if not each.chosen:
                options[-1]["settings"] = dict(each.settings)
        # The present sum lets the page see when an edit has made the other sums old.
        if options and all("settings" in each for each in options):
            options.insert(0, Option(words="", total=f"{guess.total:,.2f}"))
        doubts.append(Doubt(text=doubt.text, rows=list(map(str, doubt.rows)), options=options))
    return doubts


class _Columns:
    """Gives each role to the user's own column, or else to a new one."""

    def __init__(
        self,
        table: Table,
        own: Mapping[str, Column],
        guessed: Sequence[GuessedRow],
        batch: float,
        per_year: float,
    ) -> None:
        self._table, self._own, self._mark = table, own, table["decimal"]
        pairs = list(zip(table["rows"], guessed, strict=True))
        has_dates = "on_order_date" in own
        self._parts = [
            (row, _values(each.part, batch, per_year, has_dates))
            for row, each in pairs
            if each.part
        ]
        self._others = [
            (row, {"name": each.name, "usage": each.usage, "unit_cost": each.price})
            for row, each in pairs
            if not each.part
        ]

    def settle(self) -> None:
        for role in ROLES:
            if role and role not in (*PRICES, "price_per"):
                self._settle(role, [values[role] for _, values in self._parts])
        self._settle_prices()

    def _settle(self, role: str, wanted: Sequence[Any]) -> None:
        column = self._own.get(role)
        if column and not column["role"] and all(map(_same, self._read(role, column), wanted)):
            column["role"] = role
        elif any(wanted) or 0 in wanted:
            self._add(role, wanted, column)

    def _settle_prices(self) -> None:
        column = self._own.get("line_total") or self._own.get("unit_cost")
        wanted = [values["unit_cost"] for _, values in self._parts]
        written = self._read("unit_cost", column) if column and not column["role"] else []
        if column and written and all(isinstance(price, float) for price in written):
            pers = [
                price / each if each else 1.0 for price, each in zip(written, wanted, strict=True)
            ]
            for role in sorted(PRICES, key=lambda role: role not in self._own):
                counts = (units_priced(role, values) for _, values in self._parts)
                has_packs = role != "pack_price" or any(v["pack_size"] for _, v in self._parts)
                if has_packs and all(map(_same, counts, pers)):
                    column["role"] = role
                    return
            if all(per >= 1 and _same(per, round(per)) for per in pers):
                column["role"] = "unit_cost"
                self._settle("price_per", [float(round(per)) for per in pers])
                return
        self._add("unit_cost", wanted, column)

    def _read(self, role: str, column: Column) -> list[Any]:
        def value(row: Row) -> Any:
            try:
                return read_cell(role, row["cells"].get(column["key"], ""), self._mark)
            except InputError:
                return _UNREADABLE

        return [value(row) for row, _ in self._parts]

    def _add(self, role: str, wanted: Sequence[Any], like: Column | None) -> None:
        header = f"worked out from {like['key']}" if like else ""
        self._table["columns"].append(Column(key=role, header=header, role=role))
        given = [(row, value) for (row, _), value in zip(self._parts, wanted, strict=True)]
        # An unticked row's own quantity or price may need working out too, so she must type it.
        for row, values in self._others:
            if not like:
                given.append((row, values.get(role)))
            elif role not in ("usage", "unit_cost"):
                given.append((row, row["cells"].get(like["key"])))
        for row, value in given:
            if text := cell_text(role, value, self._mark):
                row["cells"][role] = text


def _values(part: GuessedPart, batch: float, per_year: float, has_dates: bool) -> dict[str, Any]:
    """What `read_cell` should find in each of the part's cells."""
    terms = part.terms
    on_order = [*terms.on_order, *([(None, terms.undated)] if terms.undated else [])]
    due = on_order[0][0] if has_dates and len(on_order) == 1 else None
    return {
        "name": " ".join(part.name.split()),
        "usage": part.usage * batch,
        "unit_cost": part.unit_cost,
        "supplier": " ".join(terms.supplier.split()) or None,
        "pack_size": terms.pack_size,
        "lead_time": terms.days or terms.time * DAYS_IN["year"] / per_year or None,
        "on_hand": terms.on_hand,
        "minimum_order": terms.minimum_order or None,
        "price_breaks": tuple(map(tuple, terms.price_breaks)) or None,
        "on_order": ((None, on_order[0][1]),) if due else tuple(on_order) or None,
        "on_order_date": due,
        "part_number": " ".join(terms.part_number.split()) or None,
        "unit": " ".join(terms.unit.split()) or None,
        "order_cost": part.order_cost,
        "holding_cost": part.holding_cost and part.holding_cost * per_year,
        "holding_rate": part.holding_rate and part.holding_rate * per_year,
    }


def _same(read: Any, wanted: Any) -> bool:
    if isinstance(read, float) and isinstance(wanted, int | float):
        return isclose(read, wanted, rel_tol=1e-12)
    return bool(read == wanted) or (wanted is None and read in (0, ((None, 0),)))
