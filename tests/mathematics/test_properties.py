"""What holds for every plant."""

from contextlib import suppress
from math import isfinite, sqrt

from hypothesis import given, strategies as st
from pytest import approx

import ippi
from benchmarks.plants import in_other_units
from ippi import Problem, paper
from ippi.compact import CompactCost, best_plan
from ippi.walk import walk
from tests.mathematics.oracles import enumerated, lot_size_cheaper_than
from tests.mathematics.strategies import extreme_plants, ordinary_plants, plans, seeded, sizes

any_plant = ordinary_plants() | extreme_plants()
any_plan = plans(ordinary_plants(), sizes(0.01, 1e4), st.integers(1, 100)) | plans(
    extreme_plants(), sizes(1e-70, 1e70), sizes(1, 1e139).map(round)
)


@seeded(150)
@given(ordinary_plants(most=3))
def test_solve_equals_enumeration(problem):
    plan, (cost, multiples, lot_size) = ippi.solve(problem), enumerated(problem, 12)
    if max(plan.multiples, default=1) <= 12:
        assert plan.multiples == multiples
        assert (plan.lot_size, plan.costs.controllable) == approx((lot_size, cost), rel=1e-12)
    else:
        assert plan.costs.controllable < cost


@seeded(100)
@given(ordinary_plants(most=12))
def test_solve_equals_the_walk(problem):
    assert ippi.solve(problem) == best_plan(problem, walk(CompactCost.of(problem)))


@seeded(250)
@given(extreme_plants())
def test_no_plan_is_cheaper_anywhere_in_the_range_of_the_inputs(problem):
    plan = ippi.solve(problem)
    assert isfinite(plan.costs.total)
    assert lot_size_cheaper_than(problem, plan.costs.controllable * (1 - 1e-9)) is None
    assert plan.multiples == CompactCost.of(problem).best_multiples(plan.lot_size)
    assert plan == ippi.evaluate(problem, plan.lot_size, plan.multiples, plan.max_backorder)


@seeded(40)
@given(any_plant)
def test_the_oracle_finds_the_optimum_when_it_is_below_the_ceiling(problem):
    ceiling = ippi.solve(problem).costs.controllable * (1 + 1e-9)
    assert lot_size_cheaper_than(problem, ceiling) is not None


@seeded(200)
@given(any_plan)
def test_simulate_equals_evaluate_part_by_part(plan):
    simulated = ippi.simulate(plan).costs
    assert isfinite(simulated.total)
    assert vars(simulated) == approx(vars(plan.costs), rel=1e-11, abs=0)


@seeded(80)
@given(any_plant, st.data())
def test_reordering_the_materials_changes_no_decision(problem, data):
    order = data.draw(st.permutations(range(len(problem.materials))))
    plan = ippi.solve(problem)
    reordered = ippi.solve(Problem(problem.product, [problem.materials[j] for j in order]))
    assert reordered.multiples == tuple(plan.multiples[j] for j in order)
    assert (reordered.lot_size, reordered.costs) == (plan.lot_size, plan.costs)


@seeded(80)
@given(ordinary_plants(), sizes(1e-9, 1e9), sizes(1e-6, 1e6))
def test_changing_the_unit_of_money_or_time_changes_no_decision(problem, money, time):
    plan, other = ippi.solve(problem), ippi.solve(in_other_units(problem, money, time))
    assert other.multiples == plan.multiples
    assert other.lot_size == approx(plan.lot_size, rel=1e-12)
    assert other.max_backorder == approx(plan.max_backorder, rel=1e-12)
    assert other.costs.total / (money * time) == approx(plan.costs.total, rel=1e-12)


@seeded(80)
@given(any_plant, sizes(1e-30, 1e30) | sizes(0.1, 10))
def test_allowing_backorders_never_costs_more(problem, backorder_cost):
    without = ippi.solve(problem.with_product(backorder_cost=None))
    allowed = ippi.solve(problem.with_product(backorder_cost=backorder_cost))
    assert allowed.costs.controllable <= without.costs.controllable * (1 + 1e-9)


@seeded(60)
@given(ordinary_plants(most=0))
def test_no_materials_gives_the_epq(problem):
    p = problem.product
    good, late = 1 - p.scrap_fraction, p.backorder_cost
    stretch = (p.holding_cost + late) / late if late else 1
    rise = good - p.demand_rate / p.production_rate
    lot_size = sqrt(2 * p.demand_rate * p.setup_cost * stretch / (p.holding_cost * good * rise))
    epq = ippi.epq(
        p.demand_rate, p.production_rate, p.setup_cost, p.holding_cost, p.scrap_fraction, late
    )
    plan = ippi.solve(problem)
    assert plan.lot_size == epq.lot_size == approx(lot_size, rel=1e-12)
    assert plan.max_backorder == epq.max_backorder == approx(rise * lot_size * (1 - 1 / stretch))


@seeded(100)
@given(any_plant, st.booleans())
def test_the_procedure_is_finite_and_never_beats_the_optimum(problem, as_published):
    best = paper.optimum(problem, as_published)
    assert best.costs.controllable >= ippi.solve(problem).costs.controllable * (1 - 1e-9)
    with suppress(paper.ProcedureStops):
        steps = paper.procedure(problem, as_published)
        assert all(map(isfinite, (steps.objective, *steps.unrounded_multiples)))
        assert steps.objective >= paper.objective(best, as_published) * (1 - 1e-9)


@seeded(25)
@given(extreme_plants(most=3))
def test_every_row_of_a_sensitivity_is_finite_or_says_why_not(problem):
    for row in ippi.sensitivity(problem):
        if row.plan is None:
            assert row.note.startswith("Infeasible")
        else:
            moves = row.lot_size_change, row.max_backorder_change, row.controllable_change
            assert all(map(isfinite, (*moves, row.total_change, *row.multiple_changes)))
