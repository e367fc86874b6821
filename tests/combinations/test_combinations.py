"""Every public function of a series, in every awkward situation, with and without Box–Cox.

A cell gives the value that `by_hand` finds from plain arrays, or it is refused. Then each way out
that the refusal names is followed, and must give the value that it promises.
"""

import contextlib
import inspect
import io
import re
import warnings
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.arima_process import arma_acovf

import armaedu as ae
from tests.combinations import by_hand
from tests.combinations.situations import LAMBDA, SITUATIONS, H, N

AR1 = (1, 0, 0)
MODEL = ae.ARMA(ar=[0.5], mean=20, sigma2=4)
CELLS = {}


def cell(function):
    """A cell takes the situation, the plain arrays and `missing=`. It returns three things:

    the package's result, the numbers in it, and what they should be.
    """
    CELLS[function.__name__] = function
    return function


def on_calendar(s, plain):
    """The values and the regressor with NaN at each holiday, so that a lag keeps its weekday."""
    if s.calendar.equals(s.steps):
        return plain.y, plain.x
    y, x = (pd.Series(v, plain.dates).reindex(s.calendar).to_numpy() for v in (plain.y, plain.x))
    return y, np.nan_to_num(x)


def drops_like_a_holiday(s, missing):
    """Among holidays, a dropped day is one more holiday. Elsewhere it stays a gap in the dates."""
    return missing.get("missing") == "drop" and not s.calendar.equals(s.steps)


def instants(index):
    """Dates in one spelling. A week is named by its last day."""
    if isinstance(index, pd.PeriodIndex):
        return list(index.end_time.normalize())
    return list(index)


def dates_of(y):
    return [pd.Timestamp(date) for date in instants(y.index)]


def table(s):
    return pd.DataFrame({"y": s.y, "x": s.x[dates_of(s.y)].to_numpy()})


@cell
def acf(s, plain, **missing):
    found = ae.acf(s.y, 4, **missing)
    return found, found, by_hand.acf(plain.y, 4)


@cell
def pacf(s, plain, **missing):
    found = ae.pacf(s.y, 4, **missing)
    return found, found, by_hand.pacf(plain.y, 4)


@cell
def acf_band(s, plain, **missing):
    found = ae.acf_band(s.y, 4, **missing)
    return found, found[-1], 1.959964 / np.sqrt(np.isfinite(plain.y).sum())


@cell
def ljung_box(s, plain, **missing):
    found = ae.ljung_box(s.y, 4, **missing)
    return found, found.statistic, by_hand.ljung_box(plain.y, 4)


@cell
def box_pierce(s, plain, **missing):
    found = ae.box_pierce(s.y, 4, **missing)
    return found, found.statistic, by_hand.box_pierce(plain.y, 4)


@cell
def adf(s, plain, **missing):
    found = ae.adf(s.y, 1, **missing)
    return found, found.statistic, by_hand.adf(plain.y)


@cell
def choose_d(s, plain, **missing):
    found = ae.choose_d(s.y, lags=1, **missing)
    statistics = found.table["statistic"]
    return found, [found.d, *statistics], [0, by_hand.adf(np.diff(plain.y)), by_hand.adf(plain.y)]


@cell
def kpss(s, plain, **missing):
    found = ae.kpss(s.y, 3, **missing)
    return found, found.statistic, by_hand.kpss(plain.y, 3)


@cell
def ar_table(s, plain, **missing):
    found = ae.ar_table(s.y, 1, **missing)
    return found, found.params.loc[1], by_hand.ols(plain.y[1:], plain.y[:-1])[0]


@cell
def periodogram(s, plain, **missing):
    found = ae.periodogram(s.y, **missing)
    y = on_calendar(s, plain)[0] if missing.get("missing") == "skip" else plain.y
    return found, found, by_hand.periodogram(y)


@cell
def seasonal_strength(s, plain, **missing):
    season = pd.Series(5 * np.cos(2 * np.pi * np.arange(N) / 3), s.steps)
    found = ae.seasonal_strength(s.y + season[dates_of(s.y)].to_numpy(), 3, **missing)
    y = s.values + season.to_numpy()
    if missing.get("missing") == "interpolate":
        y = by_hand.interpolated(y)
    if drops_like_a_holiday(s, missing):
        y = y[np.isfinite(y)]
    return found, found, by_hand.seasonal_strength(y, 3)


@cell
def ccf(s, plain, **missing):
    found = ae.ccf(s.y, s.x, 2, **missing)
    return found, found, [by_hand.cross_correlation(plain.y, plain.x, k) for k in range(-2, 3)]


@cell
def prewhiten(s, plain, **missing):
    found = ae.prewhiten(s.y, s.x, ae.ARMA(ar=[0.3]), **missing)
    filtered = [z[1:] - 0.3 * z[:-1] for z in (plain.y, plain.x)]
    return found, found, [z - z.mean() for z in filtered]


