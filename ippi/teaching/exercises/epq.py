"""Exercises on the economic production quantity, with scrap."""

from dataclasses import replace
from random import Random

import ippi
from ippi import Problem, Product
from ippi.teaching.kit import DAYS_A_YEAR, Mistake, Question, dollars


def pottery(random: Random) -> Product:
    """A plant with round figures, and enough scrap that forgetting it shows."""
    demand = 12 * random.randrange(100, 500, 25)
    return Product(
        demand_rate=demand,
        production_rate=1000 * random.randrange(2 * demand // 1000 + 1, 5 * demand // 1000),
        setup_cost=random.randrange(100, 600, 20),
        holding_cost=random.randrange(2, 13),
        scrap_fraction=random.randrange(5, 21) / 100,
    )


def rates_in_words(product: Product, by_the_month: bool = False) -> str:
    """The sentences that give a pottery's D, P and β."""
    demand = product.demand_rate
    sales = f"{demand / 12:,.0f} vases a month" if by_the_month else f"{demand:,.0f} vases a year"
    return (
        f"A pottery sells {sales}. During a run it makes them at a rate of "
        f"{product.production_rate:,.0f} a year, of which {product.scrap_fraction:.0%} are scrap."
    )


def gross_rate_step(product: Product) -> str:
    """The line of a solution that finds G."""
    return (
        f"G = D/(1 − β) = {product.demand_rate:,.0f} / {1 - product.scrap_fraction:.2f} = "
        f"{product.gross_rate:,.1f} vases a year."
    )


def buildup_step(product: Product) -> str:
    """The line of a solution that finds ρ."""
    return (
        f"ρ = 1 − β − D/P = 1 − {product.scrap_fraction:.2f} − {product.demand_rate:,.0f}/"
        f"{product.production_rate:,.0f} = {product.buildup:.4f}."
    )


def best_lot(product: Product, **changes: float | None) -> float:
    """The best lot for this product, once the named fields have new values."""
    return ippi.solve(Problem(product).with_product(**changes)).lot_size


def largest_stock(random: Random) -> Question:
    product, lot = pottery(random), random.randrange(300, 1500, 50)
    answer = ippi.evaluate(Problem(product), lot).max_inventory
    flawless = ippi.evaluate(Problem(replace(product, scrap_fraction=0)), lot).max_inventory
    good = 1 - product.scrap_fraction
    return Question(
        text=(
            f"{rates_in_words(product)} It starts {lot:,} vases in each run, just as its stock "
            "runs out. How many must its store have room for?"
        ),
        answer=answer,
        unit="vases",
        mistakes=[
            Mistake(flawless, "You forgot the scrap, which never reaches the store."),
            Mistake(good * lot, "Some of the good vases are sold before the run ends."),
            Mistake(
                good * flawless,
                "Scrap does not reduce sales. Take β and D/P from 1 separately.",
            ),
            Mistake(answer / 2, "That is the average stock. The store must hold the peak."),
        ],
        solution=[
            buildup_step(product),
            f"Stock peaks as the run ends, at I = ρQ = {product.buildup:.4f} × {lot:,} = "
            f"{answer:,.1f} vases.",
        ],
    )


def lot_size(random: Random) -> Question:
    product = pottery(random)
    demand, setup, holding = product.demand_rate, product.setup_cost, product.holding_cost
    answer = best_lot(product)
    return Question(
        text=(
            f"{rates_in_words(product, by_the_month=True)} A setup costs {dollars(setup)}, and a "
            f"vase costs {dollars(holding)} a year to keep. No customer may be kept waiting. How "
            "many vases should it start in each run?"
        ),
        answer=answer,
        unit="vases",
        mistakes=[
            Mistake(best_lot(product, scrap_fraction=0), "You forgot the scrap, in both G and ρ."),
            Mistake(
                ippi.eoq(demand, setup, product.buildup * holding).lot_size,
                "You forgot the scrap above the line. The pottery must start G a year, not D.",
            ),
            Mistake(
                ippi.eoq(demand, setup, holding).lot_size,
                "That is the EOQ. These vases take time to make, and some are scrap.",
            ),
            Mistake(
                best_lot(product, holding_cost=2 * holding),
                "The factor 2 is missing. The average stock is half the peak.",
            ),
            Mistake(
                best_lot(product, demand_rate=demand / 12),
                "Demand is by the month and the rest by the year. Put everything in years.",
            ),
        ],
        solution=[
            f"In years, D = 12 × {demand / 12:,.0f} = {demand:,.0f}.",
            gross_rate_step(product),
            buildup_step(product),
            f"Q = √(2GA/(ρH)) = √(2 × {product.gross_rate:,.1f} × {setup:g} / "
            f"({product.buildup:.4f} × {holding:g})) = {answer:,.1f} vases.",
        ],
    )


def days_running(random: Random) -> Question:
    product = pottery(random)
    answer = DAYS_A_YEAR * product.utilization
    flawless = DAYS_A_YEAR * replace(product, scrap_fraction=0).utilization
    return Question(
        text=(
            f"{rates_in_words(product)} For how many days of a {DAYS_A_YEAR}-day year must it be "
            "running, on average, to keep up with demand?"
        ),
        answer=answer,
        unit="days",
        mistakes=[
            Mistake(flawless, "You forgot the scrap, which takes as long to make as a good vase."),
            Mistake(
                flawless * (1 + product.scrap_fraction),
                "Some of the replacements are scrap too. Divide by 1 − β.",
            ),
            Mistake(DAYS_A_YEAR - answer, "Those are the idle days."),
        ],
        solution=[
            gross_rate_step(product),
            f"Making them takes G/P = {product.gross_rate:,.1f} / {product.production_rate:,.0f} "
            f"= {product.utilization:.4f} of the year, whatever the lot size.",
            f"That is {DAYS_A_YEAR} × {product.utilization:.4f} = {answer:.1f} days.",
        ],
    )


KINDS = [largest_stock, lot_size, days_running]
