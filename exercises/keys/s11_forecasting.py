"""Sheet 11: forecasting."""

import numpy as np

from armaedu.data import datasets
from armaedu.inference.fitting.estimation import fit
from armaedu.practice.authoring import Choice, Function, Number, Numbers, Whole, exercise
from armaedu.theory.arma import ARMA
from armaedu.theory.recursion import lfilter, lfiltic

C, PHI, THETA, SIGMA = 4, 0.6, 0.5, 2  # the warehouse's weekly orders
LAST, SHOCK = 13, -1
ORDERS = ARMA([PHI], [THETA], intercept=C, sigma2=SIGMA**2)


def _ahead(
    c: float, ar: list[float], ma: list[float], y: list[float], e: list[float], h: int
) -> np.ndarray:
    """Run an ARMA filter on from the state that y and e leave, with no more shocks."""
    top, bottom = [1.0, *ma, 0.0], [1.0, *np.negative(ar), 0.0]
    state = lfiltic(top, bottom, y[::-1], e[::-1])
    return lfilter(top, bottom, np.zeros(h), zi=state)[0] + lfilter([c], bottom, np.ones(h))


@exercise(
    "fc-path",
    "Write the equation for each future week, and set future shocks to zero.",
    "This week's shock is known, and appears in only one of the three equations.",
)
def path() -> Numbers:
    def run(c: float, ma: list[float]) -> np.ndarray:
        return _ahead(c, [PHI], ma, [LAST], [SHOCK], 3)

    return Numbers(
        run(C, [THETA]),
        {
            "This week's shock has happened, and still affects next week.": run(C, []),
            "Check the sign of the MA term.": run(C, [-THETA]),
            "The known shock enters the equation for one step only.": run(C + THETA * SHOCK, []),
            "You treat c as the mean, but it is the intercept.": run(C * (1 - PHI), [THETA]),
        },
        wrong=[
            _ahead(C, [PHI], [THETA], [last], [shock], 3)
            for last, shock in [(LAST - SHOCK, SHOCK), (LAST, SIGMA)]
        ],
    )


@exercise(
    "fc-width",
    "Three shocks are still to come. With what weights do they reach week 3?",
    "Add the squares of ψ₀, ψ₁ and ψ₂, and turn the variance into a half-width.",
)
def width() -> Number:
    sd = SIGMA * np.sqrt(np.cumsum(ORDERS.psi(3) ** 2))
    return Number(
        1.96 * sd[2],
        {
            "That is the standard error. A 95% interval is wider.": sd[2],
            "You have one ψ weight too many: ψ₃ belongs to a known shock.": 1.96 * sd[3],
            "You have one ψ weight too few.": 1.96 * sd[1],
            "You used σ where σ² belongs.": 1.96 * sd[2] / SIGMA**0.5,
            "Take the square root of the variance.": 1.96 * sd[2] ** 2,
            "The MA term changes the ψ weights too.": 1.96
            * SIGMA
            * np.linalg.norm(ARMA([PHI]).psi(2)),
        },
        wrong=[
            1.96 * SIGMA * np.sqrt(3),
            1.96 * SIGMA * ORDERS.psi(2).sum(),
            1.96 * SIGMA,
            1.645 * sd[2],
        ],
    )


@exercise(
    "fc-shapes",
    "Which forecasts reach the mean exactly, and which overshoot it?",
    "An MA(q) is flat after q steps. Of the two that decay, compare the very first step.",
)
def shapes() -> Whole:
    models = {
        1: ARMA([0.85]),
        2: ARMA([1.5, -0.8]),
        3: ARMA(ma=[0.9, 0.7, 0.5]),
        4: ARMA([0.85], [-0.6]),
    }
    past = [0.3, -0.8, -0.4, 0.5, -0.2, 0.1, 1.0, 3.0]
    a, b, c, d = right = 3, 4, 2, 1
    drawn = {
        name: np.r_[past, models[k].forecast(past, 14).mean]
        for name, k in zip("ABCD", right, strict=True)
    }
    return Whole(
        right,
        {
            "B and D decay at one rate. Which drops at the very first step, and why?": [a, d, c, b],
            "With an AR term, a forecast never quite arrives at the mean.": [b, a, c, d],
        },
        wrong=[np.argsort(right) + 1],  # the pictures, listed by model
        data=drawn,
    )


