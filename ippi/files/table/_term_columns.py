"""Find the columns that hold the suppliers' terms. None of them changes the paper's problem."""

import re

from ippi.files.common import ROLES, listed
from ippi.files.table._clues import Column
from ippi.files.table._table import Table
from ippi.files.table._vocabulary import FORMS, VOCABULARY, says, words

_HEADERS = VOCABULARY["terms"]
_AMOUNTS = ("pack_size", "minimum_order", "unit", "on_hand", "on_order")


def find_terms(table: Table) -> None:
    """Give each term the column that the user chose, or else the one that fits best."""
    columns, chosen = table.header.columns, table.chosen
    read = table.columns | table.terms
    price = read.get("unit_cost", read.get("line_total"))
    priced = price.text if price else ""
    # Only the terms of the seller whose price is used apply.
    shop = shop_in(priced)
    shops = {i: shop_in(i.text) for i in columns}
    free = [i for i in columns if i not in read.values() and (not shop or shops[i] in ("", shop))]
    sizes = {i: size for i in columns if (size := break_quantity(i.text))}
    # Columns for the same quantity belong to different suppliers, so then none is read.
    if "price_breaks" not in chosen and len(set(sizes.values())) == len(sizes):
        table.breaks = {i: sizes[i] for i in sorted(sizes.keys() & free, key=sizes.__getitem__)}
    # A column such as "Price unit" says how a price is quoted, and not how the part is packed.
    per = read.get("price_per")
    packs = [per] if per and per.role != "price_per" else []
    for role in _HEADERS:
        if role in chosen:
            continue
        found = _fits(table, role, free, priced)
        found = [i for i in found if i - 1 == price] or found or packs * (role == "pack_size")
        if len(found) == 1 or (found and role not in (*_AMOUNTS, "on_order_date")):
            table.terms[role] = found.pop(0)
        if found and role not in ("part_number", "unit"):
            end = " too" if role in table.terms else ", so none is used until you choose"
            table.warn(f"{listed([i.place for i in found], 3)} could be the {ROLES[role]}{end}.")
    # A distributor's own export names it only in a header.
    is_only_shop = len(set(shops.values()) - {""}) == 1
    for i in (price, table.terms.get("part_number") if is_only_shop else None):
        if i and shops[i] and "supplier" not in chosen:
            table.terms.setdefault("supplier", i)


def _fits(table: Table, role: str, free: list[Column], priced: str) -> list[Column]:
    """The columns that best fit a term. They share most words with the header of the price."""
    fits, tag = {}, "".join(priced.partition("[")[1:])  # as in "Price [Mouser]"
    for i in free:
        text = i.text.replace(tag, "")
        rank = next((n for n, kind in enumerate(_HEADERS[role]) if says(text, kind)), None)
        if rank is None or i in table.breaks or (role in _AMOUNTS and says(text, "no_amount")):
            continue  # "Price per pack" is no amount of a part
        cells = [cell for row in table.body if (cell := row.at(i))]
        if _may_hold(table, role, i, rank, cells):
            shared = set(words(priced).split()) & set(words(i.text).split())
            fits[i] = role == "part_number" and not cells, -len(shared), rank
    return [i for i in fits if fits[i] == min(fits.values())]


def _may_hold(table: Table, role: str, column: Column, rank: int, cells: list[str]) -> bool:
    """Whether nothing speaks against a column whose header suits a term."""
    if role == "supplier" and rank:  # under "Source", long texts are not the names of firms
        return 2 * sum(len(cell.split()) > 4 for cell in cells[:100]) <= len(cells[:100])
    # A distributor's export has the distributor's stock, and what the distributor has ordered.
    is_theirs = "on_hand" not in table.terms and table.header.having("anyones_stock")
    if role == "on_order" and is_theirs and column.text != role:
        return False
    if role in ("on_hand", "on_order"):  # and not a column of ticks, or of "yes" and "no"
        return not cells or any(re.search(r"\d", cell) for cell in cells)
    return role != "on_order_date" or "on_order" in table.terms


def shop_in(header: str) -> str:
    """The distributor that a header names, as "DigiKey Part #" does, or ""."""
    said = words(header).replace(" ", "")
    return next((shop for shop in VOCABULARY["shops"] if shop.lower().replace("-", "") in said), "")


def break_quantity(header: str) -> float | None:
    """The size of order from which the prices under this header apply."""
    form, text = FORMS["break_header"], header[:200]
    found, rest = form.search(text), form.sub("", text)
    if not found or says(header, "extended") or not says(rest, "beside_break"):
        return None
    digits, thousands = (found[1] or found[3]).strip(" .,"), found[2] or found[4]
    if thousands and re.fullmatch(r"\d+([.,]\d+)?", digits):
        return 1000 * float(digits.replace(",", "."))
    return float(re.sub(r"\D", "", digits)) if re.fullmatch(r"\d+([,. ]\d{3})*", digits) else None
