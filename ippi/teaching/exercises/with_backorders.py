"""Exercises on what backorders change: the coefficient b, and the backlog."""

from random import Random

import ippi
from ippi import Material, Problem, Product, effective_holding_cost
from ippi.compact import CompactCost, best_plan
from ippi.teaching.kit import Mistake, Question, dollars


def _chair_works(random: Random) -> tuple[Problem, float, float]:
    """A plant whose b is well away from zero, on either side, and its H and π."""
    while True:
        demand, scrap = random.randrange(600, 2100, 100), random.choice([0.05, 0.1, 0.2])
        holding, waiting = random.sample(range(6, 25), 2)
        rates = demand, demand * random.choice([2, 4, 5]), random.randrange(100, 500, 50)
        chair = Product(*rates, holding, scrap, backorder_cost=waiting)
        usage, order = random.choice([1.5, 2, 2.5]), random.randrange(100, 500, 50)
        plant = Problem(chair, [Material("cloth", usage, order, random.randint(1, 4))])
        if abs(CompactCost.of(plant).b) > 0.3:
            return plant, holding, waiting


def added_holding(random: Random) -> Question:
    plant, holding, waiting = _chair_works(random)
    chair, (cloth,) = plant.product, plant.materials
    b, effective = CompactCost.of(plant).b, effective_holding_cost(holding, waiting)
    in_a_chair = cloth.holding_cost * cloth.usage / (1 - chair.scrap_fraction)
    return Question(
        text=(
            f"A factory sells {chair.demand_rate:,g} chairs a year, makes them at "
            f"{chair.production_rate:,g} a year and scraps {chair.scrap_fraction:.0%}. A chair "
            f"costs {dollars(holding)} a year to keep, and a backorder {dollars(waiting)} a year. "
            f"Its one material is cloth: {cloth.usage:g} metres for each chair started, at "
            f"{dollars(cloth.holding_cost)} a metre a year to keep. What is b? Mind its sign."
        ),
        answer=b,
        unit="dollars a chair a year",
        mistakes=[
            Mistake(
                CompactCost.of(plant.with_product(backorder_cost=None)).b,
                "That is b without shortage. Put H′ in the place of H.",
            ),
            Mistake(
                CompactCost.of(Problem(chair)).b,
                "Take off what the cloth in a good chair would have cost to keep.",
            ),
            Mistake(
                b + chair.buildup / 2 * in_a_chair * chair.scrap_fraction,
                "A good chair uses up the cloth of 1/(1 − β) chairs. You left out the scrap.",
            ),
        ],
        solution=[
            f"ρ = 1 − β − D/P = {chair.buildup:.2f}.",
            f"H′ = Hπ/(H + π) = {holding} × {waiting} / {holding + waiting} = {effective:.4f}.",
            f"The cloth for one good chair costs hα/(1 − β) = {in_a_chair:.4f} a year to keep.",
            f"b = ({chair.buildup:.2f}/2) × ({effective:.4f} − {in_a_chair:.4f}) = "
            + f"{b:.4f}, so the steps {'go on' if b > 0 else 'stop at S2'}.".replace("-", "−"),
        ],
    )


def backlog(random: Random) -> Question:
    plant, holding, waiting = _chair_works(random)
    cost, chair = CompactCost.of(plant), plant.product
    multiples = ippi.solve(plant).multiples
    plan, (x, y) = best_plan(plant, multiples), cost.sums(multiples)
    b = f"{cost.b:.4f}".replace("-", "−")
    return Question(
        text=(
            f"A chair factory has ρ = {chair.buildup:.2f}. A chair costs {dollars(holding)} a year "
            f"to keep, and a backorder {dollars(waiting)} a year. With backorders allowed for, "
            f"a = {cost.a:,.0f} and b = {b}. Its one material has c = {cost.c[0]:,.0f} and "
            f"e = {cost.e[0]:g}, and the multiple {multiples[0]}. Fit the lot size to that "
            "multiple. How large should the backlog be allowed to grow?"
        ),
        answer=plan.max_backorder,
        unit="chairs",
        mistakes=[
            Mistake(
                plan.max_inventory, "That is the largest stock. The backlog's share is H/(H + π)."
            ),
            Mistake(
                plan.max_backorder / chair.buildup,
                "Net stock swings through ρQ in a cycle, not through Q.",
            ),
        ],
        solution=[
            f"X = a + c/M = {x:,.0f}, and Y = b + eM = {y:.4f}.",
            f"Q = √(X/Y) = {plan.lot_size:,.2f} chairs.",
            f"K = ρQ·H/(H + π) = {chair.buildup:.2f} × {plan.lot_size:,.2f} × "
            f"{holding}/{holding + waiting} = {plan.max_backorder:,.2f} chairs.",
        ],
    )


KINDS = [added_holding, backlog]