@exercise(
    "fc-function",
    "Extend copies of both lists, one date at a time.",
    "Append each forecast to the observations, and a zero to the residuals.",
)
def function() -> Function:
    y, e = [9.0, 12.0, 13.0], [0.5, 2.0, -1.0]
    return Function(
        _ahead,
        {
            "The known residuals still matter for the first q steps.": lambda c, ar, ma, y, e, h: (
                _ahead(c, ar, [], y, e, h)
            ),
            "The MA terms enter with plus signs.": lambda c, ar, ma, y, e, h: _ahead(
                c, ar, [-b for b in ma], y, e, h
            ),
            "The first coefficient goes with the latest value.": lambda c, ar, ma, y, e, h: _ahead(
                c, ar[::-1], ma[::-1], y, e, h
            ),
            "Append a zero to the residuals at each step, so that the known ones age.": (
                lambda c, ar, ma, y, e, h: _ahead(
                    c + np.dot(ma, e[::-1][: len(ma)]), ar, [], y, e, h
                )
            ),
        },
        wrong=[
            lambda c, ar, ma, y, e, h: _ahead(0, ar, ma, y, e, h),
            lambda c, ar, ma, y, e, h: _ahead(c, ar, ma, y, e, 1).repeat(h),
        ],
        cases={
            "the warehouse's model": (C, [PHI], [THETA], y, e, 3),
            "no MA part": (3.0, [1.2, -0.5], [], y, e, 4),
            "no AR part": (10.0, [], [0.8, 0.4], y, e, 4),
            "an ARMA(2,3)": (2.0, [0.5, 0.3], [0.4, -0.3, 0.2], y, e, 5),
            "a unit root and one step": (0.0, [1.0], [-0.6], y, e, 1),
        },
    )


@exercise(
    "fc-sunspots",
    "For each of the last 40 positions t, fit to `spots[:t]` and forecast `spots[t]`.",
    "The naive forecast is `spots[t - 1]`. Square the errors, average them, and take the root.",
)
def sunspots() -> Numbers:
    y, years = datasets.load("sunspots_yearly").to_numpy(), 40
    model = [
        fit(y[:t], (2, 0, 0), method="ols").forecast(1).mean.iloc[0]
        for t in range(len(y) - years, len(y))
    ]
    errors = y[-years:] - np.array([model, y[-years - 1 : -1]])
    mse = np.mean(errors**2, axis=1)
    whole = fit(y, (2, 0, 0), method="ols").residuals.to_numpy()[-years:]
    return Numbers(
        np.sqrt(mse),
        {
            "Those are mean squared errors. Take the root.": mse,
            "Those are mean absolute errors.": abs(errors).mean(axis=1),
            "The model's RMSE comes first.": np.sqrt(mse)[::-1],
            "Your fit has seen the years that it forecasts.": np.sqrt([np.mean(whole**2), mse[1]]),
        },
        wrong=[errors.std(axis=1), errors.std(axis=1, ddof=1), np.sqrt(years * mse)],
        decimals=1,
    )


@exercise(
    "fc-vendor",
    "To draw the forecast for 2005, which observations did the code use?",
    "How far ahead is each point of the forecast line, really?",
)
def vendor() -> Choice:
    return Choice(
        "b",
        {
            "The coefficients were fitted to the years up to 1988 only.": "a",
            "An AR(2) with complex roots does forecast a cycle, though a fading one.": "c",
            "Intervals would be welcome, but would not mend the line itself.": "d",
        },
    )


@exercise(
    "fc-total",
    "The three errors share shocks, so their variances do not simply add.",
    "Write each error in terms of the three shocks, add, and collect the weight on each shock.",
)
def total() -> Number:
    psi = ORDERS.psi(2)
    sd = SIGMA * np.sqrt(np.cumsum(psi**2))
    right = SIGMA * np.linalg.norm(np.cumsum(psi))
    return Number(
        right,
        {
            "Adding the variances treats the three errors as uncorrelated.": np.linalg.norm(sd),
            "Adding standard errors treats them as perfectly correlated.": sd.sum(),
            "That is the variance.": right**2,
            "That is the error of the third week alone.": sd[2],
        },
        wrong=[SIGMA * np.sqrt(3), SIGMA * psi.sum(), right / 3, 1.96 * right],
    )
