"""Exercises on the area under raw stock, and on what it costs."""

from random import Random

import ippi
from ippi import Material, Plan, Problem, Product
from ippi.teaching.kit import Mistake, Question, dollars


def _chair_works(random: Random) -> Plan:
    demand = random.randrange(600, 2100, 100)
    chair = Product(demand, demand * random.randint(3, 6), 1, 1, random.choice([0.04, 0.1, 0.2]))
    usage, holding = random.choice([0.5, 1.5, 2, 2.5, 3]), random.randint(2, 9)
    plant = Problem(chair, [Material("cloth", usage, 1, holding)])
    return ippi.evaluate(plant, random.randrange(120, 500, 20), [random.randint(2, 6)])


def area(random: Random) -> Question:
    lot, pause = random.randrange(100, 500, 20), random.randint(5, 20) / 100
    run, multiple = random.randint(2, 6) / 100, random.randint(4, 8)
    usage = random.choice([0.5, 1.5, 2, 2.5, 3])
    chair = Product(lot / (run + pause), lot / run, 1, 1)
    plan = ippi.evaluate(Problem(chair, [Material("cloth", usage, 1, 1)]), lot, [multiple])
    whole, step = ippi.simulate(plan).material_curve(0).area_above, usage * lot
    triangle, rectangle = step * run / 2, step * pause
    triangles, rectangles = multiple**2, sum(range(multiple))
    return Question(
        text=(
            f"A factory starts {lot} chairs in each run, and a chair takes {usage:g} metres of "
            f"cloth. A run lasts {run:g} of a year, and the pause after it {pause:g} of a year. "
            f"Cloth is bought for {multiple} runs at a time, and arrives as the first of them "
            "starts. What is the area under its stock through one order?"
        ),
        answer=whole,
        unit="metre-years",
        mistakes=[
            Mistake(
                whole + multiple * rectangle,
                "The tallest pause has M − 1 rectangles, not M: one run's cloth is already used.",
            ),
            Mistake(
                plan.order_quantities[0] * plan.order_intervals[0] / 2,
                "That is the triangle of steady use. Cloth is used only during the runs.",
            ),
            Mistake(whole + triangles * triangle, "A triangle is half its base times its height."),
        ],
        solution=[
            f"One run uses αQ = {usage:g} × {lot} = {step:,g} metres.",
            f"A triangle is {step:,g} × {run:g} / 2 = {triangle:g} metre-years, and there are "
            f"M² = {triangles} of them.",
            f"A rectangle is {step:,g} × {pause:g} = {rectangle:g} metre-years, and there are "
            f"M(M − 1)/2 = {rectangles} of them.",
            f"The area is {triangles} × {triangle:g} + {rectangles} × {rectangle:g} = "
            f"{whole:,.2f} metre-years.",
        ],
    )


def holding_cost(random: Random) -> Question:
    plan = _chair_works(random)
    chair, (cloth,), (multiple,) = plan.problem.product, plan.problem.materials, plan.multiples
    paid, idle = plan.costs.material_holding, 1 - chair.utilization
    half_step = cloth.usage * plan.lot_size / 2
    return Question(
        text=(
            f"A factory sells {chair.demand_rate:,g} chairs a year. It makes them at "
            f"{chair.production_rate:,g} a year in lots of {plan.lot_size:g}, and scraps "
            f"{chair.scrap_fraction:.0%} of them. Each chair started takes {cloth.usage:g} metres "
            f"of cloth, which costs {dollars(cloth.holding_cost)} a metre a year to keep and is "
            f"bought for {multiple} runs at a time. What does keeping the cloth cost a year?"
        ),
        answer=paid,
        unit="dollars a year",
        tolerance=0.002,
        mistakes=[
            Mistake(
                cloth.holding_cost * plan.order_quantities[0] / 2,
                "Half an order is the average under steady use. The staircase lies lower.",
            ),
            Mistake(
                paid * plan.order_intervals[0],
                "That is the cost of one order's stock. Divide by the time that it lasts, MT.",
            ),
            Mistake(
                cloth.holding_cost * half_step * (multiple - chair.buildup),
                "The pause's share of a cycle is ρ/(1 − β). You have used ρ alone.",
            ),
        ],
        solution=[
            f"ρ = 1 − β − D/P = {chair.buildup:.4f}, so the pause's share of a cycle is "
            f"ρ/(1 − β) = {idle:.4f}.",
            f"Half of what one run uses is αQ/2 = {half_step:,g} metres.",
            f"The average stock is {half_step:,g} × ({multiple} − {idle:.4f}) = "
            f"{paid / cloth.holding_cost:,.2f} metres.",
            f"At {dollars(cloth.holding_cost)} a metre, that costs {dollars(paid)} a year.",
        ],
    )


KINDS = [area, holding_cost]
