"""Chapter 4: the area under a material's stock."""

import pytest
import sympy

import ippi
from ippi.teaching import plants
from ippi.teaching.figures.staircase import _bought_apart
from ippi.teaching.kit import staircase_pieces
from tests.equations.symbols import D, G, M, P, Q, alpha, at, beta, h, rho, same, seeded_plans, t

i = sympy.Symbol("i", positive=True, integer=True)
RUN, PAUSE, CYCLE = Q / P, rho * Q / D, Q / G


def integrated_area(j):
    """Run i starts with i runs' material, and uses it at the rate αP. Then the stock is flat."""
    stock = i * alpha[j] * Q - alpha[j] * P * t
    cycle = sympy.integrate(stock, (t, 0, RUN)) + stock.subs(t, RUN) * PAUSE
    return sympy.summation(sympy.expand(cycle), (i, 1, M[j]))


def test_eq_odd_sum():
    assert same(sympy.summation(2 * i - 1, (i, 1, M[0])), M[0] ** 2)
    for plan in seeded_plans():
        assert len(staircase_pieces(plan, 0)[0].polygons) == at(M[0] ** 2, plan)


def test_eq_flat_sum():
    count = M[0] * (M[0] - 1) / 2
    assert same(sympy.summation(i - 1, (i, 1, M[0])), count)
    for plan in seeded_plans():
        assert len(staircase_pieces(plan, 0)[1].polygons) == at(count, plan)


def test_eq_staircase_area():
    step = alpha[0] * Q
    area = M[0] ** 2 * step * RUN / 2 + M[0] * (M[0] - 1) / 2 * step * PAUSE
    assert same(integrated_area(0), area)
    for plan in seeded_plans():
        assert ippi.simulate(plan).material_curve(0).area_above == at(area, plan)


def test_eq_mean_raw_stock():
    mean = alpha[0] * Q / 2 * (M[0] - PAUSE / CYCLE)
    assert same(integrated_area(0) / (M[0] * CYCLE), mean)
    for plan in seeded_plans():
        curve = ippi.simulate(plan).material_curve(0)
        assert curve.area_above / curve.times[-1] == at(mean, plan)


def test_eq_material_holding():
    costs = [h[j] * alpha[j] * Q / 2 * (M[j] - rho / (1 - beta)) for j in range(3)]
    assert same(h[0] * integrated_area(0) / (M[0] * CYCLE), costs[0])
    for plan in seeded_plans():
        assert plan.costs.material_holding == at(sum(costs), plan)


def long_run_cost_apart(plan, j):
    """What the EOQ predicts for material j, and what its orders cost when the runs are played."""
    material = plan.problem.materials[j]
    used = material.usage * plan.problem.product.gross_rate
    own = ippi.eoq(used, material.order_cost, material.holding_cost)
    curve = _bought_apart(plan, j, own.lot_size, runs=4000)
    deliveries = curve.levels.count(own.lot_size)
    paid = material.holding_cost * curve.area_above + material.order_cost * deliveries
    return own.costs.total, paid / curve.times[-1]


@pytest.mark.parametrize("j", range(3))
def test_buying_apart_really_costs_what_the_eoq_says(j):
    plant = plants.lamps()
    lot_size = ippi.solve(ippi.Problem(plant.product)).lot_size
    predicted, paid = long_run_cost_apart(ippi.evaluate(plant, lot_size, [1, 1, 1]), j)
    assert paid == pytest.approx(predicted, rel=0.002)


@pytest.mark.parametrize(("production_rate", "order_cost"), [(1030, 90), (4000, 0.5)])
def test_buying_apart_can_really_beat_buying_in_step(production_rate, order_cost):
    product = plants.lamps().with_product(production_rate=production_rate).product
    brass = ippi.Problem(product, [ippi.Material("brass", 0.5, order_cost, 2)])
    plans = [ippi.evaluate(brass, 300, [multiple]) for multiple in range(1, 20)]
    predicted, paid = long_run_cost_apart(plans[0], 0)
    assert paid == pytest.approx(predicted, rel=0.002)
    assert paid < min(plan.costs.ordering + plan.costs.material_holding for plan in plans)
