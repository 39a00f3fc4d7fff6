"""Check the prices against the table's own arithmetic: its line totals and its total."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate
from math import isclose
from statistics import median_low

from ippi._checks import quoted
from ippi.files.common import LEAVE_OUT, NO_COLUMN
from ippi.files.grid import row_list
from ippi.files.table._clues import HALF_CENT, Column
from ippi.files.table._doubts import Doubt, Option, for_rows, money, sentence
from ippi.files.table._readings import (
    FOR_LINE,
    FOR_UNIT,
    ROUND_NUMBERS,
    for_several,
    other_readings,
    pack_readings,
)
from ippi.files.table._rows import CHARGE, TOTAL
from ippi.files.table._table import Part, Sum, Table, agree
from ippi.files.table._vocabulary import UNSURE, names_an_amount, says, words

# The least share of a line that a discount leaves, without and with a column that shows one.
_DISCOUNTED, _SHOWN_DISCOUNTED = 0.5, 0.11
_Line = tuple[Part, float]  # with the total that the table gives for it


def _excess(part: Part, total: float, factor: float, slack: float = HALF_CENT) -> float:
    """How far a total is from so many times the quantity times the price, beyond any rounding."""
    units, written = factor * part.entry.count, part.entry.written_price
    rounding = part.unit_cost / 200
    if round(written, 2) == written:
        rounding += HALF_CENT / part.per
    gap = total - units * part.unit_cost
    return gap if abs(gap) > units * rounding + slack else 0


def _lines(table: Table, totals: Iterable[float | None]) -> tuple[list[_Line], float]:
    """Each part that has a total, with it; and how many times its cost the usual total is."""
    pairs = zip(table.parts, totals, strict=True)
    lines = [(p, t) for p, t in pairs if t is not None and p.entry.usage and p.entry.price]
    factors = [total * part.per / part.entry.worth for part, total in lines]
    return lines, median_low(factors or [1])


def check_prices(table: Table) -> None:
    """Raise the doubts about the prices. Those that say most come first."""
    charges = sum(each.total or each.written_price for each in table.entries if each.why == CHARGE)
    whole = Sum(worth=table.batch * sum(part.cost for part in table.parts), extras=charges)
    table.total_row = next((row.number for row in table.stated if whole.gives(row.amounts)), 0)
    if table.price_role != "unit_cost" or not table.parts:
        return
    price = table.columns["unit_cost"]
    is_divided = any(part.per != 1 for part in table.parts)
    is_open = not (table.proven or table.settings.prices_for or is_divided)
    _check_total(table, whole.worth)
    _check_packs(table, price, is_open and not (table.total_row or table.is_price_settled))
    start = len(table.doubts)
    if table.totals:
        _check_line_totals(table, table.totals)
    if unit := table.first("unit"):
        _check_unit_of_packs(table, unit)
    if is_open:
        _check_heading(table, price)
        _check_added_up(table, price)
    is_money = any(i and (i.is_money or i.says("line_total")) for i in (price, table.totals))
    if table.proven and not (is_money or price.role or "unit_cost" in table.chosen):
        table.warn(f"nothing shows that {price.place} is money.")
    table.doubts[start:] = _with_one_question(table, table.doubts[start:])


def _with_one_question(table: Table, doubts: list[Doubt]) -> Iterator[Doubt]:
    """Those that stop become one, which offers every reading. Once it is answered, none stops."""
    asked = [each for each in doubts if each.stops and not table.is_price_settled]
    yield from (each._replace(stops=False) for each in doubts if each not in asked)
    if asked:
        text = " ".join([asked[0].text, *(sentence(each.text) for each in asked[1:])])
        options = [option for each in asked for option in each.options]
        options += *other_readings(table), FOR_UNIT
        yield Doubt(text, [each for each in options if each.name not in table.chosen])


def _check_line_totals(table: Table, column: Column) -> None:
    """Doubt the line totals that are not the quantity times the price."""
    lines, factor = _lines(table, (part.entry.total for part in table.parts))
    has_cents = any(total % 1 for _, total in lines)
    excess = partial(_excess, slack=HALF_CENT if has_cents else 0.5)
    if not (odd := [line for line in lines if excess(*line, 1)]):
        return
    least = _SHOWN_DISCOUNTED if table.header.having("discount") else _DISCOUNTED

    def are_all(times: float) -> bool:
        return not any(excess(*line, times) for line in lines)

    def is_unexplained(part: Part, total: float) -> bool:
        """Whether no discount, tax, batch or minimum order accounts for it. 0 may mean "free"."""
        bought, is_several = total / part.unit_cost, part.entry.count >= 2
        is_less = excess(part, total, least) < 0 or (is_several and bought == 1)
        is_more = excess(part, total, 2) > 0 and not isclose(bought, round(bought), abs_tol=0.01)
        return total > 0 and (is_less or (is_more and 2 * len(odd) < len(lines)))

    wrong = [line for line in odd if is_unexplained(*line)]
    rows = [part.number for part, _ in wrong or odd]
    part, _ = (wrong or odd)[0]
    usage, price = part.entry.count, part.unit_cost
    text = f"row {part.number}, {column.place} is {quoted(part.entry.row.at(column))}, but the "
    text += f"quantity times the price is {usage:.10g} × {price:.10g} = {usage * price:.10g}."
    if wrong and column.says("line_total"):
        several = (for_several(n) for n in ROUND_NUMBERS if are_all(1 / n))
        options = *pack_readings(table).values(), *several, column.option("line_total")
        table.ask(f"{text} The price may not be for one unit.", *options, rows=rows)
    elif factor >= 1.5 and are_all(factor):
        text = f"{column.place} is {factor:.4g} times the quantity times the price. It is taken"
        table.warn(f"{text} to be for a batch, and each quantity for one finished unit.")
    else:
        table.warn(f"{text} The total is not used.", column.option("line_total"), rows=rows)


def _check_unit_of_packs(table: Table, column: Column) -> None:
    """Ask about a unit like "pack of 100", unless the price is divided or the quantity a share."""
    packs, whole = {}, []
    for part in table.parts:
        cell = part.entry.row.at(column) if part.per == 1 else ""
        if says(cell, "several") or says(cell, "pack"):
            packs[part.number] = cell
        if says(cell, "several") and part.usage % 1 == 0:
            whole.append(part.number)
    if rows := whole or ([] if table.proven else list(packs)):
        text = f"row {rows[0]}, {column.place} is {quoted(packs[rows[0]])}, so the price may be "
        text += "for a pack, and not for a piece."
        stops = bool(whole) and not table.proven
        table.ask(text, column.option("price_per"), stops=stops, rows=rows)


def _check_heading(table: Table, price: Column) -> None:
    """Ask about a header such as "Unit Price (100 pcs)", "Price per bag" or "Price (¢)"."""
    if price.says("extended"):
        table.warn(f"{price.place} was chosen, but may be a whole line's price.", FOR_LINE)
    if price.role and price.rank >= UNSURE and (price.says("cents") or names_an_amount(price.text)):
        counts = re.findall(r"(\d{1,6}) ?(k\b)?", words(price.text).replace(" 000", "000"))
        sizes = [int(n) * (1000 if k else 1) for n, k in counts]
        sizes += [100 * price.says("hundred"), 1000 * price.says("thousand")]
        options = (for_several(n) for n in sizes if n > 1)
        text = f"{price.place} may not be the price of one unit."
        table.ask(text, *options, FOR_LINE, stops="unit_cost" not in table.chosen)


def _check_added_up(table: Table, price: Column) -> None:
    """Ask about prices that add up to a total as they stand. Note those that nothing confirms."""
    priced = [each for each in table.kept if each.usage]
    whole = Sum(price=sum(e.written_price for e in priced), worth=sum(e.worth for e in priced))
    # Tax or delivery may have been added without a row of its own.
    most, added_up = min(1.25 * whole.price, 0.75 * whole.worth), []
    for row in table.stated:
        telling = [each for each in (*row.sums, whole) if not agree(each.worth, each.price)]
        if any(each.gives(row.amounts, each.worth) for each in telling):
            return
        is_near = row.why == TOTAL and whole.price <= max(row.amounts, default=0) <= most
        if is_near or any(each.gives(row.amounts, each.price) for each in telling):
            added_up.append(row.number)
    matters = any(part.entry.count > 1 and not part.price_unit for part in table.parts)
    if added_up:
        text = f"{price.place} is added up in row {added_up[0]}, whatever the quantities, so each "
        text += "price may be for a whole line."
        table.ask(text, FOR_LINE, stops=not price.is_unit_price)
    elif matters and not (price.is_unit_price or table.totals):
        text = f"{price.place} is read as the price of one unit, but no total shows that it is."
        is_unsaid = table.settings.header_row == 0 and "unit_cost" not in table.chosen
        table.ask(text, FOR_LINE, stops=is_unsaid)


def _check_total(table: Table, worth: float) -> None:
    """Note a total that the parts do not come to, with any other reading that gives it."""
    totals = [row for row in table.stated if row.why == TOTAL and row.amounts]
    odd = [row for row in totals if not any(each.gives(row.amounts) for each in row.sums)]
    if not odd or any(isclose(n, worth, rel_tol=0.005) for row in totals for n in row.amounts):
        return
    total, rows = max(odd[-1].amounts), row_list(part.number for part in table.parts)
    show = money if money(total) != money(worth) else "{:,.10g}".format
    text = f"row {odd[-1].number} gives a total of {show(total)}, but the parts come to"
    text += f" {show(worth)}, in {rows}."
    others = [] if table.is_price_settled else other_readings(table)
    options = [each._replace(likely=False) for each in others]
    if extra := _rows_worth(table, (worth - total) / table.batch):
        text += f" The difference is the cost of {row_list(extra)}."
        options.append(for_rows(extra, LEAVE_OUT, "plan without these"))
    table.doubts.append(Doubt(text, options, False, extra))


def _rows_worth(table: Table, amount: float) -> list[int]:
    """Rows that cost so much: all that have no line total, or else some that follow each other."""
    parts = table.parts
    blank = [part for part in parts if table.totals and not part.entry.total]
    dashed = [p for p in parts if any(says(cell, "ruled_line") for cell in p.entry.cells)]
    sums = [0, *accumulate(part.cost for part in parts)]
    ends = {round(each, 2): i for i, each in enumerate(sums)}
    runs = [parts[i : ends.get(round(each + amount, 2), 0)] for i, each in enumerate(sums[:1000])]
    for some in (blank, dashed, *sorted(runs, key=len)):
        if agree(amount, sum(part.cost for part in some)):
            return [part.number for part in some]
    return []


def _check_packs(table: Table, price: Column, may_divide: bool) -> None:
    """Note a column of packs, or of lots, that divides no price."""
    is_bare = not (table.totals or price.is_unit_price)
    is_said = "pack_size" in table.chosen or table.settings.prices_for
    packs = [i for i, option in pack_readings(table).items() if option.likely]
    for i in packs[:3]:
        named, is_round = i.says("pack_size"), all(n <= 2 or n % 5 == 0 for n in i.values)
        if may_divide and "price_per" not in table.chosen and (named or (is_round and is_bare)):
            text = f"{i.place} may be the number of units that each price is for."
            table.warn(text, i.option("price_per"))
        elif named and i in table.terms.values() and not is_said:
            text = f"{i.place} is a pack's size, so quantities and prices must be for single units."
            table.warn(text, Option("columns.pack_size", NO_COLUMN, "both are for whole packs"))


def check_order_cost(table: Table) -> None:
    """Ask about an "Order Cost" that is the cost of what is ordered, not of placing the order."""
    if not (column := table.columns.get("order_cost")) or not table.is_priced:
        return
    lines, factor = _lines(table, (part.order_cost or None for part in table.parts))
    # Any one row has some factor, so a batch shows only where different totals share it.
    once, batch = ([t for part, t in lines if not _excess(part, t, n)] for n in (1, factor))
    if 2 * len(once) > len(lines) or (2 * len(batch) > len(lines) and len(set(batch)) > 2):
        text = f"{column.place} varies with the quantity times the price, so it "
        text += "may be the total of the line, and not the fixed cost of placing an order."
        total = Option("columns.order_cost", NO_COLUMN, "it is the total of the line")
        fixed = Option("columns.order_cost", column.label, "it is a fixed cost")
        table.ask(text, total, fixed, stops="order_cost" not in table.confirmed)
