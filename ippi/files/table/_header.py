"""Find the table in a file: its sheet or its separator, and its header among the first rows."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import islice, zip_longest

from ippi._checks import InputError, quoted
from ippi._tables import printable
from ippi.files.common import NoPartsError, Settings, listed
from ippi.files.grid import Row, Sheet, letter
from ippi.files.numbers import number_in
from ippi.files.table._clues import ROWS_SEARCHED, Column
from ippi.files.table._doubts import Doubt, Option
from ippi.files.table._vocabulary import UNSURE, WEAKEST, Meaning, meaning, says, words

_COSTS = {"unit_cost", "holding_cost"}


class Header:
    """One or two rows that name the columns, and the user's own choices among those."""

    def __init__(self, rows: Sequence[Row], choices: Mapping[str, str]) -> None:
        self.rows, self.choices = rows, choices
        self.columns: list[Column] = []
        lower, left = rows[1].cells if len(rows) > 1 else [], Column()
        for i, (top, under) in enumerate(zip_longest(rows[0].cells, lower, fillvalue="")):
            # A merged cell is saved as its text and then blanks.
            if not top and under and left.under and not _known(under):
                top = left.top
            self.columns.append(left := Column(i))
            left.top, left.under = top, under
            left.text = printable(" ".join(f"{top} {under}".split()))
            left.role, left.rank = found = _meaning(top, under)
            left.is_unit_price = found == ("unit_cost", 0)
        # A different label for each column, even where headers are blank or repeated.
        counts = Counter(i.text for i in self.columns)
        lettered = [f"{i.text} (column {letter(i)})".strip() for i in self.columns]
        labels = [i.text if i.text and counts[i.text] == 1 else lettered[i] for i in self.columns]
        self.labels = labels if len(set(labels)) == len(labels) else lettered
        for i in self.columns:
            i.label = self.labels[i]
        # The roles that some column surely has.
        self.roles = {i.role for i in self.columns if i.rank < UNSURE}
        self.roles |= {role for role, label in choices.items() if self.find(label)}
        likely = self.roles | {i.role for i in self.columns if i.rank < WEAKEST}
        self.complete = len(self.roles) > 1 and "usage" in likely and bool(_COSTS & likely)

    @property
    def score(self) -> tuple[int, int]:
        """2 with a quantity and a cost, 1 with a hint of money, or 0; and the number of roles."""
        has_money = any(i.role in _COSTS or i.says("line_total") for i in self.columns)
        return 2 if self.complete else has_money, len(self.roles)

    def having(self, kind: str) -> list[Column]:
        return [i for i in self.columns if i.says(kind)]

    def find(self, label: str) -> list[Column]:
        """The columns that a user's label could mean."""
        if label in self.labels:
            return [self.columns[self.labels.index(label)]]
        wanted = words(label.replace("_x000D_", ""))  # as version 0.2 showed a carriage return
        names = {i: (i.text, i.top, i.under, f"column {letter(i)}") for i in self.columns}
        return [i for i in names if wanted and wanted in map(words, names[i])]

    @property
    def listing(self) -> str:
        return f"Its columns are {listed([quoted(label) for label in self.labels], 40)}."


def _known(text: str) -> Meaning | None:
    return found if (found := meaning(text)).rank < WEAKEST else None


def _meaning(top: str, under: str) -> Meaning:
    if not (top and under) or says(f"{top} {under}", "extended"):
        return meaning(f"{top} {under}".strip())
    joined, upper, lower = _known(f"{top} ({under})"), _known(top), _known(under)
    if "¢" in top and lower and lower.role in _COSTS:
        return Meaning(lower.role, UNSURE)
    if joined and joined.rank < UNSURE:
        return joined
    if lower and (not upper or upper.role == lower.role):
        return lower
    return upper if upper and upper.role == "name" else joined or meaning(under)


def find_header(rows: Sequence[Row], settings: Settings) -> Header:
    """The first row, or pair, that names a quantity and a cost. Otherwise, the most likely."""
    choices, number = settings.columns, settings.header_row
    if number is not None:
        blank = Row(number, [""] * max(len(row.cells) for row in rows))
        return Header([next((row for row in rows if row.number == number), blank)], choices)
    headers: list[Header] = []
    for row, following in zip_longest(rows, rows[1:]):
        if headers and headers[-1].rows[-1] is row:
            continue
        header = Header([row], choices)
        if following and _goes_on(header, following):
            header = Header([row, following], choices)
        # A title such as "Quantity, 100, Cost, 69.19" has the words, but numbers too.
        if header.complete and not any(map(number_in, row.cells)):
            return header
        headers.append(header)
    # Where no name is known, the header is the first row that is about as full as any.
    full = max(sum(map(bool, row.cells)) for row in rows)

    def likeness(header: Header) -> tuple[int, ...]:
        cells = header.rows[0].cells
        wide = 2 * sum(map(bool, cells)) > full
        plain = not header.complete and wide and not any(map(number_in, cells))
        return header.complete, plain, *header.score, wide

    return max(headers, key=likeness)


