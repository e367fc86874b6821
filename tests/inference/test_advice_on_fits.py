"""Each piece of advice in an error message, followed once, leads somewhere right."""

import io

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from armaedu.inference.ols import lag_matrix, ols
from tests.reference import ar1, e

MONTHS = pd.date_range("2015-01", periods=240, freq="MS")
Y = pd.Series(10 + ar1(0.6, 0, 240), MONTHS, name="y")
X = pd.Series(e(1, 240), MONTHS, name="x")
GAP, WALK, TWICE = Y.drop(MONTHS[20]), Y.cumsum(), (Y - 10).cumsum().cumsum()
TEXT = pd.read_csv(io.StringIO("y\n" + "\n".join(["n.a.", *map(str, Y)])))["y"]
GROUPS = pd.DataFrame({"group": list("abc") * 80}, MONTHS)
AR1 = (1, 0, 0)

# What fails; the advice that it must give; and that advice followed, which must find φ = 0.6.
CASES = [
    ("ae.fit(GAP, AR1)", 'missing="skip"', 'ae.fit(GAP, AR1, missing="skip")'),
    ("ae.fit(GAP, AR1)", 'missing="drop"', 'ae.fit(GAP, AR1, missing="drop")'),
    (
        "ae.fit(GAP, AR1, method='css')",
        'Pass missing="interpolate"',
        "ae.fit(GAP, AR1, method='css', missing='interpolate')",
    ),
    ("ae.fit(Y[::-1], AR1)", "y.iloc[::-1]", "ae.fit(Y[::-1].iloc[::-1], AR1)"),
    ("ae.fit(Y.sort_values(), AR1)", "y.sort_index()", "ae.fit(Y.sort_values().sort_index(), AR1)"),
    ("ae.fit(Y, AR1, exog=X[::-1])", "exog.iloc[::-1]", "ae.fit(Y, AR1, exog=X)"),
    ("ae.fit(Y.astype(str), AR1)", "pd.to_numeric(y)", "ae.fit(pd.to_numeric(Y.astype(str)), AR1)"),
    ("ae.fit(TEXT, AR1)", "'n.a.' at index 0", "ae.fit(pd.to_numeric(TEXT, errors='coerce'), AR1)"),
    ("ae.fit(pd.concat([Y, X], axis=1), AR1)", "table[name]", "ae.fit(Y, AR1)"),
    (
        "ae.fit(Y, AR1, exog=GROUPS)",
        "pd.get_dummies(exog, drop_first=True)",
        "ae.fit(Y, AR1, exog=pd.get_dummies(GROUPS, drop_first=True))",
    ),
    (
        "ae.fit(Y, AR1, exog=X.shift())",
        'missing="skip"',
        "ae.fit(Y, AR1, exog=X.shift(), missing='skip')",
    ),
    (
        "ae.fit(Y, AR1, method='css', exog=X.shift())",
        'missing="drop"',
        "ae.fit(Y, AR1, method='css', exog=X.shift(), missing='drop')",
    ),
    ("ae.fit(Y, AR1, exog=X.rename('mean'))", "Rename", "ae.fit(Y, AR1, exog=X)"),
    (
        "ae.fit(Y, AR1, method='ols', exog=X)",
        'method="css"',
        "ae.fit(Y, AR1, method='css', exog=X)",
    ),
    ("ae.fit(Y, (1, 0, 1), method='ols')", '"css" or "ml"', "ae.fit(Y, (1, 0, 1), method='css')"),
    (
        "ae.fit(WALK, (1, 1, 0), mean=True)",
        "drift=True instead",
        "ae.fit(WALK, (1, 1, 0), drift=True)",
    ),
    ("ae.fit(TWICE, (1, 2, 0), mean=True)", "leave out mean=True.", "ae.fit(TWICE, (1, 2, 0))"),
    ("ae.fit(TWICE, (1, 2, 0), drift=True)", "Leave out drift", "ae.fit(TWICE, (1, 2, 0))"),
    ("ae.fit(Y, AR1, mean=10)", 'fixed={"mean": …}', "ae.fit(Y, AR1, fixed={'mean': 10})"),
    (
        "ae.fit(WALK, (1, 1, 0), drift=10)",
        'drift=True and fixed={"drift": …}',
        "ae.fit(WALK, (1, 1, 0), drift=True, fixed={'drift': 10})",
    ),
    (
        "ae.fit(Y, AR1, (0, 1, 1, 12), seasonal_dummies=12)",
        "not both",
        "ae.fit(Y, AR1, seasonal_dummies=12)",
    ),
    (
        "ae.fit(Y, AR1, start={'ar1': 1.2})",
        'method="css"',
        "ae.fit(Y, AR1, method='css', start={'ar1': 1.2})",
    ),
    ("ae.fit(Y * 1e150, AR1)", "Rescale", "ae.fit(Y * 1e150 / 1e149, AR1)"),
    (
        "ae.fit(Y, AR1, seasonal_order=(1, 0, 0, 12))",
        "Use seasonal=",
        "ae.fit(Y, AR1, seasonal=(1, 0, 0, 12))",
    ),
    ("ae.fit(Y, AR1, xreg=X)", "Use exog=", "ae.fit(Y, AR1, exog=X)"),
    (
        "ae.select_order(Y, 1, 0, max_P=1)",
        "period=12",
        "ae.select_order(Y, 1, 0, max_P=1, period=12).best",
    ),
    (
        "ae.select_order(Y, 30, 20)",
        "stepwise=True",
        "ae.select_order(Y, 30, 20, stepwise=True).best",
    ),
]


