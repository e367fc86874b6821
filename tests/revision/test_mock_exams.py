"""The mock exams and their model answers, read from the notebooks.

Every displayed formula of an answer is evaluated on values that are found in another way: by the
package, by R, or from a definition. The numbers of a question are read from its paper.
"""

import ast
import re
import shutil
import subprocess
from functools import cache

import numpy as np
import pytest
from scipy import linalg, stats

import armaedu as ae
from armaedu.course.links import lectures_named
from tests.revision.latex import dated, holds
from tests.revision.pages import Page
from tests.revision.symbols import N, forecasts, moments, path, weights
from tools.refresh import ROOT

PAPERS = {n: Page(f"revision/mock_exam_{n}.ipynb") for n in (1, 2)}
ANSWERS = {n: Page(f"revision/solutions/mock_exam_{n}.ipynb") for n in (1, 2)}
PRINTOUT = re.compile(r"```r\n(.*?)```\s*```text\n(.*?)```", re.S)
each_exam = pytest.mark.parametrize("exam", PAPERS)


def parts(page):
    """The text of each part, by a name such as "2(b)"."""
    found = {}
    for heading, text in page.sections().items():
        if number := re.match(r"Question (\d)", heading):
            pieces = re.split(r"^\*\*(\([a-z]\))\*\*", text, flags=re.M)
            for letter, part in zip(pieces[1::2], pieces[2::2], strict=True):
                found[number[1] + letter] = part
    return found


def marks(exam):
    texts = parts(PAPERS[exam])
    return {part: int(re.search(r"\[(\d+)&nbsp;marks\]", text)[1]) for part, text in texts.items()}


def displayed(text):
    formulas = re.findall(r"\$\$(.+?)\$\$", text, re.S)
    return [clause for formula in formulas for clause in formula.split(r"\qquad")]


def correlograms(exam):
    """The values that a paper draws, from lag 1, and the half-width of its band."""
    [code] = [cell.source for cell in PAPERS[exam].cells if cell.cell_type == "code"]
    drawn = ast.literal_eval(re.search(r"correlograms = (\{.*?\})", code, re.S)[1])
    band = 1.96 / np.sqrt(int(re.search(r"^n = (\d+)", code, re.M)[1]))
    return {title: np.array(values) / 100 for title, values in drawn.items()}, band


def last_spike(values, band):
    return np.flatnonzero(np.abs(values) > band)[-1] + 1


def printed(exam, start):
    """The numbers in each line of a paper's printouts that starts so."""
    lines = re.findall(rf"^{re.escape(start)}(.*)", PAPERS[exam].text, re.M)
    return [[float(x) for x in re.findall(r"-?\d+\.\d+", line)] for line in lines]


# The symbols of each question's answers. "" serves the parts that are not named.


def stationarity():
    theta, a, sigma, tau = 0.6, -0.7, 1.5, 0.8
    rows = np.eye(6) + np.diag(theta * (-1.0) ** np.arange(1, 6), k=-1)  # x = rows @ shocks
    alternating = {"x_": rows.__getitem__, "theta": theta, "sigma": sigma}
    alternating |= {"Var()": lambda x: sigma**2 * x @ x, "Cov()": lambda x, z: sigma**2 * x @ z}
    gamma = ae.ARMA(ma=[a], sigma2=sigma**2).acovf(1) + ae.ARMA(ma=[-a], sigma2=tau**2).acovf(1)
    total = {"gamma()": weights(gamma), "rho()": weights(gamma / gamma[0])}
    return {
        "b": [alternating | {"t": t} for t in (3, 4)],
        "c": [total | {"a": a, "sigma": sigma, "tau": tau}],
    }


def equal_coefficients():
    [a] = PAPERS[1].numbers("let a = {}.")
    model = ae.ARMA([a, a], intercept=3, sigma2=2)
    roots = np.sort_complex(model.ar_inverse_roots)
    angle = np.angle(roots[1])
    cycle = {"lambda": roots, "r": abs(roots[1]), "omega": angle, "length": 2 * np.pi / angle}
    ANSWERS[1].says("An angle of {} comes", np.pi - angle)
    return {"": [moments(model) | cycle | {"a": a}]}


def geometric_filter():
    def model(theta, sigma2=2, ar=()):
        return ae.ARMA(ar, [theta, theta**2], sigma2=sigma2)

    outside = model(*PAPERS[1].numbers(r"Let \theta = {} and \sigma^2 = {}."))
    twin = outside.invertible_twin()
    assert twin.ma[1] == pytest.approx(twin.ma[0] ** 2)
    names = moments(model(0.6)) | path(model(0.6)) | {"theta": 0.6}
    driven = moments(model(0.6, ar=[-0.8])) | {"theta": 0.6, "phi": -0.8}
    rho = driven["rho()"]
    obeys = [h for h in range(1, 6) if np.isclose(rho(h), -0.8 * rho(h - 1))]
    ANSWERS[1].says("obeys the recursion from lag {}.", obeys[0])
    return {
        "": [names | {"k": k} for k in range(3)],
        "d": [moments(outside) | {"tilde theta": twin.ma[0], "tilde sigma": twin.sigma2**0.5}],
        "e": [driven | {"j": j} for j in (2, 5)],
    }


