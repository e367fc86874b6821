"""Did you mean...? Our word for each name that a user of statsmodels or R might try."""

from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def _words(**ours: str) -> dict[str, str]:
    return {theirs: word for word, listed in ours.items() for theirs in listed.split()}


INTERVALS = "(fit.params - 1.96 * fit.se, fit.params + 1.96 * fit.se) for 95% intervals"
FIT_WORDS = _words(
    residuals="resid resids residual",
    forecast="predict get_forecast get_prediction pred",
    fitted="fittedvalues fitted_values predict_in_sample",
    params="coef coefs coefficients coef_ arparams maparams",
    se="bse stderr",
    z="tvalues zvalues",
    cov="cov_params vcov var_coef",
    loglik="llf logLik loglike",
    sigma2="scale",
    ljung_box="test_serial_correlation",
    process="arroots maroots polynomial_ar polynomial_ma simulate impulse_responses",
) | {
    "plot": "ae.plot.diagnostics(fit)",
    "plot_diagnostics": "ae.plot.diagnostics(fit)",
    "conf_int": INTERVALS,
    "confint": INTERVALS,
}
FORECAST_WORDS = _words(
    mean="predicted_mean pred values",
    se="se_mean var_pred_mean",
    interval="lower upper",
) | {
    "plot": "ae.plot.forecast(forecast)",
    "conf_int": "forecast.interval(0.95)",
    "summary_frame": "forecast.interval(0.95)",
}
ARGUMENTS = {
    "seasonal_order": "seasonal period",
    **dict.fromkeys(["nlags", "lag_max", "lags", "lag", "maxlag", "autolag"], "n lags"),
    **dict.fromkeys(["steps", "n_ahead", "n_periods", "horizon"], "h"),
    **dict.fromkeys(["xreg", "newxreg", "X", "exogenous"], "exog"),
    **dict.fromkeys(["endog", "x", "data"], "y"),
    **dict.fromkeys(["include_mean", "include_constant", "with_intercept"], "mean"),
    **dict.fromkeys(["fitdf", "model_df"], "fitted"),
    **dict.fromkeys(["ic", "information_criterion"], "criterion"),
    **dict.fromkeys(["m", "frequency", "seasonal_periods"], "period seasonal"),
    **dict.fromkeys(["start_params", "init"], "start"),
    "trend": "mean drift",
    "include_drift": "drift",
    "regression": "trend",
    "alpha": "level",
}
# Where our argument has another meaning, so that the same value would be wrong.
MEANINGS = {("alpha", "level"): " It is 1 − alpha: for alpha=0.05, pass level=0.95."}


def no_attribute(owner: str, name: str, words: Mapping[str, str]) -> str:
    """Say that a result has no such attribute, and what it is called here."""
    ours = words.get(name, "")
    advice = f" Use {ours if '(' in ours else f'{owner}.{ours}'}." if ours else ""
    return f"A {owner} has no attribute {name!r}.{advice}"


def with_our_words(function: Callable[P, T]) -> Callable[P, T]:
    """Answer an unknown keyword argument with the one that was probably meant."""
    known = list(signature(function).parameters)

    @wraps(function)
    def checked(*values: Any, **named: Any) -> T:
        for name in named.keys() - known:
            meant = [word for word in ARGUMENTS.get(name, "").split() if word in known]
            if meant := meant or get_close_matches(name, known, 1):
                advice = " or ".join(f"{word}=" for word in meant)
                meaning = MEANINGS.get((name, meant[0]), "")
                raise TypeError(
                    f"{function.__name__} has no argument {name!r}. Use {advice}.{meaning}"
                )
        return function(*values, **named)

    return checked


# Our way, and their names for it: in lower case, with no dots or underscores.
OURS = {
    "ae.fit(y, order=(p, d, q), seasonal=(P, D, Q, s))": "arima sarima sarimax arimax fitarima",
    "ae.fit(y, order=(p, 0, 0))": "ar autoreg yulewalker",
    "ae.auto_fit(y)": "autoarima",
    "ae.select_order(y, max_p=4, max_q=4)": "armaorderselectic arselectorder",
    "ae.ARMA(ar=[0.7], ma=[0.5])": "arma armaprocess",
    "ae.ARMA(ar=[0.7]).simulate(n)": "arimasim sarimasim armageneratesample simulate",
    "ae.ARMA(ar=[0.7]).acf(n)": "armaacf",
    "ae.ARMA(ar=[0.7]).psi(n)": "armatoma arma2ma irf",
    "ae.ARMA(ar=[0.7]).spectrum(frequencies)": "armaspec specar",
    "fit.forecast(h), where fit = ae.fit(y, order)": "forecast predict getforecast sarimafor",
    "ae.adf(y)": "adfuller adftest urdf dickeyfuller",
    "ae.kpss(y)": "kpsstest urkpss",
    "ae.choose_d(y)": "ndiffs",
    "ae.ljung_box(y, lags)": "boxtest acorrljungbox ljungbox qstat",
    "ae.breusch_godfrey, or fit.breusch_godfrey(lags)": "bgtest acorrbreuschgodfrey",
    "ae.plot.correlogram(y)": "plotacf plotpacf acf2 tsdisplay ggacf correlogram",
    "ae.plot.diagnostics(fit)": "tsdiag checkresiduals plotdiagnostics diagnostics",
    "ae.plot.series(y)": "autoplot tsplot plotts",
    "ae.plot.qq(fit)": "qqnorm qqplot qq",
    "ae.periodogram(y, span)": "spectrum specpgram mvspec",
    "ae.box_cox(y), which has .lam, .series and .inverse": "boxcox boxcoxlambda invboxcox",
    "ae.diebold_mariano(errors1, errors2)": "dmtest dieboldmariano",
    "ae.mase(actual, forecast), or ae.rolling_origin(y, order)": "accuracy",
    "ae.rolling_origin(y, order)": "tscv",
    "ae.fit_var(data, p)": "var",
    "ae.select_var(data)": "varselect",
    "ae.fit_varma(data, (p, q))": "varmax",
    "ae.read_series(path)": "readcsv readexcel readtable readstata ts",
    "ae.datasets.load(name)": "load loaddataset getrdataset",
}


def no_such_name(name: str) -> AttributeError:
    """Return the error for a name that the package lacks, with our way of doing the job."""
    key = "" if name.startswith("_") else name.lower().replace("_", "")
    hint = next((f". Use {ours}." for ours, theirs in OURS.items() if key in theirs.split()), "")
    return AttributeError(f"module 'armaedu' has no attribute {name!r}{hint}")
