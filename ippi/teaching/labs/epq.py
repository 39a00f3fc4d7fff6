"""The EPQ with scrap, which becomes the EOQ as the production rate rises."""

from dataclasses import replace
from functools import lru_cache

import ippi
from ippi import Problem
from ippi._tables import rounded
from ippi.teaching import plants
from ippi.teaching.kit import (
    Lab,
    LabEntry,
    Slider,
    View,
    bought_in,
    dollars,
    percent,
    product_marks,
    product_slider,
    time_axis,
)
from ippi.teaching.kit.charts import Axis, Line, Mark, Panel, Points, significant
from ippi.teaching.kit.charts.marks import geometrically, level


def build(problem: Problem) -> Lab:
    product = problem.product
    demand, setup, holding = product.demand_rate, product.setup_cost, product.holding_cost
    bought = ippi.eoq(demand, setup, holding)
    fastest = significant(max(100 * demand, 2 * product.production_rate), 2)
    rate_slider = replace(
        product_slider(product, "production_rate"), low=significant(0.8 * demand, 2), high=fastest
    )
    scrap_now = significant(100 * product.scrap_fraction, 15)
    scrap_slider = Slider(
        "scrap_percent", "Scrap", "β", "% of units made", scrap_now, 0, max(40, scrap_now)
    )
    time = time_axis(4 * bought.cycle_time)
    rates = Axis("Production rate P (units a year)", rate_slider.low, fastest, log=True)
    sawtooth = ippi.simulate(bought_in(product, bought.lot_size)).product_curve(4)

    @lru_cache(maxsize=1)  # the production rate does not move this line
    def good_units_at_each_rate(scrap: float, needed: float) -> Line:
        grid = [needed * (1 + spare) for spare in geometrically(0.05, fastest / needed, 41)]
        plans = [ippi.epq(demand, rate, setup, holding, scrap) for rate in grid]
        return Line(grid, [(1 - scrap) * plan.lot_size for plan in plans], "product")

    def view(production_rate: float, scrap_percent: float) -> View:
        scrap = scrap_percent / 100
        plan = ippi.epq(demand, production_rate, setup, holding, scrap)
        good = (1 - scrap) * plan.lot_size
        stock: list[Mark] = [
            Line(
                sawtooth.times,
                sawtooth.levels,
                "muted",
                "EOQ",
                1.001 * bought.cycle_time,
                dash="dashed",
                width=1.2,
            ),
            *product_marks(plan, time.high),
        ]
        lots: list[Mark] = [
            Points([production_rate], [good], "product", "you"),
            level(rates, bought.lot_size, "EOQ", side="below"),
            good_units_at_each_rate(scrap, plan.problem.product.gross_rate),
        ]
        return View(
            [
                Panel(time, Axis("Finished stock (units)", 0, 1.2 * bought.lot_size), stock),
                Panel(rates, Axis("Good units in the best lot", 0, 3.5 * bought.lot_size), lots),
            ],
            {
                "Best lot Q": rounded(plan.lot_size),
                "Good units in it": rounded(good),
                "EOQ": rounded(bought.lot_size),
                "Largest stock I": rounded(plan.max_inventory),
                "Time spent running": percent(plan.problem.product.utilization),
                "Controllable cost a year": dollars(plan.costs.controllable),
            },
        )

    return Lab(
        "From the EPQ to the EOQ",
        "Finished stock rises and falls in triangles under the EOQ's dashed sawtooth. Beside it, "
        "the good units in the best lot fall towards the EOQ as the production rate rises.",
        [rate_slider, scrap_slider],
        view,
    )


LAB = LabEntry(
    page="02-epq",
    shows="The EPQ turning into the EOQ",
    plant=plants.lamps(),
    build=build,
)
