import numpy as np
from pytest import approx
from scipy.special import gammaincc

from xl_inventory.planning.uncertainty.gamma_function import kernel_of, upper_gamma


def test_a_long_batch_agrees_with_scipy():
    k, x = np.exp(np.random.default_rng(1).uniform([-6, -8], [4, 6], (20_000, 2))).T
    assert upper_gamma(k, x, kernel_of(k, x)) == approx(gammaincc(k, x), rel=1e-9, abs=0)
