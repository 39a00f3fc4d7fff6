"""Check what the numbers are in: the size of the batch, the units of measure and the currency."""

import re
from itertools import combinations, pairwise, product

from ippi._checks import quoted
from ippi.files.common import LINE_PRICE, MONEY
from ippi.files.numbers import CURRENCIES, currency_in, same_currency
from ippi.files.table._doubts import Option, for_rows
from ippi.files.table._table import Table
from ippi.files.table._units import conversion, measure_in, space_in
from ippi.files.table._vocabulary import pattern, says, words


def find_batch(table: Table) -> None:
    """Find how many finished units the quantities are for, from a cell such as "Board Qty: 100"."""
    usages = [entry.usage for entry in table.kept if entry.usage]
    if table.settings.quantities_for or not usages:
        table.batch = table.settings.quantities_for or 1
        return None
    stated = []
    for row in table.above:
        cells = [piece.strip() for cell in row.cells for piece in re.split("[:：=]", cell)]
        for label, cell in pairwise(["", *filter(None, cells)]):
            if (size := table.value(cell) or 0) > 1 and size % 1 == 0:
                stated.append((says(label, "batch"), size, row.number, quoted(label)))
    for_one = says(table.heading("usage"), "count_per")
    for named, size, number, label in sorted(stated, key=lambda each: not each[0])[:20]:
        whole = sum(usage % size == 0 for usage in usages)
        divides = whole == len(usages) > 2 and not for_one
        if named and divides:
            table.batch = size
            return None
        if named or divides:  # the label may be in another language
            # Spares and minimum orders can raise a quantity above a whole multiple.
            likely = named and not for_one and (min(usages) >= size or 3 * whole >= 2 * len(usages))
            units = f"{size:,.0f} finished units"
            several = Option("quantities_for", size, f"the quantities are for {units}")
            one = Option("quantities_for", 1, "the quantities are for one finished unit")
            text = f"row {number} gives {label} as {size:,.0f}, so the quantities may be for"
            return table.ask(f"{text} {units}, and not for one.", several, one, stops=likely)


def check_units(table: Table) -> None:
    """Check that each quantity and its price are in the same unit, and that all spaces are."""
    if discounts := [i for i in table.spare("discount") if i not in table.terms.values()]:
        table.warn(f"{discounts[0].place} is not used, so prices are as written.")
    counted = [part for part in table.parts if part.unit and table.price_role == "unit_cost"]
    unlike = [part for part in counted if part.price_unit not in ("", "each", part.unit)]
    convert = table.settings.convert_units
    if unlike := [p for p in unlike if not (convert and conversion(p.unit, p.price_unit))]:
        options = [Option("convert_units", False, "use the numbers as they are written")]
        if any(conversion(part.unit, part.price_unit) for part in unlike):
            options.insert(0, Option("convert_units", True, "convert the prices"))
        first = unlike[0]
        text = f"row {first.number} has its quantity in {quoted(first.unit)} "
        text += f"and its price per {quoted(first.price_unit)}."
        stops = convert is None and "unit_cost" not in table.confirmed
        table.ask(text, *options, stops=stops, rows=[part.number for part in unlike])
    small = [p for p in counted if says(p.unit, "small_unit") and not p.price_unit and p.per == 1]
    if (rows := [part.number for part in small]) and not table.proven:
        text = f"row {rows[0]} has its quantity in {quoted(small[0].unit)}"
        whole = for_rows(rows, LINE_PRICE, "the price is for the whole quantity")
        table.warn(f"{text}, and its price must be in the same unit.", whole, rows=rows)
    if "space" in table.columns:
        _check_space(table)


def _check_space(table: Table) -> None:
    """A limit on space has only one unit of measure."""
    in_header = pattern("space_unit").search(words(table.heading("space")).partition(" per ")[0])
    found = {in_header[0]: "the header"} if in_header else {}
    for part in table.parts:
        found.setdefault(space_in(part.entry.cell("space")).unit, f"row {part.number}")
    units = [f"{quoted(unit)} in {where}" for unit, where in found.items() if unit]
    if len(units) > 1:
        place = table.columns["space"].place
        table.ask(f"{place} has {' and '.join(units)}. Write every space in the unit of the limit.")


def check_currency(table: Table) -> None:
    """Find the currency that the costs name, and stop if they name more than one."""
    found: dict[str, str] = {}  # where each currency first appears
    for role, i in table.columns.items():
        if role in MONEY:
            found.setdefault(currency_in(i.text), i.place)
            for part in table.parts:
                number = measure_in(part.entry.cell(role)).number
                if number and number.currency not in found:
                    found[number.currency] = f"row {part.number}, {i.place}"
    for i, part in product(table.header.having("currency_column")[:1], table.parts):
        sign = part.entry.row.at(i).upper()
        if sign not in found and (sign.isalpha() or sign in CURRENCIES):
            found[sign] = f"row {part.number}, {i.place}"
    table.currency = next(filter(None, found), "")
    for one, other in combinations(found, 2):
        if not same_currency(one, other):
            both = f"{quoted(one)} in {found[one]} and {quoted(other)} in {found[other]}"
            advice = "Convert every cost to one currency."
            return table.ask(f"the table mixes currencies: {both}. {advice}")
