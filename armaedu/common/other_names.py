"""What R and statsmodels call the things in this package, for a student who guesses."""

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
