"""What a table's headers and numbers show of its columns, before any has a role."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise, permutations
from math import ceil, isclose

from ippi._checks import quoted
from ippi.files.grid import Row, letter
from ippi.files.numbers import currency_in, number_in
from ippi.files.table._doubts import Option
from ippi.files.table._vocabulary import UNSURE, VOCABULARY, WEAKEST, says, words

ROWS_SEARCHED = 100
HALF_CENT = 0.0051
Values = Sequence[float]
_Chosen = Mapping[str, "Column | None"]
_MOST_COLUMNS, _MOST_PAIRED = 60, 20
_near = partial(isclose, rel_tol=0.01, abs_tol=HALF_CENT)


class Column(int):
    """A column's index, with what its header says and what `Clues` finds in its cells."""

    top = under = text = ""  # its header in the upper row, in the lower row, and in both
    label = ""  # by which a setting chooses it
    role, rank = "", 0  # the `Meaning` of its header
    is_unit_price = False  # whether its header says in so many words that it is for one unit
    values: Values = ()  # if it is one of numbers, its number in each row of the sample, or 0
    currency = ""  # in its header, or else in its first number
    is_money = is_whole = counts_up = False  # the last is whether it numbers the rows
    may_count = may_be_price = False  # whether nothing says that it is no quantity, or no price

    def __bool__(self) -> bool:
        return True  # for column A too, though its index is 0

    def says(self, kind: str) -> bool:
        return says(self.text, kind)

    @property
    def place(self) -> str:
        """What a message calls it."""
        return f"column {letter(self)}" + (f" ({quoted(self.text)})" if self.text else "")

    def option(self, role: str, likely: bool = True) -> Option:
        """The setting that gives it a role."""
        return Option(f"columns.{role}", self.label, VOCABULARY["chosen_as"].get(role, ""), likely)

    def take(self, values: Values, currency: str) -> None:
        """Make it a column of numbers."""
        self.values = values
        self.currency = currency_in(self.text) or currency
        self.is_money = self.says("money") or bool(self.currency)
        self.is_whole = not any(value % 1 for value in values)
        steps = [b - a for a, b in pairwise(filter(None, values[:ROWS_SEARCHED]))]
        rises = self.says("numbering") and all(step > 0 for step in steps)  # as under "No."
        self.counts_up = rises or steps.count(1) > max(3, 0.75 * len(steps))
        is_other = self.counts_up if self.says("numbering") else self.says("no_usage")
        self.may_count = not (is_other or self.is_money or self.says("extended"))