def bartlett():
    phrase = "has {} values. Its first three sample autocorrelations are {}, {} and {}."
    n, *rho = PAPERS[1].numbers(phrase)
    se = np.sqrt(np.sum(np.square([rho[1], rho[0], 1, rho[0], rho[1]])) / n)
    assert 1.96 / np.sqrt(n) < rho[2] < 1.96 * se, "the two bands disagree"
    return {"b": [{"se": se, "limit": 1.96 * se}]}


def lynx():
    ar = [printed(1, f"lag{lag} ")[0][0] for lag in range(1, 5)]
    estimate, _, t, *_ = printed(1, "lag4 ")[0]
    ANSWERS[1].says("estimate is {}, with a t-value of {}", estimate, t)
    [[intercept, *_]] = printed(1, "(Intercept)")
    return {"a": [{"hat mu": ae.ARMA(ar, intercept=intercept).mean}]}


def likelihood():
    phi, sigma = 0.6, 1.3
    model = ae.ARMA([0, phi], sigma2=sigma**2)
    y = model.simulate(12, seed=1)
    density = stats.multivariate_normal(cov=linalg.toeplitz(model.acovf(11))).pdf(y)
    exact = {"n": 12, "y_": dated(y), "L": density, "S": np.sum(ae.residuals(y, model) ** 2)}

    def conditional(y):
        [slope], [ssr], *_ = np.linalg.lstsq(y[:-2, None], y[2:], rcond=None)
        variance = ssr / (len(y) - 2)
        se = np.sqrt(variance / np.sum(y[:-2] ** 2))
        names = {"hat phi": slope, "hat sigma": variance**0.5, "se()": {slope: se}.get}
        return names | {"n": len(y), "y_": dated(y)}

    data = np.array(PAPERS[2].numbers("The data are {}, {}, {}, {}, {}, {}."))
    residuals = data[2:] - conditional(data)["hat phi"] * data[:-2]
    ANSWERS[2].says("The residuals are {}, {}, {} and {}.", *residuals)
    names = moments(model) | {"phi": phi}
    return {
        "a": [names | exact],
        "b": [names | conditional(model.simulate(5000, seed=1))],
        "c": [conditional(data)],
    }


def forecasting_a_level():
    def index(c, theta, sigma, shocks):
        """The path from these shocks, and what is known eight steps before its end."""
        y = np.cumsum(c + shocks + theta * np.r_[0, 0, shocks[:-2]])
        known = np.r_[shocks[:-8], np.zeros(8)]
        expected = np.cumsum(c + known + theta * np.r_[0, 0, known[:-2]])
        psi = np.cumsum(ae.ARMA(ma=[0, theta]).psi(7))
        names = {"c": c, "theta": theta, "sigma": sigma, "n": len(y) - 8, "y_": dated(y)}
        names |= {"hat y_": dated(expected), "varepsilon_": dated(shocks)}
        return names | {"sigma_": dated(sigma * np.sqrt(np.cumsum(psi**2)))}

    phrase = r"c = {}, \theta = {}, \sigma = {}, y_n = {}, \varepsilon_n = {} and"
    c, theta, sigma, level, last = PAPERS[2].numbers(phrase)
    [before] = PAPERS[2].numbers(r"\varepsilon_{n-1} = {}.")
    [observed] = PAPERS[2].numbers("y_{n+1} = {} is observed")
    first = (level - 5 * c - before - last) / (1 + theta)  # the shock that leads to this level
    past = [first, 0, 0, before, last]
    now = index(c, theta, sigma, np.r_[past, np.zeros(8)])
    one_step, forecast, se = now["hat y_"](6), now["hat y_"](9), now["sigma_"](4)
    later = index(c, theta, sigma, np.r_[past, observed - one_step, np.zeros(8)])
    ANSWERS[2].says("which is from {} to {}.", *stats.norm(forecast, se).interval(0.95))
    ANSWERS[2].says("forecast was {}, so the new shock is {}.", one_step, observed - one_step)

    shocks = np.random.default_rng(1).normal(size=20)
    return {
        "": [index(0.7, -0.4, 1.5, shocks) | {"h": h} for h in (2, 3, 6)],
        "d": [now | {"new forecast": later["hat y_"](9)}],
        "e": [index(0.7, -1, 1.5, shocks) | {"a": 0, "t": t, "h": t} for t in (2, 7)],
    }


