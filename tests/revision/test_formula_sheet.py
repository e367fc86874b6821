"""Each formula of the formula sheet, read from the notebook and evaluated on the package's values.

A formula's line is found by its section and its bold label, and is tried on several cases. Its
inequalities say when its equations hold, or else must agree with the case's "verdict".
"""

import re
from functools import cache

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats
from statsmodels.tsa.adfvalues import mackinnoncrit

import armaedu as ae
from tests.revision.latex import dated, holds, is_condition, is_relation
from tests.revision.pages import Page
from tests.revision.symbols import N, forecasts, moments, path, polynomial, weights
from tools.site import book, contents

SHEET = Page("revision/formula_sheet.ipynb")
MIXED = ae.ARMA([0.5, -0.3, 0.2], [0.4, 0.25], intercept=1.5, sigma2=2.5)
AR1 = ae.ARMA([-0.7], intercept=2, sigma2=2.5)
Y = MIXED.simulate(80, seed=2)
LEVELS = ("10%", "5%", "1%")
GRID = np.arange(-2.03, 2.1, 0.15)


def over(names, **ranges):
    """One case for each position in the ranges."""
    rows = zip(*ranges.values(), strict=True)
    return [names | dict(zip(ranges, row, strict=True)) for row in rows]


def lags(names):
    return over(names, h=range(5), j=range(5), k=range(1, 6))


def polynomials(model):
    return {
        "phi()": polynomial([1, *-np.array(model.ar)]),
        "theta()": polynomial([1, *model.ma]),
    }


def the_arma_model():
    names = moments(MIXED) | path(MIXED) | polynomials(MIXED)
    names |= {"z": 0.6, "lambda_": weights([0, *MIXED.ar_inverse_roots])}
    return {"": lags(names), "Geometric series": over({}, x=[-1.5, -0.6, 0.3, 1.2])}


def ar1():
    names = moments(AR1) | path(AR1) | {"phi": AR1.ar[0]}
    names |= forecasts(AR1, names["y"])
    halving = [{"phi": -(0.5 ** (1 / steps)), "half-life": steps} for steps in (2, 5)]
    assert abs(ae.ARMA([halving[1]["phi"]]).psi(5)[5]) == pytest.approx(0.5)
    return {
        "": over(names, h=[1, 2, 5]),
        "Stationary": [{"phi": phi, "verdict": ae.ARMA([phi]).is_stationary} for phi in GRID],
        "Persistence": halving,
    }


def ar2():
    cases = []
    for model in (ae.ARMA([0.9, -0.6], sigma2=2), ae.ARMA([0.4, 0.3], sigma2=3)):
        roots = np.sort_complex(model.ar_inverse_roots)
        A, B = np.linalg.solve([roots**2, roots**3], model.acf(3)[2:])
        angle = np.angle(roots[1])
        names = {"lambda": roots, "lambda_": weights([0, *roots]), "A": A, "B": B}
        names |= {"r": abs(roots[1]), "omega": angle, "length": 2 * np.pi / (angle or np.nan)}
        cases += lags(moments(model) | names)
    pairs = [(phi_1, phi_2) for phi_1 in GRID for phi_2 in GRID + 0.01]
    triangle = [{"phi_": weights([0, *ar]), "verdict": ae.ARMA(ar).is_stationary} for ar in pairs]
    return {"": cases, "Stationary": triangle}


def moving_averages():
    ma1, outside = ae.ARMA(ma=[0.6], sigma2=2), ae.ARMA(ma=[2.5], sigma2=3)
    twin = outside.invertible_twin()
    twins = {"theta": 2.5, "tilde theta": twin.ma[0], "tilde sigma": twin.sigma2**0.5}
    invertible = [{"theta": theta, "verdict": ae.ARMA(ma=[theta]).is_invertible} for theta in GRID]
    return {
        "": lags(moments(ae.ARMA(ma=[0.5, -0.3, 0.7], sigma2=2))),
        "MA(1)": lags(moments(ma1) | path(ma1) | {"theta": 0.6}),
        "Invertible MA(1)": invertible,
        "Equivalent MA(1)": [moments(outside) | twins],
    }


