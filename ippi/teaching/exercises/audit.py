"""Exercises on checking a cost that somebody else has worked out."""

from random import Random

import ippi
from ippi import Material, Problem, Product, paper
from ippi.teaching import plants
from ippi.teaching.kit import Mistake, Question, dollars


def lowest_total(random: Random) -> Question:
    product = Product(
        demand_rate=random.randrange(500, 5000, 100),
        production_rate=20_000,
        setup_cost=1,
        holding_cost=1,
        scrap_fraction=random.randrange(4, 16) / 100,
        production_cost=random.randrange(10, 40),
        disposal_cost=random.randrange(8, 20),
    )
    steel = Material("steel", random.randrange(2, 6), 1, 1, random.randrange(3, 12))
    costs = ippi.evaluate(Problem(product, [steel]), 1, [1]).costs
    floor = costs.production + costs.purchasing + costs.disposal
    scrap, made = product.scrap_fraction, product.gross_rate
    return Question(
        text=(
            f"A plant sells {product.demand_rate:,.0f} stools a year, and {scrap:.0%} of those it "
            f"makes are scrap. Each stool made costs {dollars(product.production_cost)} in work, "
            f"and takes {steel.usage:g} kg of steel at {dollars(steel.unit_cost)} a kg. Throwing "
            f"one away costs {dollars(product.disposal_cost)}. You are told nothing of the plan. "
            "What is the highest floor that you can put under the plant's total cost?"
        ),
        answer=floor,
        unit="dollars a year",
        tolerance=0.001,
        mistakes=[
            Mistake(
                (costs.production + costs.purchasing) * (1 - scrap),
                "That is a floor, but not the highest. Scrap must be made, and thrown away, too.",
            ),
            Mistake(floor - costs.disposal, "Throwing the scrap away cannot be avoided either."),
            Mistake(floor - costs.purchasing, "Every plan must buy the steel."),
        ],
        solution=[
            f"The plant must make G = D/(1 − β) = {made:,.2f} stools a year.",
            f"The work costs GC = {dollars(costs.production)}, and the steel costs "
            f"GRα = {dollars(costs.purchasing)}.",
            f"Disposal costs Gdβ = {dollars(costs.disposal)}.",
            f"No plan avoids these, so no total can be below their sum, {dollars(floor)} a year.",
        ],
    )


def times_counted(random: Random) -> Question:
    lamps, count = plants.lamps(), random.randrange(2, 10)
    product = lamps.with_product(holding_cost=random.randrange(5, 20)).product
    plant = Problem(product, random.choices(lamps.materials, k=count))
    lot, step = random.randrange(120, 600, 10), random.randrange(2, 6)
    multiples = [random.randrange(1, 5) for _ in range(count)]
    dearer = plant.with_product(holding_cost=product.holding_cost + step)
    plan, probe = (ippi.evaluate(each, lot, multiples) for each in (plant, dearer))
    before, after = (paper.objective(each, as_published=True) for each in (plan, probe))
    real = probe.costs.holding - plan.costs.holding
    return Question(
        text=(
            f"A spreadsheet costs a plan in which finished stock rises from 0 to "
            f"{plan.max_inventory:,.1f} units and falls back, in straight lines, again and again. "
            f"With H = {dollars(product.holding_cost)} a unit a year it reports {dollars(before)} "
            f"a year. With H = {dollars(dearer.product.holding_cost)} and the same plan it reports "
            f"{dollars(after)}. How many times does it count the cost of finished stock?"
        ),
        answer=count,
        unit="times",
        tolerance=0.01,
        mistakes=[
            Mistake(count / 2, "Holding is paid on the average stock, which is half the peak."),
            Mistake(
                count * step, "H rose by more than one dollar. Allow for the size of the rise."
            ),
        ],
        solution=[
            f"The average stock is half the peak, {plan.max_inventory / 2:,.2f} units.",
            f"H rose by {dollars(step)}, so the real cost rose by {dollars(real)} a year.",
            f"The reported cost rose by {dollars(after - before)}.",
            f"{dollars(after - before)} ÷ {dollars(real)} = {count} times.",
        ],
    )


KINDS = [lowest_total, times_counted]
