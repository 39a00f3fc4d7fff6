"""The two comparisons that every test here relies on can fail."""

import sympy

from tests.equations.symbols import G, H, Q, at, same, seeded_plans


def test_expressions_that_differ_are_not_the_same():
    assert same(G / Q + H, (G + H * Q) / Q) and not same(G / Q + H, (G + H) / Q)
    assert not same(sympy.sqrt(G + H), sympy.sqrt(G) + sympy.sqrt(H))


def test_a_value_that_is_a_little_off_is_not_the_formulas():
    plan = next(seeded_plans())
    assert plan.lot_size == at(Q, plan) != plan.lot_size * (1 + 1e-8)
