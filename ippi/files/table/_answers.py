"""The two ways to settle a table's doubts: ask the first question, or take each first answer."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ippi._checks import InputError, quoted
from ippi.files.common import Settings, checked_settings, listed
from ippi.files.table._bill import Bill
from ippi.files.table._doubts import Doubt, caution, question, see_also, sentence
from ippi.files.table._reader import Reader
from ippi.files.table._table import Entry
from ippi.files.table._terms import read_terms

# The parts and their sum do not depend on these, so a guess never lacks them.
_ANY_COSTS = {"order_cost": 25, "holding_rate": 0.25}
_Given = Mapping[str, object] | Settings


def read_bill(data: bytes | str, name: str, settings: _Given, wanted: Collection[str] = ()) -> Bill:
    """Read CSV, TSV, xlsx or ods. Bad input, or a question, is not raised: it is the `error`.

    The settings are the keys of [bill_of_materials]. A column of "space" or of "decay_rate" is
    looked for only if it is `wanted`.

    >>> given = {"order_cost": 25, "holding_rate": 0.25}
    >>> read_bill("Part;Qty;Price\\nbolt;4;0,80 €", "parts", given).materials
    (Material(name='bolt', usage=4.0, order_cost=25.0, holding_cost=0.2, unit_cost=0.8),)
    """
    try:
        checked = settings if isinstance(settings, Settings) else checked_settings(settings)
        reader = Reader(data, name, checked, wanted, is_guess=False)
    except InputError as error:
        return Bill(error=str(error))
    bill = replace(reader.read(checked))
    if not bill.error and (asked := reader.question(checked)):
        where = f"{reader.name}, sheet {quoted(bill.sheet)}" if bill.sheet else reader.name
        bill.error, bill.materials = question(where, asked, checked), ()
    elif not bill.error:
        cautions = (caution(each, bill.total) for each in reader.cautions(checked))
        bill.opening = [f"Read {bill.summary}.", *cautions]
    unread = [sheet for sheet in reader.sheets if bill.sheet not in ("", sheet.name)]
    if others := [quoted(each.name) + (" (hidden)" if each.hidden else "") for each in unread]:
        bill.notes.insert(0, f"Read the sheet {quoted(bill.sheet)}, and not {listed(others)}.")
    return bill


def best_guess(data: bytes | str, name: str, settings: Mapping[str, Any] | None = None) -> Bill:
    """Take the likeliest answer to each question. There is an `error` only if no part is read."""
    given, doubts = dict(settings or {}), []
    faults: dict[tuple[str, int], str] = {}  # an answer that leaves a row out hides its faults
    try:
        checked = checked_settings(_ANY_COSTS | given)
        reader = Reader(data, name, checked, (), is_guess=True)
    except InputError as error:
        return Bill(error=str(error))
    while True:
        guess = replace(reader.read(checked), settings=given)
        bills = guess.joined or [guess]
        for bill in bills:
            for row in filter(lambda each: each.faults, bill.rows):
                faults[bill.sheet, row.number] = " ".join(text for _, text in row.faults)
        asked = reader.question(checked)
        if not (asked and asked.options) or asked.options[0].added_to(given) == given:
            break
        doubts.append(_shown(asked, given, is_taken=True))
        given = asked.options[0].added_to(given)
        checked = checked_settings(_ANY_COSTS | given)
    left = [*(each for each in guess.doubts if each.stops), *reader.cautions(checked)]
    if not (guess.parts or guess.error):
        guess.error = f"{reader.name}: {left[0].text}"
    for bill in bills:
        left += (each.in_sheet(bill.sheet) if guess.joined else each for each in _complete(bill))
    guess.doubts = doubts + [_shown(each, given, is_taken=False) for each in left]
    guess.rows = [row for bill in bills for row in bill.rows]
    for row in guess.rows:
        row.why = "" if row.part else faults.get((row.sheet, row.number), row.why)
    first = bills[0]
    guess.labels, guess.columns, guess.decimal = first.labels, first.columns, first.decimal or "."
    return guess


def _shown(doubt: Doubt, given: Mapping[str, Any], is_taken: bool) -> Doubt:
    options = []
    for place, option in enumerate(doubt.options):
        # An option's own settings say what it takes for granted: that prices are for one unit.
        settings = option.added_to({**given, **option.settings})
        options.append(option._replace(settings=settings, chosen=is_taken and place == 0))
    return doubt._replace(text=sentence(doubt.text), options=options)


def _complete(bill: Bill) -> Iterator[Doubt]:
    """Give each row its part, and each part its terms. Faults with one remedy make one doubt."""
    if not (table := bill.table):
        return
    bill.rows = bill.rows or [Entry(r.number, "", r.cells, why="not read") for r in table.body]
    terms, faults = read_terms(table) if bill.parts else ([], [])
    for part, own in zip(bill.parts, terms, strict=True):
        part.entry.part, part.terms = part, own
    for entry in bill.rows:
        entry.sheet, entry.cells = bill.sheet, list(map(str, entry.cells))
    alike = defaultdict(list)
    for fault in faults:
        alike[tuple(option.line for option in fault.options)].append(fault)
    for group in alike.values():
        rows = [each.rows[0] for each in group]
        yield group[0]._replace(text=group[0].text + see_also(rows), rows=rows)
