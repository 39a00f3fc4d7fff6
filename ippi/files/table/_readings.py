"""The ways of reading the quantities, the prices and the decimal mark, and the questions on them.

No column of numbers is passed over. Where its header speaks against it, its option is not
`likely`, and is offered only if the table's totals bear it out.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from ippi._checks import InputError, quoted
from ippi.files.common import NO_COLUMN, ROLES, STORAGE_ROLES, NoPartsError, listed
from ippi.files.numbers import Number, number_in
from ippi.files.table._clues import ROWS_SEARCHED, Column
from ippi.files.table._columns import BY_HEADER
from ippi.files.table._doubts import Option
from ippi.files.table._table import Table
from ippi.files.table._units import measure_in
from ippi.files.table._vocabulary import UNSURE

FOR_LINE = Option("prices_for", "line", "each price is for its whole line")
FOR_UNIT = Option("prices_for", "unit", "each price is for one unit")
ROUND_NUMBERS = 10, 100, 1000  # of units that a price is often for
_MARKS = Option("decimal", ".", "a point, as in 0.5"), Option("decimal", ",", "a comma, as in 0,5")


def for_several(units: int, likely: bool = True) -> Option:
    return Option("prices_for", units, f"each price is for {units:,} units", likely)


def _spare_numbers(table: Table) -> list[Column]:
    """The columns of numbers that have no role, and do not just number the rows."""
    taken = {*table.columns.values(), *table.clues.chosen.values()}
    return [i for i in table.clues.numeric if i not in taken and not i.counts_up]


def _as_prices(columns: Iterable[Column], likely: bool) -> Iterator[Option]:
    for i in columns:
        money = likely and i.may_be_price
        yield i.option("unit_cost", money and not i.says("extended"))
        yield i.option("line_total", money and not i.is_unit_price)


def pack_readings(table: Table) -> dict[Column, Option]:
    """Each column that is called a pack's size, or has whole numbers, as the units priced."""
    likely = dict.fromkeys(table.spare("pack_size"), True)
    for i in _spare_numbers(table):
        if i.is_whole and max(i.values) > 1:
            likely.setdefault(i, i.may_be_price and not (i.role or i.currency))
    packs = [i for i in likely if i != table.totals and not i.says("money")]
    return {i: i.option("price_per", likely[i]) for i in packs}


def other_readings(table: Table) -> list[Option]:
    """All that would change the reading of a table that has a price column."""
    options = [*pack_readings(table).values(), FOR_LINE._replace(likely=False)]
    options += (for_several(units, likely=False) for units in ROUND_NUMBERS)
    if "unit_cost" in table.chosen:
        return options
    for i in _spare_numbers(table):
        if i.is_money or not i.is_whole:
            options += _as_prices([i], i.is_money and not table.proven and i != table.totals)
        options.append(Option("columns.usage", i.label, "the quantity", likely=False))
    return options


def check_columns(table: Table) -> None:
    """Ask what the columns leave open. Refuse a table that lacks what no setting can say."""
    name, header, columns, settings = table.name, table.header, table.columns, table.settings
    known, rivals = {*columns, *table.rivals}, table.rivals
    if not table.body:
        raise NoPartsError(f"{name} has no row under its header, in row {header.rows[0].number}.")
    # If a row of data were read as the header, its part would be lost.
    if "usage" in columns:
        headless = bool(number_in(columns["usage"].text))
    else:
        headless = len(header.roles) < 2 and any(number_in(i.text) for i in header.columns)
    if headless and settings.header_row is None:
        none = Option("header_row", 0, "read it without a header")
        return table.ask(f"the table has no header in its first {ROWS_SEARCHED} rows.", none)
    if not {"unit_cost", "line_total", "holding_cost"} & known and "usage" not in rivals:
        lack = f"{name} has neither a price nor a holding cost"
        raise NoPartsError(f"{lack}. {header.listing} Add a column of prices.")
    if "name" not in columns and not rivals:
        raise InputError(f"{name} has no column of names. {header.listing} Add one.")
    if "space" in table.wanted and "space" not in known and settings.space is None:
        raise InputError(
            f"{name} has no column of space, which the limit on space needs. {header.listing} "
            'Add a column space, or choose one with columns.space = "...", or give every part '
            "the same with space = 1, under [bill_of_materials]."
        )
    if "usage" not in columns and settings.columns.get("usage") != NO_COLUMN:
        rivals = {"usage": [], **rivals}
    for role, found in rivals.items():
        _ask(table, role, found)
    if "order_cost" not in known and settings.order_cost is None:
        example = Option("order_cost", 25, "or your own cost of placing one order")
        table.ask("no column gives the ordering cost.", example)
    if not {"holding_cost", "holding_rate"} & known and settings.holding_rate is None:
        example = Option("holding_rate", 0.25, "or your own share of the price, per unit time")
        table.ask("no column gives the holding cost.", example)
    if "decay_rate" not in table.chosen and (decay := table.first("decay_column")):
        text = f"{decay.place} is not used, so the plan takes it that nothing spoils."
        table.warn(text, decay.option("decay_rate"))


