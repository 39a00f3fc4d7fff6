"""Exercises on what a changed input does to the bill, and on what a wrong one costs."""

from math import sqrt
from random import Random

import ippi
from ippi import Problem
from ippi.compact import CompactCost, best_plan
from ippi.teaching import plants
from ippi.teaching.kit import Mistake, Question, dollars

_PRICES = {
    "product.setup_cost": ("setup", "The setup cost A", "setups"),
    "product.holding_cost": ("holding", "The product's holding cost H", "finished stock"),
    "materials.order_cost": ("ordering", "Every order cost O", "orders"),
    "materials.holding_cost": ("material_holding", "Every material's holding cost h", "raw stock"),
}


def _workshop(random: Random) -> Problem:
    setup, holding = random.randrange(150, 900, 10), random.randrange(5, 20)
    return plants.lamps().with_product(setup_cost=setup, holding_cost=holding)


def price_rise(random: Random) -> Question:
    plant, parameter = _workshop(random), random.choice(list(_PRICES))
    rise = random.randrange(20, 85, 5) / 100
    field, price, words = _PRICES[parameter]
    plan, dearer = ippi.solve(plant), plant.scaled(parameter, 1 + rise)
    before, part = plan.costs.controllable, getattr(plan.costs, field)
    kept = ippi.evaluate(dearer, plan.lot_size, plan.multiples).costs.controllable
    parts = [f"{dollars(getattr(plan.costs, f))} for {name}" for f, _, name in _PRICES.values()]
    return Question(
        text=(
            f"A workshop's best plan costs, each year, {', '.join(parts[:-1])} and {parts[-1]}. "
            f"{price} now rises by {rise:.0%}. If the plan is kept, what does its controllable "
            "cost become?"
        ),
        answer=kept,
        unit="dollars a year",
        tolerance=0.001,
        mistakes=[
            Mistake(before * (1 + rise), "Only one of the four parts is paid at that price."),
            Mistake(
                before * sqrt(1 + rise),
                "A square root comes from planning again. A kept plan's cost is a straight line.",
            ),
            Mistake(kept - before, "That is the rise. Add it to the old controllable cost."),
        ],
        solution=[
            f"The four parts add up to {dollars(before)}.",
            f"Only the cost of {words} changes, by {rise:g} × {dollars(part)} = "
            f"{dollars(kept - before)}.",
            f"The kept plan costs {dollars(before)} + {dollars(kept - before)} = {dollars(kept)} "
            "a year. The best new plan costs no more than this.",
        ],
    )


def wrong_setup(random: Random) -> Question:
    plant, factor = _workshop(random), random.choice([2, 2.5, 3, 3.5, 4])
    plan, truth = ippi.solve(plant), plant.scaled("product.setup_cost", factor)
    cost, multiples = CompactCost.of(plant), plan.multiples
    (x, y), (true_x, _) = cost.sums(multiples), CompactCost.of(truth).sums(multiples)
    kept = ippi.evaluate(truth, plan.lot_size, multiples).costs.controllable
    refitted = best_plan(truth, multiples)
    ratio, loss = refitted.lot_size / plan.lot_size, kept / refitted.costs.controllable - 1
    return Question(
        text=(
            f"A plan was made with a = {cost.a:,.0f}. Its multiples give X = {x:,.0f} and "
            f"Y = {y:.3f}, and its lot size is the best for them. The setup cost turns out to be "
            f"{factor:g} times the estimate. The multiples are fixed by contract. By what "
            "percentage does the old lot size cost more than the best one, at the true setup cost?"
        ),
        answer=100 * loss,
        unit="per cent of controllable cost",
        tolerance=0.02,
        mistakes=[
            Mistake(
                100 * ((sqrt(factor) + 1 / sqrt(factor)) / 2 - 1),
                "That would be so with no materials. Here the setups are only a part of X.",
            ),
            Mistake(
                100 * (kept / plan.costs.controllable - 1),
                "That is the rise in the bill. Most of it would be paid under any plan.",
            ),
            Mistake(100 * (ratio - 1), "That is the change in the best lot size, not in the cost."),
        ],
        solution=[
            f"The change is δ = {factor - 1:g}, so X grows by δa to {true_x:,.0f}. Y stays.",
            f"The best lot size grows by the factor r = √({true_x:,.0f}/{x:,.0f}) = {ratio:.4f}.",
            f"The old lot costs (r + 1/r)/2 = {1 + loss:.5f} times the least.",
            f"That is {100 * loss:.3f}% more.",
        ],
    )


KINDS = [price_rise, wrong_setup]
