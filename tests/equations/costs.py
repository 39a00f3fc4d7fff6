"""The costs that several chapters' equations speak of, written once in the book's symbols."""

import sympy

from tests.equations.symbols import A, C, G, H, K, M, Q, R, alpha, beta, d, h, order, pi, rho

EACH = range(3)


def parts(n=3):
    """The eight parts of the cost with the first n materials, by their names in `ippi.Costs`."""
    return {
        "production": G * C,
        "disposal": G * d * beta,
        "purchasing": sum(G * R[j] * alpha[j] for j in range(n)),
        "setup": G * A / Q,
        "holding": H * (rho * Q - K) ** 2 / (2 * rho * Q),
        "backorder": pi * K**2 / (2 * rho * Q),
        "ordering": sum(G * order[j] / (M[j] * Q) for j in range(n)),
        "material_holding": sum(
            h[j] * alpha[j] * Q / 2 * (M[j] - rho / (1 - beta)) for j in range(n)
        ),
    }


PARTS = parts()
FIXED = PARTS["production"] + PARTS["disposal"] + PARTS["purchasing"]
WITH_BACKORDERS = sum(PARTS.values())
WITHOUT_SHORTAGE = WITH_BACKORDERS.subs(K, 0)

# The compact form of chapter 5.
a, b = sympy.symbols("a b", positive=True)
c, e = (sympy.symbols(f"{s}1:4", positive=True) for s in "ce")
COMPACT = a / Q + b * Q + sum(c[j] / (M[j] * Q) + e[j] * M[j] * Q for j in EACH)
COEFFICIENTS = {
    a: G * A,
    b: rho / 2 * (H - sum(h[j] * alpha[j] for j in EACH) / (1 - beta)),
    **{c[j]: G * order[j] for j in EACH},
    **{e[j]: h[j] * alpha[j] / 2 for j in EACH},
}

# The paper's form of chapter 7.
DELTA1 = [G * (R[j] * alpha[j] + d * beta + C) for j in EACH]
DELTA5 = [H * rho / 2 - h[j] * alpha[j] * rho / (2 * (1 - beta)) for j in EACH]
# The product's own costs, which Δ₁ and Δ₅ count again for each material.
COUNTED_AGAIN = G * C + G * d * beta + H * rho * Q / 2


def published(n=3):
    """The paper's total with the first n materials. With K = 0 it is that without shortage."""
    backlog = (H + pi) / (2 * rho) * K**2 / Q - H * K
    materials = (G * order[j] / (M[j] * Q) + h[j] * alpha[j] / 2 * M[j] * Q for j in range(n))
    return sum(DELTA1[:n]) + G * A / Q + sum(DELTA5[:n]) * Q + sum(materials) + backlog