@cell
def loglik(s, plain, **missing):
    found = ae.loglik(s.y, MODEL, **missing)
    return found, found, by_hand.ar_loglik(plain.y, 0.5, 20, 4)


@cell
def loglik_surface(s, plain, **missing):
    found = ae.loglik_surface(s.y, [0.5], [0], **missing)
    return found, found, by_hand.gls(plain.y, [], by_hand.ar_covariance(0.5, len(plain.y)))[0]


@cell
def residuals(s, plain, **missing):
    found = ae.residuals(s.y, MODEL, **missing)
    return found, found, plain.y[1:] - 10 - 0.5 * plain.y[:-1]


@cell
def ar_forecast(s, plain, **missing):
    found = ae.ar_forecast(s.y, MODEL, H, **missing)
    assert instants(found.mean.index) == list(s.future_x.index)
    return found, found.mean, 20 + 0.5 ** np.arange(1, H + 1) * (plain.y[-1] - 20)


@cell
def forecast_of_a_model(s, plain):
    found = MODEL.forecast(s.y, H)
    assert instants(found.mean.index) == list(s.future_x.index)
    return found, found.mean, 20 + 0.5 ** np.arange(1, H + 1) * (plain.y[-1] - 20)


@cell
def lag_polynomial(s, plain):
    found = (1 - 0.5 * ae.L).apply(s.y)
    return found, found.dropna(), (plain.y[1:] - 0.5 * plain.y[:-1])


@cell
def fit(s, plain, **missing):
    found = ae.fit(s.y, AR1, **missing)
    phi, loglik, b = by_hand.ar_fit(plain.y)
    return found, [*found.params, found.loglik], [phi, *b, loglik]


@cell
def fit_with_regressor(s, plain, **missing):
    found = ae.fit(s.y, AR1, exog=s.x, **missing)
    phi, loglik, b = by_hand.ar_fit(plain.y, plain.x)
    return found, [*found.params, found.loglik], [phi, *b, loglik]


@cell
def fit_with_season_and_regressor(s, plain, **missing):
    found = ae.fit(s.y, (0, 0, 0), (1, 0, 0, s.period), exog=s.x, **missing)
    phi, loglik, b = by_hand.ar_fit(*on_calendar(s, plain), lag=s.period)
    return found, [*found.params, found.loglik], [phi, *b, loglik]


@cell
def forecast_with_regressor(s, plain, **missing):
    found = ae.fit(s.y, AR1, exog=s.x, **missing).forecast(H, exog=s.future_x)
    assert instants(found.mean.index) == list(s.future_x.index)
    return found, found.mean, by_hand.ar_forecast(plain.y, H, plain.x, s.regressor[N:])


@cell
def mase(s, plain, **missing):
    forecast = ae.fit(s.y, AR1, **missing).forecast(H)
    found = ae.mase(s.future_x, forecast, period=1)
    errors = s.regressor[N:] - by_hand.ar_forecast(plain.y, H)
    history = pd.Series(plain.y, plain.dates).reindex(s.steps)  # no change is taken across a gap
    if drops_like_a_holiday(s, missing):
        history = plain.y
    return found, found, np.abs(errors).mean() / np.nanmean(np.abs(np.diff(history)))


@cell
def breusch_godfrey(s, plain):
    found = ae.breusch_godfrey(s.y - s.y.mean(), np.ones((len(s.y), 1)), 1)
    u = plain.y - plain.y.mean()
    rest = by_hand.ols(u, np.append(0, u[:-1]))[2]
    return found, found.statistic, len(u) * (1 - (rest @ rest) / (u @ u))


@cell
def select_order(s, plain, **missing):
    found = ae.select_order(s.y, 1, 0, exog=s.x, **missing)
    return found, found.best.loglik, by_hand.ar_fit(plain.y, plain.x)[1]


@cell
def auto_fit(s, plain, **missing):
    found = ae.auto_fit(s.y, period=1, **missing)
    model = found.best.process
    gamma = arma_acovf([1, *-np.array(model.ar)], [1, *model.ma], len(plain.y))
    right = by_hand.gls(plain.y, [], by_hand.toeplitz(gamma))[0]
    return found, [found.best.order[1], found.best.loglik], [0, right]


@cell
def rolling_origin(s, plain, **missing):
    found = ae.rolling_origin(s.y, AR1, exog=s.x, first=len(plain.y) - 8, step=7, **missing)
    origin = list(plain.dates).index(instants(found.errors.index)[0]) + 1
    y, x = plain.y[:origin], plain.x[:origin]
    right = plain.y[origin] - by_hand.ar_forecast(y, 1, x, plain.x[origin])
    return found, found.errors["model"][1].iloc[0], right


@cell
def diebold_mariano(s, plain, **missing):
    found = ae.diebold_mariano(s.y, s.x, **missing)
    gap = plain.y**2 - plain.x**2
    return found, found.statistic, gap.mean() / (gap.std(ddof=1) / np.sqrt(len(gap)))


