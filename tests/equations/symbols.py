"""The book's symbols in SymPy, and seeded plants at which to compare a formula with the package.

Each test in this folder is named after the label of the equation that it checks. It derives the
equation from its definition, and then compares it with what `ippi` computes.
"""

from random import Random

import pytest
import sympy

import ippi

D, P, A, C, d, H, pi, Q, K, t = sympy.symbols("D P A C d H pi Q K t", positive=True)
beta = sympy.Symbol("beta", nonnegative=True)
G = D / (1 - beta)
rho = 1 - beta - D / P

# One symbol for each of three materials. `O` would shadow SymPy's order term.
alpha, order, R, h = (sympy.symbols(f"{s}1:4", positive=True) for s in ("alpha", "O", "R", "h"))
M = sympy.symbols("M1:4", positive=True, integer=True)


def same(left, right):
    """Whether two expressions are equal. Expanding proves most, far sooner than `simplify`."""
    numerator, _ = sympy.fraction(sympy.together(left - right))
    return sympy.expand(numerator) == 0 or sympy.simplify(left - right) == 0


def seeded_plans(backorders=False, materials=3, count=10):
    """Arbitrary plans, not good ones, for arbitrary plants."""
    random = Random(2017)
    for _ in range(count):
        demand, scrap = random.uniform(100, 5000), random.uniform(0, 0.3)
        product = ippi.Product(
            demand_rate=demand,
            production_rate=demand / (1 - scrap) * random.uniform(1.1, 8),
            setup_cost=random.uniform(20, 900),
            holding_cost=random.uniform(5, 40),
            scrap_fraction=scrap,
            production_cost=random.uniform(1, 50),
            disposal_cost=random.uniform(1, 20),
            backorder_cost=random.uniform(5, 60) if backorders else None,
        )
        bought = [
            ippi.Material(f"m{j}", *(random.uniform(0.1, top) for top in (1, 600, 1.5, 60)))
            for j in range(materials)
        ]
        lot = random.uniform(50, 900)
        backlog = random.uniform(0.1, 0.9) * product.buildup * lot if backorders else 0
        multiples = [random.randint(1, 7) for _ in bought]
        yield ippi.evaluate(ippi.Problem(product, bought), lot, multiples, backlog)


def at(expression, plan):
    """The value of an expression for this plan and its plant, ready for `==`."""
    p = plan.problem.product
    values = {D: p.demand_rate, P: p.production_rate, A: p.setup_cost, H: p.holding_cost}
    values |= {beta: p.scrap_fraction, C: p.production_cost, d: p.disposal_cost}
    values |= {pi: p.backorder_cost or 0, Q: plan.lot_size, K: plan.max_backorder}
    for j, material in enumerate(plan.problem.materials):
        values |= {alpha[j]: material.usage, order[j]: material.order_cost}
        values |= {R[j]: material.unit_cost, h[j]: material.holding_cost, M[j]: plan.multiples[j]}
    numbers = {symbol: sympy.sympify(value) for symbol, value in values.items()}
    return pytest.approx(float(sympy.sympify(expression).xreplace(numbers)), rel=1e-9)
