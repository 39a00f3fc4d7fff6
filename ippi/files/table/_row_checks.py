"""Ask about the rows that have faults, or that may not be what they seem. Each is asked once."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ippi._checks import quoted
from ippi.files.common import LEAVE_OUT, PART, counted
from ippi.files.grid import row_list
from ippi.files.numbers import CURRENCY, Stored, number_in
from ippi.files.table._doubts import Doubt, for_rows
from ippi.files.table._groups import PARENT
from ippi.files.table._parts import read_parts
from ippi.files.table._rows import LABEL, TOTAL, entry_of
from ippi.files.table._table import Entry, Part, Table, suspect
from ippi.files.table._units import basis_in, measure_in
from ippi.files.table._vocabulary import read_data, says

_MOST_SPELT_OUT, _MOST_CATEGORIES = 5, 50
_SUSPICIONS = read_data("suspicions.toml")


def check_rows(table: Table) -> None:
    suspect(_split_rows(table), "split")
    for part in table.parts:
        part.entry.doubt = part.entry.doubt or _suspicion(table, part)
    last_total = max((row.number for row in table.stated if row.why == TOTAL), default=0)
    found = defaultdict(list)
    for entry in table.entries:
        if entry.doubt and not (entry.setting or entry.faults):
            found[entry.doubt].append(entry)
    for kind, alike in found.items():
        rule = _SUSPICIONS["usual"] | _SUSPICIONS[kind]
        rows = [entry.number for entry in alike]
        text = f"row {rows[0]} ({quoted(alike[0].title)}) {rule['text'].format(total=last_total)}."
        options = (for_rows(rows, *answer) for answer in rule["answers"].items())
        stops = rule["stops"] == "always" if "name" in table.confirmed else rule["stops"] != "never"
        table.ask(text, *options, stops=stops, rows=rows)


def _suspicion(table: Table, part: Part) -> str:
    entry, name = part.entry, part.name
    # "Shipping (air)" and "Setup fee" are charges, and "Shipping box" is not.
    head = re.split(r"[(:]| [-–] ", name)[0] if entry.is_suspect else ""
    is_fee = head and (says(head, "charge") or says(name, "fee"))
    if is_fee and entry.usage == 1 and not says(name, "charge"):
        return "charge"
    if not table.proven:
        basis = measure_in(entry.cell("unit_cost")).unit
        if basis and says(basis, "basis") and not basis_in(basis):  # as "per bag" is
            return "unknown_basis"
        cell = "" if part.unit in ("", "each") or part.price_unit else entry.cell("usage")
        if measure_in(cell).unit and entry.usage != 1 and not isinstance(cell, Stored):  # as "60 g"
            return "measured"
    return "odd_name" if is_fee or (entry.is_suspect and says(name, "total_word")) else ""


def check_tools(table: Table) -> None:
    """Warn of the parts that a label above them, or a column of categories, calls "Tools"."""
    columns = ({row.shown(i) for row in table.body} for i in table.spare())
    cells = (cell for column in columns if len(column) <= _MOST_CATEGORIES for cell in column)
    categories = {cell for cell in cells if says(cell, "not_per_unit")}
    groups, label = defaultdict(list), ""
    for entry in table.entries:
        if entry.why in (LABEL, TOTAL) or (entry.why == PARENT and entry.usage is None):
            label = entry.title if says(entry.title, "not_per_unit") else ""
        elif (label or categories) and entry.is_open:
            own = categories & {*entry.cells, *entry.row.merged.values()}
            groups[label or min(own, default="")].append(entry.number)
    groups.pop("", None)
    for label, rows in groups.items():
        text = f"the parts listed as {quoted(label)} ({row_list(rows)}) are bought again for every"
        options = for_rows(rows, LEAVE_OUT, "they are not"), for_rows(rows, PART, "they are")
        table.doubts.append(Doubt(f"{text} finished unit.", options, False, rows))


def check_faults(table: Table) -> None:
    """Ask apart about the rows that could be kept, by what they lack, and about the others."""
    groups: dict[tuple[str, ...], list[tuple[int, str]]] = defaultdict(list)
    for row in table.above:
        name, *cells = (row.at(table.columns.get(r)) for r in ("name", "usage", table.price_role))
        if name and all(map(number_in, cells)) and row.number not in table.said:
            groups[()].append((row.number, ": it looks like a part, but is above the header."))
    faulty = [entry for entry in table.entries if entry.faults]
    if_kept = (entry_of(table, entry.row, PART) for entry in faulty if not entry.setting)
    usable = {part.number: part for part in read_parts(table, if_kept)[0]}
    for entry in faulty:
        part = usable.get(entry.number)
        lacking = tuple(role for role, _ in entry.faults if part)
        for role, text in entry.faults:
            place = f", {table.columns[role].place}" if role else ""
            if part and role != "name":  # say what it would have if it were kept
                own = part.usage * table.batch if role == "usage" else part.entry.price
                total = f"Its line total, {entry.total or 0:.10g}, can be used."
                text += f" It may be {own:.10g}." if own else f" {total}"
            groups[lacking].append((entry.number, f"{place}: {text}"))
    for lacking, faults in groups.items():
        rows = sorted({number for number, _ in faults})
        them = "them" if rows[1:] else "it"
        advice = ", or leave out any that is not bought" if table.parts else ""
        options = [for_rows(rows, PART, f"keep {them}, as suggested")] if lacking else []
        if table.parts or len(groups) > 1:
            options.append(for_rows(rows, LEAVE_OUT, f"plan without {them}"))
        lines = [f"correct {counted(len(rows), 'row')}{advice}:"]
        lines += [f"  row {number}{text}" for number, text in faults[:_MOST_SPELT_OUT]]
        if rest := [number for number in rows if number > faults[:_MOST_SPELT_OUT][-1][0]]:
            lines.append(f"  also {row_list(rest)}")
        table.doubts.append(Doubt("\n".join(lines), options, rows=rows))


def _split_rows(table: Table) -> Iterator[Entry]:
    """Those in which an unquoted comma seems to have pushed half a number to the right."""
    spare = table.spare() if table.separator == "," else []
    for role, i in table.columns.items():
        is_checked = table.proven and i + 1 == table.totals
        if role in ("name", *table.confirmed) or i + 1 not in spare or is_checked:
            continue
        numbered = [part.entry for part in table.parts if number_in(part.entry.row.at(i + 1))]
        prose = table.header.columns[i + 1].says("prose")
        rare = 2 * len(numbered) <= len(table.parts)
        for entry in numbered:
            head, after = entry.cells[i : i + 2]
            long = len(entry.cells) > table.usual_width
            tail, signed = CURRENCY.sub("", after).strip(), CURRENCY.match(head)
            is_whole = "." not in head and re.fullmatch(r"\d{3}(\.\d+)?", tail)
            if "." not in tail:  # as in 1,250
                fits = (long and rare) or (prose and signed)
            else:  # as in 1,250.00
                fits = prose or tail[0] == "0" or (rare and (long or (signed and tail == after)))
            if (long and prose) or (is_whole and number_in(f"{head},{tail}") and fits):
                yield entry
