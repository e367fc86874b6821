"""The coordinates in which every VAR is stable, against statsmodels."""

import numpy as np
import pytest
from statsmodels.tsa.statespace.tools import constrain_stationary_multivariate

from armaedu.inference.vector.stable_region import to_free, to_stable
from armaedu.theory.state_space import companion


@pytest.mark.parametrize("p", [1, 2, 4])
@pytest.mark.parametrize("k", [1, 2, 3])
def test_any_matrices_give_a_stable_var_and_come_back(p, k):
    free = np.random.default_rng(10 * p + k).normal(size=(p, k, k))
    ar = to_stable(free)
    theirs = constrain_stationary_multivariate(np.hstack([*free]), np.eye(k))[0]
    assert np.hstack([*ar]) == pytest.approx(theirs, abs=1e-8)
    assert np.abs(np.linalg.eigvals(companion(ar))).max() < 1
    assert to_free(ar) == pytest.approx(free, abs=1e-5)
