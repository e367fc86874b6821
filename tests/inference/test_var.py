import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import multivariate_normal
from statsmodels.tsa.api import VAR, VARMAX

import armaedu as ae
from armaedu.inference.vector import likelihood, search

LEVELS = np.log(ae.datasets.load("us_macro_quarterly")[["realgdp", "realcons", "realinv"]])
GROWTH = 100 * LEVELS.diff()  # the first row is missing
TRUTH = ae.VARMA([[0.7, 0.2], [-0.2, 0.5]], [[0.5, 0], [0.3, 0.4]], [1, 2], [[1, 0.3], [0.3, 2]])
SAMPLE = TRUTH.simulate(200, seed=1) * [1, 5]


def test_a_var_matches_statsmodels():
    ours, theirs = ae.fit_var(GROWTH, 2), VAR(GROWTH.dropna().to_numpy()).fit(2)
    assert_allclose(ours.params, theirs.params)
    assert_allclose(ours.se, theirs.stderr)
    assert_allclose(ours.residuals, theirs.resid)
    assert_allclose(ours.sigma, theirs.sigma_u_mle)
    assert_allclose(ours.process.ar, theirs.coefs)
    assert ours.loglik == pytest.approx(theirs.llf)
    assert ours.aic == pytest.approx(-2 * theirs.llf + 2 * (21 + 6))
    wald, test = theirs.test_causality(2, 1, kind="wald"), ours.granger("realcons", "realinv")
    assert (test.statistic, test.df) == pytest.approx((wald.test_statistic, wald.df))

    forecast = ours.forecast(4)["realinv"]
    assert_allclose(forecast.mean, theirs.forecast(GROWTH.to_numpy()[-2:], 4)[:, 2])
    assert_allclose(forecast.se**2, theirs.mse(4)[:, 2, 2] * (200 - 7) / 200)  # their divisor
    assert forecast.interval().index[0] == pd.Timestamp("2009-10-01")


@pytest.mark.parametrize("criterion", ["aic", "hqic", "bic"])
def test_lag_choice_matches_statsmodels(criterion):
    ours, theirs = (
        ae.select_var(GROWTH, 6, criterion),
        VAR(GROWTH.dropna().to_numpy()).select_order(6),
    )
    assert_allclose(np.diff(ours.table[criterion]) / 196, np.diff(theirs.ics[criterion]))
    p = theirs.selected_orders[criterion]
    assert ours.best.order == (p, 0) and ours.best.nobs == 202 - p
    assert "the same 196 observations" in repr(ours)


def test_units_and_level_do_not_matter():
    plain, moved = ae.fit_var(GROWTH, 2), ae.fit_var(GROWTH * [1e9, 1e-9, 1] + [0, 0, 1e8], 2)
    assert_allclose((moved.params / moved.se)[1:], (plain.params / plain.se)[1:], atol=1e-6)
    assert_allclose(moved.process.eigenvalues, plain.process.eigenvalues, atol=1e-7)
    assert_allclose(moved.forecast(3)["realcons"].se, 1e-9 * plain.forecast(3)["realcons"].se)


def test_intervals_cover_and_the_granger_test_has_its_size():
    model, covered, rejected = (
        ae.VARMA([[0.5, 0.3], [0, 0.4]], sigma=[[1, -0.5], [-0.5, 1]]),
        [],
        [],
    )
    for seed in range(200):
        y = model.simulate(203, seed)
        fit = ae.fit_var(y[:200], 1)
        for future, forecast in zip(y[200:].T, fit.forecast(3).values(), strict=True):
            covered.append(abs(future - forecast.mean) < 1.96 * forecast.se)
        rejected.append([fit.granger(*pair).pvalue < 0.05 for pair in (("y1", "y2"), ("y2", "y1"))])
    assert np.mean(covered) == pytest.approx(0.95, abs=0.025)
    assert np.mean(rejected, axis=0) == pytest.approx([0.05, 1], abs=0.04)


def test_trending_series_draw_a_note():
    assert "differencing" in ae.fit_var(LEVELS, 2).notes[0]
    assert ae.fit_var(GROWTH, 2).notes == ()


def test_gaps_are_named_or_dealt_with_and_the_data_are_untouched():
    holed = GROWTH.copy()
    holed.loc["1980-04-01", "realinv"] = np.nan
    before = holed.copy()
    with pytest.raises(ValueError, match="'realinv'.*1980-04-01"):
        ae.fit_var(holed, 1)
    assert ae.fit_var(holed, 1, missing="drop").nobs == 200
    forecast = ae.fit_var(holed, 1, missing="drop").forecast(1)["realgdp"]
    assert forecast.mean.index[0] == pd.Timestamp("2009-10-01")
    assert ae.fit_var(holed, 1, missing="interpolate").nobs == 201
    pd.testing.assert_frame_equal(holed, before)