def sales():
    paper, answers = PAPERS[2], ANSWERS[2]
    y = ae.datasets.load("sales_and_lead").iloc[:, 0].to_numpy()
    answers.says("the three printed, {}.", ae.adf(y, lags=2, trend="ct").statistic)
    for page, phrase in (paper, "a statistic of {}."), (answers, "differences, {} is below"):
        page.says(phrase, ae.adf(np.diff(y), lags=2).statistic)

    rows = re.findall(r"^ +(-?\d.*)\ns\.e\.(.*)", paper.text, re.M)
    (small, small_se), (large, _) = [[np.array(x.split(), float) for x in row] for row in rows]
    first, second = ae.ARMA(small[:1], small[1:]), ae.ARMA(large[:2], large[2:])
    for kind, roots in ("0.7442", second.ar_inverse_roots), ("0.5060", second.ma_inverse_roots):
        answers.says(kind + " = 0, and are {} and {}.", *np.sort(roots.real)[::-1])
    answers.says("inverse roots are {} and {}.", small[0], -small[1])
    aic, _, bic = np.diff(printed(2, "AIC="), axis=0)[0]
    answers.says("lower AIC, by {}, and the lower BIC, by {}.", aic, bic)
    logliks = [row[-1] for row in printed(2, "sigma^2")]
    answers.says("rises by only {}.", logliks[1] - logliks[0])

    [rho] = paper.rows("Autocorrelation")
    residuals = ae.fit(y, (1, 1, 1)).residuals
    assert rho == pytest.approx(ae.acf(residuals, 6)[1:], abs=0.001)
    test = ae.ljung_box(residuals, 6, fitted=2)
    answers.says(
        "are {} degrees of freedom, and the critical value is {}.", 4, stats.chi2.isf(0.05, test.df)
    )
    answers.says("{149 - h} = {}.", test.statistic, within=0.02)  # the table is rounded
    q = 149 * 151 * np.sum(np.square(rho) / np.arange(148, 142, -1))

    level = path(first)
    level |= {"y_": dated(np.cumsum(level["y"])), "z": small[1] / small_se[1]}
    return {"c": [level], "d": [{"Q": q, "hat rho()": weights([1, *rho])}]}


