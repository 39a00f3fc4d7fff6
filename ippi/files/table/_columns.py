"""Decide which column is read as what. The numbers decide, and the headers only hint."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ippi._checks import InputError, quoted
from ippi.files.common import NO_COLUMN, ROLES, STORAGE_ROLES, TERMS, without_time_unit
from ippi.files.numbers import same_currency
from ippi.files.table._clues import Clues, Column, agreement, divides
from ippi.files.table._table import Table
from ippi.files.table._term_columns import break_quantity
from ippi.files.table._vocabulary import UNSURE, WEAKEST, says, units_priced, words

BY_HEADER = ("price_per", "order_cost", "holding_cost", "holding_rate")
LINKS = ("http://", "https://")
_MOST_TRIED = 12
_Ranks = Mapping[Column, int]


class _Choice(NamedTuple):
    """The columns that might have a role. If there is one, and it is `sure`, nobody is asked."""

    columns: Sequence[Column] = ()
    sure: bool = True

    @property
    def only(self) -> Column | None:
        return self.columns[0] if self.sure and len(self.columns) == 1 else None


def lay_out(table: Table) -> None:
    """Give each role the column that the user chose, or else the one that fits best."""
    chosen, settings = _chosen(table), table.settings
    table.chosen = chosen
    table.decimal = settings.decimal or ""
    sure = {role: each.only for role, each in chosen.items()}
    table.clues = clues = Clues(table.header.columns, table.body, sure, table.decimal)
    found = {role: _by_header(clues.hinted(role)) for role in BY_HEADER}
    found["usage"] = _usage(clues)
    usage = (found | chosen)["usage"]
    # Which column is the price may depend on which is the quantity, so that is settled first.
    if (usage.only or not usage.columns) and not settings.columns.get("line_total"):
        if (found | chosen)["holding_cost"].only:  # no price is needed, so only a header gives one
            found["unit_cost"] = _by_header(clues.hinted("unit_cost", WEAKEST))
        else:
            found |= _price(clues, usage.only)
    if "unit_cost" in chosen:
        found.pop("line_total", None)
    if settings.prices_for:
        del found["price_per"]
    choices = found | chosen
    table.rivals = {role: c.columns for role, c in choices.items() if c.columns and not c.only}
    columns = {role: each.only for role, each in choices.items() if each.only}
    if "line_total" in columns:
        columns.pop("unit_cost", None)
    # To choose between rivals says nothing about the quantities or the prices themselves.
    picked = {role for role in ("usage", "unit_cost") if chosen.get(role) != found.get(role)}
    table.confirmed = chosen.keys() - picked
    if {columns.get("usage"), columns.get("unit_cost")} <= set(clues.numeric):
        table.totals, table.proven = _totals(clues, columns)
        is_settled = table.is_price_settled or "price_per" in chosen
        if not (table.proven or is_settled) and (pack := _pack(clues, columns)):
            columns.setdefault("price_per", pack)
    table.names = _names(clues, columns)
    if table.names:
        columns["name"] = table.names[0]
    table.terms = {role: columns.pop(role) for role in TERMS if role in columns}
    table.columns = {role: columns[role] for role in ROLES | STORAGE_ROLES if role in columns}


def _chosen(table: Table) -> dict[str, _Choice]:
    """The columns that the settings name, and those of space and decay if they are wanted."""
    header, chosen = table.header, {}
    for role, label in table.settings.columns.items():
        chosen[role] = _Choice(header.find(label))
        if label != NO_COLUMN and not chosen[role].columns:
            lack = f"has no column {quoted(label)} to read as {role}"
            raise InputError(f"{table.name} {lack}. {header.listing}")
    taken: dict[Column, str] = {}
    for role, choice in chosen.items():
        if role not in TERMS and (i := choice.only) and taken.setdefault(i, role) != role:
            both = f"{i.place} is chosen as {taken[i]} and {role}"
            raise InputError(f"{table.name}: {both}. Choose one.")
    # A column of space or of decay rates is set apart at once, so that it is taken for no other.
    free = [i for i in header.columns if i not in taken]
    for role in table.wanted:
        named = [i for i in free if says(without_time_unit(i.text)[0], role)]
        hinted = [i for i in free if i.says(f"{role}_hint")]
        chosen.setdefault(role, _Choice(named or hinted, sure=bool(named)))
    return chosen


def _by_header(ranks: _Ranks) -> _Choice:
    best = min(ranks.values(), default=0)
    return _Choice([i for i, rank in ranks.items() if rank == best], best < UNSURE)


def _usage(clues: Clues) -> _Choice:
    """The quantity. A line's total fits the quantity ordered too, so it cannot settle a rivalry."""
    free = [i for i in clues.free("usage") if not i.says("no_usage")]
    # "Qty per lamp" is not sure by itself, but no other quantity is sure beside it.
    per = [i for i in free if i.says("count_per")]
    hinted = dict.fromkeys(per, UNSURE) | clues.hinted("usage")
    hinted = {i: hinted[i] for i in free if i in hinted}
    ranks = {i: rank for i, rank in hinted.items() if i.values}
    ranks = {i: rank for i, rank in ranks.items() if clues.goes_with_prices(i)} or ranks
    # "Amount" is a quantity to some, and on an invoice the line's total, right of its price.
    price = min(clues.hinted("unit_cost", WEAKEST), default=len(clues.columns))
    for i, rank in ranks.items():
        is_total = i > price and "amount" in words(i.text)
        if 0 < rank < UNSURE and (is_total or UNSURE in ranks.values()):
            ranks[i] = UNSURE
    if ranks and (best := _by_header(ranks)).sure:
        return _Choice([i for i in ranks if i in best.columns or i in per])
    return _usage_by_numbers(clues, hinted, ranks)


