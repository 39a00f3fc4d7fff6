"""Exercises on following the paper's steps, and on checking their result."""

from math import sqrt
from random import Random

import ippi
from ippi import Problem, Product, paper
from ippi.teaching import plants
from ippi.teaching.kit import Mistake, Question, dollars, listed


def _workshop(random: Random, **more: float) -> Problem:
    setup, holding = random.randrange(100, 900, 10), random.randrange(5, 20)
    return plants.lamps().with_product(setup_cost=setup, holding_cost=holding, **more)


def _rates(product: Product) -> str:
    return (
        f"G = {product.gross_rate:,.2f}, ρ = {product.buildup:.2f} and "
        f"β = {product.scrap_fraction:g}"
    )


def first_guess(random: Random) -> Question:
    plant = _workshop(random)
    product, steps = plant.product, paper.procedure(plant, as_published=True)
    a, b = steps.coefficients.delta2, steps.coefficients.b
    deltas = ", ".join(f"{delta:.4f}" for delta in steps.coefficients.delta5)
    brass, glass, walnut = (m.holding_cost * m.usage for m in plant.materials)
    return Question(
        text=(
            f"The lamp workshop has {_rates(product)}. For brass, glass and walnut, hα is "
            f"{brass:g}, {glass:g} and {walnut:g}. "
            f"Its setup cost becomes {dollars(product.setup_cost)}, and a lamp now "
            f"costs {dollars(product.holding_cost)} a year to keep. With no shortage, and the "
            "coefficients as published, what is the first guess Q₀ of step S3?"
        ),
        answer=steps.initial_lot_size,
        unit="lamps",
        mistakes=[
            Mistake(
                paper.procedure(plant).initial_lot_size,
                "You counted Hρ/2 once, as you should. As published, it is in all three Δ5.",
            ),
            Mistake(sqrt(2 * a / b), "Q₀ has no factor 2: the halves are already inside Δ5."),
        ],
        solution=[
            f"Δ2 = GA = {product.gross_rate:,.2f} × {product.setup_cost:g} = {a:,.0f}.",
            f"Δ5 = Hρ/2 − hαρ/(2(1 − β)), for brass, glass and walnut, is {deltas}.",
            f"Their sum is b = {b:.4f}, which is positive.",
            f"Q₀ = √(Δ2/b) = {steps.initial_lot_size:,.2f} lamps.",
        ],
    )


def real_total(random: Random) -> Question:
    plant = _workshop(random, production_cost=random.randrange(5, 30))
    product, steps = plant.product, paper.procedure(plant, as_published=True)
    costs = ippi.evaluate(plant, steps.lot_size, steps.multiples).costs
    own = costs.production + costs.disposal + costs.holding
    return Question(
        text=(
            f"The lamp workshop has three materials and no shortage, with {_rates(product)}. "
            f"In another year its costs are C = {dollars(product.production_cost)}, "
            f"d = {dollars(product.disposal_cost)}, "
            f"H = {dollars(product.holding_cost)} and A = {dollars(product.setup_cost)}. As "
            f"published, the procedure gives Q = {steps.lot_size:,.2f}, the multiples "
            f"{listed(steps.multiples)} and a total of {dollars(steps.objective)} a year. "
            "What does that plan really cost in all?"
        ),
        answer=costs.total,
        unit="dollars a year",
        tolerance=0.001,
        mistakes=[
            Mistake(steps.objective - 3 * own, "Three copies were counted. One of them is real."),
            Mistake(
                costs.total + 2 * costs.holding,
                "The cost of holding finished lamps was counted three times too.",
            ),
            Mistake(steps.objective / 3, "Only three of the parts were counted three times."),
        ],
        solution=[
            f"Production costs GC = {dollars(costs.production)} a year, and disposal costs "
            f"Gdβ = {dollars(costs.disposal)}.",
            f"Holding finished lamps costs HρQ/2 = {dollars(costs.holding)}.",
            f"These come to {dollars(own)}. The published total has three copies, two too many.",
            f"{dollars(steps.objective)} − 2 × {dollars(own)} = {dollars(costs.total)} a year.",
        ],
    )


KINDS = [first_guess, real_total]
