"""Find the rows that belong together: an assembly and its parts, or one part at several prices."""

import re
from collections import defaultdict
from itertools import pairwise

from ippi.files.grid import row_list
from ippi.files.numbers import number_in
from ippi.files.table._doubts import Option
from ippi.files.table._table import Entry, Table, agree, suspect
from ippi.files.table._vocabulary import FORMS, says, words

PARENT = "the parent of the rows below it"


def find_assemblies(table: Table) -> None:
    """Leave out each assembly that has no price of its own, or only the sum of its parts."""
    above: list[tuple[int, Entry]] = []
    for entry, depth in _depths(table).items():
        if above := [each for each in above if each[0] < depth]:
            table.assemblies.setdefault(above[-1][1], []).append(entry)
        above.append((depth, entry))
    for entry, after in pairwise(table.entries):
        if entry in table.assemblies or (not entry.price and _heads_section(table, entry, after)):
            parts = sum(each.worth for each in table.assemblies.get(entry, ()))
            is_sum = not entry.price or agree(entry.price, parts) or agree(entry.worth, parts)
            if is_sum and entry.is_open:
                entry.leave_out(PARENT)
    if not table.assemblies and (level := table.first("level")):
        text = "each quantity must be for one finished unit, not for one subassembly"
        table.warn(f"{level.place} is not used, and {text}.")


def _depths(table: Table) -> dict[Entry, int]:
    """The level of each row that gives one, as 2 or ..2, or has a number such as 1.2."""
    if level := table.first("level"):
        levels = {e: re.fullmatch(r"\.*(\d\d?)", e.row.at(level)) for e in table.entries}
        return {entry: int(found[1]) for entry, found in levels.items() if found}
    for i in table.header.having("numbering")[:1]:
        numbers = {entry: entry.row.at(i).removesuffix(".0") for entry in table.entries}
        if any(f"{one}.1" == other for one, other in pairwise(numbers.values())):
            return {entry: text.count(".") for entry, text in numbers.items() if text[:1].isdigit()}
    return {}


def _heads_section(table: Table, entry: Entry, following: Entry) -> bool:
    """Whether the row is numbered as the parent of the next, as 2 is of 2.1."""
    for i in (0, *table.header.having("numbering")):
        cell, child = entry.row.at(i), following.row.at(i)[:40]
        number = len(cell) < 20 and FORMS["outline"].fullmatch(cell)
        if number and child.startswith(number[1]):
            rest = child.removeprefix(number[1])
            if FORMS["first_child"].fullmatch(rest) or (cell.isalpha() and rest in ("1", "01")):
                return True
    return False


def multiply_levels(table: Table) -> None:
    """Multiply a part's quantity by its assembly's, if the table shows that it is for just one."""
    times, is_for_one = dict[Entry, float](), False
    # A row that is above all others is the product, and its quantity is that of a batch.
    below = set[Entry]().union(*table.assemblies.values())
    is_product = len(below) == len(table.entries) - 1
    for parent, parts in table.assemblies.items():
        count = 1 if is_product and parent not in below else parent.usage or 1
        times |= dict.fromkeys(parts, times.get(parent, 1) * count)
        is_odd = any(each.count % 1 == 0 and each.count % count for each in parts)
        if count > 1 and (is_odd or agree(parent.price, sum(each.worth for each in parts))):
            is_for_one = True
    more = [e for e in times if times[e] != 1 and not e.why and e.number not in table.quantities]
    choice = table.settings.multiply_levels
    if more and choice is None:
        written = sum(entry.worth for entry in table.kept)
        is_total = any(agree(amount, written) for row in table.stated for amount in row.amounts)
        choice = is_for_one and not (is_total or says(table.heading("usage"), "extended"))
        ways = "the finished unit", "one of their assembly"
        rows = row_list(sorted(entry.number for entry in more))
        other = Option("multiply_levels", not choice, f"they are for {ways[not choice]}")
        table.warn(f"the quantities in {rows} are taken to be for {ways[choice]}.", other)
    for entry in more:
        entry.times = times[entry] if choice else 1


def find_price_breaks(table: Table) -> None:
    """Keep a part's row for the smallest order, and give it the rows of its other prices."""
    groups: dict[str, list[Entry]] = defaultdict(list)
    minimum, name = table.terms.get("minimum_order"), ""
    for entry in table.entries:
        if minimum:  # a row with a minimum and no name goes on from the row above
            entry.minimum = table.value(entry.row.shown(minimum)) or 0
            name = words(entry.name) or (name if entry.minimum else "")
        else:
            name = entry.name
        if name and entry.price and entry.is_open:
            groups[name].append(entry)
    places = {entry: place for place, entry in enumerate(table.entries)}
    for group in groups.values():
        if len(group) > 1:
            _sort_offers(table, group, places[group[-1]] - places[group[0]] < len(group))


def _sort_offers(table: Table, group: list[Entry], are_together: bool) -> None:
    """Rows of one name are price breaks if their prices fall, and nothing else differs."""
    group.sort(key=lambda each: (each.minimum, each.count, -each.written_price))
    first, *others = group
    falls = [one.written_price > other.written_price for one, other in pairwise(group)]
    usages = [each.count for each in group]
    same_usage = set(usages) <= {usages[0], 0}
    dearer = sorted(group, key=lambda each: each.written_price)[1:]
    sellers = {each.row.shown(table.terms.get("supplier")) for each in group} - {""}
    cells = ((first.row.at(i), each.row.at(i)) for i in table.spare() for each in others)
    is_alike = all(cell in ("", own) or number_in(cell) for own, cell in cells)
    if len(sellers) > 1:
        suspect(dearer if same_usage else (), "same_name")
    elif not (are_together and all(falls) and is_alike):
        if any(falls) and same_usage and first.minimum < others[-1].minimum:
            suspect(others, "same_name")
    elif same_usage and len({each.minimum for each in group}) == len(group):
        first.breaks = others
        for each in others:
            each.leave_out("a further price break of one part")
    elif len(others) > 1 and all(b >= 2.5 * a > 0 for a, b in pairwise(usages)):
        suspect(others, "price_break")  # the quantities may be the sizes of orders: 1, 10, 25, 100
    else:
        suspect(dearer, "same_name")