@cell
def fit_var(s, plain, **missing):
    found = ae.fit_var(table(s), 1, **missing)
    x = interpolated_x(s, plain, missing)
    right = by_hand.ols(plain.y[1:], plain.y[:-1], x[:-1])[0]
    return found, found.params["y"], right


@cell
def select_var(s, plain, **missing):
    found = ae.select_var(table(s), 1, **missing)
    x = interpolated_x(s, plain, missing)
    u = [by_hand.ols(z[1:], plain.y[:-1], x[:-1])[2] for z in (plain.y, x)]
    log_det = np.log(np.linalg.det(np.cov(u, bias=True)))
    return found, found.table["loglik"][1], -len(u[0]) / 2 * (2 * np.log(2 * np.pi) + log_det + 2)


@cell
def fit_varma(s, plain, **missing):
    found = ae.fit_varma(table(s), (1, 0), **missing)
    model = found.process
    data = np.column_stack([plain.y, interpolated_x(s, plain, missing)]) - model.mean
    return found, found.loglik, by_hand.var_loglik(data, model.ar[0], model.sigma)


def interpolated_x(s, plain, missing):
    """Where the rows of a table are absent, its second column is filled in too."""
    if missing.get("missing") == "interpolate" and len(s.y) < N:
        return by_hand.interpolated(np.where(np.isnan(s.values), np.nan, plain.x))
    return plain.x


@cell
def fourier(s, plain):
    found = ae.fourier(s.y, 10, 1)
    angle = np.unwrap(np.arctan2(*found.to_numpy().T))
    t = s.calendar.get_indexer(instants(found.index))
    return found, angle - angle[0], 2 * np.pi * t / 10


@cell
def box_cox(s, plain):
    found = ae.box_cox(s.y, period=10)
    back = found.inverse(found.series)
    assert_allclose(back.dropna(), s.y.dropna())
    return found, found.lam, by_hand.guerrero(s.values, 10)


def ways_out(s, message):
    """Yield the situation, the arrays and the options for each way that a refusal names."""
    for missing in re.findall(r'missing="(\w+)"', message):
        yield s, s.seen_with(missing), {"missing": missing}
    if last := re.search(r"fill the gaps, or use its last (\d+) values", message):
        y, x, dates = (part[-int(last[1]) :] for part in s.seen_with("raise"))
        yield s.with_series(s.y.iloc[-int(last[1]) :], s.values), (y, x, dates), {}


def check(function, s, arrays, options):
    plain = SimpleNamespace(**dict(zip(["y", "x", "dates"], arrays, strict=True)))
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # so that a warning from NumPy or pandas fails
        if options.get("missing") == "drop":
            warnings.filterwarnings("ignore", "The gap at .* is dropped")
        if options.get("missing") in ("drop", "interpolate"):  # both count rows, and say so
            warnings.filterwarnings("ignore", "The series has no row for")
        result, found, right = function(s, plain, **options)
    assert_allclose(np.ravel(found), np.ravel(right), rtol=1e-4, atol=2e-4, err_msg=str(options))
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1252")):
        print(result, [result])


@pytest.mark.parametrize("transform", ["levels", "Box-Cox"])
@pytest.mark.parametrize("situation", SITUATIONS)
@pytest.mark.parametrize("name", CELLS)
def test_a_cell_is_right_or_gives_advice_that_works(name, situation, transform):
    s = SITUATIONS[situation]
    if transform == "Box-Cox":
        s = s.with_series(ae.box_cox(s.y, LAMBDA).series, (s.values**LAMBDA - 1) / LAMBDA)
    try:
        check(CELLS[name], s, s.seen_with("raise"), {})
    except (ValueError, UserWarning) as refusal:
        ways = list(ways_out(s, str(refusal)))
        is_regular = np.isfinite(s.values).all() and s.calendar.equals(s.steps)
        if is_regular or not ways:
            raise
        for way in ways:
            check(CELLS[name], *way)


@pytest.mark.parametrize("situation", SITUATIONS)
def test_a_forecast_with_a_regressor_comes_back_from_box_cox(situation):
    s = SITUATIONS[situation]
    transform = ae.box_cox(s.y, LAMBDA)
    fitted = ae.fit(transform.series, AR1, exog=s.x, missing="skip")
    found = transform.inverse(fitted.forecast(H, exog=s.future_x))
    z = by_hand.ar_forecast((s.values**LAMBDA - 1) / LAMBDA, H, s.regressor[:N], s.regressor[N:])
    assert_allclose(found.median, (LAMBDA * z + 1) ** (1 / LAMBDA), rtol=1e-5)


def test_the_table_has_every_public_function_of_a_series():
    for name in ae.__all__:
        if inspect.isfunction(function := getattr(ae, name)):
            first = next(iter(inspect.signature(function).parameters))
            assert (name in CELLS) == (first in ("y", "data", "residuals", "first", "actual")), name
