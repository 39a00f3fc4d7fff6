"""Figures of the economic production quantity with backorders."""

import ippi
from ippi import InputError, Plan, Problem
from ippi.compact import CompactCost
from ippi.teaching.kit import (
    CONTROLLABLE,
    LOT_SIZE,
    cost_curve,
    dollars,
    phase_marks,
    phase_times,
    product_marks,
    time_axis,
)
from ippi.teaching.kit.charts import Axis, Chart, Label, Line, Mark, Panel, Points
from ippi.teaching.kit.charts.marks import geometrically, level

__all__ = ["four_phases", "lowered", "price_of_waiting", "with_and_without"]

_NET_STOCK = "Net stock (units)"


def lowered(plan: Plan) -> Chart:
    """A plan's net stock, beside that of the same lot with no backlog."""
    prompt = ippi.evaluate(plan.problem, plan.lot_size, plan.multiples)
    horizon, swing = 2 * plan.cycle_time, prompt.max_inventory
    x = time_axis(horizon)
    y = Axis(_NET_STOCK, -plan.max_backorder - 0.15 * swing, 1.1 * swing)
    titles = "Nobody waits", f"A backlog of up to {plan.max_backorder:,.0f}"
    panels = [
        Panel(x, y, [level(x, 0), *product_marks(each, horizon)], title, height=190)
        for each, title in zip((prompt, plan), titles, strict=True)
    ]
    return Chart(
        panels,
        "A backlog lowers the whole curve without changing its shape. Much of the area above "
        "zero goes, and a little appears below.",
        f"Two cycles of stock between 0 and {swing:,.0f} units. Beside them is the same zigzag "
        f"{plan.max_backorder:,.0f} units lower, with smaller triangles of stock above zero and "
        "small dark triangles of backlog below.",
    )


def four_phases(plan: Plan) -> Chart:
    """One cycle with a backlog, with its phases numbered and its two areas named."""
    _, cleared, run_ends, sold_out, end = phase_times(plan)
    peak, backlog = plan.max_inventory, plan.max_backorder
    swing = peak + backlog
    x, y = time_axis(1.02 * end), Axis(_NET_STOCK, -backlog - 0.2 * swing, peak + 0.35 * swing)
    marks: list[Mark] = [
        level(x, 0),
        *product_marks(plan, end),
        *phase_marks(plan, y),
        Points([run_ends], [peak], "product"),
        Label(run_ends, peak + 0.06 * swing, "I = ρQ − K", "product", "right"),
        Points([0, end], [-backlog, -backlog], "backlog", "−K", "below"),
        Label((cleared + run_ends + sold_out) / 3, peak / 4, "stock", "product", "centre"),
        Label((sold_out + end) / 2, -backlog, "backlog", "backlog", "below"),
    ]
    return Chart(
        [Panel(x, y, marks, height=250)],
        "The plant runs in phases 1 and 2, and is idle in 3 and 4. There is stock in phases 2 "
        "and 3, and a backlog in 4 and 1.",
        f"Net stock starts at −{backlog:,.0f}, climbs to zero in phase 1 and on to {peak:,.0f} in "
        f"phase 2, falls to zero in phase 3 and back to −{backlog:,.0f} in phase 4.",
    )


def with_and_without(problem: Problem) -> Chart:
    """Controllable cost against the lot size, materials apart, with the best backlog and none."""
    if problem.product.backorder_cost is None:
        raise InputError("This plant forbids shortage. Give its product a backorder_cost.")
    patient = Problem(problem.product)
    prompt = patient.with_product(backorder_cost=None)
    first, second = ippi.solve(prompt), ippi.solve(patient)
    x = Axis(LOT_SIZE, 0, 2 * second.lot_size)
    y = Axis(CONTROLLABLE, 0, 1.9 * first.costs.controllable)
    without, best = (
        cost_curve(CompactCost.of(each), (), first.lot_size / 8, x.high)
        for each in (prompt, patient)
    )
    least = first.costs.controllable, second.costs.controllable
    marks: list[Mark] = [
        Points([first.lot_size], least[:1], "ink", f"${least[0]:,.0f}", shape="ring"),
        Points([second.lot_size], least[1:], "backlog", f"${least[1]:,.0f}", "below", "ring"),
        Line(*without, "ink", dash="dashed"),
        Label(x.high, without[1][-1], "no backlog"),
        Line(*best, "backlog", "best backlog"),
    ]
    return Chart(
        [Panel(x, y, marks, height=240)],
        "The best backlog lowers the cost of every lot, and of large lots most, so the bottom of "
        "the curve moves down and to the right.",
        f"Two U-shaped curves. With no backlog the least cost is {dollars(least[0])}, at "
        f"{first.lot_size:,.0f} units. The curve with the best backlog lies below it everywhere, "
        f"and is least at {second.lot_size:,.0f} units and {dollars(least[1])}.",
    )


def price_of_waiting(problem: Problem) -> Chart:
    """The share of customers who wait, and of the cost that is saved, as waiting grows dearer."""
    alone, holding = Problem(problem.product), problem.product.holding_cost
    prompt = ippi.solve(alone.with_product(backorder_cost=None)).costs.controllable
    x = Axis("Backorder cost π ($ a unit a year)", holding / 8, 64 * holding, log=True)
    prices = geometrically(x.low, x.high, 41)
    plans = [ippi.solve(alone.with_product(backorder_cost=price)) for price in prices]
    waiting = [100 * p.max_backorder / (p.max_backorder + p.max_inventory) for p in plans]
    saved = [100 * (1 - plan.costs.controllable / prompt) for plan in plans]
    marks: list[Mark] = [
        Line(prices, waiting, "backlog"),
        Label(prices[9], waiting[8], "customers who wait", "backlog", "right"),
        Line(prices, saved, "ink", dash="dashed"),
        Label(prices[15], saved[17], "cost saved", "ink", "left"),
    ]
    return Chart(
        [Panel(x, Axis("Share (%)", 0, 100), marks)],
        "As waiting grows dearer, the best plan keeps fewer customers waiting and saves less of "
        "the controllable cost. Neither share ever quite reaches zero.",
        "Two curves fall towards zero as the backorder cost rises on a ratio scale: the share of "
        f"customers who wait from {waiting[0]:.0f}%, and below it the share of the cost that is "
        f"saved from {saved[0]:.0f}%.",
    )
