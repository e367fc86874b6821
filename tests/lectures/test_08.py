"""The numbers of lecture 8."""

import numpy as np
import pytest

import armaedu as ae

EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


def test_the_mean_and_the_autoregressive_form():
    assert EXAMPLE.mean == pytest.approx(1)
    assert -EXAMPLE.pi(5)[1:] == pytest.approx([1.2, -0.6, 0.3, -0.15, 0.075])
    assert EXAMPLE.mean * EXAMPLE.pi(60).sum() == pytest.approx(0.2)


@pytest.mark.parametrize("phi", [0.5, -0.5])
@pytest.mark.parametrize("theta", [0.9, -0.9])
def test_the_gallery_follows_the_closed_form(phi, theta):
    first = (1 + phi * theta) * (phi + theta) / (1 + 2 * phi * theta + theta**2)
    assert ae.ARMA([phi], [theta]).acf(6)[1:] == pytest.approx(first * phi ** np.arange(6))


def test_the_recursion_takes_hold_after_lag_q():
    rho = ae.ARMA([0.7], [0.5, -0.4, 0.6]).acf(6)
    assert np.isclose(rho[1:] / rho[:-1], 0.7).tolist() == [False] * 3 + [True] * 3


def test_the_noise_alone_is_a_named_slip():
    assert "noise's terms alone" in ae.practice.check("arma-noise", [-0.8, 1]).message


def test_counting_stems_reads_the_example_as_an_arma47():
    y, band = EXAMPLE.simulate(500, seed=5), 1.96 / np.sqrt(500)
    assert [np.argmax(abs(f(y, 16)[1:]) < band) for f in (ae.pacf, ae.acf)] == [4, 7]


def test_the_playground_gives_the_answers_to_its_questions():
    playground = ae.explore.arma(ar=[0.7], ma=[0.5])

    def drawn(title):
        (panel,) = (p for p in playground.view.panels if p.title.startswith(title))
        return panel.marks[-1].y

    before = drawn("ACF"), drawn("PACF")
    playground.set(theta1=2)
    assert np.allclose([drawn("ACF"), drawn("PACF")], before)
    assert drawn("Impulse")[1] == pytest.approx(2.7)
    playground.set(phi1=0.95, theta1=-0.75)
    assert drawn("ACF")[:2] == pytest.approx([0.42, 0.42 * 0.95], abs=0.005)
    playground.reset()
    playground.drag("ma0", 0.7, 0)
    assert np.allclose(drawn("ACF"), 0)
