"""Exercises on buying for a real parts list."""

from dataclasses import replace
from random import Random

import ippi
from ippi import Material, Problem, Product
from ippi.compact import CompactCost
from ippi.teaching.kit import Mistake, Question, dollars

_PARTS = "wheel hub", "hinge", "bracket", "spacer", "cable clip"


def _new_part(random: Random) -> tuple[Problem, int, str]:
    """A workshop with one part, its lot size, and both in words."""
    demand, scrap = random.randrange(600, 2400, 100), random.randrange(4, 12)
    usage, price = random.randrange(2, 9), random.randrange(20, 160, 5) / 100
    order, rate = random.randrange(15, 60, 5), random.choice([20, 25, 30])
    part = Material(random.choice(_PARTS), usage, order, rate / 100 * price, price)
    lot = random.randrange(50, 110)
    story = (
        f"A workshop sells {demand:,} rovers a year, scraps {scrap}% of those made, and makes "
        f"{lot} in each run. Each takes {usage} {part.name}s at {dollars(price)} apiece. An order "
        f"costs {dollars(order)}, and a year in store costs {rate}% of the price."
    )
    return Problem(Product(demand, 5 * demand, 600, 450, scrap / 100), [part]), lot, story


def new_part(random: Random) -> Question:
    plant, lot, story = _new_part(random)
    (part,), cost = plant.materials, CompactCost.of(plant)
    (multiple,), (ratio,) = cost.best_multiples(lot), cost.ratios(lot)

    def slipped(material: Material) -> int:
        return CompactCost.of(Problem(plant.product, [material])).best_multiples(lot)[0]

    return Question(
        text=f"{story} For how many runs should one order last?",
        answer=multiple,
        unit="runs",
        tolerance=0,
        mistakes=[
            Mistake(
                slipped(replace(part, holding_cost=part.unit_cost)),
                "That uses the price as the holding cost. Multiply it by the rate.",
            ),
            Mistake(slipped(replace(part, usage=1)), "Each rover takes several, so e = hα/2."),
        ],
        solution=[
            f"G = D/(1 − β) = {plant.product.gross_rate:,.2f}, so c = GO = {cost.c[0]:,.1f}.",
            f"h = rate × price = {part.holding_cost:.4g}, so e = hα/2 = {cost.e[0]:.4g}.",
            f"c/(eQ²) = {ratio:.2f}.",
            f"The least M with M(M + 1) at least that is {multiple}: "
            f"{multiple - 1} × {multiple} = {(multiple - 1) * multiple} is too small, and "
            f"{multiple} × {multiple + 1} = {multiple * (multiple + 1)} is enough.",
        ],
    )


def saving(random: Random) -> Question:
    plant, lot, story = _new_part(random)
    runs = random.randrange(3, 7)

    def both(problem: Problem) -> tuple[float, float]:
        often, seldom = (ippi.evaluate(problem, lot, [m]).costs for m in (1, runs))
        return often.ordering - seldom.ordering, seldom.material_holding - often.material_holding

    ordering, holding = both(plant)
    if not 0.1 < holding / ordering < 0.6:  # the saving should be plain, and so should its price
        return saving(random)
    no_scrap = both(plant.with_product(scrap_fraction=0))
    return Question(
        text=f"{story} How much a year is saved by ordering every {runs} runs, not for every run?",
        answer=ordering - holding,
        unit="dollars a year",
        mistakes=[
            Mistake(ordering, "Fewer orders mean more stock. Take off the extra holding cost."),
            Mistake(no_scrap[0] - no_scrap[1], "Scrap needs runs too. Use G = D/(1 − β), not D."),
        ],
        solution=[
            f"G = D/(1 − β) = {plant.product.gross_rate:,.2f} rovers are started in a year.",
            f"Ordering falls by (GO/Q)(1 − 1/{runs}) = {dollars(ordering)}.",
            f"With h = {plant.materials[0].holding_cost:.4g}, holding rises by "
            f"(hαQ/2)({runs} − 1) = {dollars(holding)}.",
            f"The saving is the difference, {dollars(ordering - holding)} a year.",
        ],
    )


KINDS = [new_part, saving]
