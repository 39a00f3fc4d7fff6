"""Chapter 3: the four phases, the best backlog, and the effective holding cost."""

from itertools import pairwise

import sympy

import ippi
from ippi.teaching.kit import phase_times
from tests.equations.symbols import A, D, G, H, K, P, Q, at, beta, pi, rho, same, seeded_plans, t

# Net stock during the run and after it, each from the start of the cycle.
RUN = Q / P
RISING = -K + ((1 - beta) * P - D) * t
PEAK = RISING.subs(t, RUN)
FALLING = PEAK - D * (t - RUN)
(CLEARED,), (SOLD_OUT,), (CYCLE,) = (sympy.solve(f, t) for f in (RISING, FALLING, FALLING + K))
PHASES = [end - start for start, end in pairwise([0, CLEARED, RUN, SOLD_OUT, CYCLE])]


def mean(rising, falling):
    """The area under these spans of the two lines, for each unit of the cycle's time."""
    area = sympy.integrate(RISING, (t, *rising)) + sympy.integrate(FALLING, (t, *falling))
    return sympy.factor(area / CYCLE)


HOLDING = H * mean((CLEARED, RUN), (RUN, SOLD_OUT))
BACKORDER = -pi * mean((0, CLEARED), (SOLD_OUT, CYCLE))
(BEST_BACKLOG,) = sympy.solve((HOLDING + BACKORDER).diff(K), K)
COST = sympy.factor((A / CYCLE + HOLDING + BACKORDER).subs(K, BEST_BACKLOG))
EFFECTIVE = H * pi / (H + pi)


def plans():
    return seeded_plans(backorders=True, materials=0)


def with_best_backlog(plan):
    p = plan.problem.product
    inputs = p.demand_rate, p.production_rate, p.setup_cost, p.holding_cost, p.scrap_fraction
    return ippi.epq(*inputs, p.backorder_cost, lot_size=plan.lot_size)


def test_eq_peak_stock():
    assert same(PEAK, rho * Q - K)
    assert same(CYCLE, Q / G)
    for plan in plans():
        assert plan.max_inventory == at(PEAK, plan)


def test_eq_phases():
    printed = K / (rho * P), PEAK / (rho * P), PEAK / D, K / D
    assert all(map(same, PHASES, printed))
    for plan in plans():
        lengths = [end - start for start, end in pairwise(phase_times(plan))]
        assert lengths == [at(phase, plan) for phase in PHASES]


def test_eq_time_shares():
    behind = (PHASES[3] + PHASES[0]) / CYCLE
    assert same(behind, K / (rho * Q))
    assert same((PHASES[1] + PHASES[2]) / CYCLE, PEAK / (rho * Q))
    for plan in plans():
        base = 2 * ippi.simulate(plan).product_curve().area_below / plan.max_backorder
        assert base / plan.cycle_time == at(behind, plan)


def test_eq_backorder_costs():
    assert same(HOLDING, H * (rho * Q - K) ** 2 / (2 * rho * Q))
    assert same(BACKORDER, pi * K**2 / (2 * rho * Q))
    for plan in plans():
        assert plan.costs.holding == at(HOLDING, plan)
        assert plan.costs.backorder == at(BACKORDER, plan)


def test_eq_backlog_slope():
    slope = (HOLDING + BACKORDER).diff(K)
    assert same(slope, -H * (rho * Q - K) / (rho * Q) + pi * K / (rho * Q))
    for plan in plans():
        # A central difference is exact for a quadratic.
        less, more = (
            ippi.evaluate(plan.problem, plan.lot_size, (), plan.max_backorder + step).costs
            for step in (-0.1, 0.1)
        )
        assert (more.controllable - less.controllable) / 0.2 == at(slope, plan)


def test_eq_best_backlog():
    assert same(BEST_BACKLOG, rho * Q * H / (H + pi))
    for plan in plans():
        assert with_best_backlog(plan).max_backorder == at(BEST_BACKLOG, plan)


def test_eq_best_triangles():
    holding, backorder = (cost.subs(K, BEST_BACKLOG) for cost in (HOLDING, BACKORDER))
    assert same(holding, rho * Q / 2 * H * pi**2 / (H + pi) ** 2)
    assert same(backorder, rho * Q / 2 * pi * H**2 / (H + pi) ** 2)
    for plan in plans():
        costs = with_best_backlog(plan).costs
        assert (costs.holding, costs.backorder) == (at(holding, plan), at(backorder, plan))


def test_eq_effective_holding():
    both = (HOLDING + BACKORDER).subs(K, BEST_BACKLOG)
    assert same(both, EFFECTIVE * rho * Q / 2)
    assert sympy.limit(EFFECTIVE, pi, sympy.oo) == H
    for plan in plans():
        costs = with_best_backlog(plan).costs
        assert costs.holding + costs.backorder == at(both, plan)


def test_eq_epq_backorders():
    # Squares are compared, since SymPy cannot know that ρ is positive.
    square = 2 * G * A / (rho * EFFECTIVE)
    roots = sympy.solve(sympy.factor(COST.diff(Q)), Q, check=False)
    assert {same(root**2, square) for root in roots} == {True}
    assert same(COST.subs(Q, roots[0]) ** 2, 2 * G * A * rho * EFFECTIVE)
    for plan in plans():
        best = ippi.solve(plan.problem)
        assert best.lot_size == at(sympy.sqrt(square), plan)
        assert best.costs.controllable == at(COST, best)


def test_eq_eoq_backorders():
    cost, backlog = (sympy.limit(f.subs(beta, 0), P, sympy.oo) for f in (COST, BEST_BACKLOG))
    (lot,) = sympy.solve(cost.diff(Q), Q)
    assert same(lot, sympy.sqrt(2 * D * A / H) * sympy.sqrt((H + pi) / pi))
    assert same(backlog, Q * H / (H + pi))
    for plan in plans():
        p = plan.problem.product
        shop = ippi.eoq(p.demand_rate, p.setup_cost, p.holding_cost, p.backorder_cost)
        assert shop.lot_size == at(lot, plan)
        assert shop.max_backorder == at(backlog.subs(Q, lot), plan)
