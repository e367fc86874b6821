"""What the package gives for the symbols of a formula, as `latex.holds` wants them."""

import numpy as np

import armaedu as ae
from tests.revision.latex import INFINITY, dated

N = 2 * INFINITY  # so that an infinite sum over the past has data
LAGS = INFINITY + 10


def weights(values):
    """The function j → values[j], which is zero outside the list."""
    return lambda j: values[j] if 0 <= j < len(values) else 0.0


def polynomial(coefficients):
    """A polynomial that takes a number or the lag operator."""
    return lambda z: sum(float(value) * z**j for j, value in enumerate(coefficients))


def moments(model):
    """A model's parameters, weights and moments."""
    gamma, rho = model.acovf(LAGS), model.acf(LAGS)
    return {
        "c": model.intercept,
        "mu": model.mean,
        "sigma": model.sigma2**0.5,
        "p": len(model.ar),
        "q": len(model.ma),
        "phi_": weights([0, *model.ar]),
        "theta_": weights([1, *model.ma]),
        "psi_": weights(model.psi(LAGS)),
        "gamma()": lambda h: gamma[abs(h)],
        "rho()": lambda h: rho[abs(h)],
        "alpha()": weights(model.pacf(8)),
        "Cov()": lambda a, b: gamma[abs(a.t - b.t)],
    }


def path(model):
    """A simulated path with its shocks, the date t, and the model's polynomials."""
    y = model.simulate(N, seed=1)
    shocks = ae.residuals(y, model)
    return {
        "y": y,
        "t": N,
        "L": ae.L,
        "Delta": 1 - ae.L,
        "y_": dated(y),
        "varepsilon_": dated(np.r_[np.zeros(N - len(shocks)), shocks]),
        "pi_": weights(model.pi(LAGS)),
    }


def forecasts(model, y, steps=8):
    """The forecasts from the end of y, and the standard deviations of their errors."""
    forecast = model.forecast(y, steps)
    return {
        "n": len(y),
        "hat y_": dated(np.r_[y, forecast.mean]),
        "sigma_": dated(forecast.se),
    }
