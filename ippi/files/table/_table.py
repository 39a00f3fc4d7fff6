"""What is known of one sheet's table, of its rows and of its parts. Each step fills in more."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import isclose
from typing import NamedTuple

from ippi import Material
from ippi.files.common import Rate, Settings, WrittenTerms
from ippi.files.grid import Row
from ippi.files.table._clues import HALF_CENT, Clues, Column
from ippi.files.table._doubts import Doubt, Option, see_also
from ippi.files.table._header import Header
from ippi.files.table._units import measure_in

_NO_ROW, _NO_COLUMN, _NO_TERMS = Row(0, []), Column(), WrittenTerms()
Numbers = Sequence[int]


def agree(written: float | None, exact: float) -> bool:
    """Whether a sum of money is right, apart from rounding. A blank or 0 shows nothing."""
    return bool(written and exact and isclose(written, exact, rel_tol=5e-4, abs_tol=HALF_CENT))


class Sum(NamedTuple):
    """Some parts' number, quantities, prices, quantities times prices, and line totals."""

    parts: float = 0
    usage: float = 0
    price: float = 0
    worth: float = 0
    lines: float = 0
    extras: float = 0  # the charges among them, which a total may or may not include

    def gives(self, amounts: Iterable[float | None], *sums: float) -> bool:
        """Whether an amount is one of these sums, or of any, with or without the charges."""
        sums = sums or (self.price, self.worth, self.lines)
        exact = [each + extras for each in sums if each for extras in (0, self.extras)]
        return any(agree(amount, each) for amount in amounts for each in exact)


@dataclass(slots=True, eq=False)
class Entry:
    """A row with its name and its numbers, as they are written, and what it is found to be."""

    number: int
    sheet: str
    cells: Sequence[str]
    row: Row = _NO_ROW
    by_role: Mapping[str, str] = field(default_factory=dict)  # its cell for each role
    setting: str = ""  # what the setting `rows` says of it
    merged: Sequence[str] = ()  # the roles whose cell it shares with the row above
    is_too_wide: bool = False  # whether a stray separator may have moved its cells
    name: str = ""
    usage: float | None = None
    price: float | None = None
    total: float | None = None
    is_suspect: bool = False  # whether its name has a word for a total or a charge
    why: str = ""  # why it is not counted
    doubt: str = ""  # why it may not be what it seems: a key of `suspicions.toml`
    times: float = 1  # how many of its assembly are in one finished unit
    minimum: float = 0  # the least order that has its price
    breaks: Sequence["Entry"] = ()  # the other rows that price the same part
    sums: Sequence[Sum] = ()  # if it may be a total, the sums of the rows above it
    amounts: Sequence[float] = ()  # and its own numbers that may be money
    faults: Sequence[tuple[str, str]] = ()  # what is wrong with its cell for a role, or with ""
    part: "Part | None" = None  # only `best_guess` fills in this, and the part's terms

    def cell(self, role: str) -> str:
        return self.by_role.get(role, "")

    def leave_out(self, why: str) -> None:
        self.why, self.doubt = why, ""

    @property
    def count(self) -> float:
        return self.usage or 0

    @property
    def written_price(self) -> float:
        """It may be for a unit, for a pack or for the whole line."""
        return self.price or 0

    @property
    def complete(self) -> bool:
        return self.usage is not None and self.price is not None

    @property
    def is_open(self) -> bool:
        """Whether neither a rule nor a setting has said what it is."""
        return not (self.why or self.setting)

    @property
    def worth(self) -> float:
        return (1 if self.usage is None else self.usage) * self.written_price

    @property
    def title(self) -> str:
        """What a message calls it."""
        return self.name or next(filter(None, self.cells))


def suspect(entries: Iterable[Entry], doubt: str) -> None:
    """Doubt those of some rows that are parts, and are not yet in doubt."""
    for entry in entries:
        if not entry.why:
            entry.doubt = entry.doubt or doubt


