"""The simulation's running average closes in on the formula, and never on the published total."""

from dataclasses import replace
from functools import cache

import ippi
from ippi import Plan, Problem, paper
from ippi._tables import rounded
from ippi.teaching import plants
from ippi.teaching.kit import Lab, LabEntry, Slider, View, dollars, percent
from ippi.teaching.kit.charts import Axis, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import level

_MOST_RUNS, _MOST_LINES = 120, 3


def build(problem: Problem) -> Lab:
    audited = paper.optimum(problem, as_published=True)
    cycles = Axis("Cycles simulated", 0, _MOST_RUNS)

    @cache
    def played(lines: int) -> tuple[Plan, list[float], float]:
        plan = split_into_lines(audited, lines)
        bills = ippi.simulate(plan).running_costs(_MOST_RUNS)
        chosen = paper.optimum(plan.problem, as_published=True)
        return plan, [costs.total for costs in bills], chosen.lot_size

    highest = paper.objective(split_into_lines(audited, _MOST_LINES), as_published=True)
    money = Axis("Total cost ($ a year)", 0, 1.05 * max(highest, played(1)[1][0]))

    def view(runs: int, lines: int) -> View:
        plan, averages, chosen_lot = played(lines)
        formula, published = plan.costs.total, paper.objective(plan, as_published=True)
        marks: list[Mark] = [
            Line([0, _MOST_RUNS], [published] * 2, "published", "as published", dash="dashed"),
            level(cycles, formula, "the eight parts, added", "ink", "below"),
            Line([*range(1, runs + 1)], averages[:runs], "product", guide=True),
            Points([runs], [averages[runs - 1]], "product", "paid so far", "right"),
        ]
        return View(
            [Panel(cycles, money, marks, height=260)],
            {
                "Paid so far, a year": dollars(averages[runs - 1]),
                "The eight parts, added": dollars(formula),
                "The two differ by": percent(averages[runs - 1] / formula - 1),
                "As published": dollars(published),
                "Lines in the parts list": f"{len(plan.multiples):,}",
                "Best lot, as published": rounded(chosen_lot),
            },
        )

    return Lab(
        "The audit",
        "The average cost paid so far starts high, with the first deliveries, and settles on the "
        "sum of the eight parts. The published total is a dashed line well above that.",
        [
            Slider("runs", "Cycles simulated", "N", "cycles", 10, 1, _MOST_RUNS, whole=True),
            Slider("lines", "Write each material as", "k", "lines", 1, 1, _MOST_LINES, whole=True),
        ],
        view,
    )


def split_into_lines(plan: Plan, lines: int) -> Plan:
    """The same plant and plan, with each material written as several equal shares of itself."""
    shares = [
        replace(material, usage=material.usage / lines, order_cost=material.order_cost / lines)
        for material in plan.problem.materials
    ]
    problem = Problem(plan.problem.product, shares * lines)
    return ippi.evaluate(problem, plan.lot_size, plan.multiples * lines, plan.max_backorder)


LAB = LabEntry(
    page="09-audit",
    shows="The simulation closing in on the formula",
    plant=plants.lamps(),
    build=build,
)
