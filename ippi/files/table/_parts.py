"""Turn each row that is a part into its numbers for one finished unit, or say what it lacks."""

from collections.abc import Iterable
from typing import Any

from ippi import Material
from ippi._checks import InputError, amount, quoted
from ippi.files.common import LINE_PRICE, MONEY, Rate, not_a_percentage, without_time_unit
from ippi.files.numbers import Number, Stored, Uncomputed, is_broken, number_in
from ippi.files.table import _units as units
from ippi.files.table._table import Entry, Part, Table
from ippi.files.table._vocabulary import says, units_priced


def read_parts(table: Table, entries: Iterable[Entry]) -> tuple[list[Part], list[Material]]:
    """The parts among some entries, and their materials. The others are given their faults."""
    heading, unit_columns = table.heading("unit_cost"), table.spare("unit")[:8]
    usual_unit = units.unit_in_header(table.heading("usage"))
    usual_per, usual_basis = units_priced(heading), units.unit_in_header(heading)
    parts, materials = [], []
    for entry in entries:
        values = _values(table, entry)
        if entry.faults:
            continue
        # The units are as the row says, or else as the header does.
        named = units.measure_in(entry.cell("usage")).unit, *map(entry.row.at, unit_columns)
        unit = next(filter(None, map(units.unit_named, named)), usual_unit)
        said = entry.cell("price_per") or units.measure_in(entry.cell("unit_cost")).unit
        per, basis = units.basis_in(said) or (None, "")
        part = _part(table, entry, values, per or usual_per, unit, basis or usual_basis)
        try:
            materials.append(part.material(table.settings))
            parts.append(part)
        except InputError as error:
            entry.faults = [("", str(error))]
    return parts, materials


def _part(
    table: Table, entry: Entry, own: dict[str, Any], per: float, unit: str, price_unit: str
) -> Part:
    """The part with a row's `own` values. Its text says that the price is for `per` units."""
    total, prices_for = entry.total, table.settings.prices_for
    price = own.pop("line_total", own.pop("unit_cost", None))
    size = own.pop("price_per", None)
    usage = own.pop("usage", entry.usage or (total / price if total and price else 1))
    if not table.is_priced:
        price, per = 0, 1
    elif price is None or table.has_line_prices or entry.setting == LINE_PRICE:
        price = total if price is None else price
        per, price_unit = usage, unit
    elif size:
        per = size
    elif prices_for:
        per = 1 if isinstance(prices_for, str) else prices_for
    if table.settings.convert_units:
        per /= units.conversion(unit, price_unit) or 1
    name = str(entry.name) or f"row {entry.number}"
    own.update(number=entry.number, entry=entry, per=per, unit=unit, price_unit=price_unit)
    return Part(name, usage * entry.times / table.batch, (price or 0) / per, **own)


def _values(table: Table, entry: Entry) -> dict[str, Any]:
    """The number in each of the row's cells that has one. The others become its faults."""
    if entry.is_too_wide:
        counts = f"it has {len(entry.cells)} cells and the header has {len(table.header.columns)}"
        advice = f"Put quotation marks around any name or number that contains {table.separator!r}"
        entry.faults = [("", f"{counts}. {advice}.")]
        return {}
    values = {}
    for role in table.columns:
        cell = entry.cell(role)
        try:
            if role == "name":
                if is_broken(entry.name) or not (entry.name or entry.setting):
                    raise InputError(_lack(entry.name, "a name"))
            elif cell and not isinstance(cell, Uncomputed):
                values[role] = (_decay_rate if role == "decay_rate" else _value)(table, role, cell)
            elif cell or not _may_be_blank(table, entry, role):
                raise InputError(_lack(cell, f"a number for {quoted(entry.title)}"))
        except InputError as error:
            entry.faults = [*entry.faults, (role, str(error))]
    return values


def _may_be_blank(table: Table, entry: Entry, role: str) -> bool:
    holding = entry.cell("holding_cost")
    has_rate = table.settings.holding_rate or entry.cell("holding_rate")
    has_total = (table.proven or entry.setting) and (entry.total or 0) > 0
    may = {
        "usage": entry.setting and (entry.price or entry.total),
        "unit_cost": has_total if table.is_priced else holding,
        "line_total": False,
        "order_cost": table.settings.order_cost is not None,
        "holding_cost": has_rate and table.is_priced,
        "holding_rate": has_rate or holding,
        "space": table.settings.space is not None,
    }
    return bool(may.get(role, True))


def _value(table: Table, role: str, cell: str) -> float:
    basis = role == "price_per" and not units.measure_in(cell).number and units.basis_in(cell)
    if basis:  # as "box of 100" is
        return basis[0] or 1
    number = units.space_in(cell).number if role == "space" else units.number_as(role, cell)
    if role == "space" and (not number or number.percent):
        raise InputError(f"{quoted(cell)} is not a space. Write a number, such as 0.05.")
    if not number:
        shown = f"{cell} {cell.suffix}" if isinstance(cell, Stored) else cell
        raise InputError(_lack(shown, "a number"))
    value = _checked(table, role, cell, number)
    if value < 0 and role != "space":
        raise InputError(f"{quoted(cell)} is negative. Give 0 or more.")
    is_share = role in ("usage", "holding_rate")
    if number.percent and not is_share:
        advice = " Name the column holding_rate." if role == "holding_cost" else ""
        raise InputError(f"{quoted(cell)} is a percentage, which {role} is not.{advice}")
    if is_share and not number.percent:
        in_percent = "%" in table.heading(role)
        if role == "holding_rate" and (0 < value < 1 if in_percent else value > 1):
            either = f"{quoted(cell)} may be {value:g}% or {value * 100:g}%"
            raise InputError(f"{either}. Write the one that you mean.")
        value /= 100 if in_percent else 1
    return amount(role, value, zero=role != "price_per")


def _decay_rate(table: Table, role: str, cell: str) -> Rate:
    """A decay rate. Its cell, or else its header, may give a per cent sign and a unit of time."""
    text, unit = without_time_unit(cell.suffix if isinstance(cell, Stored) else cell)
    if not (number := number_in(cell if isinstance(cell, Stored) else text)):
        raise InputError(f"{quoted(cell)} is not a decay rate. Write it as 0.05, 5% or 5% per day.")
    rate = amount(role, _checked(table, role, cell, number), zero=True)
    if not number.percent:
        rate = rate / 100 if says(table.heading(role), "in_percent") else not_a_percentage(rate)
    return Rate(rate, unit or without_time_unit(table.heading(role))[1])


def _checked(table: Table, role: str, cell: str, number: Number) -> float:
    """The value of a cell's number, if that has the right decimal mark and suits the role."""
    mark = table.decimal or "."
    if (value := number.value(mark)) is None:
        raise InputError(f'{quoted(cell)} is not a number if the decimal mark is "{mark}".')
    if number.currency and role not in MONEY:
        raise InputError(f"{quoted(cell)} is an amount of money, which {role} is not.")
    # The decimal mark was not sought in a cell with words that no other column may have.
    if number.is_unclear and not (table.value(cell) or table.settings.decimal):
        raise InputError(f"{quoted(cell)} could be two numbers. Move its unit to the header.")
    return value


def _lack(cell: str, wanted: str) -> str:
    if isinstance(cell, Uncomputed):
        return (
            f"the formula {quoted(str(cell))} has no stored value. Open the workbook, recalculate "
            "it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it."
        )
    return f"{quoted(cell)} is not {wanted}." if cell else f"the cell is blank. Give {wanted}."