def arma11():
    model = ae.ARMA([0.7], [0.4], sigma2=2)
    assert ae.ARMA([0.7], [-0.7]).acf(3) == pytest.approx([1, 0, 0, 0])
    return {
        "": lags(moments(model) | path(model) | {"phi": 0.7, "theta": 0.4}),
        "Common root": [{"phi": 0.7, "theta": -0.7}],
    }


def sample(y):
    gamma = ae.textbook.autocovariances(y, 10)
    names = {"n": len(y), "y_": dated(y), "bar y": y.mean()}
    return names | {"hat gamma()": weights(gamma), "hat rho()": weights(ae.acf(y, 10))}


def identification():
    phi, v = ae.textbook.durbin_levinson(MIXED.acf(6))

    def limits(half_width):
        return np.array([-1, 1]) * half_width * 1.96 / stats.norm.isf(0.025)

    theory = moments(MIXED) | {"phi_": lambda k, j: phi[k, j], "v_": weights(v)}
    bartlett = limits(ae.acf_band(Y, 3, bartlett=True)[3])
    return {
        "": over(theory, k=[1, 3, 4, 4], h=[1, 2, 4, 5], j=[1, 1, 3, 4]),
        "Sample ACF": lags(sample(Y)),
        "95% band": [sample(Y) | {"limits": limits(ae.acf_band(Y, 1)[1])}],
        "Bartlett's 95% band": [sample(Y) | {"q": 2, "limits": bartlett}],
    }


def one_step(model, y):
    errors, ratios = ae.textbook.one_step_errors(y, model.ar, model.ma, model.mean)
    names = {"n": len(y), "y_": dated(y), "e_": dated(errors), "r_": dated(ratios)}
    return moments(model) | names | {"L": np.exp(ae.loglik(y, model))}


def estimation():
    css = moments(MIXED) | path(MIXED)
    fit = ae.fit(AR1.simulate(2000, seed=3), (1, 0, 0))
    phi, mu = fit.params
    errors = {phi: fit.se["ar1"], mu: fit.se["mean"]}
    precision = {"n": 2000, "phi": phi, "sigma": fit.sigma2**0.5, "se()": errors.get}
    precision |= {"hat phi": phi, "hat mu": mu, "z": fit.z["ar1"]}
    ar3, tested = ae.fit(Y, (3, 0, 0)), ["ar2", "ar3"]
    wald = {"b": ar3.params[tested].to_numpy()[:, None], "W": ar3.wald(*tested).statistic}
    return {
        "CSS": [css | {"e_": css["varepsilon_"]}],
        "Exact likelihood": [one_step(MIXED, Y)],
        "In an AR(1)": over(one_step(AR1, Y[:20]) | {"phi": AR1.ar[0]}, t=[2, 9]),
        "Wald test": [wald | {"V": ar3.cov.loc[tested, tested].to_numpy()}],
        "": [precision],
    }


def choosing_the_order():
    def named(criteria):
        return dict(zip(["AIC", "AICc", "HQIC", "BIC"], criteria, strict=True)) | {"n": 50}

    likelihood = named(ae.criteria(-61.5, 5, 50)) | {"L": np.exp(-61.5), "K": 5}
    variance = named(ae.variance_criteria(2.25, 3, 50)) | {"hat sigma": 1.5, "k": 3}
    return {"From the likelihood": [likelihood], "From the residual variance": [variance]}


