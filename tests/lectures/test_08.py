"""The numbers of lecture 8."""

import numpy as np
import pytest

import armaedu as ae
from tests.lectures.claims import Lecture

LECTURE = Lecture(8)
EXAMPLE = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)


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


def test_the_explorer_gives_the_answers_to_its_questions():
    explorer = ae.explore.arma(ar=[0.7], ma=[0.5])

    def drawn(title):
        (panel,) = (p for p in explorer.view.panels if p.title.startswith(title))
        return panel.marks[-1].y

    before = drawn("ACF"), drawn("PACF")
    explorer.set(theta1=2)
    assert np.allclose([drawn("ACF"), drawn("PACF")], before)
    LECTURE.says(r"grows, to \psi_1 = {}", drawn("Impulse")[1])
    explorer.set(phi1=0.95, theta1=-0.75)
    first, second = drawn("ACF")[:2]
    LECTURE.says(r"\rho(1) = {}, and each later value is {}%", first, 100 * second / first)
    explorer.reset()
    explorer.drag("ma0", 0.7, 0)
    assert np.allclose(drawn("ACF"), 0)


def test_the_mean_and_the_autoregressive_form():
    pi = EXAMPLE.pi(60)
    LECTURE.says(r"c/\phi(1) = 0.3/0.3 = {}", EXAMPLE.mean)
    LECTURE.says(r"c/\theta(1) = 0.3/1.5 = {}", EXAMPLE.mean * pi.sum())
    LECTURE.says(r"&+ {}\,y_{t-1} - {}\,y_{t-2} + {}\,y_{t-3}", -pi[1], pi[2], -pi[3])
    LECTURE.says("the ARMA(1,1) starts from {}", EXAMPLE.acf(1)[1])


def test_the_worked_arma21():
    model = ae.ARMA(ar=[0.5, 0.2], ma=[0.4])
    LECTURE.says(r"\psi_1 = 0.4 + 0.5 = {}", model.psi(2)[1])
    LECTURE.says(r"\psi_2 = 0.5 \times 0.9 + 0.2 = {}", model.psi(2)[2])
    LECTURE.says(r"So \gamma(0) = {}, \gamma(1) = {} and \gamma(2) = {}", *model.acovf(2))


def test_counting_spikes_gives_the_wrong_orders():
    y, band = EXAMPLE.simulate(500, seed=5), 1.96 / np.sqrt(500)
    spikes = [np.argmax(abs(f(y, 16)[1:]) < band) for f in (ae.pacf, ae.acf)]
    LECTURE.says("they would give p = {} and q = {}", *spikes)


def test_the_best_autoregression_against_the_true_model():
    y = EXAMPLE.simulate(500, seed=5)
    gap = ae.fit(y, (4, 0, 0)).bic - ae.fit(y, (1, 0, 1)).bic
    LECTURE.says("is the AR(4), and its BIC is {} points higher", gap)