def _usage_by_numbers(clues: Clues, hinted: _Ranks, ranks: _Ranks) -> _Choice:
    """Where no header is sure. Of the `hinted` columns, those in `ranks` have numbers."""
    counts = [i for i in clues.free("usage") if i.may_count][:_MOST_TRIED]
    # A column of ones shows nothing by multiplying.
    factors = [i for i in counts if clues.products(i, least=int(i not in ranks))]
    whole = [i for i in factors if i.is_whole]
    # Such a column may count the whole packs that hold the pieces in another.
    sizes = [i for i in clues.numeric if i.says("pack_size")][:4]
    packs = [([1] * len(i.values), i.values, size.values, True) for i in whole for size in sizes]
    pieces = [i for i in counts if any(divides(i.values, *each) for each in packs)]
    match sorted({*ranks, *whole, *pieces} or factors):
        case []:  # if a header is sure all the same, its cells are reported
            named = _by_header(hinted)
            return named if hinted and named.sure else _Choice(counts, sure=False)
        case [i] if i not in factors and ranks.get(i) == UNSURE:
            plain = hinted[i] == UNSURE and not i.says("other_count")
            return _Choice([i]) if plain else _Choice(sorted({i, *counts}), sure=False)
        case fitting:
            return _Choice(fitting)


def _price(clues: Clues, usage: Column | None) -> dict[str, _Choice]:
    """The price of one unit or, if there is none, the line totals that it follows from."""
    products = clues.products(usage)
    factors = sorted(products)
    totals = set().union(*products.values())
    hinted = {i: rank for i, rank in clues.hinted("unit_cost").items() if i != usage}
    money = [i for i in clues.free("unit_cost") if i.may_be_price and i != usage]
    lines = [i for i in money if i.says("line_total")]
    ranks = {i: WEAKEST for i in money if i.currency and not (i in lines or i.says("extended"))}
    ranks |= {i: rank for i, rank in hinted.items() if i.may_be_price}
    ranks = {i: rank for i, rank in ranks.items() if rank == 0 or i in factors or i not in totals}
    best, sure = _by_header(ranks)
    if not (ranks and sure):
        best = [i for i in factors if i in ranks] or factors or best
    sizes = {break_quantity(i.text) or 0: i for i in best}
    if len(sizes) == len(best) > 1 and 0 not in sizes and not factors:
        return {"unit_cost": _Choice([sizes[min(sizes)]])}  # the others are its price breaks
    if best:
        shown = [i for i in best if i in factors]
        return {"unit_cost": _Choice(shown if len(shown) == 1 else best)}
    if priced := [i for i in lines if i.is_money]:
        return {"line_total": _Choice(priced)}
    if hinted and _by_header(hinted).sure and not lines:  # its cells are then reported
        return {"unit_cost": _Choice(_by_header(hinted).columns[:1])}
    return {"unit_cost": _Choice(money, sure=False)}


