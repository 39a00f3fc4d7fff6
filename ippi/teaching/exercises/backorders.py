"""Exercises on the economic production quantity with backorders."""

from dataclasses import replace
from random import Random

import ippi
from ippi import Plan, Problem, Product, effective_holding_cost
from ippi.teaching.exercises.epq import (
    best_lot,
    buildup_step,
    gross_rate_step,
    pottery,
    rates_in_words,
)
from ippi.teaching.kit import Mistake, Question, dollars


def _story(product: Product, waiting: str) -> str:
    return (
        f"{rates_in_words(product)} A vase costs {dollars(product.holding_cost)} a year to keep, "
        f"and a vase that is owed costs {waiting} that its customer waits."
    )


def two_triangles(random: Random) -> Question:
    price = random.randrange(6, 40, 2)
    product, lot = replace(pottery(random), backorder_cost=price), random.randrange(500, 1500, 50)
    swing, holding = product.buildup * lot, product.holding_cost
    backlog = 10 * round(random.uniform(0.02, 0.05) * swing)

    def both(product: Product) -> float:
        costs = ippi.evaluate(Problem(product), lot, (), backlog).costs
        return costs.holding + costs.backorder

    plan, answer = ippi.evaluate(Problem(product), lot, (), backlog), both(product)
    peak = plan.max_inventory
    return Question(
        text=(
            f"{_story(product, f'{dollars(price)} for each year')} The pottery starts a run of "
            f"{lot:,} whenever the backlog reaches {backlog}. What do holding and backorders "
            "together cost in a year?"
        ),
        answer=answer,
        unit="dollars a year",
        mistakes=[
            Mistake(
                (holding * peak + price * backlog) / 2,
                "The stock averages I/2, and the backlog K/2, only for the part of the cycle in "
                "which there is any.",
            ),
            Mistake(2 * answer, "The factor 2 is missing. Both areas are triangles."),
            Mistake(both(replace(product, scrap_fraction=0)), "You forgot the scrap in ρ."),
        ],
        solution=[
            buildup_step(product),
            f"The swing is ρQ = {swing:,.1f}, so the peak is I = ρQ − K = {peak:,.1f}.",
            f"Holding costs HI²/(2ρQ) = {holding:g} × {peak:,.1f}² / (2 × {swing:,.1f}) = "
            f"{dollars(plan.costs.holding)}.",
            f"Backorders cost πK²/(2ρQ) = {price} × {backlog}² / (2 × {swing:,.1f}) = "
            f"{dollars(plan.costs.backorder)}.",
            f"Together they cost {dollars(answer)} a year.",
        ],
    )


def best_backlog(random: Random) -> Question:
    price = random.randrange(4, 30)
    product, lot = replace(pottery(random), backorder_cost=price), random.randrange(800, 2000, 50)

    def best(product: Product) -> Plan:
        rates = product.demand_rate, product.production_rate
        costs = product.setup_cost, product.holding_cost
        return ippi.epq(*rates, *costs, product.scrap_fraction, price, lot_size=lot)

    plan, holding = best(product), product.holding_cost
    answer, swing = plan.max_backorder, product.buildup * lot
    return Question(
        text=(
            f"{_story(product, f'{dollars(price)} for each year')} The pottery starts {lot:,} "
            "vases in each run. How large should it let the backlog grow? Give one decimal place."
        ),
        answer=answer,
        unit="vases",
        mistakes=[
            Mistake(
                plan.max_inventory,
                "That is the peak stock. The backlog's share has H on top: dear stock, more "
                "waiting.",
            ),
            Mistake(answer / product.buildup, "Take the share of the swing ρQ, not of the lot Q."),
            Mistake(
                best(replace(product, scrap_fraction=0)).max_backorder, "You forgot the scrap in ρ."
            ),
        ],
        solution=[
            buildup_step(product),
            f"The swing is ρQ = {product.buildup:.4f} × {lot:,} = {swing:,.1f} vases.",
            f"K = ρQ × H/(H + π) = {swing:,.1f} × {holding:g}/{holding + price:g} = "
            f"{answer:,.1f} vases.",
        ],
    )


def lot_size(random: Random) -> Question:
    monthly = random.randrange(2, 13) / 4
    price = 12 * monthly
    product = replace(pottery(random), backorder_cost=price)
    setup, holding = product.setup_cost, product.holding_cost
    answer, effective = best_lot(product), effective_holding_cost(holding, price)
    return Question(
        text=(
            f"{_story(product, f'{dollars(monthly)} for each month')} A setup costs "
            f"{dollars(setup)}. With the best backlog, how many vases should the pottery start "
            "in each run?"
        ),
        answer=answer,
        unit="vases",
        mistakes=[
            Mistake(
                best_lot(product, backorder_cost=None),
                "That is the best lot when nobody waits. Use H′ in place of H.",
            ),
            Mistake(
                best_lot(product, backorder_cost=monthly),
                "Waiting is priced by the month and the rest by the year. Put π in years.",
            ),
            Mistake(best_lot(product, scrap_fraction=0), "You forgot the scrap, in both G and ρ."),
            Mistake(best_lot(product, setup_cost=setup / 2), "The factor 2 is missing."),
        ],
        solution=[
            f"In years, π = 12 × {monthly:.2f} = {price:g}.",
            f"H′ = Hπ/(H + π) = {holding:g} × {price:g} / {holding + price:g} = {effective:.4f}.",
            gross_rate_step(product),
            buildup_step(product),
            f"Q = √(2GA/(ρH′)) = √(2 × {product.gross_rate:,.1f} × {setup:g} / "
            f"({product.buildup:.4f} × {effective:.4f})) = {answer:,.1f} vases.",
        ],
    )


KINDS = [two_triangles, best_backlog, lot_size]
