"""Chapter 9: by how much the published total exceeds the true one."""

import pytest

import ippi
from ippi import paper
from tests.equations.costs import COUNTED_AGAIN, parts, published
from tests.equations.symbols import K, at, same, seeded_plans


@pytest.mark.parametrize("backorders", [False, True])
@pytest.mark.parametrize("n", [1, 2, 3])
def test_eq_overcount(n, backorders):
    backlog = {} if backorders else {K: 0}
    true, claimed = sum(parts(n).values()).subs(backlog), published(n).subs(backlog)
    overcount = (n - 1) * COUNTED_AGAIN
    assert same(claimed - true, overcount)
    for plan in seeded_plans(backorders, materials=n, count=5):
        assert paper.objective(plan, as_published=True) == at(claimed, plan)
        assert ippi.simulate(plan).costs.total == at(claimed - overcount, plan)