def test_names_stay_text():
    fit = ae.fit_var(GROWTH.set_axis(["<i>a", "b", "c"], axis=1), 1)
    assert "<i>" not in fit._repr_html_() + fit.granger("<i>a", "b")._repr_html_()


@pytest.fixture(scope="module")
def varma():
    return ae.fit_varma(SAMPLE, (1, 1))


def test_a_varma_recovers_the_truth_with_its_signs(varma):
    blocks = np.vstack([TRUTH.intercept, TRUTH.ar[0].T, TRUTH.ma[0].T])
    truth = blocks * [1, 5] / np.array([1, 1, 5, 1, 5])[:, None]
    assert np.abs((varma.params - truth) / varma.se).max(axis=None) < 3
    assert varma.notes == () and "VARMA(1,1) by maximum likelihood" in repr(varma)


def dense_loglik(model, y):
    gamma, dates = model.acovf(len(y) - 1), range(len(y))
    V = np.block([[gamma[s - t] if s >= t else gamma[t - s].T for t in dates] for s in dates])
    return multivariate_normal.logpdf((y - model.mean).ravel(), cov=V)


def test_the_likelihood_is_the_dense_gaussian_one(varma):
    assert varma.loglik == pytest.approx(dense_loglik(varma.process, SAMPLE), abs=1e-4)


@pytest.mark.parametrize(("k", "p", "q"), [(2, 0, 2), (2, 3, 0), (2, 3, 1), (3, 1, 2), (3, 2, 3)])
def test_the_banded_likelihood_at_any_order(k, p, q):
    rng = np.random.default_rng([k, p, q])
    ar, ma = 0.15 * rng.normal(size=(p, k, k)), 0.5 * rng.normal(size=(q, k, k))
    model = ae.VARMA(ar, ma, rng.normal(size=k), np.eye(k) + 0.5)
    y = model.simulate(15, seed=0)
    given = likelihood.Parameters(model.mean, ar, ma, np.linalg.cholesky(model.sigma))
    assert likelihood.log_likelihood(y, given) == pytest.approx(dense_loglik(model, y))
    predicted = [f.mean.iloc[0] for f in model.forecast(y[:-1], 1).values()]
    assert_allclose(likelihood.prediction_errors(y, given)[-1], y[-1] - predicted)


@pytest.mark.parametrize("sign", [1, -1])
def test_two_ma_lags_reach_the_whole_invertible_region(sign):
    """I ± 1.2L + 0.5L² is invertible, though the same matrices as an AR part are explosive."""
    truth = ae.VARMA(ma=[sign * 1.2 * np.eye(2), 0.5 * np.eye(2)])
    y = truth.simulate(200, seed=0)
    fit = ae.fit_varma(y, (0, 2))
    assert fit.loglik > sum(ae.fit(column, (0, 0, 2)).loglik for column in y.T)
    assert fit.loglik == pytest.approx(dense_loglik(fit.process, y))
    assert fit.process.is_invertible and fit.notes == ()
    assert_allclose(fit.process.ma, truth.ma, atol=0.2)


def test_further_starts_find_a_higher_peak(monkeypatch):
    y = ae.VARMA(sigma=np.eye(2)).simulate(60, seed=1)
    best = ae.fit_varma(y, (1, 1))
    monkeypatch.setattr(search, "MANY_COEFFICIENTS", 0)
    assert best.loglik > ae.fit_varma(y, (1, 1)).loglik + 0.5
    assert best.loglik == pytest.approx(dense_loglik(best.process, y), abs=1e-4)


def test_summary_is_the_printed_fit(varma):
    assert "VARMA(1,1) by maximum likelihood" in repr(varma.summary())
    assert "realinv[t-2]" in ae.fit_var(GROWTH, 2).summary()._repr_html_()


@pytest.mark.filterwarnings("ignore")
def test_errors_and_forecasts_match_statsmodels_in_the_original_units(varma):
    m = varma.process
    root = np.linalg.cholesky(m.sigma)[np.tril_indices(2)]
    params = np.concatenate([m.intercept, m.ar.ravel(), m.ma.ravel(), root])
    theirs = VARMAX(SAMPLE, order=(1, 1)).filter(params, cov_type="approx")
    se = varma.se.to_numpy()
    assert_allclose([*se[0], *se[1:3].T.ravel(), *se[3:].T.ravel()], theirs.bse[:10], rtol=0.01)
    assert_allclose(varma.forecast(4)["y2"].mean, theirs.forecast(4)[:, 1], rtol=1e-6)
    assert_allclose(varma.residuals, theirs.resid, atol=1e-5)


