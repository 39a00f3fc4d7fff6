"""Figures of the area under raw stock."""

from dataclasses import replace

import ippi
from ippi import Curve, Plan
from ippi.teaching.kit import (
    material_marks,
    product_panel,
    shaded,
    sharing_time,
    staircase_pieces,
    time_axis,
)
from ippi.teaching.kit.charts import Area, Axis, Chart, Label, Line, Mark, Panel, Point
from ippi.teaching.kit.charts.marks import rectangle, short, upright

__all__ = [
    "any_multiple",
    "apart_and_in_step",
    "one_order",
    "pieces",
    "two_sums",
    "under_the_ramp",
]


def apart_and_in_step(plan: Plan, j: int = 0) -> Chart:
    """Material j bought by its own EOQ, above the same material bought for whole runs."""
    material, multiple = plan.problem.materials[j], plan.multiples[j]
    used = material.usage * plan.problem.product.gross_rate
    own = ippi.eoq(used, material.order_cost, material.holding_cost).lot_size
    runs, whole = 2 * multiple, plan.order_quantities[j]
    time = time_axis(runs * plan.cycle_time)
    stock = Axis(_stock_of(plan, j), 0, 1.1 * max(own, whole))
    curve = _bought_apart(plan, j, own, runs)
    apart: list[Mark] = [shaded(curve, "material"), Line(curve.times, curve.levels, "material")]
    in_step = material_marks(plan, j, time.high)
    for _, ends, next_starts in _cycles(plan, runs)[multiple - 1 :: multiple]:
        in_step.append(Label((ends + next_starts) / 2, 0, "empty"))
    panels = [
        Panel(time, stock, apart, f"Apart: orders of {own:,.0f}", 110),
        Panel(time, stock, in_step, f"In step: orders of {whole:,.0f}", 110),
    ]
    return Chart(
        sharing_time(panels),
        "An order that lasts a whole number of runs leaves the store empty until the next run. "
        "Any other order leaves a remnant to be kept.",
        "Two staircases of raw stock. In the upper one deliveries come in the middle of a run, and "
        "every flat step is above zero. In the lower one the last step of each order is at zero.",
        stacked=True,
    )


def one_order(plan: Plan, j: int = 0) -> Chart:
    """Finished stock above material j through one order, with the runs and pauses ruled off."""
    multiple, name = plan.multiples[j], short(plan.problem.materials[j].name)
    cycles = _cycles(plan, multiple)
    finished = product_panel(plan, plan.order_intervals[j], height=100)
    above = replace(finished.y, high=1.2 * finished.y.high)
    below = _steps_axis(plan, j, multiple)
    edges = [time for starts, ends, _ in cycles for time in (starts, ends)]
    starts, ends, next_starts = cycles[min(1, multiple - 1)]
    words = [
        Label((starts + ends) / 2, above.high, "run", side="below"),
        Label((ends + next_starts) / 2, above.high, "pause", side="below"),
    ]
    product = [*finished.marks, *(upright(time, above.low, above.high) for time in edges), *words]
    raw = material_marks(plan, j, finished.x.high) + [upright(t, 0, below.high) for t in edges]
    panels = [replace(finished, y=above, marks=product), Panel(finished.x, below, raw, height=130)]
    return Chart(
        sharing_time(panels),
        f"The stock of {name} falls only while finished stock rises. In each pause it is flat.",
        f"Finished stock rises and falls {multiple} times. Beneath it {name} starts at "
        f"{plan.order_quantities[j]:,.0f} units, drops by an equal step in each run and is flat "
        "in each pause, ending at zero.",
        stacked=True,
    )


