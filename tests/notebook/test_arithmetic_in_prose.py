"""A student who repeats a calculation of the prose on a calculator gets the printed result."""

import re

import pytest

from tests.equations.printed import page_text
from tools.contents import pages

NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?%?"
TERM = rf"[(−]*{NUMBER}[)²]*"
# It neither continues a formula nor is continued, and does not say that it is rough.
CALCULATION = re.compile(
    rf"(?<![\w.,/²()√§])(?<![×+−/] )(?<!about )((?:{TERM} ?[×+−/] ?)+{TERM}) = (−?{NUMBER})"
    r"(?!\d| ?[×+−/]|[.,]\d|[^.\n]*apart from rounding)"
)


def as_read(page):
    """The page's text, with § for each formula or piece of code."""
    text = page_text(page).replace(r"\$", "")
    return re.sub(r"(?s)\$\$.*?\$\$|\$.*?\$|```.*?```|`.*?`", "§", text)


def value(arithmetic):
    python = re.sub(r"([\d.]+)%", r"(\1/100)", arithmetic.replace(",", ""))
    return eval(python.translate(str.maketrans({"×": "*", "−": "-", "²": "**2"})))


def calculations(text):
    """Each calculation, and whether it is right to the last printed digit."""
    for found in CALCULATION.finditer(text):
        work, result = found.groups()
        if work.count("(") == work.count(")"):
            digits = len(result.rstrip("%").partition(".")[2]) + 2 * result.endswith("%")
            yield found[0], abs(value(work) - value(result)) <= 0.50001 * 10**-digits


def test_every_calculation_gives_its_result():
    verdicts = [(page, *each) for page in pages() for each in calculations(as_read(page))]
    assert len(verdicts) > 300
    assert [(page, text) for page, text, is_right in verdicts if not is_right] == []


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("So 14.1 × 0.3989 = 5.64, and 14.14 × 0.3989 = 5.64.", [False, True]),
        ("It is (1,200 − 200)/8 = 125 lamps, or 10%/3 = 3.4%.", [True, False]),
        ("We need about 20 × (10.7/2)² = 570 seeds, as 3² + 1 = 10.", [True]),
        ("The lot is √(50 / 2) = 5, and § × 3 + 1 = 7.", []),
    ],
)
def test_a_wrong_last_digit_is_noticed(text, verdicts):
    assert [is_right for _, is_right in calculations(text)] == verdicts