def checking_residuals():
    names = sample(Y) | {"m": 7}
    regressors = np.column_stack([np.ones(79), Y[:-1]])
    e = sm.OLS(Y[1:], regressors).fit().resid
    auxiliary = sm.OLS(e, np.column_stack([regressors, np.r_[0, e[:-1]]])).fit()
    lm = {"LM": ae.breusch_godfrey(e, regressors, 1).statistic, "R": auxiliary.rsquared**0.5}
    return {
        "Box–Pierce": [names | {"Q": ae.box_pierce(Y, 7).statistic}],
        "Ljung–Box": [names | {"Q": ae.ljung_box(Y, 7).statistic}],
        "Both are χ²": [names | {"p": 2, "q": 1, "df": ae.fit(Y, (2, 0, 1)).ljung_box(7).df}],
        "Breusch–Godfrey": [lm | {"n": 79}],
    }


def forecasting():
    whole = MIXED.simulate(N + 1, seed=4)
    y = whole[:-1]
    shocks = np.r_[np.zeros(3), ae.residuals(y, MIXED), np.zeros(8)]
    names = moments(MIXED) | forecasts(MIXED, y)
    names |= {"y_": dated(whole), "hat varepsilon_": dated(shocks)}
    level = 2 * stats.norm.cdf(1.96) - 1
    ends = MIXED.forecast(y, 5).interval(level).to_numpy()[1:]
    updated = np.asarray(MIXED.forecast(whole, 4).mean)
    return {"": over(names, h=range(2, 6), ends=ends, **{"new forecast": updated})}


def unit_roots():
    change = np.diff(Y, prepend=np.nan)
    dates = np.arange(4, 81)
    columns = [np.ones(77), dates, Y[2:-1], change[2:-1], change[1:-2]]
    ols = sm.OLS(change[3:], np.column_stack(columns)).fit()
    c_0, c_1, beta, *deltas = ols.params
    adf = {"c_": weights([c_0, c_1]), "beta": beta, "delta_": weights([0, *deltas]), "k": 2}
    adf |= {
        "hat beta": beta,
        "se()": {beta: ols.bse[2]}.get,
        "e_": dated(np.r_[0, 0, 0, ols.resid]),
    }
    adf |= {"tau": ae.adf(Y, lags=2, trend="ct").statistic}

    kpss = {"S_": dated(np.cumsum(Y - Y.mean())), "hat omega": Y.std()}
    kpss |= {"KPSS": ae.kpss(Y, lags=0).statistic}

    fit = ae.fit(np.cumsum(Y - Y.mean()) / 10, (1, 1, 1))
    changes = ae.ARMA([fit.params["ar1"]], [fit.params["ma1"]], sigma2=fit.sigma2)
    forecast = fit.forecast(4)
    level = moments(changes) | polynomials(changes) | {"sigma_": dated(forecast.se)}
    level |= {"permanent effect": changes.psi(500).sum()}
    logs = {"m": np.asarray(forecast.mean), "s": np.asarray(forecast.se)}
    logs |= {"median": forecast.exp().median, "mean": forecast.exp().mean}
    return {
        "": over(sample(Y) | adf | kpss | {"L": ae.L, "Delta": 1 - ae.L}, t=[10, 41]),
        "Forecasts after one difference": over(level, h=[1, 2, 4]),
        "Undoing a log": [logs],
    }


def seasons():
    seasonal = {"seasonal_ar": [0.3], "seasonal_ma": [-0.2], "period": 4}
    model = ae.ARMA([0.5], [0.4], intercept=1, **seasonal)
    names = path(model) | polynomials(ae.ARMA([0.5], [0.4])) | {"s": 4, "c": 1}
    names |= {"Phi()": polynomial([1, -0.3]), "Theta()": polynomial([1, -0.2])}

    changes = ae.ARMA(ma=[-0.4], seasonal_ma=[-0.6], period=4)
    airline = path(changes) | {"s": 4, "theta": -0.4, "Theta": -0.6}
    level = np.cumsum(np.cumsum(airline["y"]).reshape(-1, 4), axis=0).ravel()
    airline |= {"y_": dated(level), "rho()": changes.acf(6).take}

    fit = ae.fit(Y, (0, 0, 0), seasonal_dummies=4)
    dummies = {"beta_": weights(list(fit.params)), "mu_": dated(Y.reshape(-1, 4).mean(axis=0))}
    dummies |= {"s": 4, "df": fit.wald(*fit.params.index[1:]).df}
    pure = moments(ae.ARMA(seasonal_ar=[0.6], period=4)) | {"s": 4, "Phi": 0.6}
    return {
        "": [names],
        "Dummies": over(dummies, j=[1, 2, 3]),
        "Seasonal AR(1)": lags(pure),
        "Airline model": [airline],
        "ACF of its differences": [airline],
    }


