"""Find the rows that sum up others, and the notes under them."""

from collections.abc import Sequence
from itertools import pairwise
from math import isclose
from operator import add, sub

from ippi.files.common import LEAVE_OUT
from ippi.files.numbers import currency_in, is_broken
from ippi.files.table._rows import CHARGE, NOT_FITTED, TOTAL, ZERO
from ippi.files.table._table import Entry, Sum, Table, suspect
from ippi.files.table._vocabulary import says, words


def find_totals(table: Table) -> None:
    """Leave out the rows that add up those above them, and doubt those that only seem to."""
    entries = table.entries
    # A total counts from the top, from the last total, or from the last label or blank row.
    now = at_total = at_gap = top = Sum()
    for previous, entry in pairwise([entries[0], *entries]):
        if entry.number > previous.number + 1:
            at_gap = now
        if _may_be_total(entry, now, top, at_total, at_gap):
            starts = dict.fromkeys((top, at_total, at_gap))
            entry.sums = [Sum(*map(sub, now, start)) for start in starts if start != now]
            if entry.is_open and not entry.is_too_wide:
                _judge(table, entry, previous)
        above = previous.sums if previous.why == TOTAL else ()
        if above and any(s.parts > 1 and s.gives([entry.price], s.worth) for s in above):
            suspect([entry], "priced_as_total")
        if entry.why == TOTAL:
            at_total = at_gap = now
        elif entry.why in ("", ZERO) or entry.setting == LEAVE_OUT:  # the sheet's sums count them
            usage, price = entry.count, entry.written_price
            own = 0 if table.price_role in entry.merged else price  # as SUM counts it
            now = Sum(*map(add, now, (1, usage, own, usage * price, entry.total or 0, 0)))
        elif entry.why in (CHARGE, NOT_FITTED):
            now = now._replace(extras=now.extras + (entry.total or entry.worth))
        elif entry.usage is None:
            at_gap = now
    _find_footer(entries)
    table.stated = [Entry(r.number, "", r.cells) for r in (*table.above, *table.header.rows)]
    for entry in entries:
        is_label = entry.why not in ("", CHARGE) and entry.usage is None
        if entry.why == TOTAL or (is_label and entry.setting != LEAVE_OUT):
            table.stated.append(entry)
    for entry in table.stated:
        entry.amounts = _amounts(table, entry)


def _may_be_total(entry: Entry, now: Sum, *starts: Sum) -> bool:
    """A quick test. Most parts have neither a word for a total, nor the quantities' sum."""
    if entry.why or entry.is_suspect or not (entry.complete and entry.name):
        return True
    rest, first = now.usage - entry.count, entry.cells[0]
    is_called = first != entry.name and says(first, "total_word")
    return is_called or any(abs(rest - start.usage) < 1e-6 for start in starts)


def _amounts(table: Table, entry: Entry) -> list[float]:
    """The numbers in a row that may be sums of money, even after a caption and a colon."""
    usage = table.columns.get("usage")
    cells = [cell for i, cell in enumerate(entry.cells) if i != usage or currency_in(cell)]
    values = (table.value(cell) or table.value(cell.rpartition(":")[2].strip()) for cell in cells)
    return list(filter(None, values))


def _judge(table: Table, entry: Entry, previous: Entry) -> None:
    """Leave out a row that has one of the sums, unless it is a part that happens to."""
    name, usage, price = entry.name, entry.usage, entry.price
    counted = [each for each in entry.sums if usage and isclose(usage, each.usage, rel_tol=1e-6)]
    money = _amounts(table, entry) if price is None else [price]
    said = any(says(cell, "total") for cell in ([name] if name else entry.cells))
    closing = words(name).endswith(" total")  # as Excel's subtotals are
    labels = entry.cells if price is None else (name, entry.cells[0])

    def is_stated(total: Sum) -> bool:
        if name and not any(says(cell, "total_word") for cell in labels):
            # Under any name, the sum of three or more parts with no quantity is hardly chance.
            return usage is None and total.parts > 2 and total.gives([price])
        agrees = total.gives(money) and (total in counted or usage is None)
        counts = total in counted and price is None and (closing or not name)
        is_telling = total.parts > 1 or (closing and not entry.complete)
        return (said and total.gives(money)) or ((agrees or counts) and is_telling)

    large = entry.count > max(3, previous.count)  # small numbers add up by chance: 1, 2, 3
    if any(map(is_stated, entry.sums)):
        entry.leave_out(TOTAL)
    elif entry.complete and says(name, "total"):
        entry.doubt = "wrong_total"
    elif large and any(each.parts > 1 and each.gives([price]) for each in counted):
        entry.doubt = "unnamed_total"


def _find_footer(entries: Sequence[Entry]) -> None:
    """Leave out the notes under the table, and doubt the parts under its last total."""
    parts = [each for each in entries if each.complete and not each.why]
    footer = entries[entries.index(parts[-1]) :] if parts else ()
    ended = summed = False
    for previous, entry in pairwise(footer):
        summed = summed or entry.why == TOTAL
        ended = ended or summed or entry.number > previous.number + 1
        if entry.usage is None:
            is_note = summed or not entry.name or (ended and not entry.price)
        else:
            is_note = ended and not (entry.name or entry.price)
        if is_note and entry.is_open and (summed or not any(map(is_broken, entry.cells))):
            entry.leave_out("a note under the table")
    if last := next((each for each in reversed(entries) if each.why == TOTAL), None):
        whole, partial = (any(says(c, kind) for c in last.cells) for kind in ("total", "subtotal"))
        if whole and not partial:
            suspect((each for each in parts if each.number > last.number), "below_total")
