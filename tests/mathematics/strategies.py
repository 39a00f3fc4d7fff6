"""Plants and plans for Hypothesis to draw. The draws are the same on every run."""

from math import log10

from hypothesis import HealthCheck, settings, strategies as st

from ippi import Material, Problem, Product, evaluate


def seeded(examples):
    """Settings for a property that never depends on chance, on an earlier run or on the clock."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
    )


def sizes(low, high):
    """Numbers spread over the powers of ten from low to high, both included."""
    powers = st.integers(round(1000 * log10(low)), round(1000 * log10(high)))
    return powers.map(lambda power: min(max(10 ** (power / 1000), low), high))


@st.composite
def _plants(draw, amounts, demand, spare, scrap, most):
    """`spare` is how much faster than it must be the plant is, as a share."""
    demand_rate, scrap_fraction = draw(demand), draw(scrap)
    product = Product(
        demand_rate=demand_rate,
        production_rate=min(demand_rate / (1 - scrap_fraction) * (1 + draw(spare)), 1e30),
        setup_cost=draw(amounts),
        holding_cost=draw(amounts),
        scrap_fraction=scrap_fraction,
        production_cost=draw(amounts),
        disposal_cost=draw(amounts),
        backorder_cost=draw(st.none() | amounts),
    )
    material = st.builds(Material, st.just("part"), amounts, amounts, amounts, amounts)
    free = st.builds(Material, st.just("free to order"), amounts, st.just(0), amounts)
    count = draw(st.integers(0, most))
    materials = [draw(free if draw(st.integers(0, 7)) == 7 else material) for _ in range(count)]
    return Problem(product, materials)


def ordinary_plants(most=8):
    """Plants whose multiples are small enough to walk or to enumerate."""
    scrap = st.sampled_from([0, 0.02, 0.3])
    return _plants(sizes(0.1, 10), sizes(1, 1e4), sizes(0.01, 100), scrap, most)


def extreme_plants(most=6):
    """Plants from anywhere in the range that the inputs may take."""
    scrap = st.sampled_from([0, 1e-30, 0.02, 0.5, 0.999])
    spare = sizes(1e-8, 1e3) | sizes(1e3, 1e60)
    spans = st.sampled_from([(1e-3, 1e3), (1e-9, 1e9), (1e-30, 1e30)])
    return spans.flatmap(lambda span: _plants(sizes(*span), sizes(1e-30, 1e26), spare, scrap, most))


@st.composite
def plans(draw, plants, lot_sizes, multiples):
    """Any plan, good or bad."""
    problem, lot_size = draw(plants), draw(lot_sizes)
    share = draw(st.integers(0, 100)) / 100 if problem.product.backorder_cost else 0
    backlog = share * (problem.product.buildup * lot_size)
    return evaluate(problem, lot_size, [draw(multiples) for _ in problem.materials], backlog)