def _goes_on(header: Header, lower: Row) -> bool:
    """Whether the row under a header is more of the header, and neither a part nor a label."""
    upper = header.rows[0]
    if lower.number != upper.number + 1 or any(map(number_in, upper.cells + lower.cells)):
        return False
    if upper.cells == lower.cells or any(says(cell, "missing") for cell in lower.cells):
        return False
    pair, below = Header([upper, lower], header.choices), Header([lower], header.choices)
    if below.complete and not header.complete:
        # A title stands alone, unless it is a word such as "Extended" over "Price".
        # A price that is said to be for a pack needs none, so what stands over it is a note.
        costs = [i for i in below.columns if i.role in _COSTS and i.rank < WEAKEST]
        over = [i for i in costs if says(upper.at(i), "qualifier")]
        return any(says(upper.at(i), "extended") or not says(lower.at(i), "pack") for i in over)
    known = [(each.complete, len(each.roles)) for each in (pair, header, below)]
    if known[0] > max(known[1:]) or (header.roles and len(below.roles) > 1):
        return True
    hinted = [i for i in header.columns if i.rank < WEAKEST]
    numeric = [lower.at(i) for i in hinted if i.role != "name"]
    # Under a repeated header, text tells the columns apart. Under a lone one it names a part.
    tops = Counter(i.top for i in pair.columns)
    names = [i for i in hinted if i.role == "name" and tops[i.top] == 1]
    qualifies = all(says(cell, "qualifier") for cell in numeric)
    return any(numeric) and (qualifies or not any(map(lower.at, names or header.columns[:1])))


def choose_sheet(
    sheets: Sequence[Sheet], top_of: Callable[[Sheet], list[Row]], settings: Settings, name: str
) -> tuple[Sheet, Header] | Doubt:
    """The sheet that holds the table, with its header. `top_of` gives a sheet's first rows."""
    if sheets and sheets[0].separator:
        return _best_separator(sheets, settings, name)

    def ask(text: str, choices: Sequence[Sheet], *more: Option) -> Doubt:
        return Doubt(text, [*(Option("sheet", each.name) for each in choices), *more])

    named = settings.sheet
    wanted = [each for each in sheets if named is None or each.name.lower() == str(named).lower()]
    if named is not None and not wanted:
        return ask(f"the workbook has no sheet {quoted(named)}.", sheets)
    headers = {sheet: find_header(top, settings) for sheet in wanted if (top := top_of(sheet))}
    if not headers:
        raise NoPartsError(f"{name}{f', sheet {quoted(named)}' if named else ''} is empty.")
    fits = {sheet: fit for sheet, header in headers.items() if (fit := header.score[0])}
    best = max((fit for sheet, fit in fits.items() if not sheet.hidden), default=0)
    visible = [sheet for sheet, fit in fits.items() if fit == best and not sheet.hidden]
    if len(visible) > 1:
        every = Option("sheet", tuple(each.name for each in visible), "all of them, as one product")
        return ask(f"{len(visible)} sheets have a table of parts.", visible, every)
    sheet = max(visible or headers, key=lambda each: (headers[each].score, not each.hidden))
    if sheet.hidden and named is None:
        return ask("no visible sheet has a table of parts.", list(fits) or [sheet])
    # A workbook's rows end at their last cell, but a column needs no header.
    blank = [""] * min(max(len(row.cells) for row in top_of(sheet)), 100)
    wide = [row._replace(cells=row.cells + blank[len(row.cells) :]) for row in headers[sheet].rows]
    return sheet, Header(wide, settings.columns)


def _best_separator(sheets: Sequence[Sheet], settings: Settings, name: str) -> tuple[Sheet, Header]:
    """The text cut where that gives the best header, or else the most even rows."""
    found, failures = [], []
    for sheet in sheets:
        rows: list[Row] = []
        try:
            rows.extend(islice(sheet.rows(), ROWS_SEARCHED))
        except InputError as error:  # the rows before it may still show that this is the one
            failures.append(error)
        if rows:
            header = find_header(rows, settings)
            widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
            split = len(header.columns) > 1
            found.append(((split, header.score, max(widths.values(), default=0)), sheet, header))
    if not found:
        raise failures[0] if failures else InputError(f"{name} is empty.")
    _, sheet, header = max(found, key=lambda each: each[0])
    if failures and len(header.columns) < 2:
        raise failures[0]
    return sheet, header
