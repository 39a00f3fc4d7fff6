"""Say how a table was understood: its columns, what was assumed, and the rows left out."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from ippi._checks import quoted
from ippi.files.common import listed
from ippi.files.grid import row_list
from ippi.files.table._table import Part, Table

_MOST_SPELT_OUT = 50


def note_columns(table: Table) -> None:
    header, note = table.header, table.notes.append
    top = row_list(row.number for row in header.rows)
    under = f"Under the header in {top}" if header.rows[0].number else "With no header"
    if read := ", ".join(f"{i.place} as {role}" for role, i in table.columns.items()):
        note(f"{under}, read {read}.")
    terms = [f"{i.place} as {role}" for role, i in table.terms.items()]
    terms += [f"{i.place} as the price from {size:,g}" for i, size in table.breaks.items()]
    if terms:
        note(f"For orders, read {listed(terms, 30)}.")
    if table.totals:
        note(f"Checked the prices against {table.totals.place}.")
    used = {table.totals, *table.terms.values(), *table.breaks}
    ignored = [i for i in table.spare() if i.text and i not in used]
    if ignored and not table.rivals:
        note(f"Ignored {listed([quoted(i.label) for i in ignored])}.")
    stocks = [i for i in ignored if i.says("anyones_stock")]
    if stocks and "on_hand" not in table.terms:
        too = ", or what is on order" if any(i.says("on_order") for i in ignored) else ""
        text = f"Orders do not count {stocks[0].place}, which may be a supplier's stock{too}."
        note(f'{text} If it is yours, name it "On hand", or choose it as on_hand.')


def note_parts(table: Table) -> None:
    batch, parts, note = table.batch, table.parts, table.notes.append

    def remark(text: str, those: Iterable[Part]) -> None:
        if rows := [part.number for part in those]:
            note(f"{text}: {row_list(rows)}.")

    if batch != 1:
        note(f"Divided each quantity by {batch:,g}, the number of finished units that it is for.")
    if rate := table.settings.exchange_rate:
        note(f"Multiplied each amount of money by {rate:.15g}.")
    divided = (part for part in parts if part.per != 1)
    remark("Divided the price by the number of units that it is for", divided)
    remark("Used the quantity that you gave", (p for p in parts if p.number in table.quantities))
    why = table.by_setting if table.is_guess else "as you chose to keep it"
    for part in [part for part in parts if part.entry.setting][:_MOST_SPELT_OUT]:
        remark(f"Used {part.usage * batch:,.6g} at {part.unit_cost:,.6g}, {why}", [part])
    renamed = (p for p in parts if p.entry.name != p.entry.row.at(table.names[0]))
    remark("Took the name from another cell", renamed)
    remark("Used a cell that is merged with the row above", (p for p in parts if p.entry.merged))


def note_defaults(table: Table) -> None:
    """What the settings gave to the parts whose own cells are blank."""
    settings, parts = table.settings, table.parts

    def took(text: str, those: Iterable[Part]) -> None:
        if (rows := [part.number for part in those]) and not table.is_guess:
            where = " for every part" if len(rows) == len(parts) else f": {row_list(rows)}"
            table.notes.append(f"Took {text}{where}.")

    took(
        f"order_cost = {settings.order_cost or 0:.15g}", (p for p in parts if p.order_cost is None)
    )
    if settings.space is not None:
        took(f"space = {settings.space:.15g}", (part for part in parts if part.space is None))
    if settings.decay_rate or "decay_rate" in table.wanted:
        rate, unit = settings.decay_rate or (0, "")
        text = f"decay_rate = {rate:.15g}{unit and f' per {unit}'}"
        took(text, (part for part in parts if part.decay_rate is None))
    rated = [part for part in parts if part.holding_cost is None]
    usual = (part for part in rated if part.holding_rate is None)
    took(f"holding_cost = {settings.holding_rate or 0:.15g} times unit_cost", usual)
    own = (part for part in rated if part.holding_rate is not None)
    took("holding_cost = holding_rate times unit_cost", own)


def note_rows(table: Table) -> None:
    left_out, note = defaultdict(list), table.notes.append
    for row in table.above:
        left_out["above the header"].append((row.number, next(filter(None, row.cells))))
    for entry in table.entries:
        if entry.why:
            left_out[entry.why].append((entry.number, entry.title))
    for why, rows in left_out.items():
        for number, text in rows[:_MOST_SPELT_OUT]:
            note(f"Left out row {number} ({quoted(text)}): {why}.")
        if rest := [number for number, _ in rows[_MOST_SPELT_OUT:]]:
            note(f"Left out {row_list(rest)}: {why}.")
    numbers = pairwise([table.header.rows[-1].number, *(row.number for row in table.body)])
    if blank := [number for above, below in numbers for number in range(above + 1, below)]:
        note(f"Left out {row_list(blank)}: blank.")
