"""Traits of real lists that once gave a wrong plan, and what a report and a guess say of them."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from ippi.commands import main
from ippi.files.table import best_guess
from tests.files.tables import DEFAULTS, PRODUCT, answers, notes, parts, read, refusal, unit_total
from tests.files.test_workbook import ods, ods_cell

LISTS = Path(__file__).parent / "lists"
TOP = "Part,Qty,Unit Price,Supplier\nbolt,4,0.5,Acme\nnut,2,3,Digi-Key\n"
LEVELS = "Level,Part,Qty,Unit Price\n1,axle set,2,{}\n2,wheel,{},3\n2,bolt,4,1\n1,deck,1,10\n"


def advised(text: str, **settings: object) -> list[tuple[str, float, float]]:
    """The parts once the advice of the first doubt is followed."""
    line = re.search(r"To change this, set (.*?)  # ", read(text, **settings).opening[1])[1]
    return parts(text, **settings, **tomllib.loads(line))


@pytest.fixture
def plant(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> list[str]:
    monkeypatch.chdir(tmp_path)
    Path("p.toml").write_text(f'time_unit = "year"\n{PRODUCT}{DEFAULTS}', encoding="utf-8")
    return ["p.toml", "--materials", str(LISTS / "pack-in-words.csv")]


@pytest.mark.parametrize("verb", ["solve", "orders"])
def test_a_report_begins_with_what_was_read_and_its_doubts(verb, plant, capsys) -> None:
    assert main([verb, *plant]) == 0
    report, told = capsys.readouterr()
    summary, doubt, *_ = report.splitlines()
    assert summary == "Read 5 parts, 419.10 per unit."
    assert doubt.endswith('set columns.price_per = "Pack"  # 33.38 in all, in place of 419.10')
    assert doubt not in told
    assert main([verb, *plant, "--json"]) == 0
    report, told = capsys.readouterr()
    assert json.loads(report) and told.splitlines()[:2] == [f"note: {summary}", f"note: {doubt}"]


@pytest.mark.parametrize("verb", ["solve", "orders"])
def test_a_file_that_ippi_wrote_is_no_parts_list(verb, plant) -> None:
    assert main([verb, *plant, "--csv", "out.csv"]) == 0
    data = Path("out.csv").read_bytes()
    assert "is a plan that ippi wrote" in refusal(data)
    assert not best_guess(data, "out.csv").labels


def test_of_a_workbook_that_ippi_wrote_the_inputs_are_read_and_not_the_orders(plant) -> None:
    assert main(["orders", *plant, "--xlsx", "out.xlsx"]) == 0
    data = Path("out.xlsx").read_bytes()
    assert "is a plan that ippi wrote" in refusal(data, sheet="Orders")
    assert best_guess(data, "out.xlsx").sheet == "Inputs"


def test_a_total_shows_that_packs_in_words_are_priced() -> None:
    text = (LISTS / "pack-in-words.csv").read_text() + "Total,,,,$33.38\n"
    assert answers(refusal(text)) == ['columns.price_per = "Pack"', 'prices_for = "unit"']
    assert best_guess(text, "parts").summary == "5 parts, 33.38 per unit"


@pytest.mark.parametrize(
    "row", ["Shipping Acme,2,6", "Digikey freight,0.25,8", "Versand (Acme),1,5"]
)
def test_a_charge_with_a_sellers_name(row: str) -> None:
    assert len(parts(TOP + row)) == 2
    assert "a charge, not a part" in notes(TOP + row)


def test_a_charge_with_an_unknown_name_is_asked_about_and_a_crate_is_not() -> None:
    assert answers(refusal(f"{TOP}Shipping Elsewhere,1,6"))[0] == 'rows.4 = "leave out"'
    assert len(parts(f"{TOP}Shipping crate,1,6")) == 3


@pytest.mark.parametrize(
    ("price", "wheels", "total", "other"),
    [("", 3, 36, 23), ("10", 2, 30, 20), ("", 2, 20, 30), ("5", 2, 20, 30)],
    ids=["no multiple", "the price of one", "either", "the price of both"],
)
def test_levels_are_multiplied_if_the_table_shows_it(price, wheels, total, other) -> None:
    text = LEVELS.format(price, wheels)
    assert unit_total(read(text)) == total
    assert sum(usage * cost for _, usage, cost in advised(text)) == other


def test_levels_are_not_multiplied_against_a_total_a_setting_or_the_products_batch() -> None:
    text = LEVELS.format("", 3)
    assert unit_total(read(f"{text},Total,,23")) == 23
    assert parts(text, quantities={"3": 5})[:2] == [("wheel", 5, 3), ("bolt", 8, 1)]
    assert parts("Level,Part,Qty,Unit Price\n0,cart,5,\n1,bolt,4,1") == [("bolt", 4, 1)]


def test_levels_in_the_rows_numbers() -> None:
    text = "Item No.,Part,Qty,Unit Price\n1,arm,2,\n1.1,hand,3,\n1.1.1,pin,2,1\n2,deck,1,10\n"
    assert parts(text) == [("pin", 12, 1), ("deck", 1, 10)]


@pytest.mark.parametrize(
    "rows", ["a,1,9,5,X\na,1,7,50,Y", "a,1,7,,X\na,1,9,,Y", "a,1,9,,\na,1,7,,"]
)
def test_of_two_offers_the_advice_keeps_the_cheaper(rows: str) -> None:
    assert advised(f"Part,Qty,Unit Price,MOQ,Supplier\n{rows}") == [("a", 1, 7)]


def test_advice_is_never_what_is_done_already() -> None:
    text = "Part,Qty,Unit Price\na,1,9\na,1,7\nTotal,,16"
    assert advised(text) == [("a", 1, 7)]


def test_a_total_that_does_not_match_names_rows() -> None:
    text = "Part,Qty,Unit Price\na,2,1.5\nb,1,40\nc,3,2.25\nTotal,,{}"
    assert "The difference is the cost of row 3." in notes(text.format(9.75))
    assert [name for name, *_ in advised(text.format(9.75))] == ["a", "c"]
    assert "the parts come to 49.75, in rows 2-4." in notes(text.format(61.1))


def test_a_lone_number_under_the_line_totals_is_their_total() -> None:
    text = "Part,Qty,Unit Price,Total\na,2,1.5,3\nb,1,40,40\n,,,58"
    assert "row 4 gives a total of 58" in read(text).opening[1]


@pytest.mark.parametrize("header", ["Händler", "Lieferant", "Fournisseur", "Vendeur", "구매처"])
def test_suppliers_in_other_languages(header: str) -> None:
    assert read(TOP.replace("Supplier", header)).read_terms()[0][0].supplier == "Acme"


@pytest.mark.parametrize("headers", ["Länge,Gesamtlänge", "Width,Total width"])
def test_measures_are_no_prices(headers: str) -> None:
    assert "neither a price" in refusal(f"Part,Qty,{headers}\nrail,4,720,2880\nslat,2,90,180")


def test_a_count_per_something_is_no_price() -> None:
    assert "neither a price" in refusal("Part,Qty,Per cabinet\nwoofer,2,1\nknob,6,3")


def test_a_price_that_only_multiplies_is_in_doubt() -> None:
    text = "Osa,Määrä,Pit,Yht\nrail,4,72.5,290\nslat,2,90,180"
    assert "nothing shows that column C ('Pit') is money" in read(text).opening[1]


def test_places_on_a_board_are_no_names() -> None:
    text = 'Item,Qty,Designation,Unit Price\nresistor,2,"R1, R2",0.1\nboard,1,/,2'
    assert [name for name, *_ in parts(text)] == ["resistor", "board"]


@pytest.mark.parametrize("shown", ["#DIV/0!", "Err:502", "#WERT!"])
def test_an_error_in_an_ods_cell_is_not_zero(shown: str) -> None:
    space = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"
    error = ods_cell(shown, 0, f'table:formula="of:=1/0" xmlns:c="{space}" c:value-type="error"')
    two = ods_cell("2", 2)
    assert "row 3, column C" in refusal(ods(ods_cell("a") + two + two, ods_cell("b") + two + error))


def test_a_price_that_is_chosen_as_that_of_one_unit_gives_the_sum_that_was_shown() -> None:
    data = (LISTS / "choice-hides-line-price.tsv").read_bytes()
    options = best_guess(data, "parts").doubts[0].options
    shown = [option.total for option in options]
    assert sorted(shown) == pytest.approx([12, 14, 66.6, 77.7])
    assert [best_guess(data, "parts", each.settings).total for each in options] == shown


def test_a_guess_says_why_it_left_a_row_out() -> None:
    guess = best_guess(f"{TOP}glue,1,TBD\nTotal,,8", "parts")
    assert [row.why for row in guess.rows] == ["", "", "'TBD' is not a number.", "a total"]
    [doubt] = guess.doubts
    assert (doubt.rows, doubt.options[0].chosen, doubt.options[0].total) == ([4], True, 8)


def test_a_guess_does_not_say_that_the_user_chose_its_own_answer() -> None:
    guess = best_guess(f"{TOP}Total,,8\nglue,1,5", "parts")
    assert guess.rows[-1].why == "as the answer to a question says"
    assert "Left out row 5 ('glue'): as the answer to a question says." in guess.notes


@pytest.mark.parametrize("header", ["Item Vendor", "Part Supplier"])
def test_the_supplier_of_an_item(header: str) -> None:
    assert read(TOP.replace("Supplier", header)).read_terms()[0][0].supplier == "Acme"


@pytest.mark.parametrize(
    ("price", "total", "shown"),
    [
        (2.345678, 1.234567, ("1.23", "2.35")),
        (0.104, 0.097, ("0.097", "0.10")),
        (0.204, 0.196, ("0.196", "0.204")),
    ],
)
def test_totals_that_differ_are_rounded_unless_that_hides_it(
    price: float, total: float, shown: tuple[str, str]
) -> None:
    doubt = read(f"Part,Qty,Unit Price\nbolt,1,{price}\nTotal,,{total}").opening[1]
    assert "a total of {}, but the parts come to {},".format(*shown) in doubt


def test_a_price_that_is_divided_is_not_offered_as_that_of_one_unit() -> None:
    text = "Part,Qty,Pack of,Price for pack,Price for 1 module\n"
    text += "a,1,10,14,1.4\nb,2,20,2,0.2\nc,3,5,10,6"
    first = best_guess(text, "parts").doubts[0].options[0]
    assert (first.words, first.total) == ("Price for pack: the price of a pack", pytest.approx(7.6))


def test_a_year_in_the_header_of_the_prices_is_no_number_of_units() -> None:
    text = "Part,Qty,Approx Cost Per Unit ({})\nbolt,4,0.5"
    assert parts(text.format(2020)) == [("bolt", 4, 0.5)]
    assert answers(refusal(text.format(2000)))[0] == "prices_for = 2000"


@pytest.mark.parametrize(
    ("cell", "price"),
    [("50cent", 0.5), ("50 cents", 0.5), ("50¢", 0.5), ("50p", 0.5), ("50 per bag?", 50)],
)
def test_a_price_in_cents_is_kept_as_hundredths(cell: str, price: float) -> None:
    assert best_guess(f"{TOP}glue,1,about {cell}", "parts").parts[-1].unit_cost == price


@pytest.mark.parametrize("cell", ["£1.50p", "$1.50 p/pc", "1.50 p/unit", "1.50 p.u."])
def test_a_p_does_not_always_mean_pence(cell: str) -> None:
    assert best_guess(f"{TOP}glue,1,about {cell}", "parts").parts[-1].unit_cost == 1.5


def test_a_total_with_a_currency_counts_under_the_quantities_too() -> None:
    text = "Part,Qty,Cost\nboard,1,20usd\nwire,20,1usd\nTotal cost,{},-"
    assert best_guess(text.format("21usd"), "parts").total == 21
    assert best_guess(text.format("21"), "parts").total == 40