def pieces(plan: Plan, j: int = 0, runs: int = 3) -> Chart:
    """One order of material j, cut into pieces and counted, on axes that span `runs` cycles."""
    multiple = plan.multiples[j]
    runs = max(runs, multiple)
    triangles, rectangles = staircase_pieces(plan, j)
    curve = ippi.simulate(plan).material_curve(j, runs)
    marks: list[Mark] = [triangles, rectangles, Line(curve.times, curve.levels, "material")]
    for run, lots in enumerate(range(multiple, 0, -1)):
        marks += _counts(plan, j, run, str(2 * lots - 1), str(lots - 1) if lots > 1 else "")
    count = f"{_several(triangles, 'triangle')} and {_several(rectangles, 'rectangle')}"
    axes = time_axis(runs * plan.cycle_time), _steps_axis(plan, j, multiple, headroom=0.6)
    return Chart(
        [Panel(*axes, marks, height=round(38 * (min(multiple, 6) + 0.6)))],
        f"With M = {multiple}, the shaded area of one order is {count}.",
        f"A staircase that is {multiple} high. The area under the first order is cut into {count}. "
        "Bold triangles stand under the runs, and any faint rectangles under the pauses.",
    )


def any_multiple(plan: Plan, j: int = 0) -> Chart:
    """The first two and last three runs of a long order of material j, counted in terms of M."""
    counts = {0: ("2M−1", "M−1"), 1: ("2M−3", "M−2"), 3: ("5", "2"), 4: ("3", "1"), 5: ("1", "")}
    drawn = 6
    alone = ippi.Problem(plan.problem.product, [plan.problem.materials[j]])
    long = ippi.evaluate(alone, plan.lot_size, [drawn])
    step, cycle = long.order_quantities[0] / drawn, long.cycle_time
    gap_starts, _, gap_ends = _cycles(long, drawn)[2]
    marks: list[Mark] = [
        replace(area, polygons=[p for p in area.polygons if not gap_starts <= p[0][0] < gap_ends])
        for area in staircase_pieces(long, 0)
    ]
    marks += [
        Line([gap_starts, gap_ends], [4 * step, 3 * step], "material", dash="dotted"),
        Label((gap_starts + gap_ends) / 2, 1.5 * step, ". . .", side="centre"),
    ]
    for run, texts in counts.items():
        marks += _counts(long, 0, run, *texts)
    heights = {0: "0", 1: "αQ", 2: "2αQ", 3: "3αQ", drawn: "MαQ"}
    times = {0: "0", 1: "T", 2: "2T", drawn: "MT"}
    time = replace(time_axis(drawn * cycle), ticks=[(i * cycle, t) for i, t in times.items()])
    stock = Axis(_stock_of(plan, j), 0, 6.8 * step, [(i * step, t) for i, t in heights.items()])
    return Chart(
        [Panel(time, stock, marks, height=210)],
        "Read from the right, the triangles run through the odd numbers up to 2M − 1, and the "
        "rectangles through the whole numbers up to M − 1.",
        "A long staircase with its middle left out. From the left its runs hold 2M − 1, 2M − 3 and "
        "at last 5, 3 and 1 triangles. Its pauses hold M − 1, M − 2 and so on down to 1 rectangle.",
    )


def two_sums(multiple: int = 5) -> Chart:
    """The odd numbers as a square, and two copies of the whole numbers as a rectangle."""
    square: list[Mark] = []
    for i in range(multiple):
        corner = [(i, row) for row in range(i + 1)] + [(column, i) for column in range(i)]
        square.append(_tiles(corner, 0.15 if i % 2 else 0.5))
        square.append(Label(i + 0.5, i + 0.5, str(2 * i + 1), side="centre"))
    grid = [(column, row) for column in range(multiple) for row in range(multiple - 1)]
    oblong: list[Mark] = [
        _tiles([tile for tile in grid if sum(tile) < multiple - 1], 0.5),
        _tiles([tile for tile in grid if sum(tile) >= multiple - 1], 0.15),
    ]
    for column in range(multiple - 1):
        height = multiple - 1 - column
        oblong.append(Label(column + 0.5, height - 0.5, str(height), side="centre"))
    # The frame is wider than it is high, so a margin on each side keeps the tiles near square.
    across = Axis(f"M = {multiple} wide", -0.35 * multiple, 1.35 * multiple, ticks=())
    up = Axis("", 0, multiple, ticks=())
    return Chart(
        [
            Panel(across, up, square, "Odd numbers: M high", 170),
            Panel(across, up, oblong, "Whole numbers, twice: M − 1 high", 170),
        ],
        "The first M odd numbers fill a square. Two copies of 1 + 2 + … + (M − 1) fill an oblong.",
        f"A square of {multiple} by {multiple} is made of nested L shapes of 1, 3, 5 and more "
        f"tiles. An oblong of {multiple} by {multiple - 1} is made of a bold staircase and a faint "
        "one of the same shape, upside down.",
    )