def _totals(clues: Clues, columns: Mapping[str, Column]) -> tuple[Column | None, bool]:
    """The column that best fits as the line totals, and whether it is quantity × price."""
    usage, price = columns["usage"], columns["unit_cost"]
    exact = clues.products(usage).get(price)
    fits = {
        i: (agreement(usage.values, price.values, i.values), -abs(i - price))
        for i in exact or [i for i in clues.numeric if i.says("line_total")]
        if i not in columns.values() and same_currency(i.currency, price.currency)
    }
    return max(fits, key=fits.__getitem__, default=None), bool(exact and fits)


def _pack(clues: Clues, columns: Mapping[str, Column]) -> Column | None:
    """The column that says how many units each price is for, if the table shows one."""
    usage, price = columns["usage"], columns["unit_cost"]
    if units_priced(price.text) > 1:
        return None
    spare = [i for i in clues.numeric if i not in columns.values()]
    sizes = [i for i in spare if i.is_whole and not i.is_money]
    packs = [i for i in sizes if i.says("pack_size")]
    others = [i for i in spare if i not in clues.hinted("unit_cost", UNSURE)]
    totals = [i.values for i in others if i.is_money or i.says("line_total")]
    trials = [(i, False) for i in (packs + sizes)[:_MOST_TRIED]] + [(i, True) for i in packs]
    for size, whole in trials:
        if any(divides(usage.values, price.values, each, size.values, whole) for each in totals):
            return size
    is_said = "unit_cost" not in clues.chosen and len(packs) == 1 and price.says("pack")
    return packs[0] if is_said else None


def _names(clues: Clues, columns: Mapping[str, Column]) -> list[Column]:
    """The columns to take a name from, the best first. They change no plan, so nobody is asked."""
    needed = [i for role, i in columns.items() if role in ("usage", "unit_cost", "line_total")]
    # A form's unused rows have a price of 0, and no name.
    filled = [row for row in clues.sample if all(map(row.at, needed))]
    parts = [row for row in filled if not any(says(row.at(i), "zero") for i in needed)] or filled

    def badness(i: Column) -> tuple[float, ...]:
        cells = [cell for row in clues.sample if (cell := row.at(i))]
        numbers = [cell for cell in cells if re.fullmatch(r"\d[\d.,]*", cell)]
        numeric = 2 * len(numbers) > len(cells)
        counting = numeric and bool(re.fullmatch(r"0*(10?)?([.,]\d*)*", numbers[0][:20]))
        # A "Description" with many gaps holds remarks, and "R1, R2" is a place. "Item" is better.
        has_remarks = i.says("prose") and len(cells) < 0.8 * len(parts)
        has_places = 2 * sum(says(cell, "designators") for cell in cells) > len(cells)
        rank = i.rank + 1.5 if has_remarks or has_places else i.rank
        return not cells, counting, rank, numeric, -len(set(cells))

    known = sorted((i for i in clues.hinted("name") if i not in columns.values()), key=badness)[:8]
    if chosen := clues.chosen.get("name"):
        return [chosen, *(i for i in known if i != chosen)]
    named = sum(any(map(row.at, known)) for row in parts)
    if known and named == len(parts):
        return known

    def goodness(i: Column) -> tuple[int, ...]:
        texts = [cell for row in parts if (cell := row.at(i)) and not cell.startswith(LINKS)]
        return len(texts), 2 * len(set(texts)) > len(texts), i.says("name_hint")

    # A full column of words beats a column with gaps, whatever its header.
    spare = [i for i in clues.free("name") if i not in {*known, *columns.values(), *clues.numeric}]
    spare = [i for i in spare if not (known and i.says("no_name"))]
    best = max(spare[:100], key=goodness, default=None)
    if not best or (parts and not goodness(best)[0]):
        return known
    is_better = not named or goodness(best) > (named, True, False)
    return [best, *known] if is_better else [*known, best]
