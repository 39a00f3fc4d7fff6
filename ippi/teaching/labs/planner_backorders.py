"""Be the planner of a plant that may keep its customers waiting."""

from ippi import Problem
from ippi.teaching import plants
from ippi.teaching.kit import Lab, LabEntry, product_slider
from ippi.teaching.labs import planner


def build(problem: Problem) -> Lab:
    price = product_slider(problem.product, "backorder_cost").start
    return planner.build(problem.with_product(backorder_cost=price))


LAB = LabEntry(
    page="06-with-backorders",
    shows="The same, with a backlog",
    plant=plants.lamps(backorders=True),
    build=build,
)
