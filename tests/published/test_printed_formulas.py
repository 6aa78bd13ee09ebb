"""The papers' printed formulas are minimised to full precision, so that stored figures are the same everywhere."""

import mpmath
from pytest import approx

from xl_inventory.functions import call

P, D, A, c, h, r, theta = 4500, 1500, 50, 2, mpmath.mpf("0.3"), mpmath.mpf("0.08"), mpmath.mpf("0.05")


def cost_with_the_approximate_stop(T):
    """Oganezov's chapter 5: his stop time, and the stock that follows from it, integrated numerically."""
    stop = D * T / P + 1 / theta - mpmath.sqrt(1 / theta**2 - D * T * T / P * (1 - mpmath.mpf(D) / P))

    def discounted_stock(t):
        made = P * -mpmath.expm1(-theta * min(t, stop)) * mpmath.exp(-theta * max(t - stop, 0))
        return (made + D * mpmath.expm1(-theta * t)) / theta * mpmath.exp(-r * t)

    return (A + c * P * stop + h * mpmath.quad(discounted_stock, [0, stop, T])) * r / -mpmath.expm1(-r * T)


def test_the_cycle_of_a_printed_formula_has_all_its_digits():
    names = ("production_rate", "demand", "setup_cost", "unit_cost", "holding_cost", "discount_rate", "decay_rate")
    block = [[name, float(value)] for name, value in zip(names, (P, D, A, c, h, r, theta), strict=True)]
    with mpmath.workdps(30):
        best = mpmath.findroot(
            lambda T: mpmath.diff(cost_with_the_approximate_stop, T, h=1e-10), (0.35, 0.4), tol=1e-24
        )
    assert call("INV_PAPER", ["epq", block, "cycle", "E2"]) == [[approx(float(best), rel=1e-10)]]
