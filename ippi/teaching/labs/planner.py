"""Be the planner: choose every decision, and see how far the plan is from the optimum."""

import ippi
from ippi import Problem
from ippi.compact import CompactCost
from ippi.teaching import plants
from ippi.teaching.kit import (
    CONTROLLABLE,
    LOT_SIZE,
    Control,
    Lab,
    LabEntry,
    View,
    backlog_slider,
    cost_curve,
    dollars,
    lot_size_slider,
    materials_that_matter,
    multiple_slider,
    parts_panel,
    percent,
)
from ippi.teaching.kit.charts import Axis, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import level

_MOST_SLIDERS = 4


def build(problem: Problem) -> Lab:
    best, cost = ippi.solve(problem), CompactCost.of(problem)
    least, backorders = best.costs.controllable, problem.product.backorder_cost is not None
    lot_slider = lot_size_slider(0.62 * best.lot_size, 0.25 * best.lot_size, 2.8 * best.lot_size)
    steered = {
        j: multiple_slider(j, problem.materials[j], 1, max(8, 2 * best.multiples[j]))
        for j in materials_that_matter(problem, _MOST_SLIDERS)
    }
    controls: list[Control] = [lot_slider, *steered.values()]
    if backorders:
        controls.append(backlog_slider(0, 1.5 * (best.max_backorder + best.max_inventory)))
    lots = Axis(LOT_SIZE, 0, lot_slider.high)
    money = Axis(CONTROLLABLE, 0.8 * least, 2.3 * least)

    def view(lot_size: float, max_backorder: float = 0, **chosen: int) -> View:
        multiples = list(cost.best_multiples(lot_size))
        for j, slider in steered.items():
            multiples[j] = chosen[slider.key]
        costs = ippi.evaluate(problem, lot_size, multiples, max_backorder).costs
        curve = cost_curve(cost, multiples, lot_slider.low, lot_slider.high)
        excess = costs.controllable / least - 1
        marks: list[Mark] = [
            Points([lot_size], [costs.controllable], "ink", f"you, +{percent(excess)}"),
            level(lots, least, "the optimum", side="below"),
            Line(*curve, "ink", "your multiples, best K" if backorders else "your multiples"),
        ]
        notes = ["That is within 0.1% of the optimum."] if excess < 0.001 else []
        if len(steered) < len(multiples):
            notes.append(
                f"The sliders are for the {len(steered)} materials that cost most to order and "
                f"hold. The other {len(multiples) - len(steered):,} take their best multiples."
            )
        return View(
            [parts_panel(costs, 1.7 * least, backorders), Panel(lots, money, marks, height=200)],
            {
                "Your controllable cost": dollars(costs.controllable),
                "The optimum's": dollars(least),
                "You pay more by": percent(excess),
            },
            " ".join(notes),
        )

    return Lab(
        "Be the planner, with backorders" if backorders else "Be the planner",
        "A bar for each controllable part of your plan's cost. Beside them, the cost of your "
        "multiples at every lot size, above a dashed line at the cost of the optimum.",
        controls,
        view,
    )


LAB = LabEntry(
    page="05-no-shortage",
    shows="Any plan's cost, beside the optimum's",
    plant=plants.lamps(),
    build=build,
)
