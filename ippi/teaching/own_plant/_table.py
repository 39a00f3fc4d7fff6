"""Read the table by fixed rules: each ticked row by itself, from the columns that have a role."""

from collections.abc import Iterator, Mapping
from math import fsum
from typing import Any, NamedTuple

from ippi import InputError
from ippi._checks import quoted
from ippi._tables import rounded
from ippi.files.common import WrittenTerms, counted, listed
from ippi.files.numbers import number_in, same_currency
from ippi.files.table import GuessedPart
from ippi.teaching.kit.charts import Json
from ippi.teaching.own_plant._cells import PRICES, ROLES, number, read_cell
from ippi.teaching.own_plant._work import Table


class Parts(NamedTuple):
    """The parts by their rows' ids, each row's faults by column, and any fault of the whole."""

    parts: dict[str, GuessedPart]
    faults: dict[str, dict[str, str]]
    fault: str = ""

    @property
    def total(self) -> float:
        """What the parts cost for one finished unit."""
        return fsum(part.cost for part in self.parts.values())

    @property
    def why_no_plan(self) -> str:
        """What must be corrected first, or ""."""
        if self.faults:
            rows = "rows" if len(self.faults) > 1 else "row"
            return f"In the table, correct or untick {rows} {listed(list(self.faults))}."
        return self.fault


def row_costs(table: Table) -> Json:
    """What the grid shows beside the cells, and the sum in words."""
    read = read_table(table)
    summary = f"{counted(len(read.parts), 'part')}, {read.total:,.2f} per finished unit"
    if read.faults:
        summary += f", without {counted(len(read.faults), 'row')} to correct"
    return {
        "costs": {row: rounded(part.cost) for row, part in read.parts.items()},
        "faults": read.faults,
        "fault": read.fault,
        "total": f"{read.total:,.2f}",
        "summary": summary,
    }


def read_table(table: Table) -> Parts:
    """The parts of the rows that are ticked and not blank."""
    keys = {column["role"]: column["key"] for column in table["columns"] if column["role"]}
    price_role = next((role for role in PRICES if role in keys), "unit_cost")
    needed = ["name", "usage", "holding_cost" if "holding_cost" in keys else price_role]
    needed += ["pack_size"] if price_role == "pack_price" else []
    if lacking := [f"“{ROLES[role]}”" for role in needed if role not in keys]:
        return Parts({}, {}, f"Choose {listed(lacking)} in the menu at the top of a column.")
    try:
        batch = number(table["batch"].strip())
    except InputError:
        batch = 0
    if not batch:
        return Parts({}, {}, "Type the number of finished units that the quantities are for.")

    read, currency = Parts({}, {}), ""
    for row in (row for row in table["rows"] if row["ticked"]):
        cells = {role: row["cells"].get(key, "").strip() for role, key in keys.items()}
        if not any(cells.values()):
            continue
        values, faults = {}, {}
        for role, text in cells.items():
            try:
                values[role] = read_cell(role, text, table["decimal"])
            except InputError as error:
                faults[role] = str(error)
        faults = dict(_lacks(values, price_role)) | faults
        if (price := number_in(cells.get(price_role, ""))) and price.currency:
            currency = currency or price.currency
            if not same_currency(currency, price.currency):
                faults[price_role] = f"{quoted(cells[price_role])} is not in {currency}."
        if faults:
            read.faults[row["id"]] = {
                keys.get(role) or keys["holding_cost"]: f"{ROLES[role]}: {fault}"
                for role, fault in faults.items()
            }
        else:
            read.parts[row["id"]] = _part(values, price_role, batch)
    return read


def _lacks(values: Mapping[str, Any], price_role: str) -> Iterator[tuple[str, str]]:
    if not values["name"]:
        yield "name", "Type a name."
    is_free_to_order = values.get("order_cost") == 0
    for role in ["usage", *([] if values.get("holding_cost") else [price_role])]:
        if values.get(role) is None:
            yield role, "Type a number."
        elif not (values[role] or is_free_to_order):
            yield role, "It is 0. If you do not buy this part, untick its row."


def units_priced(role: str, values: Mapping[str, Any]) -> float:
    """How many units a price in a column of this role is for."""
    counts = {"pack_price": values.get("pack_size"), "line_total": values.get("usage")}
    counts |= {"price_of_100": 100, "price_of_1000": 1000}
    return float(values.get("price_per") or counts.get(role) or 1)


def _part(values: Mapping[str, Any], price_role: str, batch: float) -> GuessedPart:
    due = values.get("on_order_date")
    on_order = [(day or due, quantity) for day, quantity in values.get("on_order") or ()]
    terms = WrittenTerms(
        supplier=values.get("supplier") or "",
        pack_size=values.get("pack_size"),
        minimum_order=values.get("minimum_order") or 0,
        price_breaks=values.get("price_breaks") or (),
        days=values.get("lead_time") or 0,
        part_number=values.get("part_number") or "",
        unit=values.get("unit") or "",
        on_hand=values.get("on_hand"),
        on_order=tuple((day, quantity) for day, quantity in on_order if day and quantity),
        undated=fsum(quantity for day, quantity in on_order if not day),
    )
    price = (values.get(price_role) or 0) / units_priced(price_role, values)
    costs = values.get("order_cost"), values.get("holding_cost"), values.get("holding_rate")
    return GuessedPart(values["name"], values["usage"] / batch, price, *costs, terms)
