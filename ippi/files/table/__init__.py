"""A parts list, read in steps. Its words are data, in the two TOML files. Not public.

    1. `_header` finds the table in the grid.
    2. `_columns` and `_term_columns` say which column is what, from the `_clues` in each.
    3. `_rows` sorts each row by a table of rules. `_groups` and `_totals` compare rows.
    4. `_parts` works out the numbers for one finished unit, and `_terms` the suppliers' terms.
    5. The modules of checks compare these with the rest of the table.

`_bill` runs the steps once, under given settings. A step that is not sure gives a `Doubt`, whose
options are settings. `_reader` tries each option as a whole reading, and ranks it by the table's
own totals. `_answers` then asks the first question, or takes the first answer to each.
"""

from ippi.files.table._answers import best_guess, read_bill
from ippi.files.table._bill import Bill, Bill as Guess
from ippi.files.table._table import Entry as GuessedRow, Part as GuessedPart

__all__ = ["Bill", "Guess", "GuessedPart", "GuessedRow", "best_guess", "read_bill"]