@dataclass(slots=True)
class Part:
    """A part's numbers for one finished unit. None stands for a blank cell, or no such column."""

    name: str
    usage: float
    unit_cost: float
    order_cost: float | None = None
    holding_cost: float | None = None
    holding_rate: float | None = None
    terms: WrittenTerms = _NO_TERMS
    number: int = 0  # of its row
    entry: Entry = field(default_factory=lambda: Entry(0, "", ()))
    per: float = 1  # what the written price was divided by
    unit: str = ""  # of the quantity, if it is given
    price_unit: str = ""
    space: float | None = None
    decay_rate: Rate | None = None

    @property
    def cost(self) -> float:
        """What it adds to the cost of one finished unit."""
        return self.usage * self.unit_cost

    def material(self, settings: Settings) -> Material:
        """The part, with the costs that its row leaves out filled in."""
        order = settings.order_cost if self.order_cost is None else self.order_cost
        rate = settings.holding_rate if self.holding_rate is None else self.holding_rate
        holding = (rate or 0) * self.unit_cost if self.holding_cost is None else self.holding_cost
        return Material(self.name, self.usage, order or 0, holding, self.unit_cost)


@dataclass
class Table:
    """The rows above and below a header, and all that is found in them."""

    name: str
    above: Sequence[Row]
    header: Header
    body: list[Row]
    separator: str  # what separates the cells of a text; "" for a workbook
    settings: Settings
    wanted: Collection[str]  # which of "space" and "decay_rate" to look for a column of
    is_guess: bool  # whether some of the settings are ippi's own, and not the user's
    doubts: list[Doubt]
    notes: list[str]
    clues: Clues = field(init=False)
    chosen: Collection[str] = ()  # the roles whose column, or lack of one, is settled beforehand
    confirmed: Collection[str] = ()  # those that were chosen to say that the table is right
    columns: dict[str, Column] = field(default_factory=dict)  # of each role that has one
    rivals: dict[str, Sequence[Column]] = field(default_factory=dict)  # for each role in doubt
    terms: dict[str, Column] = field(default_factory=dict)  # the column of each supplier's term
    breaks: dict[Column, float] = field(default_factory=dict)  # each one of prices, and its order
    names: Sequence[Column] = ()  # the columns to take a name from, the best first
    totals: Column | None = None  # the line totals that the prices are checked against
    proven: bool = False  # whether those are the quantities times the prices
    decimal: str = ""  # the decimal mark, if it was given or a number shows it
    price_role: str = "unit_cost"  # the role of the cost that each part must have
    has_line_prices: bool = False
    usual_width: int = 0  # the number of cells that most rows have
    said: Mapping[int, str] = field(default_factory=dict)  # the setting `rows`, by row
    quantities: Mapping[int, float] = field(default_factory=dict)  # and the setting `quantities`
    entries: Sequence[Entry] = ()
    assemblies: dict[Entry, list[Entry]] = field(default_factory=dict)  # each with its own parts
    stated: list[Entry] = field(default_factory=list)  # the rows that may state a total
    batch: float = 1  # the number of finished units that the quantities are for
    parts: Sequence[Part] = ()
    total_row: int = 0  # the row that states what the parts come to
    currency: str = ""

    def ask(self, text: str, *options: Option, stops: bool = True, rows: Numbers = ()) -> None:
        """Raise a doubt. Its text may name the first of some rows, and then the others follow."""
        self.doubts.append(Doubt(text + see_also(rows), options, stops, rows))

    def warn(self, text: str, *options: Option, rows: Numbers = ()) -> None:
        """Raise a doubt that stands beside the plan, and does not stop it."""
        self.ask(text, *options, stops=False, rows=rows)

    @property
    def kept(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.why]

    @property
    def is_priced(self) -> bool:
        """Whether the parts have prices, and not only holding costs."""
        return self.price_role != "holding_cost"

    @property
    def is_price_settled(self) -> bool:
        """Whether the user has said what the prices are for."""
        return "unit_cost" in self.confirmed or bool(self.settings.prices_for)

    @property
    def by_setting(self) -> str:
        """Why the setting `rows` is as it is."""
        return "as the answer to a question says" if self.is_guess else "as you chose"

    def heading(self, role: str) -> str:
        return self.columns.get(role, self.terms.get(role, _NO_COLUMN)).text

    def spare(self, kind: str = "anything") -> list[Column]:
        """The columns of a kind that have no role in the plan, and are not the minimum."""
        read = *self.columns.values(), self.terms.get("minimum_order")
        return [i for i in self.header.having(kind) if i not in read]

    def first(self, kind: str) -> Column | None:
        return next(iter(self.spare(kind)), None)

    def value(self, cell: str) -> float | None:
        """The number in a cell, if it holds one, with or without a unit."""
        number = measure_in(cell).number
        return number.value(self.decimal) if number else None
