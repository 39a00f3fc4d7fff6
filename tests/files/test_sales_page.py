"""The book's page on files of sales says what really happens."""

import doctest
import json
import re
from argparse import ArgumentParser
from pathlib import Path

import pytest

from ippi.commands import _stock, main
from ippi.extensions import stocking
from ippi.files import sales
from ippi.files.sales import _choices
from ippi.teaching import gift_shop

CHAPTERS = Path(__file__).parents[2] / "chapters"
PAGE = (CHAPTERS / "sales-files.md").read_text("utf-8")


@pytest.fixture(autouse=True)
def example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shop.csv").write_text(block(":caption: shop.csv\n"), encoding="utf-8")


def block(start):
    return PAGE.split(f"{start}\n")[1].split("```")[0]


def rows(heading):
    lines = PAGE.split(f"\n| {heading} |")[1].split("\n\n")[0].splitlines()[2:]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]


def keys(heading):
    return [key for row in rows(heading) for key in re.findall("`(.*?)`", row[0])]


def test_the_examples_and_the_keys(capsys):
    command, shown = block("```console").split("\n", 1)
    assert (main(command.split()[2:]), capsys.readouterr().out) == (0, shown)
    main([*command.split()[2:], "--json", "--csv", "out.csv"])
    result = json.loads(capsys.readouterr().out)
    assert (list(result), list(result["items"][0])) == (
        keys("Key of the JSON"),
        keys("Key of an item"),
    )
    assert (
        Path("out.csv").read_text("utf-8-sig").split()[0].split(",") == keys("Key of an item")[:9]
    )
    python = doctest.DocTestParser().get_doctest(block("```pycon"), {}, "page", None, 0)
    assert doctest.DocTestRunner().run(python) == (0, 4)


def test_every_option_and_limit_is_there():
    _stock.add_arguments(parser := ArgumentParser(add_help=False))
    documented = keys("Option") + keys("Column option") + keys("Reading option")
    assert sorted(documented) == sorted(re.findall(r"--[a-z-]+", parser.format_usage()))
    limits = (
        _choices.MOST_BYTES // 2**20,
        _choices.MOST_ROWS,
        _choices.MOST_PERIODS,
        _choices.MOST_CELLS,
    )
    said = re.findall(r"\d[\d,]*", block("### Limits\n").splitlines()[0])
    assert said == [f"{limit:,}" for limit in limits]


def test_each_header_is_guessed():
    for option, headers, _ in rows("Column option"):
        role = option.strip("`-").replace("-", "_")
        beside = "" if role == "item" else "Code,"
        for header in headers.split(", "):
            table = sales.find_table(f"{header},{beside}Day,Sales\n", "s.csv", sales.Choices())
            assert table.columns[role] == 0, header


def test_the_gift_shops_figures():
    histories = [item.sales for item in gift_shop.items()]
    for _, promise, *cells, _ in rows("Sales")[:3]:
        for cell, rule in zip(cells, [{"factor": "normal"}, {}, {"spread": "root"}], strict=True):
            test = stocking.backtest(
                histories, lead_time=2, service=int(promise[:-1]) / 100, **rule
            )
            assert cell == f"{test.achieved:.1%} ({test.left_over:.0f})"


def test_chapter_22_quotes_the_other_sets_as_the_table_has_them():
    def percent(cell):
        return float(cell.partition("%")[0])

    others = [row for row in rows("Sales")[6:] if row[1] == "95%"]  # the first two are one shop
    normal, root, saved = ([percent(row[column]) for row in others] for column in (2, 4, 5))
    (missed,) = (95 - achieved for achieved in root if achieved < 95)
    chapter = (CHAPTERS / "22-forecasts.ipynb").read_text("utf-8")
    assert (
        f"four other public sets, it saved between {min(saved):g}% and {max(saved):g}%" in chapter
    )
    assert f"in one it missed that promise by {missed:.1f} points" in chapter
    assert "about 90% on two of those sets" in chapter
    assert sorted(min(95, round(achieved, -1)) for achieved in normal) == [90, 90, 95, 95]
