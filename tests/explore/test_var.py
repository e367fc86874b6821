import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae


def labelled(ex, panel):
    return {mark.label: mark.y for mark in ex.view.panels[panel].marks}


def test_responses_run_from_the_second_series_to_the_first():
    ex, h = ae.explore.var(), np.arange(13)
    assert_allclose(labelled(ex, 2)["y₂"], 0)
    assert_allclose(labelled(ex, 3)["y₁"], 3 * (0.5**h - 0.4**h), atol=1e-12)
    assert "y₂ helps to predict y₁, but not the reverse" in ex.view.verdict
    assert ex.view.equation.startswith("y[1,t] = 0.5 y[1,t-1] + 0.3 y[2,t-1] + ε[1,t],")
    ex.set(orthogonal=True)
    assert [labelled(ex, j)["y₂"][0] for j in (2, 3)] == pytest.approx([-0.5, np.sqrt(0.75)])


def test_cross_correlations_are_not_transposed():
    ex = ae.explore.var(Phi=[[0, 0.75], [0, 0]], correlation=0, n=500)
    expected = 0.6 * (np.arange(-8, 9) == 1)  # 0.75 / sqrt(1 + 0.75²), with y₂ one period first
    assert_allclose(labelled(ex, 4)["theory"], expected, atol=1e-12)
    assert_allclose(labelled(ex, 4)["sample"], expected, atol=0.15)


@pytest.mark.parametrize(
    ("Phi", "words"),
    [
        ([[0.5, 1.2], [0, 0.4]], "stable; largest modulus 0.500"),
        ([[0.5, 1.2], [0.25, 0.4]], "unit root"),
        ([[0.5, 1.2], [0.26, 0.4]], "explosive"),
        ([[1.1, 0.1], [-0.1, 0.9]], "unit root; largest modulus 1.000; each"),  # a double root
        ([[0.7, -0.5], [0.5, 0.7]], "stable; largest modulus 0.860; cycle of 10.1 periods"),
    ],
)
def test_verdicts(Phi, words):
    ex = ae.explore.var(Phi=Phi)
    assert ex.view.verdict.startswith(words)
    assert bool(ex.view.panels[4].message) == ex.view.alert != words.startswith("stable")


def test_a_shared_walk_keeps_the_paths_together():
    ex = ae.explore.var(n=500)
    ex.buttons["Shared random walk"].click()
    paths = labelled(ex, 0)
    assert np.var(paths["y₁"] - paths["y₂"]) == pytest.approx(2 / (1 - 0.4**2), rel=0.2)


def test_bad_openings():
    with pytest.raises(ValueError, match="2 × 2"):
        ae.explore.var(Phi=np.eye(3))
    with pytest.raises(ValueError, match="correlation runs from"):
        ae.explore.var(correlation=1)
