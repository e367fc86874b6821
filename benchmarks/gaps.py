"""What gaps cost: `ae.fit(missing="skip")` beside R's `arima`, and how the cost grows with n.

    python benchmarks/gaps.py

It needs Rscript. Times are CPU times, the least of a few runs, and a fit includes its standard
errors, as R's does. Each figure is printed with its target.
"""

import subprocess
import sys
import time

import numpy as np
import pandas as pd
from pandas.tseries.holiday import USFederalHolidayCalendar
from scipy.signal import lfilter

import armaedu as ae

DAYS = 3_650
GAP_SHARE = 0.05
TRADING_DAYS = 2_600
RUNS = 5

R = f"""y <- scan("stdin", quiet = TRUE)
fit <- function() arima(y, c(0, 1, 1), list(order = c(0, 1, 1), period = 7))
seconds <- min(replicate({RUNS}, sum(system.time(fit())[1:2])))
found <- fit()
cat(format(c(seconds, found$loglik, coef(found)), digits = 12))"""


def daily(n):
    """Return n values of a (0,1,1)(0,1,1)[7] process, with some blanked at random."""
    rng = np.random.default_rng(0)
    theta = np.convolve([1, -0.4], [1, 0, 0, 0, 0, 0, 0, -0.6])
    delta = np.convolve([1, -1], [1, 0, 0, 0, 0, 0, 0, -1])
    y = lfilter(theta, delta, rng.standard_normal(n))
    y[rng.choice(np.arange(1, n - 1), int(GAP_SHARE * n), replace=False)] = np.nan
    return y


def trading_days(seed):
    """Return a price on every weekday, and the same without the holidays."""
    days = pd.bdate_range("2010-01-04", periods=TRADING_DAYS)
    returns = ae.ARMA(ar=[0.2]).simulate(TRADING_DAYS, seed)
    price = pd.Series(100 + np.cumsum(np.asarray(returns)), days)
    holidays = USFederalHolidayCalendar().holidays(days[0], days[-1])
    return price, price.drop(holidays)


def airline_fit(y):
    fit = ae.fit(y, (0, 1, 1), (0, 1, 1, 7), missing="skip")
    assert fit.se.notna().all()
    return fit


def seconds(function, y, runs=RUNS):
    times = []
    for _ in range(runs):
        start = time.process_time()
        function(y)
        times.append(time.process_time() - start)
    return min(times)


def with_r(y):
    """Return R's seconds, ln L and coefficients."""
    text = " ".join(map(str, y)).replace("nan", "NA")
    output = subprocess.check_output(["Rscript", "-e", R], input=text, text=True)
    taken, loglik, *coefficients = map(float, output.split())
    return taken, loglik, coefficients


def peak_megabytes():
    """Return the most memory that this process has held."""
    import resource  # not on Windows

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def report(name, value, low=-np.inf, high=np.inf):
    target = f"at least {low:g}" if high == np.inf else f"at most {high:g}"
    print(f"{name:58}{value:10.3g}   {target}")
    return low <= value <= high


def main():
    short, long = daily(DAYS), daily(10 * DAYS)
    ours, ours_long = seconds(airline_fit, short), seconds(airline_fit, long)
    theirs, loglik, coefficients = with_r(short)
    theirs_long = with_r(long)[0]
    for n, mine, other in ((DAYS, ours, theirs), (10 * DAYS, ours_long, theirs_long)):
        print(f"n = {n:,} with 5% gaps: {1e3 * mine:.0f} ms, and R {1e3 * other:.0f} ms")

    whole = airline_fit(long)
    assert whole.residuals.count() and len(whole.filled) and len(whole.forecast(14).mean)
    megabytes = peak_megabytes()

    weekdays = holidays = 0.0
    for seed in range(4):
        every_day, open_days = trading_days(seed)
        weekdays += seconds(ae.auto_fit, every_day, runs=2) / 4
        holidays += seconds(ae.auto_fit, open_days, runs=2) / 4
    print(f"auto_fit on trading days: {holidays:.2f} s with holidays, {weekdays:.2f} s without\n")

    fit = airline_fit(short)
    met = [
        report("Times as fast as R", theirs / ours, low=1),
        report("Cost of ten times the data", ours_long / ours, high=15),
        report("MB of the process, with residuals, filled and forecasts", megabytes, high=500),
        report("auto_fit with holidays, over without", holidays / weekdays, high=5),
        report("Difference from R in ln L", abs(fit.loglik - loglik), high=0.01),
        report("Difference in a coefficient", (fit.params - coefficients).abs().max(), high=0.001),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