@pytest.mark.parametrize(("mistake", "advice", "mended"), CASES, ids=[c[0] for c in CASES])
def test_advice_on_fitting(mistake, advice, mended):
    with pytest.raises((TypeError, ValueError)) as caught:
        eval(mistake)
    assert advice in str(caught.value)
    assert eval(mended).params["ar1"] == approx(0.6, abs=0.12)


def test_a_function_without_missing_does_not_advise_it():
    model = ae.ARMA([0.5])
    with pytest.raises(ValueError, match="its last 219 values") as caught:
        model.forecast(GAP, 1)
    assert "missing=" not in str(caught.value)
    assert model.forecast(GAP.iloc[-219:], 1).mean.item() == approx(Y.iloc[-1] / 2)


def test_a_fit_in_place_of_a_model_is_sent_to_its_own_methods():
    fit = ae.fit(WALK, (1, 1, 0), drift=True)
    with pytest.raises(TypeError, match=r"fit.forecast\(h\)"):
        ae.ar_forecast(WALK, fit, 1)
    assert fit.forecast(1).mean.item() == approx(WALK.iloc[-1] + 4 + 0.6 * Y.iloc[-1], abs=0.5)


def test_advice_on_models_that_are_not_invertible():
    model = ae.ARMA(ma=[30.0])
    with pytest.raises(ValueError, match="invertible_twin"):
        ae.residuals(Y - 10, model)
    assert ae.residuals(Y - 10, model.invertible_twin()).std() == approx(Y.std(), rel=0.05)
    with pytest.raises(ValueError, match=r"model.forecast\(y, h\)"):
        ae.ar_forecast(Y, model, 2)
    assert model.forecast(Y, 2).mean.iloc[1] == 0


@pytest.mark.parametrize(
    ("guess", "ours"),
    [("resid", "residuals"), ("predict", "forecast"), ("bse", "se"), ("llf", "loglik")],
)
def test_other_packages_words_get_ours(guess, ours):
    fit = ae.fit(Y, AR1)
    with pytest.raises(AttributeError, match=f"Use fit.{ours}"):
        getattr(fit, guess)
    assert hasattr(fit, ours)


