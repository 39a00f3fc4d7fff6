"""Open a list or a problem file. A list replaces only the table, and a problem file everything."""

from binascii import a2b_base64
from math import isclose
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from ippi import InputError
from ippi.files.common import Settings
from ippi.files.problems import ProblemFile, parse_problem
from ippi.files.table import GuessedPart
from ippi.teaching.kit import DAYS_A_YEAR
from ippi.teaching.own_plant._cells import cell_text
from ippi.teaching.own_plant._form import boxes_of
from ippi.teaching.own_plant._importing import imported, table_of_parts
from ippi.teaching.own_plant._planning import problem_file
from ippi.teaching.own_plant._saving import has_problem, is_saved_file, work_in
from ippi.teaching.own_plant._table import read_table
from ippi.teaching.own_plant._work import Source, Table, Work, new_table


class Opened(NamedTuple):
    """The new table, any new boxes, and what the user should be told about them."""

    table: Table
    boxes: dict[str, str] | None = None
    remark: str = ""


def opened(source: Source, awaited: Source | None = None) -> Opened:
    """What a file or pasted text gives. Raises InputError if it cannot be used.

    `awaited` is the source of the present table, in case a problem file has named this list.
    """
    if "base64" in source and source["name"].lower().endswith(".toml"):
        return _problem_file(a2b_base64(source["base64"]), source["name"])
    remarks = []
    if awaited and not awaited.keys() & {"text", "base64"}:
        if "text" in source or awaited["name"].casefold() == source["name"].casefold():
            source = awaited | source
        else:
            remarks.append(f"It is not {awaited['name']}, so that list's settings were not used.")
    table = imported(source)
    if not read_table(table).parts:
        remarks.append("No row has a quantity and a price. Type them, or choose their columns.")
    return Opened(table, remark=" ".join(remarks))


def _problem_file(data: bytes, name: str) -> Opened:
    text = data.decode("utf-8-sig", errors="replace")
    saved = work_in(text)
    if saved and has_problem(text, problem_file(saved)[0]):
        return Opened(saved["table"], saved["boxes"])
    file = parse_problem(data, name)
    if keys := [*(["a limit"] if file.limit else []), *file.storage_keys]:
        raise InputError(
            f"{name} has {' and '.join(keys).replace('_', ' ')}, but this page has no model with a "
            "limit or decay. Give the file to the command ippi solve."
        )
    per_year = DAYS_A_YEAR / file.clock.span(1) if file.clock.unit else 1
    work, remarks = Work(table=new_table(name), boxes=boxes_of(file, per_year)), []
    if saved:
        work["boxes"] |= {key: saved["boxes"].get(key, "") for key in ("plan", "runs")}
    if is_saved_file(text):
        remarks.append(
            "It has been edited since it was saved, so the table is made from its parts."
        )
    if not file.clock.unit:
        remarks.append("It has no unit of time, so its times were taken to be years.")
    elif per_year != 1:
        remarks.append(f"Its unit of time was changed from {file.clock.unit}s to years.")
    if file.problem.materials:
        _put_materials(work, file, per_year)
    elif file.settings and file.settings.file:
        wanted = PureWindowsPath(file.settings.file).name
        settings = _how_to_read(file.settings)
        work["table"]["source"] = Source(name=wanted, settings=settings, per_year=per_year)
        remarks.append(f"It has its parts in {wanted}. Now open that file.")
    return Opened(work["table"], work["boxes"], " ".join(remarks))


def _how_to_read(settings: Settings) -> dict[str, Any]:
    in_boxes = "file", "order_cost", "holding_rate"
    return {k: v for k, v in vars(settings).items() if k not in in_boxes and v not in (None, {})}


def _put_materials(work: Work, file: ProblemFile, per_year: float) -> None:
    """A cost that all the materials share goes in its box, where it will also serve a new row."""
    materials, first = file.problem.materials, file.problem.materials[0]
    are_bought = all(each.usage and each.unit_cost and each.holding_cost for each in materials)
    rate = first.holding_cost / first.unit_cost if are_bought else 0
    one_cost = are_bought and all(each.order_cost == first.order_cost for each in materials)
    one_rate = are_bought and all(isclose(m.holding_cost, rate * m.unit_cost) for m in materials)
    work["boxes"]["order_cost"] = cell_text("", first.order_cost if one_cost else None, "")
    work["boxes"]["holding_percent"] = cell_text(
        "holding_rate", rate * per_year if one_rate else None, ""
    )
    parts = [
        GuessedPart(
            name=each.name,
            usage=each.usage,
            unit_cost=each.unit_cost,
            order_cost=None if one_cost else each.order_cost,
            holding_cost=None if one_rate else each.holding_cost,
            holding_rate=None,
            terms=terms,
        )
        for each, terms in zip(materials, file.terms, strict=True)
    ]
    work["table"] = table_of_parts(work["table"]["name"], parts, per_year)