def var1():
    Phi, Sigma = np.array([[0.5, 0.3], [-0.2, 0.6]]), np.array([[2, 0.7], [0.7, 1]])
    model = ae.VARMA([Phi], intercept=[1, 2], sigma=Sigma)
    y = np.asarray(model.simulate(10, seed=1))
    shock = y[-1] - [np.asarray(f.mean)[0] for f in model.forecast(y[:-1], 1).values()]
    names = {"Phi": Phi, "Sigma": Sigma, "c": np.array([1, 2]), "I": np.eye(2), "t": 9}
    names |= {"y_": y.__getitem__, "varepsilon_": {9: shock}.get, "mu": np.asarray(model.mean)}
    names |= {"Gamma()": weights(model.acovf(4)), "Psi_": weights(model.psi(4))}
    names |= {"P": model.impulse_response(1, orthogonal=True)[0]}
    names |= {"MSE()": weights([0, *model.forecast_mse(4)])}
    return {"": over(names, h=[1, 2, 4], j=[0, 1, 3])}


def further_topics():
    errors = ae.ARMA([0.6])
    regression, x = path(errors), MIXED.simulate(N, seed=5)
    regression |= {"a": 3, "beta": 1.7, "phi": 0.6, "x_": dated(x)}
    regression |= {"y_": dated(3 + 1.7 * x + regression["y"])}

    waves = moments(MIXED) | polynomials(MIXED) | sample(Y) | {"nu": 0.15}
    waves |= {"z": np.cos(0.3 * np.pi) - 1j * np.sin(0.3 * np.pi)}
    waves |= {"f()": lambda nu: MIXED.spectrum([nu]), "I()": lambda _: ae.periodogram(Y).iloc[11]}
    positive = np.exp(Y)
    box_cox = {
        "y_": dated(positive),
        "z_": dated(ae.box_cox(positive, 0.3).series),
        "lambda": 0.3,
        "t": 5,
    }

    first, second = Y[:40], Y[40:]
    d = first**2 - second**2
    gamma = ae.textbook.autocovariances(d, 2)
    dm = {"N": 40, "h": 3, "bar d": d.mean(), "hat gamma_d()": weights(gamma)}
    dm |= {"DM": d.mean() / np.sqrt(np.sum(gamma * [1, 2, 2]) / 40)}
    dm |= {"DM*": ae.diebold_mariano(first, second, h=3).statistic}
    return {
        "": [waves],
        "Regression with AR(1) errors": [regression],
        "Box–Cox": [box_cox],
        "Diebold–Mariano": [dm],
    }


SECTIONS = {
    "The ARMA model": the_arma_model,
    "AR(1)": ar1,
    "AR(2)": ar2,
    "Moving averages": moving_averages,
    "ARMA(1,1)": arma11,
    "Identification": identification,
    "Estimation": estimation,
    "Choosing the order": choosing_the_order,
    "Checking residuals": checking_residuals,
    "Forecasting": forecasting,
    "Unit roots": unit_roots,
    "Seasons": seasons,
    "VAR(1)": var1,
    "Further topics": further_topics,
}


@cache
def cases_of(section):
    return SECTIONS[section]()


def relations(text):
    return [latex for latex in re.findall(r"\$(.+?)\$", text) if is_relation(latex)]


LINES = {
    (heading.partition(": lecture")[0], label.rstrip(".,")): relations(rest)
    for heading, text in SHEET.sections().items()
    for label, rest in re.findall(r"^- \*\*(.+?)\*\*(.*)", text, re.M)
}
each_line = pytest.mark.parametrize(("section", "label"), LINES)


