"""Formulas as people type them."""

import numpy as np
import pytest

from armaedu.practice import check
from armaedu.practice.authoring import Formula
from armaedu.practice.formula.parser import parse
from armaedu.practice.formula.tree import evaluate, latex

UNIT = (-0.9, 0.9)
SYMBOLS = {"phi": UNIT, "sigma": (0.5, 2)}
VARIANCE = Formula("sigma^2/(1 - phi^2)", {"Square it.": "sigma^2/(1 - phi)"}, SYMBOLS)
TWO_LAGS = Formula("phi_1/(1 - phi_2)", {}, {"phi_1": UNIT, "phi_2": UNIT})
FORECAST = Formula("(1 - phi^(2h))/(1 - phi^2)", {}, {"phi": UNIT, "h": range(1, 9)})
SPECTRUM = Formula(
    "sigma_u^2 (1 + theta^2 + 2 theta cos(2 omega))/(2 pi)",
    {},
    {"theta": UNIT, "sigma_u": (0.5, 2), "omega": (0, 3)},
)
LIKELIHOOD = Formula("-(n/2) ln(sigma^2)", {}, {"sigma": (0.5, 2), "n": range(5, 50)})
MEAN = Formula(
    "mu + phi y_{t-1}", {}, {"c": (1, 3), "phi": UNIT, "mu": "c/(1-phi)", "y_{t-1}": UNIT}
)


@pytest.mark.parametrize(
    "key, typed",
    [
        (VARIANCE, "sigma**2 / (1 - phi**2)"),
        (VARIANCE, "σ²/(1−φ²)"),
        (VARIANCE, "σ^2 / (1 - ϕ^2)"),
        (VARIANCE, "gamma0 = sigma2/((1-phi)(1+phi))"),
        (VARIANCE, "γ(0) = Sigma^2 * (1 - Phi*Phi)^-1"),
        (VARIANCE, r"$\frac{\sigma^{2}}{1-\varphi^2}$"),
        (VARIANCE, "\frac{sigma^2}{1-phi^2}"),  # Python has made \f one character
        (VARIANCE, "(sigma/sqrt(1 - |phi|^2))^2"),
        (VARIANCE, "0,5sigma2/[1-phi] + 0.5 sigma2/[1+phi]"),
        (TWO_LAGS, "phi1/(1-phi2)"),
        (TWO_LAGS, "ρ(1) = φ₁ / (1 − φ₂)"),
        (TWO_LAGS, "-phi_{1}/(phi_2 - 1)"),
        (FORECAST, "(1 - phi^{2h})/(1 - phi^2)"),
        (FORECAST, "((phi^2)^h - 1)/(phi^2 - 1)"),
        (FORECAST, "(1 − φ²ʰ)/(1 − φ²)"),
        (SPECTRUM, "sigma2_u/2pi * (1 + θ² + 2θcos 2ω)"),
        (SPECTRUM, "sigma_u**2 * (1 + theta**2 + 2*theta*np.cos(2*omega)) / (2*np.pi)"),
        (SPECTRUM, "sigma_u^2 ((1 + theta)^2 - 4 theta sin^2(omega))/(2 pi)"),
        (SPECTRUM, "sigma_u^2 ((1 − θ)² + 4θcos²ω)/(2π)"),
        (LIKELIHOOD, "-n log(sigma)"),
        (LIKELIHOOD, "-n/2 ln sigma^2"),
        (LIKELIHOOD, "ln(exp(-n ln(abs(sigma))))"),
        (MEAN, "c/(1 - phi) + phi*y(t-1)"),
    ],
)
def test_an_equal_form_is_right(key, typed):
    assert key.mark(typed).status == "right"


