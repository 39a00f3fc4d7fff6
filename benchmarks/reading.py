"""How long a large table of parts takes to read: `python -m benchmarks.reading`."""

import csv
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import openpyxl

import ippi
from benchmarks.solver import Row, duration, show, timed
from ippi.teaching.plants import data_file


def _tables(folder: Path, count: int) -> tuple[Path, Path]:
    """The same generated parts as CSV and as xlsx."""
    random = Random(count)
    rows: list[list[object]] = [["Part", "Qty", "Unit Price", "Total"]]
    for number in range(count):
        quantity, price = random.randint(1, 20), random.randint(10, 10_000) / 100
        rows.append([f"part {number}", quantity, price, round(quantity * price, 2)])
    with (folder / "parts.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(folder / "parts.xlsx")
    return folder / "parts.csv", folder / "parts.xlsx"


def _times() -> Iterator[Row]:
    yield "Rows", "CSV", "xlsx"
    for count in (12_500, 25_000, 50_000):
        with TemporaryDirectory() as folder:
            tables = _tables(Path(folder), count)
            tasks = [partial(ippi.load, data_file("template.toml"), table) for table in tables]
            yield f"{count:,}", *(duration(timed(task)[0]) for task in tasks)


if __name__ == "__main__":
    show("Reading a table", _times())
