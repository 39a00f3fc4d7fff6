"""Checks a formula as the book prints it, so that no test needs a copy of it.

A test says what each printed symbol means, in a *case*: a dict from names to meanings. A meaning
comes from a definition or from the package, and never from the formula under test.

| Printed | Name in a case | Meaning |
|---|---|---|
| `Q^*`, `t_p`, `\\rho`, `H'`, `\\sigma_{DL}` | "Q^*", "t_p", "rho", "H'", "sigma_DL" | a number |
| `\\text{fill rate}`, `\\hat{D}` | "fill rate", "hat D" | a number |
| `c_j`, `c_1`, `F_{k-1}` | "c_", "F_" | a list, which counts from 1, or a dict |
| `\\Delta_1^j` | "Delta_1^" | the same |
| `\\text{cost}(Q, M)` | "cost" | a function, where `M` can be a NumPy array |
| `\\sum_j`, `\\min_{Q, M}` | "every j", "every Q", "every M" | the values that it takes |

Where a function is printed without arguments, as in a derivative, it takes from the case the values
that its parameters name.

Read `_pages`, `_tex`, `_values` and `_checks` in that order. `mutants` tests the tests.
"""

from tests.equations.printed._cases import Both, cases, derived
from tests.equations.printed._checks import calculates, decides, holds, right_side, same_if, value
from tests.equations.printed._pages import Formula, Page, every_formula, page_text

__all__ = [
    "Both",
    "Formula",
    "Page",
    "calculates",
    "cases",
    "decides",
    "derived",
    "every_formula",
    "holds",
    "page_text",
    "right_side",
    "same_if",
    "value",
]
