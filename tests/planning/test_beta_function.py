import numpy as np
from pytest import approx
from scipy.special import betainc
from scipy.stats import beta

from xl_inventory.planning.uncertainty.beta_function import incomplete_beta


def test_a_long_batch_agrees_with_scipy():
    size, lumps, above = np.exp(np.random.default_rng(1).uniform([-6, -9, -1], [14, 8, 3.5], (50_000, 3))).T
    count = np.ceil(size * lumps + above * np.sqrt(size * lumps * (1 + lumps)) + above * lumps)
    a, x = count[count < 1e6] + 1, (lumps / (1 + lumps))[count < 1e6]
    b = size[count < 1e6]
    kernel = beta.pdf(x, a, b) * x * (1 - x)
    assert incomplete_beta(a, b, x, kernel) == approx(betainc(a, b, x), rel=1e-10, abs=1e-250)
