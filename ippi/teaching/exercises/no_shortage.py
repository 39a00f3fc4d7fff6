"""Exercises on the compact form: the best lot for given multiples, and the reverse."""

from collections.abc import Sequence
from math import ceil, sqrt
from random import Random

from ippi.compact import CompactCost, best_multiple, unrounded_multiple
from ippi.teaching.kit import Mistake, Question, dollars, listed


def best_lot(random: Random) -> Question:
    a, b = random.randrange(60_000, 300_000, 10_000), random.randint(8, 30) / 10
    c = tuple(random.randrange(120_000, 600_000, 12_000) for _ in range(2))
    e = tuple(random.randint(2, 9) / 10 for _ in range(2))
    cost, multiples = CompactCost(a, c, e, b + sum(e)), random.sample(range(2, 6), 2)
    (x, y), lot = cost.sums(multiples), cost.best_lot_size(multiples)
    return Question(
        text=(
            f"A chair factory has a = {a:,} and b = {b:g}, in dollars and years. For timber, "
            f"c = {c[0]:,} and e = {e[0]:g}. For cloth, c = {c[1]:,} and e = {e[1]:g}. Its "
            f"contracts say that an order of timber lasts {multiples[0]} runs, and an order of "
            f"cloth {multiples[1]}. What is the best lot size?"
        ),
        answer=lot,
        unit="chairs",
        mistakes=[
            Mistake(
                sqrt(a / b), "That is the first guess, which takes no notice of the multiples."
            ),
            Mistake(sqrt(2) * lot, "√(X/Y) has no factor 2: the halves are already in b and e."),
            Mistake(
                cost.best_lot_size([1, 1]), "Divide each c by its multiple, and multiply each e."
            ),
        ],
        solution=[
            f"X = {a:,} + {c[0]:,}/{multiples[0]} + {c[1]:,}/{multiples[1]} = {x:,.0f}.",
            f"Y = {b:g} + {e[0]:g} × {multiples[0]} + {e[1]:g} × {multiples[1]} = {y:.1f}.",
            f"Q = √(X/Y) = {lot:,.2f} chairs.",
        ],
    )


def _needs_the_rule(random: Random, lot: int, e: float, nearest_fails: bool) -> int:
    """A round c whose fractional multiple misleads one who rounds it to nearest, or else up."""
    whole = random.randint(1, 3 if nearest_fails else 5)
    tie = whole * (whole + 1)
    # Rounding to nearest fails only for a ratio between the tie and a quarter more.
    ratio = tie + (
        random.uniform(0.08, 0.19) if nearest_fails else -whole * random.uniform(0.2, 0.8)
    )
    return round(ratio * e * lot**2 / 500) * 500


def rounding(random: Random) -> Question:
    names, lot = ("timber", "cloth"), random.randrange(200, 620, 20)
    e = tuple(random.randint(3, 12) / 10 for _ in names)
    traps = zip(e, random.sample([True, False], 2), strict=True)
    c = tuple(_needs_the_rule(random, lot, each, trap) for each, trap in traps)
    ratios = CompactCost(0, c, e, sum(e)).ratios(lot)
    best = [best_multiple(ratio) for ratio in ratios]

    def ordering(multiples: Sequence[int]) -> float:
        return CompactCost(0, c, e, sum(e)).sums(multiples)[0] / lot

    return Question(
        text=(
            f"A chair factory makes lots of {lot}. For timber, c = {c[0]:,} and e = {e[0]:g}, in "
            f"dollars and years. For cloth, c = {c[1]:,} and e = {e[1]:g}. Find the best multiple "
            "of each at this lot size. With those multiples, what does ordering cost a year?"
        ),
        answer=ordering(best),
        unit="dollars a year",
        mistakes=[
            Mistake(
                ordering([round(sqrt(ratio)) for ratio in ratios]),
                "You rounded to the nearest whole number. One fractional multiple is past the tie, "
                "though short of the half. Work out y, and round it up.",
            ),
            Mistake(
                ordering([ceil(sqrt(ratio)) for ratio in ratios]),
                "You rounded up the fractional multiples. It is y that is rounded up.",
            ),
        ],
        solution=[
            *(
                f"For {name}, c/(eQ²) = {ratio:.3f}, so y = −0.5 + √(0.25 + {ratio:.3f}) = "
                f"{unrounded_multiple(ratio):.3f}, and M = {multiple}."
                for name, ratio, multiple in zip(names, ratios, best, strict=True)
            ),
            f"Ordering costs ({c[0]:,}/{best[0]} + {c[1]:,}/{best[1]}) / {lot} = "
            f"{dollars(ordering(best))} a year.",
            f"The fractional multiples are {sqrt(ratios[0]):.3f} and {sqrt(ratios[1]):.3f}. "
            f"Neither rounding them to nearest nor rounding them up gives {listed(best)}.",
        ],
    )


KINDS = [best_lot, rounding]