@pytest.mark.filterwarnings("error")
def test_trouble_becomes_notes(monkeypatch):
    monkeypatch.setattr(search, "MAX_ITERATIONS", 2)
    notes = " ".join(ae.fit_varma(ae.VARMA(sigma=np.eye(2)).simulate(80, seed=0), (1, 1)).notes)
    assert "before it converged" in notes and "weakly identified" in notes


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ae.fit_var(GROWTH["realgdp"], 1), "single series"),
        (lambda: ae.fit_var(SAMPLE.T, 1), "one in each column"),
        (lambda: ae.fit_var(SAMPLE[:8], 2), "have 8 observations.*at least 9"),
        (lambda: ae.fit_var(GROWTH.assign(one=1.0), 1), "'one'.*constant"),
        (lambda: ae.fit_var(GROWTH.assign(total=GROWTH.sum(axis=1)), 1), "exact combination"),
        (lambda: ae.fit_var(GROWTH.assign(time=np.arange(203)), 1), "exact combination"),
        (lambda: ae.fit_var(GROWTH[::-1], 1), "out of order"),
        (lambda: ae.fit_var(GROWTH, 1).granger("gdp", "realinv"), "cause must be one of"),
        (lambda: ae.fit_var(GROWTH, 0).granger("realgdp", "realinv"), "no lags"),
        (lambda: ae.select_var(GROWTH, 1000), "max_p must be from 0 to 50"),
        (lambda: ae.fit_varma(GROWTH, (1, 0, 1)), r"order must be \(p, q\)"),
        (lambda: ae.fit_varma(GROWTH, (6, 6)), "limit is 100"),
        (lambda: ae.fit_varma(SAMPLE[:10], (1, 1)), "have 10 observations"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "fit",
    [
        lambda data, **options: ae.fit_var(data, 1, **options),
        lambda data, **options: ae.select_var(data, 1, **options).best,
        lambda data, **options: ae.fit_varma(data, (1, 0), **options),
    ],
)
def test_gaps_cannot_be_skipped_and_the_other_remedies_work(fit):
    holed = pd.DataFrame(SAMPLE).mask(np.arange(400).reshape(200, 2) == 101)
    with pytest.raises(ValueError, match="cannot skip gaps"):
        fit(holed, missing="skip")
    with pytest.raises(ValueError, match='"interpolate".*"drop"') as caught:
        fit(holed)
    assert "skip" not in str(caught.value)
    for missing in "interpolate", "drop":
        assert_allclose(fit(holed, missing=missing).process.ar, fit(SAMPLE).process.ar, atol=0.1)


TOTAL = GROWTH.assign(total=GROWTH.sum(axis=1, skipna=False))


@pytest.mark.parametrize(
    ("call", "advice", "remedy"),
    [
        (lambda: ae.fit_var(GROWTH[:11], 2), "fewer lags", lambda: ae.fit_var(GROWTH[:11], 1)),
        (
            lambda: ae.fit_var(GROWTH[:11], 2),
            "fewer series",
            lambda: ae.fit_var(GROWTH.iloc[:11, :2], 2),
        ),
        (lambda: ae.fit_var(TOTAL, 1), "Drop any", lambda: ae.fit_var(TOTAL.iloc[:, :3], 1)),
        (lambda: ae.fit_var(SAMPLE.T, 1), r"data\.T", lambda: ae.fit_var(SAMPLE, 1)),
        (lambda: ae.fit_var(SAMPLE[:, 0], 1), "ae.fit", lambda: ae.fit(SAMPLE[:, 0], (1, 0, 0))),
        (lambda: ae.fit_varma(GROWTH, (0, 0)), r"fit_var\(data, 0", lambda: ae.fit_var(GROWTH, 0)),
        (lambda: ae.fit_varma(GROWTH, (6, 6)), "or fit_var", lambda: ae.fit_var(GROWTH, 6)),
        (
            lambda: ae.fit_varma(SAMPLE, 1),
            r"such as \(1, 1\)",
            lambda: ae.fit_varma(SAMPLE, (1, 1)),
        ),
        (
            lambda: ae.fit_var(GROWTH, 0).granger("realgdp", "realinv"),
            "order of 1",
            lambda: ae.fit_var(GROWTH, 1),
        ),
    ],
)
def test_advice_leads_to_a_fit(call, advice, remedy):
    with pytest.raises(ValueError, match=advice):
        call()
    assert np.isfinite(remedy().se.to_numpy()).all()


def test_an_order_with_too_few_rows_gives_a_warning_and_a_sound_max_p():
    noise = np.random.default_rng(0).normal(size=(30, 2))
    with pytest.warns(UserWarning, match="Use max_p=5 or less"):
        found = ae.select_var(noise, 9)
    assert "larger max_p" not in " ".join(str(found).split())
    assert ae.select_var(noise, 5).best.order == (0, 0)


def test_a_var_says_that_it_has_no_bootstrap():
    fit = ae.fit_var(np.random.default_rng(0).normal(size=(30, 2)), 1)
    with pytest.raises(ValueError, match="leave out method, seed"):
        fit.forecast(2, method="bootstrap", seed=1)