def under_the_ramp(plan: Plan, j: int = 0) -> Chart:
    """One order of material j, beneath the straight line that steady use would give."""
    multiple, order, lasts = plan.multiples[j], plan.order_quantities[j], plan.order_intervals[j]
    step = order / multiple
    slivers = [
        [(starts, lots * step), (ends, (lots - 1) * step), (next_starts, (lots - 1) * step)]
        for lots, (starts, ends, next_starts) in zip(
            range(multiple, 0, -1), _cycles(plan, multiple), strict=True
        )
    ]
    marks: list[Mark] = [
        *material_marks(plan, j, lasts),
        Area(slivers, "muted", 0.5),
        Line([0, lasts], [order, 0], "ink", dash="dashed", width=1.5),
        Label(0.45 * lasts, 0.62 * order, "if used steadily", side="right"),
        Label(0.02 * lasts, 0.15 * order, "as really used", "material", "right"),
    ]
    return Chart(
        [Panel(time_axis(lasts), _steps_axis(plan, j, multiple), marks, height=170)],
        "The staircase lies below the EOQ's straight line, by one grey sliver in every cycle.",
        f"A dashed line falls from {order:,.0f} units to zero. The staircase touches it at the "
        f"start of each run and is below it otherwise, leaving {multiple} equal grey triangles.",
    )


def _cycles(plan: Plan, runs: int) -> list[tuple[float, float, float]]:
    """When each run starts, when it ends, and when the next starts."""
    times = ippi.simulate(plan).product_curve(runs).times
    return list(zip(times[:-1:2], times[1::2], times[2::2], strict=True))


def _bought_apart(plan: Plan, j: int, order: float, runs: int) -> Curve:
    """Material j's stock if an order of any size arrives whenever the store runs out."""
    per_run, stock = plan.order_quantities[j] / plan.multiples[j], order
    points: list[Point] = [(0, 0), (0, stock)]
    for starts, ends, next_starts in _cycles(plan, runs):
        stock -= per_run
        while stock < 0:
            runs_out = ends + (ends - starts) * stock / per_run
            points += [(runs_out, 0), (runs_out, order)]
            stock += order
        points += [(ends, stock), (next_starts, stock)]
    return Curve(*zip(*points, strict=True))


def _stock_of(plan: Plan, j: int) -> str:
    return f"Stock of {short(plan.problem.materials[j].name)} (units)"


def _steps_axis(plan: Plan, j: int, steps: int, headroom: float = 0.2) -> Axis:
    """An axis of raw stock with a tick at each step, if they are few."""
    step = plan.order_quantities[j] / plan.multiples[j]
    ticks = [(i * step, f"{i * step:,.4g}") for i in range(steps + 1)]
    few = steps <= 6 and steps * step < 10_000
    return Axis(_stock_of(plan, j), 0, (steps + headroom) * step, ticks if few else None)


def _counts(plan: Plan, j: int, run: int, triangles: str, rectangles: str) -> list[Mark]:
    """A count above a run's triangles, and one inside the top rectangle of the pause after it."""
    starts, ends, next_starts = _cycles(plan, run + 1)[-1]
    step = plan.order_quantities[j] / plan.multiples[j]
    top = (plan.multiples[j] - run) * step
    marks: list[Mark] = [Label((starts + ends) / 2, top, triangles)]
    if rectangles:
        marks.append(Label((ends + next_starts) / 2, top - 1.5 * step, rectangles, side="centre"))
    return marks


def _several(area: Area, noun: str) -> str:
    count = len(area.polygons)
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"


def _tiles(places: list[tuple[int, int]], opacity: float) -> Area:
    return Area([rectangle(x, x + 1, y, y + 1) for x, y in places], "material", opacity, True)
