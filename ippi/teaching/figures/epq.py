"""Figures of the economic production quantity."""

from collections.abc import Sequence

import ippi
from ippi import Plan, Problem
from ippi.teaching.kit import bought_in, dollars, product_marks, sharing_time, time_axis
from ippi.teaching.kit.charts import Axis, Chart, Label, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import Bar, bar_panel, upright

__all__ = ["made_and_bought", "one_cycle", "slower_plants", "where_a_lot_goes"]

_STOCK = "Finished stock (units)"


def made_and_bought(plan: Plan) -> Chart:
    """A plan's stock, under the sawtooth that its good units would make if they came at once."""
    plan = _without_backlog(plan)
    product, horizon = plan.problem.product, 3 * plan.cycle_time
    good = product.demand_rate * plan.cycle_time
    saw = ippi.simulate(bought_in(product, good)).product_curve(3)
    marks: list[Mark] = [
        Line(saw.times, saw.levels, "muted", dash="dashed", width=1.4),
        Label(plan.cycle_time, good, "delivered at once", "muted"),
        *product_marks(plan, horizon),
        Label(1.42 * plan.cycle_time, 0.2 * plan.max_inventory, "made", "product", "centre"),
    ]
    return Chart(
        [Panel(time_axis(horizon), Axis(_STOCK, 0, 1.2 * good), marks)],
        "A lot that is made gradually never stands on the shelf all at once, because part of it "
        "is sold during the run.",
        f"Three dashed sawteeth jump to {good:,.0f} units. Under each, a shaded triangle climbs "
        f"only to {plan.max_inventory:,.0f}, where it meets the sawtooth and follows it to zero.",
    )


def where_a_lot_goes(plan: Plan) -> Chart:
    """One lot as its run ends: the scrap, the units already sold, and the rise in stock."""
    product, lot = plan.problem.product, plan.lot_size
    scrap, sold = product.scrap_fraction * lot, product.demand_rate * plan.run_time
    left = plan.max_inventory + plan.max_backorder
    bars = [
        Bar(f"started: Q = {lot:,.0f}", [(lot, "ink")]),
        Bar(f"scrapped: βQ = {scrap:,.0f}", [(scrap, "muted")]),
        Bar(f"sold during the run: (D/P)Q = {sold:,.0f}", [(sold, "muted")]),
        Bar(f"left in stock: ρQ = {left:,.0f}", [(left, "product")]),
    ]
    return Chart(
        [bar_panel(bars, Axis("Units", 0, 1.03 * lot))],
        "When a run ends, every unit that was started has been scrapped, sold or put in stock. "
        "The share in stock is ρ.",
        f"A bar of {lot:,.0f} units started, above three that add up to it: {scrap:,.0f} "
        f"scrapped, {sold:,.0f} sold during the run and {left:,.0f} left in stock.",
    )


def one_cycle(plan: Plan) -> Chart:
    """One cycle without shortage, with its peak, its slopes and its two parts named."""
    plan = _without_backlog(plan)
    run, end, peak = plan.run_time, plan.cycle_time, plan.max_inventory
    x, y = time_axis(1.1 * end), Axis(_STOCK, 0, 1.35 * peak)
    marks: list[Mark] = [
        *product_marks(plan, end),
        upright(run, 0, peak),
        upright(run, 1.18 * peak, y.high),  # the gap is for the peak's label
        upright(end, 0, y.high),
        Label(run / 2, y.high, "run", side="below"),
        Label((run + end) / 2, y.high, "idle", side="below"),
        Points([run], [peak], "product", "peak I = ρQ"),
        Label(0.3 * run, 0.22 * peak, "rises at ρP", "product", "right"),
        Label(run + 0.42 * (end - run), 0.65 * peak, "falls at D", "product", "right"),
        Points([end], [0], "ink", "T", "right"),
    ]
    return Chart(
        [Panel(x, y, marks)],
        "The stock of one cycle is a triangle with base T and height I, so its average is I/2.",
        f"Stock climbs from zero to {peak:,.0f} units during a run of {run:.3g} years, and falls "
        f"while the plant is idle, to reach zero at {end:.3g} years.",
    )


def slower_plants(problem: Problem, production_rates: Sequence[float]) -> Chart:
    """The stock of the best plan, materials apart, at each of these production rates."""
    alone = Problem(problem.product).with_product(backorder_cost=None)
    plans = [ippi.solve(alone.with_product(production_rate=rate)) for rate in production_rates]
    horizon = 1.15 * max(plan.cycle_time for plan in plans)
    y = Axis(_STOCK, 0, 1.15 * max(plan.max_inventory for plan in plans))
    titles = [
        f"P = {rate:,.0f}: Q = {plan.lot_size:,.0f}, {dollars(plan.costs.controllable)} a year"
        for rate, plan in zip(production_rates, plans, strict=True)
    ]
    panels = [
        Panel(time_axis(horizon), y, product_marks(plan, horizon), title, height=90)
        for plan, title in zip(plans, titles, strict=True)
    ]
    return Chart(
        sharing_time(panels),
        "The slower the plant, the longer its best run, and the less it spends on setups and "
        "stock together.",
        "Triangles of stock on one scale, which grow lower and longer as the production rate "
        f"falls. With their controllable costs they are: {'; '.join(titles)}.",
        stacked=True,
    )


def _without_backlog(plan: Plan) -> Plan:
    return ippi.evaluate(plan.problem, plan.lot_size, plan.multiples)