@pytest.mark.parametrize(
    "key, typed, status, words",
    [
        (VARIANCE, "σ²(1+φ)/(1-φ²)", "wrong", "Square it."),
        (VARIANCE, "sigma^2/1 - phi^2", "wrong", "read as you meant"),
        (VARIANCE, "sigma^2/(phi^2 - 1)", "wrong", "sign"),
        (VARIANCE, "0.999sigma^2/(1 - phi^2)", "nearly", "exact"),
        (VARIANCE, "sigma^2/(1 - phi^2", "wrong kind", "not closed"),
        (VARIANCE, "sigma^2/1 - phi^2)", "wrong kind", "closes nothing"),
        (VARIANCE, "sigma^2/", "wrong kind", "missing after `/`"),
        (VARIANCE, "simga^2", "wrong kind", "Did you mean `sigma`"),
        (VARIANCE, "theta^2", "wrong kind", "You may use `phi`, `sigma`"),
        (VARIANCE, "sigma2/(1 - phi2)", "wrong kind", "`phi^2` for a power"),
        (VARIANCE, "sigma^2 (1 + phi^2 + ...)", "wrong kind", "closed form"),
        (VARIANCE, 7.84, "wrong kind", "inside quotes"),
        (VARIANCE, "9^9^9^9", "wrong kind", "too large"),
        (VARIANCE, "1/(phi - phi)", "wrong kind", "divides by zero"),
        (VARIANCE, "(" * 90 + "phi" + ")" * 90, "wrong kind", "too many brackets"),
        (VARIANCE, "phi" * 100_000, "wrong kind", "too long"),
        (VARIANCE, "__import__('os')", "wrong kind", "cannot be used"),
        (SPECTRUM, "cos^-1(theta)", "wrong kind", "power after the bracket"),
        (FORECAST, "h" * 399, "wrong kind", "too long"),
        (FORECAST, "1 + phi^2", "wrong", "usual slips"),  # right only at h = 2
        (LIKELIHOOD, "-n/2ln(sigma^2)", "wrong kind", "two ways"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_wrong_formula_is_told_why(key, typed, status, words):
    mark = key.mark(typed)
    assert mark.status == status and words in mark.message


def test_a_formula_is_shown_as_it_was_read():
    mark = check("ar1-change-variance", "2σ²/1+phi")
    assert mark.read_as == r"\frac{2\,\sigma^{2}}{1} + \phi"
    assert mark.read_as in mark._repr_html_()


def random_formula(rng, depth):
    if depth == 0:
        return rng.choice(["phi", "sigma", "2", "0.5"])
    left, right = random_formula(rng, depth - 1), random_formula(rng, rng.integers(depth))
    forms = ["{} + {}", "{} - {}", "{}*{}", "{}/{}", "({}) * ({})", "-{}*{}", "({})**2 / {}"]
    return rng.choice(forms).format(left, right)


def test_python_and_the_typeset_form_give_the_same_value():
    rng, values = np.random.default_rng(1), {"phi": 0.37, "sigma": 1.9}
    for _ in range(300):
        typed = random_formula(rng, 3)
        formula, expected = parse(typed, tuple(values)), eval(typed, {}, values)
        assert evaluate(formula, values) == pytest.approx(expected), typed
        typeset = parse(latex(formula), tuple(values))
        assert evaluate(typeset, values) == pytest.approx(expected), typed


def test_any_typing_gets_a_mark():
    rng = np.random.default_rng(2)
    pieces = [*"+-*/^()[]{}|_=,.\\$<& 0129e²₁φ", "phi", "sigma", "sqrt", "ln", "frac", "1e999"]
    for _ in range(2000):
        mark = VARIANCE.mark("".join(rng.choice(pieces, rng.integers(1, 9))))
        assert not mark.ok and mark.message


def test_a_symbol_with_another_number_is_not_taken_for_a_misspelling():
    message = TWO_LAGS.mark("phi_3").message
    assert "You may use `phi_1`, `phi_2`" in message and "Did you mean" not in message
    assert "Did you mean `phi_2`" in TWO_LAGS.mark("pho_2").message
