"""Units of measure, as in "250 g", "12.00 €/kg" and "pack of 100"."""

import re
from functools import lru_cache
from typing import NamedTuple

from ippi.files.common import MONEY
from ippi.files.numbers import CURRENCY, Number, Stored, is_broken, number_in, stored
from ippi.files.table._vocabulary import FORMS, VOCABULARY, pattern, says, words

_UNITS = VOCABULARY["units"]
_UNIT = re.compile("|".join(f"(?P<{unit}>{each[0]})" for unit, each in _UNITS.items()))


class Measure(NamedTuple):
    """The number in a cell, and the unit or basis that is shown after it."""

    number: Number | None = None
    unit: str = ""


@lru_cache(maxsize=256)
def unit_named(text: str) -> str:
    found = _UNIT.fullmatch(words(text)) if text else None
    return (found and found.lastgroup) or ""


def unit_in_header(header: str) -> str:
    """The unit that a header names after its first word, or ""."""
    return next(filter(None, map(unit_named, words(header).split()[:0:-1])), "")


@lru_cache(maxsize=256)
def basis_in(text: str) -> tuple[float | None, str] | None:
    """How many, of what unit, the text says that a price is for; or None if that is not clear."""
    said = re.sub(r"\b(per|for|of|pro|je)\b", "", pattern("container").sub("", words(text)))
    found = re.fullmatch(r" *([1-9]\d*(?: 000)*)? *(\D*?) *", said)
    if not found or text in ("M", "/M"):  # which can mean a thousand
        return None
    number = float(found[1].replace(" ", "")) if found[1] else None
    unit = unit_named(found[2])
    return (number, unit) if unit or (number and not found[2]) else None


def measure_in(cell: str) -> Measure:
    return Measure(cell.number, cell.suffix) if isinstance(cell, Stored) else _measure(cell)


@lru_cache(maxsize=2**16)  # each step asks for the same cells again
def _measure(cell: str) -> Measure:
    number = number_in(cell)
    if number or len(cell) > 60 or not (found := FORMS["suffixed"].fullmatch(cell)):
        return Measure(number)
    price, basis, amount, unit = found.groups()
    if basis or unit_named(unit) or says(unit, "whole_thing"):
        return Measure(number_in((price or amount).strip()), basis or unit)
    return Measure()


def number_as(role: str, cell: str) -> Number | None:
    """The number in a cell, if any words after it suit the role. A format may add a mere label."""
    number, suffix = measure_in(cell)
    if not suffix or isinstance(cell, Stored):
        return number
    if role == "unit_cost" and says(suffix, "basis"):  # the user is asked about an unknown one
        return number if not suffix.startswith("(") or basis_in(suffix) else None
    return None if role in MONEY or says(suffix, "basis") else number


def number_among_words(role: str, cell: str, mark: str) -> str:
    """A cell of a row that is kept. Words count as the first number among them, or as blank."""
    if number_as(role, cell) or is_broken(cell):
        return cell
    text = CURRENCY.sub(r" \g<0> ", cell[:100])
    text = text if role == "usage" else FORMS["unknown_sign"].sub("", text)
    if "://" in text or not (found := FORMS["first_number"].search(text)):
        return ""
    number = number_in(found[0])
    value = int(found[1]) / int(found[2]) if found[1] else number and number.value(mark)
    is_small = FORMS["small_coin"].match(text, found.end()) and not CURRENCY.search(text)
    if value and role != "usage" and is_small:  # "£1.50p" is in pounds
        value /= 100
    sign = "" if role == "usage" else text[: found.end() + 5]
    return stored(value, sign, "", False, 0, False) if value else ""


def space_in(cell: str) -> Measure:
    """The number in a cell of space, and any unit of measure after it."""
    if isinstance(cell, Stored):
        return Measure(cell.number, words(cell.suffix))
    if (number := number_in(cell)) or not (found := FORMS["with_unit"].fullmatch(cell[:100])):
        return Measure(number)
    unit = words(found[2])
    return Measure(number_in(found[1]) if pattern("space_unit").fullmatch(unit) else None, unit)


def conversion(counted: str, priced: str) -> float | None:
    """How many of the second unit are in one of the first, if they measure the same thing."""
    if not (counted and priced) or _UNITS[counted][1] != _UNITS[priced][1]:
        return None
    return float(_UNITS[counted][2] / _UNITS[priced][2])
