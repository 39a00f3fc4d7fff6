"""One reading of a table under given settings: the steps in their order, and what they give."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import combinations
from typing import Any

from ippi import Material
from ippi._checks import quoted
from ippi.files import common
from ippi.files.common import NoPartsError, Rate, Settings, Storage, WrittenTerms, listed
from ippi.files.numbers import is_broken, same_currency
from ippi.files.table import _groups, _notes, _price_checks, _readings, _row_checks, _unit_checks
from ippi.files.table._columns import lay_out
from ippi.files.table._doubts import Doubt, Option, money
from ippi.files.table._parts import read_parts
from ippi.files.table._rows import read_rows, sort_rows
from ippi.files.table._table import Entry, Part, Table
from ippi.files.table._term_columns import find_terms
from ippi.files.table._terms import terms_and_faults
from ippi.files.table._totals import find_totals

_COLUMNS = lay_out, find_terms, _notes.note_columns, _readings.check_columns
_ROWS = read_rows, sort_rows, _groups.find_assemblies, _groups.find_price_breaks, find_totals
_AMOUNTS = _groups.multiply_levels, _unit_checks.find_batch
_COSTS = _price_checks.check_prices, _unit_checks.check_currency, _unit_checks.check_units
_CELLS = _price_checks.check_order_cost, _row_checks.check_faults, _row_checks.check_rows
_NOTES = _row_checks.check_tools, _notes.note_parts, _notes.note_defaults, _notes.note_rows


@dataclass
class Bill:
    """A table as it was understood. If reading stopped, this is as far as it got."""

    sheets: Sequence[str] = ()  # those of a workbook
    sheet: str = ""  # the one that was read, if only one was
    joined: Sequence["Bill"] = ()  # if several were, a bill for each. This one has all their parts.
    table: Table | None = None
    labels: Sequence[str] = ()  # a different one for each column, by which it can be chosen
    columns: dict[str, str] = field(default_factory=dict)  # the label for each role
    separator: str = ""  # what separates the cells of a text
    decimal: str = ""  # the decimal mark, if it was given or a number shows it
    currency: str = ""
    rows: Sequence[Entry] = ()  # what each row under the header is
    parts: Sequence[Part] = ()
    materials: Sequence[Material] = ()  # the parts with their costs, unless there is an error
    storage: Sequence[Storage] = ()
    # The parts' terms, and the faults in them, which stop only `ippi orders`.
    read_terms: Callable[[], tuple[list[WrittenTerms], list[str]]] = lambda: ([], [])
    is_empty: bool = False  # whether no row has a price
    doubts: list[Doubt] = field(default_factory=list)
    opening: Sequence[str] = ()  # what a report begins with: the summary, and the doubts in words
    notes: list[str] = field(default_factory=list)  # what was read as what, assumed or left out
    settings: Mapping[str, Any] = field(default_factory=dict)  # a guess's, with its answers
    error: str | None = None  # why reading stopped. It may be a question.

    @property
    def total(self) -> float:
        """The cost of the parts for one finished unit."""
        return sum(part.cost for part in self.parts)

    @property
    def summary(self) -> str:
        cost = f"{money(self.total)} per unit" if self.total else "with no prices"
        return f"{common.counted(len(self.parts), 'part')}, {cost}"

    @property
    def question(self) -> Doubt | None:
        """The first doubt that stops the plan. One that a setting can answer comes first."""
        return min((d for d in self.doubts if d.stops), key=lambda d: not d.options, default=None)


def read_table(bill: Bill, table: Table) -> None:
    """Fill in a bill from a table whose header is known, and which shares its doubts and notes."""
    bill.table, bill.separator, bill.labels = table, table.separator, table.header.labels
    for step in _COLUMNS:
        step(table)
        bill.columns = {role: i.label for role, i in (table.columns | table.terms).items()}
    if not bill.question:
        _readings.find_decimal_mark(table)
    if bill.question:
        return
    for step in (*_ROWS, *_AMOUNTS):
        step(table)
    kept, settings = table.kept, table.settings
    if len(kept) > common.MOST_MATERIALS:
        raise common.too_many_materials(table.name)
    table.parts, materials = read_parts(table, kept)
    for step in (*_COSTS, *_CELLS, *_NOTES):
        step(table)
    bill.rows, bill.parts = table.entries, table.parts
    bill.decimal, bill.currency = table.decimal, table.currency
    priced = (e.price or e.total or is_broken(e.cell(table.price_role)) for e in kept)
    bill.is_empty = not (bill.parts or any(priced))
    if not (bill.parts or bill.question):
        header = f"a header, in row {table.header.rows[0].number}"
        raise NoPartsError(f"{table.name} has {header}, but no part with a quantity and a price.")
    if rate := settings.exchange_rate:
        for part in bill.parts:
            part.unit_cost *= rate
            part.order_cost = part.order_cost and part.order_cost * rate
            part.holding_cost = part.holding_cost and part.holding_cost * rate
        materials = [part.material(settings) for part in bill.parts]
    bill.materials = tuple(materials)
    bill.read_terms = cache(partial(terms_and_faults, table))
    spaces = (settings.space if part.space is None else part.space for part in bill.parts)
    usual = settings.decay_rate or Rate()
    bill.storage = list(map(Storage, spaces, (part.decay_rate or usual for part in bill.parts)))


def join(bill: Bill, settings: Settings, name: str) -> None:
    """Fill in a bill from those of the sheets that are `joined` in it."""
    bills, seen = bill.joined, set[str]()
    others = [quoted(s) for s in bill.sheets if all(s.lower() != b.sheet.lower() for b in bills)]
    read = f"Joined the sheets {listed([quoted(each.sheet) for each in bills])}"
    bill.notes.append(f"{read}, and not {listed(others)}." if others else f"{read}.")
    if all(each.is_empty for each in bills):
        raise NoPartsError(f"{name} has no part with a quantity and a price in these sheets.")
    for each in bills:
        own = [Doubt("no part has a price, so the sheet adds nothing.", stops=False)]
        if not each.is_empty:
            bill.notes += [f"Sheet {quoted(each.sheet)}: {note}" for note in each.notes]
            own = [Doubt(each.error)] if each.error else each.doubts
        bill.doubts += [doubt.in_sheet(each.sheet) for doubt in own]
        # A summary, or an older version, has mostly the same parts.
        names = {part.name for part in each.parts}
        if 2 * len(names & seen) > len(names):
            text = f"most parts in sheet {quoted(each.sheet)} are in an earlier sheet too."
            bill.doubts.append(Doubt(f"{text} They are bought for both.", stops=False))
        seen |= names
    bill.doubts += _currency_doubts(bills, settings)
    bill.parts = [part for each in bills for part in each.parts]
    if len(bill.parts) > common.MOST_MATERIALS:
        raise common.too_many_materials(name)
    bill.materials = tuple(material for each in bills for material in each.materials)
    bill.storage = [storage for each in bills for storage in each.storage]
    bill.read_terms = lambda: (
        [terms for each in bills for terms in each.read_terms()[0]],
        [f"sheet {quoted(b.sheet)}, {fault}" for b in bills for fault in b.read_terms()[1]],
    )


def _currency_doubts(bills: Sequence[Bill], settings: Settings) -> Iterator[Doubt]:
    """Stop at sheets in different currencies, and warn of one that names none."""
    as_written = (b for b in bills if b.parts and not settings.for_sheet(b.sheet).exchange_rate)
    signs = {each.currency: each.sheet for each in as_written}
    for one, other in combinations(sorted(signs, reverse=True), 2):
        if not (other and same_currency(one, other)):
            key = Option("exchange_rate", 0, sheet=signs[one]).line.removesuffix(" = 0")
            text = f"the prices in sheet {quoted(signs[one])} are in {one}, and those in "
            text += f"{quoted(signs[other])} {f'are in {other}' if other else 'name no currency'}."
            advice = f"To convert them, set {key} in a problem file to what 1 {one} is worth."
            yield Doubt(text, stops=bool(other), advice=advice)
