r"""Evaluate a formula as a notebook writes it, so that a test holds the printed formula itself.

`names` gives each symbol its value, by its LaTeX without backslashes or braces:

    "phi": 0.5       \phi              "phi_": function     \phi_j, or \phi_{k,j}
    "hat mu": 2      \hat\mu           "rho()": function    \rho(h), or \operatorname{rho}(h)

An infinite sum stops after `INFINITY` terms. Anything unknown raises an error.
"""

import operator
import re
from functools import reduce

import numpy as np

import armaedu as ae

INFINITY = 150
SPACING = re.compile(r"\\(?:[, ;]|big[lr]|left|right)|[.,]\s*$")
TOKEN = re.compile(r"\\(?:text|operatorname)\{[^}]*\}|\\[A-Za-z]+|\d+(?:\.\d+)?|\S")
COMPARISONS = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge}
RELATIONS = {"=", r"\approx", *COMPARISONS}
ENDS = {"+", "-", r"\pm", ")", "}", ",", r"\rvert", "", *RELATIONS}
FUNCTIONS = {r"\ln": np.log, r"\exp": np.exp, r"\cos": np.cos, r"\sin": np.sin}
CONSTANTS = {"pi": np.pi, "i": 1j, "infty": INFINITY}
APPROXIMATELY = 0.03  # the relative error allowed by \approx


class Dated(float):
    """The value of a series at date t. A lag polynomial can be applied to it."""

    def __new__(cls, series, t):
        value = super().__new__(cls, series[t])
        value.series, value.t = series, t
        return value


def dated(series):
    """The function for y_t, where t counts from 1."""
    padded = np.r_[0, series]
    return lambda t: Dated(padded, t)


def is_matrix(value):
    return np.ndim(value) == 2


def times(a, b):
    if isinstance(a, ae.LagPolynomial) and isinstance(b, Dated):
        weights = a.coefficients[: b.t]  # earlier values count as zero
        return sum(weight * b.series[b.t - lag] for lag, weight in enumerate(weights))
    return a @ b if is_matrix(a) and np.ndim(b) else a * b


def power(a, b):
    return np.linalg.matrix_power(a, b) if is_matrix(a) else a**b


def plus_or_minus(a, b):
    return np.array([a - b, a + b])


def applied(function, *parts):
    return lambda names: function(*(part(names) for part in parts))


def constant(value):
    return lambda names: value


class Formula:
    """A chain such as `a = b = c`. Each method reads a piece, as a function of the names."""

    def __init__(self, latex, names):
        self.tokens = TOKEN.findall(SPACING.sub(" ", latex))
        self.names = {**CONSTANTS, **names}
        self.sides, self.relations, self.rounding = [], [], []
        while True:
            before = list(self.tokens)
            self.sides.append(self.sum())
            self.rounding.append(rounding_of(before[: len(before) - len(self.tokens)]))
            if not self.tokens:
                break
            self.relations.append(self.take(*RELATIONS))

    def holds(self):
        values = [side(self.names) for side in self.sides]
        values = [getattr(value, "coefficients", value) for value in values]
        for i, relation in enumerate(self.relations):
            a, b = values[i : i + 2]
            if relation in COMPARISONS:
                is_true = COMPARISONS[relation](a, b)
            else:
                relative = APPROXIMATELY if relation == r"\approx" else 1e-7
                is_true = np.allclose(a, b, relative, max(*self.rounding[i : i + 2], 1e-8))
            if not is_true:
                return False
        return True

    def next(self):
        return self.tokens[0] if self.tokens else ""

    def take(self, *expected):
        assert not expected or self.next() in expected, f"cannot read {' '.join(self.tokens)}"
        return self.tokens.pop(0)

    def sum(self):
        signs = {"+": operator.add, "-": operator.sub, r"\pm": plus_or_minus}
        total = constant(0) if self.next() in signs else self.product()
        while self.next() in signs:
            total = applied(signs[self.take()], total, self.product())
        return total

    def product(self):
        result = self.factor()
        while self.next() not in ENDS:
            sign = self.take() if self.next() in ("/", r"\times", r"\cdot") else ""
            result = applied(operator.truediv if sign == "/" else times, result, self.factor())
        return result

    def factor(self):
        result = self.atom()
        while self.next() in ("^", "'"):
            if self.take() == "'":
                result = applied(np.transpose, result)
            else:
                result = applied(power, result, self.arguments()[0])
        return result

    def arguments(self):
        """What is in the next brackets, between commas, or else the next digit or symbol."""
        if self.next() not in ("(", "{"):
            token = self.take()
            if token.isdigit():
                return [constant(int(token))]
            return [operator.itemgetter(token.lstrip("\\"))]
        self.take()
        found = [self.sum()]
        while self.take(",", ")", "}") == ",":
            found.append(self.sum())
        return found

    def atom(self):
        if self.next() in ("(", "{"):
            return self.arguments()[0]
        token = self.take()
        if token[0].isdigit():
            return constant(float(token) if "." in token else int(token))
        if token in FUNCTIONS:
            inside = self.atom() if self.next() == "(" else self.factor()
            return applied(FUNCTIONS[token], inside)
        if token in (r"\frac", r"\dfrac"):
            return applied(operator.truediv, *self.arguments(), *self.arguments())
        if token == r"\sqrt":
            return applied(np.emath.sqrt, *self.arguments())
        if token == r"\lvert":
            inside = self.sum()
            self.take(r"\rvert")
            return applied(abs, inside)
        if token in (r"\sum", r"\prod"):
            return self.series(*((operator.add, 0) if token == r"\sum" else (operator.mul, 1)))
        return self.symbol(token)

    def series(self, combine, start):
        _, _, index, _ = self.take("_"), self.take("{"), self.take(), self.take("=")
        first = self.sum()
        self.take("}")
        self.take("^")
        [last] = self.arguments()
        term = self.product()

        def value(names):
            indices = range(first(names), last(names) + 1)
            return reduce(combine, (term(names | {index: i}) for i in indices), start)

        return value

    def symbol(self, token):
        if token in (r"\hat", r"\bar", r"\tilde"):
            token += " " + self.take()
        name = re.sub(r"\\(?:text|operatorname)|[\\{}]", "", token)
        if self.next() == "_":
            self.take()
            if f"{name}_" in self.names:
                return applied(self.names[f"{name}_"], *self.arguments())
            name += "_" + self.subscript()
        if self.next() == "(" and f"{name}()" in self.names:
            return applied(self.names[f"{name}()"], *self.arguments())
        return operator.itemgetter(name)

    def subscript(self):
        """A subscript that is part of a name, as in "S_2t"."""
        if self.next() != "{":
            return self.take()
        text = "".join(iter(self.take, "}"))
        return text.removeprefix("{")


def rounding_of(tokens):
    """Half a unit in the last place, if a side is only a rounded number, real or complex."""
    number = re.fullmatch(r"-?(?:[\d.]+\\pm)?\d+\.(\d+)i?", "".join(tokens))
    return 0.5001 * 10.0 ** -len(number[1]) if number else 0


def is_relation(latex):
    return any(token in RELATIONS for token in TOKEN.findall(latex))


def is_condition(latex):
    return any(token in COMPARISONS for token in TOKEN.findall(latex))


def holds(latex, names):
    return Formula(latex, names).holds()