def test_other_packages_arguments_get_ours():
    for call, word in [
        (lambda: ae.acf(Y, nlags=5), "n="),
        (lambda: ae.fit(Y, AR1).forecast(steps=5), "h="),
        (lambda: ae.adf(Y, regression="ct"), "trend="),
    ]:
        with pytest.raises(TypeError, match=f"Use {word}"):
            call()


def test_a_mostly_zero_series_is_told_why_it_has_no_unit_root_test():
    with pytest.raises(ValueError, match="stands still"):
        ae.adf(np.append(np.zeros(60), [1, 3]), 3)


def test_the_short_likelihood_is_one_step_from_fit_and_equals_the_fast_one():
    assert "ae.textbook.loglik??" in ae.fit.__doc__
    for order, seasonal in ((2, 0, 1), None), ((1, 0, 1), (1, 0, 1, 12)):
        fit = ae.fit(Y, order, seasonal)
        assert ae.loglik(Y, fit.process) == approx(fit.loglik, abs=1e-7)


def test_advice_on_regressions():
    y = Y.to_numpy()
    design = lag_matrix(y, 1, constant=True)
    for rows, columns, advice in [
        (y[1:], np.column_stack([design, 2 * design[:, 1]]), "number 3 of 3.*Drop it"),
        (np.append(np.nan, y[2:]), design, "Drop those rows"),
        (y[1:3], design[:2], "a longer series"),
    ]:
        with pytest.raises(ValueError, match=advice):
            ols(rows, columns)
    assert ols(y[2:], design[1:]).params[1] == approx(0.6, abs=0.12)


def test_advice_on_the_lm_test():
    design = pd.DataFrame({"one": 1.0, "lag": Y.shift()})
    residuals = ae.fit(Y, AR1, method="ols").residuals
    for regressors, lags, advice in [
        (design[1:], 200, None),
        (design, 2, "Drop the rows that were lost to lags"),
        (design[1:].reset_index(drop=True), 2, "Align them"),
    ]:
        rows = slice(None) if advice else slice(100)
        with pytest.raises(ValueError, match=advice or "Use fewer lags"):
            ae.breusch_godfrey(residuals.iloc[rows], regressors.iloc[rows], lags)
    ours = ae.breusch_godfrey(residuals, design[1:], 2).statistic
    assert ours == approx(ae.fit(Y, AR1, method="ols").breusch_godfrey(2).statistic)


def test_advice_at_the_limits_of_size():
    long = ar1(0.6, 0, 2_000_001)
    with pytest.raises(ValueError, match="Fit the latest part"):
        ae.fit(long, AR1)
    long[5:-5:100] = np.nan
    assert ae.fit(long[-3000:], AR1, missing="skip").params["ar1"] == approx(0.6, abs=0.05)
    with pytest.raises(ValueError, match="Raise first or step"):
        ae.rolling_origin(e(0, 9000), (0, 0, 0))
    assert ae.rolling_origin(e(0, 9000), (0, 0, 0), step=30).rmse["model"][1] == approx(1, abs=0.2)


def test_leaving_out_a_wrong_dayfirst():
    text = Y.to_csv(date_format="%m/15/%Y").encode()
    with pytest.raises(ValueError, match="leave out dayfirst="):
        ae.read_series(io.BytesIO(text), dayfirst=True)
    assert list(ae.read_series(io.BytesIO(text)).index) == list(MONTHS)


def test_a_varma_search_that_breaks_down_sends_to_a_var(monkeypatch):
    def break_down(*_):
        raise np.linalg.LinAlgError

    monkeypatch.setattr("armaedu.inference.vector.varma.maximise", break_down)
    data = pd.concat([Y, X], axis=1)
    with pytest.raises(ValueError, match="use fit_var"):
        ae.fit_varma(data, (1, 1))
    assert ae.fit_var(data, 1).process.ar[0][0, 0] == approx(0.6, abs=0.12)
