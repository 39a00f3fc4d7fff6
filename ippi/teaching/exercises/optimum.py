"""Exercises on the two formulas that the walk needs."""

from math import fsum, sqrt
from random import Random

from ippi.compact import CompactCost
from ippi.teaching.kit import Mistake, Question, dollars, listed


def _plant(random: Random) -> CompactCost:
    c = tuple(1000.0 * random.randrange(200, 900, 10) for _ in range(2))
    e = tuple(random.randrange(2, 12) / 10 for _ in range(2))
    b = random.randrange(8, 40) / 10
    return CompactCost(1000.0 * random.randrange(100, 400, 10), c, e, b + fsum(e))


def _materials(cost: CompactCost) -> str:
    (c1, c2), (e1, e2) = cost.c, cost.e
    return f"c₁ = {c1:,.0f}, e₁ = {e1:g}, c₂ = {c2:,.0f} and e₂ = {e2:g}"


def next_step(random: Random) -> Question:
    cost, lot = _plant(random), random.randrange(250, 600, 10)
    multiples = cost.best_multiples(lot)
    steps = [cost.step(j, m) for j, m in enumerate(multiples)]
    j = steps.index(max(steps))
    after = [m + (place == j) for place, m in enumerate(multiples)]
    return Question(
        text=(
            f"A plant's two materials have {_materials(cost)}. At Q = {lot} their best multiples "
            f"are {listed(multiples)}. As Q falls, at what lot size do the best multiples first "
            "change?"
        ),
        answer=steps[j],
        unit="units",
        mistakes=[
            Mistake(min(steps), "Q is falling, so it meets the larger of the two steps first."),
            Mistake(
                sqrt(cost.c[j] / cost.e[j]) / after[j],
                "There the next multiple fits perfectly. It wins sooner: use M(M + 1).",
            ),
        ],
        solution=[
            "A multiple steps from M to M + 1 where Q = √(c/(eM(M + 1))).",
            *(
                f"Material {i + 1} steps at √({cost.c[i]:,.0f}/({cost.e[i]:g} × {m} × {m + 1})) "
                f"= {steps[i]:,.2f}."
                for i, m in enumerate(multiples)
            ),
            f"The larger comes first. Below Q = {steps[j]:,.2f} the multiples are {listed(after)}.",
        ],
    )


def lower_bound(random: Random) -> Question:
    cost = _plant(random)
    lot = int(round(sqrt(cost.a / cost.b) * random.uniform(0.4, 0.8), -1))
    own, floor = cost.a / lot + cost.b * lot, cost.material_floor
    least = cost.at(lot, cost.best_multiples(lot))
    floors = " + ".join(f"{2 * sqrt(c * e):,.2f}" for c, e in zip(cost.c, cost.e, strict=True))
    return Question(
        text=(
            f"A plant has a = {cost.a:,.0f}, b = {cost.b:.1f}, {_materials(cost)}. Without "
            f"choosing any multiples, find the lower bound L on the controllable cost of every "
            f"plan whose lot size is {lot} or less."
        ),
        answer=own + floor,
        unit="dollars a year",
        tolerance=0.001,
        mistakes=[
            Mistake(own + floor / 2, "Each material costs at least 2√(ce). Mind the factor 2."),
            Mistake(
                2 * sqrt(cost.a * cost.b) + floor,
                "That bound holds for every lot size. For lots this small there is a higher one.",
            ),
            Mistake(own, "The materials cost something too, whatever their multiples."),
        ],
        solution=[
            f"The materials cost at least Σ2√(ce) = {floors} = {floor:,.2f}.",
            f"At Q = {lot}, a/Q + bQ = {own:,.2f}, so L = {dollars(own + floor)} a year.",
            f"Since bQ² = {cost.b * lot**2:,.0f} is less than a, L only rises as Q falls further. "
            "So the bound holds for every smaller lot too.",
            f"For comparison, the best whole multiples at Q = {lot} cost {dollars(least)}.",
        ],
    )


KINDS = [next_step, lower_bound]
