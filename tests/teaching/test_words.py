import pytest

from ippi.teaching.kit import readings


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1,234.5", [1234.5]),
        ("1234,5", [1234.5]),
        ("1 234.5", [1234.5]),
        ("1\u202f234,5", [1234.5]),
        ("1.234,5", [1234.5]),
        ("1'234.5", [1234.5]),
        (" $1,234,567 ", [1234567]),
        ("12,5 %", [12.5]),
        ("−0,125", [-0.125]),
        (".5", [0.5]),
        ("1,23,456", [123456]),
        ("2e3", [2000]),
        ("1,234", [1234, 1.234]),
        ("1.234", [1.234, 1234]),
    ],
)
def test_numbers_as_people_type_them(typed, meant):
    assert readings(typed) == meant


@pytest.mark.parametrize(
    "typed",
    ["", " ", "abc", "nan", "inf", "1e999", "1,23,4", "1 2", "1/2", "1_000", ".", "-", "2²"],
)
def test_what_is_not_one_number_has_no_reading(typed):
    assert readings(typed) == []