def is_right(section, label, formulas):
    cases = cases_of(section).get(label) or cases_of(section)[""]
    conditions = [latex for latex in formulas if is_condition(latex)]
    equations = [latex for latex in formulas if not is_condition(latex)]
    applies = [all(holds(latex, case) for latex in conditions) for case in cases]
    if not equations:
        return applies == [case["verdict"] for case in cases]
    tried = [case for case, is_tried in zip(cases, applies, strict=True) if is_tried]
    return bool(tried) and all(holds(latex, case) for case in tried for latex in equations)


def test_no_formula_escapes():
    assert sum(map(len, LINES.values())) == len(relations(SHEET.text))
    assert {section for section, _ in LINES} == set(SECTIONS)


@each_line
def test_the_formulas_agree_with_the_package(section, label):
    assert is_right(section, label, LINES[section, label])


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@each_line
def test_a_changed_sign_or_square_is_noticed(section, label):
    changes = {" + ": " - ", " - ": " + ", "^2": "^3"}
    for latex in LINES[section, label]:
        if is_condition(latex) or r"\pm 1)" in latex:
            continue
        others = [other for other in LINES[section, label] if is_condition(other)]
        for found in re.finditer(r" [+-] |\^2", latex):
            changed = latex[: found.start()] + changes[found[0]] + latex[found.end() :]
            assert not is_right(section, label, [*others, changed]), changed


def test_the_normal_and_chi_squared_tables():
    levels = np.array([0.2, 0.1, 0.05, 0.01])
    assert SHEET.rows("Two-sided") == [list(stats.norm.isf(levels / 2).round(3))]
    assert SHEET.rows("One-sided") == [list(stats.norm.isf(levels).round(3))]
    for percent in (10, 5, 1):
        expected = stats.chi2.isf(percent / 100, SHEET.rows("χ², df")).round(2)
        assert SHEET.rows(f"{percent}%") == expected.tolist()


@pytest.mark.parametrize(
    ("row", "series", "trend"),
    [("No constant", 1, "n"), ("Constant", 1, "c"), ("With trend", 1, "ct")]
    + [("Engle–Granger", 2, "c")],
)
def test_the_unit_root_table(row, series, trend):
    for n, *values in SHEET.rows(row)[:3]:
        assert values == pytest.approx(mackinnoncrit(series, trend, n)[::-1], abs=0.00501)
        if series == 1 and np.isfinite(n):
            ours = ae.adf(MIXED.simulate(int(n) + 1, seed=1), lags=0, trend=trend).critical_values
            assert values == pytest.approx([ours[level] for level in LEVELS], abs=0.00501)


@pytest.mark.parametrize(("row", "trend"), [("Constant", "c"), ("With trend", "ct")])
def test_the_kpss_table(row, trend):
    ours = ae.kpss(Y, trend=trend).critical_values
    assert SHEET.rows(row)[-1] == [ours[level] for level in LEVELS]


def test_it_prints_on_two_sides_of_a4(browser, tmp_path):
    only = SHEET.path.relative_to(book.ROOT)
    assert book.build(tmp_path, contents.choose(), only=only) == 0
    with browser.new_context() as context:
        page = context.new_page()
        page.goto((tmp_path / only.with_suffix(".html")).as_uri())
        page.evaluate("document.fonts.ready")
        pdf = page.pdf(prefer_css_page_size=True)
        sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
        assert np.array(sizes, dtype=float) == pytest.approx(np.array([[595, 842]] * 2), abs=1)

        page.emulate_media(media="print")
        page.set_viewport_size({"width": 718, "height": 1000})  # 190 mm, inside the margins
        too_wide = """() => [...document.querySelectorAll("article :is(math, table)")]
            .filter(item => item.getBoundingClientRect().width > 348)
            .map(item => item.textContent)"""  # a column is 92 mm wide
        assert page.evaluate(too_wide) == []
