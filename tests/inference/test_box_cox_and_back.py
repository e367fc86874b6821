"""The Box–Cox transform, and the way back for forecasts."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import R_FURTHER, R_MORE, ar1, e

pytestmark = pytest.mark.filterwarnings("error")

air = ae.datasets.load("airline_passengers")


def test_guerreros_lambda_is_rs():
    for name, lam in (
        R_FURTHER["lambda"] | {"airline_passengers": R_MORE["box_cox"]["lambda"]}
    ).items():
        assert ae.box_cox(ae.datasets.load(name)).lam == pytest.approx(lam, abs=2e-4), name
    assert ae.box_cox(air.to_numpy(), period=12).lam == ae.box_cox(air).lam


@pytest.mark.parametrize("lam", [-1, -1e-12, 0, 0.5, 2])
def test_box_cox_has_a_way_back(lam):
    y = air.where(np.arange(144) != 50)
    transform = ae.box_cox(y, lam)
    assert_allclose(transform.series, (y**lam - 1) / lam if abs(lam) > 0.1 else np.log(y))
    assert_allclose(transform.inverse(transform.series), y)


def test_forecasts_come_back_as_in_r():
    transform = ae.box_cox(air, 0.3)
    f = transform.inverse(ae.fit(transform.series, (0, 1, 1), (0, 1, 1, 12)).forecast(12))
    assert_allclose(f.median, R_FURTHER["back"]["median"], rtol=1e-4)
    assert_allclose(f.interval()["upper"], R_FURTHER["back"]["upper"], rtol=1e-4)
    assert_allclose(
        f.mean - f.median, np.subtract(R_FURTHER["back"]["mean"], R_FURTHER["back"]["median"]), 2e-3
    )
    assert_allclose(f.history, air)


@pytest.mark.parametrize(("lam", "side", "end"), [(0.5, "lower", 0), (-1, "upper", np.inf)])
def test_an_interval_beyond_the_transform_says_so(lam, side, end):
    f = ae.ARMA([1.0]).forecast([0.0], 9).undo_box_cox(lam)
    assert f.interval()[side].iloc[-1] == end and "beyond" in repr(f)
    assert ae.plot.forecast(f).png()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.box_cox(ar1(0.5, 0, 30)), "positive"),
        (lambda: ae.box_cox([0, 1, 2, 3], 0), "is 0 at index 0"),
        (lambda: ae.box_cox(air * 1e12, -1), "lose their digits"),
        (lambda: ae.box_cox(air[:20]), "two blocks"),
        (lambda: ae.fit(air, (1, 0, 0)).forecast(2).undo_box_cox(-0.3), "cannot be"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def test_a_bootstrap_mean_that_does_not_exist_is_explained():
    transform = ae.box_cox(np.exp(3 + np.cumsum(0.1 * e(2, 100))), lam=-1)
    fit = ae.fit(transform.series, (0, 1, 0))
    level = transform.inverse(fit.forecast(24, method="bootstrap", seed=1, refits=40))
    assert np.isinf(level.mean).any() and np.isfinite(level.median).all()
    assert "the mean does not exist" in " ".join(str(level).split())
