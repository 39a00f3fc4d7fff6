"""Move one input, and watch the lot size glide and the multiples jump."""

from functools import cache

import ippi
from ippi import Plan, Problem, parameters_of
from ippi._tables import rounded
from ippi.teaching import plants
from ippi.teaching.kit import (
    LOT_SIZE,
    Choice,
    Lab,
    LabEntry,
    Slider,
    View,
    by_weight,
    dollars,
    listed,
    percent,
)
from ippi.teaching.kit.charts import MATERIAL_COLOURS, Axis, Dash, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import short, stepped, upright

INPUT_NAMES = {
    "product.setup_cost": "Setup cost A",
    "product.holding_cost": "Product's holding cost H",
    "product.backorder_cost": "Backorder cost π",
    "product.demand_rate": "Demand D",
    "product.production_rate": "Production rate P",
    "product.scrap_fraction": "Scrap fraction β",
    "product.production_cost": "Production cost C",
    "product.disposal_cost": "Disposal cost d",
    "materials.order_cost": "Every order cost O",
    "materials.holding_cost": "Every material's holding cost h",
    "materials.usage": "Every usage α",
    "materials.unit_cost": "Every price R",
}
_CHANGES = Axis("Change in the input (%)", -80, 100)
_DASHES: tuple[Dash, ...] = "solid", "dashed", "dotted"


def build(problem: Problem) -> Lab:
    base = ippi.solve(problem)
    stride = 2 if len(problem.materials) <= 100 else 10 if len(problem.materials) <= 1000 else 20

    @cache
    def sweep(parameter: str) -> tuple[list[float], list[Plan], list[int]]:
        """The changes that leave a plan, those plans, and the materials worth drawing."""
        fractions = [change / 100 for change in range(-80, 101, stride)]
        rows = ippi.sensitivity(problem, fractions, parameters=[parameter])
        plans = [row.plan for row in rows if row.plan]
        return [100 * row.change for row in rows if row.plan], plans, _worth_drawing(plans)

    def view(parameter: str, change_percent: float) -> View:
        changed = problem.scaled(parameter, 1 + change_percent / 100)
        plan = ippi.solve(changed)
        changes, plans, shown = sweep(parameter)
        most = max((each.multiples[j] for each in plans for j in shown), default=1)
        whole = [(m, str(m)) for m in range(1, most + 1)] if most <= 10 else None
        counts = Axis("Best multiple M (runs an order)", 0, most + 1, whole)
        lots = Axis(LOT_SIZE, 0, 1.15 * max(each.lot_size for each in plans))
        steps: list[Mark] = [upright(0, 0, counts.high)]
        for place, j in enumerate(shown):
            colour = MATERIAL_COLOURS[place]
            apart = 0.07 * (place - 1)  # equal multiples stay visible
            heights = [each.multiples[j] + apart for each in plans]
            xs, ys = stepped(changes, heights)
            name = short(problem.materials[j].name, 14)
            steps.append(Line(xs, ys, colour, name, 10 + 38 * place, dash=_DASHES[place]))
            steps.append(Points([change_percent], [plan.multiples[j] + apart], colour))
        sizes: list[Mark] = [
            upright(0, 0, lots.high),
            Line(changes, [each.lot_size for each in plans], "product"),
            Points([0], [base.lot_size], "product", shape="ring"),
            Points([change_percent], [plan.lot_size], "product"),
        ]
        kept = kept_cost(base, changed)
        hidden = len(problem.materials) - len(shown)
        return View(
            [Panel(_CHANGES, counts, steps), Panel(_CHANGES, lots, sizes)],
            {
                "Multiples": listed(plan.multiples),
                "Lot size Q": rounded(plan.lot_size),
                "Controllable cost": dollars(plan.costs.controllable),
                "The old plan costs more by": percent(kept / plan.costs.controllable - 1),
            },
            f"The chart leaves out {hidden:,} of the materials." if hidden else "",
        )

    inputs = {key: name for key, name in INPUT_NAMES.items() if key in parameters_of(problem)}
    return Lab(
        "Move one input",
        "The best multiples, as staircases against the change in one input. Beside them the best "
        "lot size, which moves smoothly but jumps wherever a multiple does.",
        [
            Choice("parameter", "Input", "product.setup_cost", inputs),
            Slider(
                "change_percent", "Change", "δ", "% of its value", 0, _CHANGES.low, _CHANGES.high
            ),
        ],
        view,
    )


def _worth_drawing(plans: list[Plan]) -> list[int]:
    """The dearest materials whose multiples move, and move in different ways; or the dearest."""
    problem = plans[0].problem
    paths: dict[tuple[int, ...], int] = {}
    for j in by_weight(problem):
        path = tuple(plan.multiples[j] for plan in plans)
        if len(set(path)) > 1:
            paths.setdefault(path, j)
    ranked = dict.fromkeys([*paths.values(), *by_weight(problem)])
    return sorted(list(ranked)[: len(MATERIAL_COLOURS)])


def kept_cost(plan: Plan, changed: Problem) -> float:
    """The controllable cost of an old plan in a changed plant. K is cut to what a lot can clear."""
    backlog = min(plan.max_backorder, changed.product.buildup * plan.lot_size)
    return ippi.evaluate(changed, plan.lot_size, plan.multiples, backlog).costs.controllable


LAB = LabEntry(
    page="08-sensitivity",
    shows="The multiples jumping as an input moves",
    plant=plants.lamps(),
    build=build,
)