def seasons():
    base, *gaps = PAPERS[2].numbers(r"gives {} + {}\,S_{1t} - {}\,S_{2t} + {}\,S_{3t}")
    means = base + np.r_[gaps, 0] * [1, -1, 1, 1]
    ANSWERS[2].says("The four means are {}, {}, {} and {}.", *means)
    [wald] = PAPERS[2].numbers("three dummies is {}.")
    ANSWERS[2].says("and {} is above {},", wald, stats.chi2.isf(0.05, 3))
    dummies = [
        {f"S_{j + 1}t": int(j == k) for j in range(4)} | {"mean": means[k]} for k in range(4)
    ]

    shocks, pattern = np.random.default_rng(1).normal(size=N), np.tile(means, N // 4)
    names = {"t": N, "Delta": 1 - ae.L, "Delta_4": 1 - ae.L**4, "m_": dated(pattern)}
    names |= {"y_": dated(pattern + np.cumsum(shocks)), "varepsilon_": dated(shocks)}
    names |= moments(ae.ARMA(ma=[1, 1, 1], sigma2=2))
    integrated = ae.ARMA([0.6], seasonal_ar=[1], period=4, sigma2=2)
    third = {"phi": 0.6, "sigma": 2**0.5, "psi_": weights(integrated.psi(4))}
    return {
        "b": dummies,
        "": [names | {"h": h} for h in range(4)],
        "g": [third | forecasts(integrated, shocks)],
    }


QUESTIONS = {
    1: [stationarity, equal_coefficients, geometric_filter, bartlett, lynx],
    2: [likelihood, forecasting_a_level, sales, seasons],
}
WITH_FORMULAS = [
    (exam, part)
    for exam, answers in ANSWERS.items()
    for part, text in parts(answers).items()
    if displayed(text) and (exam, part) != (1, "2(a)")  # an interval, with a test of its own
]


@cache
def symbols(exam, question):
    return QUESTIONS[exam][question - 1]()


@pytest.mark.parametrize(("exam", "part"), WITH_FORMULAS)
def test_the_displayed_formulas_are_true(exam, part):
    cases = symbols(exam, int(part[0]))
    for latex in displayed(parts(ANSWERS[exam])[part]):
        assert all(holds(latex, case) for case in cases.get(part[2]) or cases[""]), latex


def test_the_interval_of_stationarity():
    [interval] = displayed(parts(ANSWERS[1])["2(a)"])
    for a in np.arange(-1.505, 1.5, 0.01):
        assert holds(interval, {"a": a}) == ae.ARMA([a, a]).is_stationary


def test_the_criteria_for_lynx():
    y = np.log10(ae.datasets.load("lynx").to_numpy())
    lagged = np.column_stack([np.ones(110), *(y[4 - lag : -lag] for lag in range(1, 5))])
    ssr = [np.linalg.lstsq(lagged[:, : p + 1], y[4:], rcond=None)[1][0] for p in range(1, 5)]
    [given] = PAPERS[1].rows("SSR")
    assert given == pytest.approx(ssr, abs=0.0005)
    variances = np.array(given) / 110
    criteria = [ae.variance_criteria(v, k, 110) for k, v in enumerate(variances, start=2)]
    aic, bic = ([row[name] for row in criteria] for name in ("aic", "bic"))
    rows = {"Log of the residual variance": np.log(variances), "AIC": aic, "BIC": bic}
    for label, values in rows.items():
        assert ANSWERS[1].rows(label)[0] == pytest.approx(values, abs=0.0005)
    chosen = np.argmin(aic) + 1, np.argmin(bic) + 1
    ANSWERS[1].says("AIC chooses order {}, and BIC chooses order {}.", *chosen)


@pytest.mark.parametrize("series", "ABC")
def test_each_model_can_be_seen_in_its_correlogram(series):
    drawn, band = correlograms(1)
    kind, order = re.search(rf"{series} is an (AR|MA)\((\d)\)", ANSWERS[1].text).groups()
    cuts, tails = ("PACF", "ACF") if kind == "AR" else ("ACF", "PACF")
    assert last_spike(drawn[f"{series}: {cuts}"], band) == int(order)
    assert last_spike(drawn[f"{series}: {tails}"], band) > int(order) + 1


def test_the_seasonal_model_can_be_seen_in_its_correlogram():
    drawn, band = correlograms(2)
    ANSWERS[2].says("the PACF cuts off after lag {}.", last_spike(drawn["PACF"], band))
    assert last_spike(drawn["ACF"], band) > 7
    assert min(drawn["ACF"][[1, 7]]) > band  # lags 2 and 8 rule out the two MA factors
    assert min(drawn["PACF"][[0, 3, 4]] * [1, -1, 1]) > band


@each_exam
def test_the_printouts_are_what_r_prints(exam, require):
    require(shutil.which("Rscript"), "R is not installed")

    def words(text):  # R's quotation marks depend on the locale
        return re.sub("[‘’]", "'", text).split()

    printouts = PRINTOUT.findall(PAPERS[exam].text)
    assert printouts
    for code, shown in printouts:
        command = ["Rscript", "--vanilla", "-e", code]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
        assert words(run.stdout) == words(shown)


def test_the_tables_of_the_second_paper():
    [df], [values] = PAPERS[2].rows("Degrees of freedom"), PAPERS[2].rows("χ², 5%")
    assert values == list(stats.chi2.isf(0.05, df).round(2))
    y = ae.ARMA([0.5]).simulate(200, seed=1)
    critical = [ae.adf(y, 0, trend).critical_values["5%"] for trend in ("c", "ct")]
    PAPERS[2].says("value is {} with a constant, and {} with", *critical)


@each_exam
def test_each_mark_scheme_adds_up_to_its_part(exam):
    given = {}
    for part, text in parts(ANSWERS[exam]).items():
        scheme = re.search(r"^\*Marks:\*(.*)", text, re.M)[1]
        given[part] = sum(int(mark) for mark in re.findall(r"(?:^|;) (\d) for ", scheme))
    assert given == marks(exam)


@each_exam
def test_the_marks_and_times_add_up(exam):
    plan = re.findall(r"^\| (\d)\. .* \| (\d+) \| (\d+) \|$", PAPERS[exam].text, re.M)
    for question, total, _ in plan:
        assert int(total) == sum(m for part, m in marks(exam).items() if part[0] == question)
    PAPERS[exam].says("Two hours, {} marks", sum(marks(exam).values()))
    PAPERS[exam].says("That leaves {} minutes", 120 - sum(int(row[2]) for row in plan))


@each_exam
def test_the_mix_is_that_of_a_real_paper(exam):
    rows = re.findall(r"^\| [^|]+ \| (\d\(.*\)) \| (\d+) \|", ANSWERS[exam].text, re.M)
    kinds = [listed.split(", ") for listed, _ in rows]
    assert sorted(part for kind in kinds for part in kind) == sorted(marks(exam))
    totals = [sum(marks(exam)[part] for part in kind) for kind in kinds]
    assert totals == [int(total) for _, total in rows] == [40, 25, 35]


@pytest.mark.parametrize(("exam", "lectures"), [(1, range(1, 9)), (2, range(9, 16))])
def test_the_answers_name_the_lectures_that_a_module_needs_for_the_exam(exam, lectures):
    answers = ANSWERS[exam]
    assert lectures_named(answers.text, answers.path.relative_to(ROOT)) == set(lectures)
