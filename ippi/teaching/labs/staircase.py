"""Raw stock under the product's curve, cut into the triangles and rectangles of the derivation."""

from dataclasses import replace

import ippi
from ippi import InputError, Problem
from ippi._tables import rounded
from ippi.teaching import plants
from ippi.teaching.kit import (
    Lab,
    LabEntry,
    View,
    dollars,
    materials_that_matter,
    multiple_slider,
    product_marks,
    product_slider,
    sharing_time,
    staircase_pieces,
    time_axis,
)
from ippi.teaching.kit.charts import Axis, Line, Panel, significant
from ippi.teaching.kit.charts.marks import short

_MOST = 6


def build(problem: Problem) -> Lab:
    used = Problem(problem.product, [material for material in problem.materials if material.usage])
    if not used.materials:
        raise InputError(
            "The staircase is a material's stock. Give a problem that uses a material."
        )
    material = used.materials[materials_that_matter(used, 3)[0]]
    plant = Problem(problem.product, [material]).with_product(backorder_cost=None)
    lot_size = significant(ippi.solve(problem).lot_size, 1)
    longest = ippi.evaluate(plant, lot_size, [_MOST])
    time = time_axis(longest.order_intervals[0])
    finished = Axis("Finished stock (units)", 0, lot_size)
    raw = Axis(f"Stock of {short(material.name)} (units)", 0, 1.03 * longest.order_quantities[0])

    def view(multiple_1: int, production_rate: float) -> View:
        now = plant.with_product(production_rate=production_rate)
        plan = ippi.evaluate(now, lot_size, [multiple_1])
        simulation = ippi.simulate(plan)
        curve = simulation.material_curve(0, _MOST)
        triangles, rectangles = staircase_pieces(plan, 0)
        stairs = Line(curve.times, curve.levels, "material")
        panels = [
            Panel(time, finished, product_marks(plan, time.high), height=80),
            Panel(time, raw, [triangles, rectangles, stairs], height=200),
        ]
        return View(
            sharing_time(panels),
            {
                "Lot size Q": rounded(lot_size),
                "Triangles": str(len(triangles.polygons)),
                "Rectangles": str(len(rectangles.polygons)),
                "Area (unit-years)": rounded(simulation.material_curve(0).area_above),
                "Holding a year": dollars(plan.costs.material_holding),
                "Ordering a year": dollars(plan.costs.ordering),
            },
        )

    rate = product_slider(plant.product, "production_rate")
    return Lab(
        "The area under the staircase",
        "Finished stock rises during each run. Beneath it raw stock falls during each run and is "
        "flat between runs. One order's area is cut into bold triangles and faint rectangles.",
        [replace(multiple_slider(0, material, 3, _MOST), symbol="M"), rate],
        view,
        stacked=True,
    )


LAB = LabEntry(
    page="04-staircase",
    shows="Raw stock, cut into triangles and rectangles",
    plant=plants.lamps(),
    build=build,
)
