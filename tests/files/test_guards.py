"""Rare tables, each of which only one condition in the reader keeps from a wrong plan."""

import pytest

from tests.files.tables import answers, notes, parts, read, refusal

TWO = [("bolt", 4, 0.5), ("nut", 2, 3)]


def terms(text, **settings):
    found, faults = read(text, **settings).read_terms()
    assert faults == []
    return found[0]


def test_an_exchange_rate_converts_every_cost_in_the_table_and_no_default():
    text = "Part,Qty,Price,Order cost,Holding cost\nbolt,4,0.5,10,3\nnut,2,3,,"
    bolt, nut = read(text, exchange_rate=2).materials
    assert (bolt.unit_cost, bolt.order_cost, bolt.holding_cost) == (1, 20, 6)
    assert (nut.unit_cost, nut.order_cost, nut.holding_cost) == (6, 25, 1.5)


def test_a_column_of_currencies_must_name_only_one():
    text = "Part,Qty,Price,Currency\nbolt,4,0.5,eur\nnut,2,3,{}"
    assert parts(text.format("€")) == parts(text.format("-")) == TWO
    assert "mixes currencies: 'EUR' in row 2" in refusal(text.format("USD"))


def test_every_doubt_about_the_prices_adds_its_answer_to_the_one_question():
    message = refusal("Part,Qty,Unit Price [1k],Total\nbolt,4,8.5,8.00")
    assert {'columns.line_total = "Total"', "prices_for = 1000"} <= set(answers(message))


def test_a_header_cannot_write_control_characters_into_an_answer():
    message = refusal("Part,Qty,Cost A\x1b[2J,Cost B\u202e\nbolt,4,1,2")
    assert len(answers(message)) == 4 and all(map(str.isprintable, message.splitlines()))


def test_an_assembly_inside_the_product_is_multiplied_and_the_product_is_not():
    text = "Level,Part,Qty,Price\n0,cart,5,\n1,axle,2,\n2,wheel,3,4\n1,deck,1,10"
    assert parts(text) == [("wheel", 6, 4), ("deck", 1, 10)]


def test_a_parent_that_the_user_keeps_is_a_part():
    text = "Level,Part,Qty,Price\n0,lamp,1,8\n1,bolt,4,0.5\n1,nut,2,3"
    assert parts(text, rows={"2": "part"}) == [("lamp", 1, 8), *TWO]


def test_a_charge_that_the_user_keeps_is_a_part():
    text = "Part,Qty,Price\nbolt,4,0.5\nShipping,1,6"
    assert parts(text, rows={"3": "part"}) == [TWO[0], ("Shipping", 1, 6)]


def test_a_charge_from_a_known_distributor_needs_no_column_of_suppliers():
    assert parts("Part,Qty,Price\nbolt,4,0.5\nMouser shipping,0.5,8") == TWO[:1]


def test_a_free_part_with_its_own_ordering_cost_of_nothing_stays():
    assert parts("Part,Qty,Price,Order cost\ngift,1,0,0") == [("gift", 1, 0)]


def test_an_error_in_the_price_is_not_taken_for_a_part_in_stock():
    assert "row 3, column C" in refusal("Part,Qty,Price,Note\nbolt,4,0.5,\nnut,2,#REF!,in stock")


@pytest.mark.parametrize("cells", ["1,1,250.00,", "1,$1,250,x", "1,1,050.00,"])
def test_a_price_that_its_comma_cut_is_asked_about(cells):
    text = f"Part,Qty,Price,Notes,Bin\nbolt,4,0.5,,\nnut,2,3,,\nmotor,{cells}"
    assert "a comma may have cut a cell" in refusal(text)


def test_quantities_that_are_said_to_be_per_unit_are_not_divided_by_a_batch():
    text = "Batch size,10\nPart,Qty per board,Unit Price\nbolt,40,1\nnut,30,1\npin,10,1"
    assert [usage for _, usage, _ in parts(text)] == [40, 30, 10]
    assert "may be for 10 finished units" in notes(text)


def test_units_that_cannot_be_converted_stay_in_doubt():
    text = "Part,Qty,Price\nflour,250 g,12 €/kg\noil,2 l,3 €/kg"
    assert "row 3 has its quantity in 'l'" in notes(text, convert_units=True)


def test_a_column_of_prices_for_larger_orders_gives_only_the_lower_ones():
    text = "Part,Qty,Price @1,Price @10,Price @2.5k\nbolt,4,0.5,0.6,0.2"
    assert terms(text).price_breaks == [(2500, 0.2)]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Lead time (days)", "3 moons"),
        ("Price breaks", "10: -0.4"),
        ("Price breaks", "ask"),
        ("On hand", "5%"),
    ],
)
def test_a_term_that_makes_no_sense_is_a_fault(header, cell):
    (fault,) = read(f"Part,Qty,Price,{header}\nbolt,4,0.5,{cell}").read_terms()[1]
    assert fault.startswith(f"row 2 ('bolt'), column D ('{header}'): '{cell}' is not")


def test_a_lead_time_of_nothing_needs_no_unit():
    assert terms("Part,Qty,Price,Lead time\nbolt,4,0.5,0").days == 0
