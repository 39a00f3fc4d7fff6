"""Figures of the economic order quantity."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import ippi
from ippi import Plan, Product
from ippi.teaching.kit import COST, LOT_SIZE, bought_in, product_marks, sharing_time, time_axis
from ippi.teaching.kit.charts import Area, Axis, Chart, Label, Line, Mark, Panel, Points, Side
from ippi.teaching.kit.charts.marks import evenly, geometrically, level, rectangle, upright

__all__ = ["cost_curves", "one_tooth", "penalty", "sawtooth"]

_STOCK = "Stock (units)"
_STRIPS = 8


def sawtooth(demand_rate: float, lot_sizes: Sequence[float]) -> Chart:
    """Stock over time for each of these lot sizes, on one scale."""
    plans = [_deliveries(demand_rate, lot) for lot in lot_sizes]
    horizon = 2 * max(plan.cycle_time for plan in plans)
    y = Axis(_STOCK, 0, 1.1 * max(lot_sizes))
    titles = [f"Orders of {lot:,.0f}" for lot in lot_sizes]
    panels = [
        Panel(time_axis(horizon), y, product_marks(plan, horizon), title, height=120)
        for plan, title in zip(plans, titles, strict=True)
    ]
    return Chart(
        sharing_time(panels),
        "Small orders mean many deliveries and little stock. Large orders mean the reverse.",
        "Stock jumps at each delivery and falls in a straight line to zero, like the teeth of a "
        f"saw. Orders of {min(lot_sizes):,.0f} make many low teeth, and orders of "
        f"{max(lot_sizes):,.0f} make two tall ones in the same time.",
        stacked=True,
    )


def one_tooth(demand_rate: float, lot_size: float) -> Chart:
    """The area under one tooth, as the stays of its units and as a rectangle half as high."""
    curve = ippi.simulate(_deliveries(demand_rate, lot_size)).product_curve()
    end = curve.times[-1]
    mean = curve.area_above / end
    edge = Line(curve.times, curve.levels, "product")
    layers = pairwise(evenly(0, 1, _STRIPS + 1))
    strips = [
        rectangle(0, end * (1 - (low + high) / 2), low * lot_size, high * lot_size)
        for low, high in layers
    ]
    stays: list[Mark] = [
        Area(strips, "product", 0.2, outline=True),
        edge,
        Label(0.1 * end, 0.96 * lot_size, "sold first: a short stay", side="right"),
        Label(0.1 * end, 0.5 * lot_size / _STRIPS, "sold last: a long stay", side="right"),
    ]
    x, y = time_axis(1.05 * end), Axis(_STOCK, 0, 1.1 * lot_size)
    levelled: list[Mark] = [
        Area([[(0, 0), (end, 0), (end / 2, mean), (0, mean)]], "product", 0.2),
        Area([[(0, mean), (end / 2, mean), (0, lot_size)]], "product", 0.45),
        Area([[(end / 2, mean), (end, mean), (end, 0)]], "muted", 0.06, outline=True),
        edge,
        level(x, mean, "average Q/2", "ink"),
        Label(0.16 * end, 1.2 * mean, "this part", side="centre"),
        Label(0.83 * end, 0.83 * mean, "fits here", side="centre"),
    ]
    return Chart(
        [
            Panel(x, y, stays, "The area is what we pay for", 200),
            Panel(x, y, levelled, "Its average height", 200),
        ],
        "The area under a tooth adds up the time that every unit spends in stock. It equals that "
        "of a rectangle half as high.",
        "One triangular tooth is cut into horizontal strips, short at the top and long at the "
        "bottom. Beside it, the part of the same tooth above half its height exactly fills the "
        "gap below that height.",
    )


def cost_curves(
    demand_rate: float, order_cost: float, holding_cost: float, marked: Sequence[float] = ()
) -> Chart:
    """Ordering, holding and total cost against the lot size, with a dot at each marked lot."""
    order = partial(ippi.eoq, demand_rate, order_cost, holding_cost)
    best = order()
    x = Axis(LOT_SIZE, 0, 1.25 * max([2.3 * best.lot_size, *marked]))
    totals = [order(lot_size=lot).costs.total for lot in marked]
    y = Axis(COST, 0, 1.4 * max([1.4 * best.costs.total, *totals]))
    lots = geometrically(best.lot_size / 20, x.high, 81)
    costs = [order(lot_size=lot).costs for lot in lots]
    far = 0.75 * x.high
    there = order(lot_size=far).costs
    marks: list[Mark] = [
        Points([best.lot_size], [best.costs.total], "ink", "least", shape="ring"),
        Points(marked, totals),
        upright(best.lot_size, 0, best.costs.total),
        Line(lots, [c.ordering for c in costs], "ordering", "ordering", dash="dashed"),
        Line(lots, [c.holding for c in costs], "product", dash="dotted"),
        Line(lots, [c.total for c in costs], "ink"),
        # Each name stands a little off its line, which is steep on a phone and shallow when wide.
        Label(far, 0.92 * there.holding, "holding", "product", "right"),
        Label(x.high, 1.02 * costs[-1].total, "total"),
    ]
    return Chart(
        [Panel(x, y, marks, height=260)],
        "The total is least at the lot size where the falling cost meets the rising one.",
        "As the lot size grows, ordering cost falls along a curve and holding cost rises along a "
        f"straight line. They cross at {best.lot_size:,.0f} units, directly below the lowest "
        "point of their U-shaped total.",
    )


def penalty() -> Chart:
    """The extra cost of ordering some multiple of the EOQ, which is the same for every shop."""
    best = ippi.eoq(1, 1, 1)

    def excess(ratio: float) -> float:
        return ippi.eoq(1, 1, 1, lot_size=ratio * best.lot_size).costs.total / best.costs.total - 1

    named = [(1 / 3, "1/3"), (1 / 2, "1/2"), (0.8, "0.8"), (1.25, "1.25"), (2, "2"), (3, "3")]
    x = Axis("Ratio r of the lot to the EOQ", 0.3, 1 / 0.3, named, log=True)
    y = Axis("Extra cost (% of the least)", 0, 80)
    ratios = geometrically(x.low, x.high)
    marks: list[Mark] = [
        Line(ratios, [100 * excess(ratio) for ratio in ratios], "ink"),
        Points([1], [0], shape="ring"),
    ]
    sides: list[Side] = ["right", "right", "above", "above", "left", "left"]
    for (ratio, _), side in zip(named, sides, strict=True):
        marks.append(Points([ratio], [100 * excess(ratio)], "ink", f"{excess(ratio):.1%}", side))
    return Chart(
        [Panel(x, y, marks)],
        "Near the EOQ, which is the ring, a mistake costs almost nothing. Equal steps along this "
        "axis multiply the lot by equal factors.",
        "A symmetrical bowl with a flat bottom at a ratio of 1. The extra cost is "
        f"{excess(1.25):.1%} at ratios of 0.8 and 1.25, and {excess(2):.0%} at a half "
        "and at 2.",
    )


def _deliveries(demand_rate: float, lot_size: float) -> Plan:
    # The stock of something bought in depends on nothing but its demand and its lot.
    return bought_in(Product(demand_rate, 2 * demand_rate, 1, 1), lot_size)