class Clues:
    """The columns, a sample of the rows, and the column that is `chosen` for some roles."""

    def __init__(self, columns: list[Column], body: list[Row], chosen: _Chosen, mark: str) -> None:
        self.columns, self.chosen = columns, chosen
        step = 1 + len(body) // ROWS_SEARCHED
        self.sample = body[:ROWS_SEARCHED] + body[ROWS_SEARCHED::step]
        self.numeric: list[Column] = []
        self._read_numbers(mark)
        # "Price per" holds the price itself if its cells are money, or if no other column is.
        priced = [i for i in self.numeric if i.is_money or i.says("line_total")]
        has_holding = chosen.get("holding_cost") or self.hinted("holding_cost", UNSURE)
        for i in self.hinted("price_per").keys() & priced:
            is_alone = priced == [i] and not has_holding and words(i.text) == "price per"
            if "price_per" not in chosen and (i.currency or is_alone):
                i.role, i.rank = "unit_cost", 1
        for i in self.numeric:
            is_said = i == chosen.get("unit_cost") or (i.role == "unit_cost" and i.rank < UNSURE)
            has_other_role = i.role not in ("unit_cost", "usage") and i.rank < WEAKEST
            is_other = has_other_role or i.says("no_price") or (i.counts_up and not i.is_money)
            i.may_be_price = is_said or not is_other

    def _read_numbers(self, mark: str) -> None:
        """Find the columns with a number that is not 0: in a third of the cells, or as expected."""
        cut = (zip(self.columns, row.cells, strict=False) for row in self.sample)
        rows = [{i: number for i, cell in cells if (number := number_in(cell))} for cells in cut]
        if not mark:  # a first guess, which is checked once the columns are known
            votes = ((n.point is None) - (n.comma is None) for row in rows for n in row.values())
            mark = "," if sum(votes) > 0 else "."
        for i in sorted(set[Column]().union(*rows)):
            numbers = [row.get(i) for row in rows]
            values = [(n and n.value(mark)) or 0 for n in numbers]
            expected = i.role != "name" and i.rank < UNSURE
            if expected and not any(values):  # it has the other mark, which is asked about later
                values = [(n and (n.point or n.comma)) or 0 for n in numbers]
            found = list(filter(None, numbers))
            filled = sum(bool(row.at(i)) for row in self.sample)
            if any(values) and (expected or 3 * len(found) >= filled):
                i.take(values, found[0].currency)
                self.numeric.append(i)
            if len(self.numeric) == _MOST_COLUMNS:
                break

    def free(self, role: str) -> list[Column]:
        """The columns that were not chosen for another role."""
        taken = [i for other, i in self.chosen.items() if other != role]
        return [i for i in self.columns if i not in taken]

    def hinted(self, role: str, surer_than: int = WEAKEST + 1) -> dict[Column, int]:
        """The free columns whose headers suggest a role, each with its rank."""
        return {i: i.rank for i in self.free(role) if i.role == role and i.rank < surer_than}

    def goes_with_prices(self, column: Column) -> bool:
        """Whether a column has numbers where the prices are, as that of an ERP's parent has not."""
        prices = [i.values for i in self.numeric if i.may_be_price and i.is_money]
        rows = zip(column.values, *prices, strict=True)
        beside = [bool(value) for value, *costs in rows if any(costs)]
        return 4 * sum(beside) >= len(beside) and (sum(beside) > 1 or len(beside) < 3)

    def products(self, usage: Column | None, least: int = 0) -> dict[Column, list[Column]]:
        """Each column that times the quantity gives others, in `least` rows, with those others."""
        if not (usage and usage.values):
            return {}
        # Every pair is tried, so in a very wide table only the likeliest columns take part.
        money = [i for i in self.numeric if i.may_be_price and i != usage]
        money.sort(key=lambda i: not i.is_money)
        found: dict[Column, list[Column]] = {}
        for price, total in permutations(money[:_MOST_PAIRED], 2):
            # The less that the headers say, the more rows it takes to rule out chance.
            needed = max(least, 0 if total.says("line_total") else 2 - price.is_money)
            values = usage.values, price.values, total.values
            if not price.says("extended") and _multiplies(*values, needed):
                found.setdefault(price, []).append(total)
        return found


def agreement(counts: Values, prices: Values, totals: Values) -> float:
    """The share of the rows with all three numbers in which count × price = total."""
    rows = list(filter(all, zip(counts, prices, totals, strict=True)))
    return sum(_near(count * price, total) for count, price, total in rows) / max(1, len(rows))


def _multiplies(counts: Values, prices: Values, totals: Values, least: int) -> bool:
    """Whether count × price = total in most rows, and in `least` where neither factor is 1."""
    right = wrong = 0
    for count, price, total in filter(all, zip(counts, prices, totals, strict=True)):
        if count == 1:
            continue
        if _near(count * price, total):
            right += price != 1
        elif (wrong := wrong + 1) > 5 + right:
            return False
    return right >= max(least, 2 * wrong) and agreement(counts, prices, totals) > 0.6


def divides(counts: Values, prices: Values, totals: Values, sizes: Values, whole: bool) -> bool:
    """Whether the totals show that each price is for a pack. They may buy only `whole` ones."""
    packs = [count / (size or 1) for count, size in zip(counts, sizes, strict=True)]
    bought: Values = list(map(ceil, packs)) if whole else packs
    rows = zip(bought, counts, prices, totals, strict=True)
    shown = [_near(n * price, total) for n, count, price, total in rows if n < count and total]
    return 2 * sum(shown) > len(shown) and agreement(bought, prices, totals) > 0.75
