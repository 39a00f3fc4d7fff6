"""The sawtooth beside the cost curve, and how flat its bottom is."""

from dataclasses import replace
from functools import partial

import ippi
from ippi import Problem
from ippi._tables import rounded
from ippi.teaching import plants
from ippi.teaching.kit import (
    COST,
    LOT_SIZE,
    Lab,
    LabEntry,
    View,
    bought_in,
    days,
    dollars,
    lot_size_slider,
    percent,
    product_marks,
    product_slider,
    time_axis,
)
from ippi.teaching.kit.charts import Area, Axis, Label, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import geometrically, level, rectangle

# The cost at r times the EOQ is (r + 1/r)/2 of the least, which is 1.025 at these two ratios.
_FLAT_RATIOS = 0.8, 1.25


def build(problem: Problem) -> Lab:
    product = problem.product
    first = ippi.eoq(product.demand_rate, product.setup_cost, product.holding_cost)
    lot_slider = lot_size_slider(0.45 * first.lot_size, 0.09 * first.lot_size, 3.6 * first.lot_size)
    time = time_axis(4.5 * first.cycle_time)
    lots = Axis(LOT_SIZE, 0, lot_slider.high)
    money = Axis(COST, 0, 2.8 * first.costs.total)
    grid = geometrically(lot_slider.low / 2, lot_slider.high, 51)

    def view(lot_size: float, setup_cost: float, holding_cost: float) -> View:
        order = partial(ippi.eoq, product.demand_rate, setup_cost, holding_cost)
        best, yours = order(), order(lot_size=lot_size)
        sawtooth = product_marks(bought_in(product, lot_size), time.high)
        sawtooth.append(level(time, lot_size / 2, colour="ink"))
        sawtooth.append(Label(time.high, lot_size, "dashed: the average, Q/2"))
        costs = [order(lot_size=lot).costs for lot in grid]
        low, high = (ratio * best.lot_size for ratio in _FLAT_RATIOS)
        flat = percent(order(lot_size=high).costs.total / best.costs.total - 1)
        curves: list[Mark] = [
            Area([rectangle(low, high, 0, money.high)], "muted", 0.15),
            Label(best.lot_size, money.high, f"within {flat}", "muted", "below"),
            Points([lot_size], [yours.costs.total], "ink", "you", "right"),
            Points([best.lot_size], [best.costs.total], "ink", "EOQ", shape="ring"),
            Line(grid, [c.ordering for c in costs], "ordering", "ordering", dash="dashed"),
            Line(
                grid,
                [c.holding for c in costs],
                "product",
                "holding",
                0.8 * lots.high,
                "right",
                "dotted",
            ),
            Line(grid, [c.total for c in costs], "ink", "total", 0.8 * lots.high, "left"),
        ]
        return View(
            [
                Panel(time, Axis("Stock (units)", 0, lots.high), sawtooth),
                Panel(lots, money, curves),
            ],
            {
                "An order every": days(yours.cycle_time),
                "Your cost a year": dollars(yours.costs.total),
                "EOQ": rounded(best.lot_size),
                "Least cost a year": dollars(best.costs.total),
                "You pay more by": percent(yours.costs.total / best.costs.total - 1),
            },
        )

    order_slider = product_slider(product, "setup_cost")
    return Lab(
        "How much to order",
        "A sawtooth of stock over time, and beside it ordering, holding and total cost against "
        "the lot size. The total has a wide, flat bottom around the EOQ.",
        [
            lot_slider,
            replace(order_slider, name="Order cost", unit="$ an order"),
            product_slider(product, "holding_cost"),
        ],
        view,
    )


LAB = LabEntry(
    page="01-eoq",
    shows="The sawtooth, and the flat bottom of the cost",
    plant=plants.lamps(),
    build=build,
)