def _ask(table: Table, role: str, rivals: Sequence[Column]) -> None:
    """Offer the rivals for a role and, for a quantity or a price, every other column of numbers."""
    clues, called = table.clues, (ROLES | STORAGE_ROLES)[role]
    ranks = [i.rank for i in rivals if i.role == role]
    text = f"no column is surely the {called}."
    is_tie = len(rivals) > 1 and ranks
    if is_tie:
        places = [i.place for i in rivals]
        named = " and ".join(places) if len(places) == 2 else listed(places, 4)
        text = f"{named} fit equally as the {called}."
    if role == "usage":
        rivals = [i for i in rivals if i.role or clues.products(i)]
    options = [i.option(role) for i in rivals]
    spare = _spare_numbers(table)
    may_lack = role in STORAGE_ROLES and (role != "space" or table.settings.space is not None)
    if role == "usage":
        counts = [i for i in spare if i.may_count and (i.role == role or not i.says("property"))]
        options += (i.option(role, i in counts) for i in spare if not i.is_money)
        if not is_tie:
            options.append(Option("columns.usage", NO_COLUMN, "one of each part is used"))
    elif role in ("unit_cost", "line_total"):
        likely = not clues.products(table.columns.get("usage"))
        options += _as_prices([*rivals, *(i for i in spare if i.is_money)], likely)
        options += _as_prices(spare, likely=False)
    elif may_lack or (role in BY_HEADER and max(ranks, default=0) >= UNSURE):
        options.append(Option(f"columns.{role}", NO_COLUMN, "no column gives it"))
    table.ask(text, *options)


def find_decimal_mark(table: Table) -> None:
    """Find the decimal mark, which only the whole table can show."""
    # The first cell that proves each mark, and the first with that mark that could be two numbers.
    shown: dict[str, str] = {}
    unclear: dict[str, tuple[str, Number]] = {}

    def look(among: Sequence[Column], is_read: bool) -> None:
        for row, i in product(table.body, among):
            cell = row.at(i)
            number = ("." in cell or "," in cell) and measure_in(cell).number
            if not number or number.point == number.comma:
                continue
            if number.is_unclear:
                mark = "," if "," in cell else "."
                if is_read and mark not in unclear:
                    unclear[mark] = f"{quoted(cell)} in row {row.number}, {i.place}", number
            elif (mark := "," if number.point is None else ".") not in shown:
                shown[mark] = f"{quoted(cell)} in row {row.number}, {i.place}"

    if not table.decimal:
        look(sorted(i for role, i in table.columns.items() if role != "name"), is_read=True)
    if unclear and not shown:
        look(table.header.having("measured")[:40], is_read=False)
    if len(shown) > 1:
        both = f"there is a decimal point ({shown['.']}) and a decimal comma ({shown[',']})."
        return table.ask(f"{both} Write every number the same way, or choose a mark.", *_MARKS)
    table.decimal = mark = next(iter(shown), table.decimal)
    if not unclear:
        return None
    where, number = unclear.get(",") or unclear["."]
    # Where commas separate the cells, or the headers are ippi's own, a point is a decimal point.
    own = all(table.heading(role) in ROLES for role in table.columns if role in ROLES)
    is_point = "," not in unclear and (table.separator == "," or (table.separator == "\t" and own))
    if not (mark or is_point):
        text = f"{where} is {number.point:.15g} if the decimal mark is a point and"
        text += f" {number.comma:.15g} if it is a comma, and no other number shows which."
        return table.ask(text, *_MARKS)
    table.decimal = mark or "."
    why = f", to agree with {shown[mark]}" if mark else ": the point is taken as the mark"
    return table.notes.append(f"Read {where} as {number.value(mark):.15g}{why}.")
