"""The lines that every program of the workbench shares: read, transform and fit a series."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

IMPORTS = ("import numpy as np", "import armaedu as ae")


def arguments(options: Mapping[str, Any]) -> str:
    """Write keyword arguments."""
    return ", ".join(f"{key}={value!r}" for key, value in options.items())


@dataclass(frozen=True)
class Program:
    """Writes Python about one series. `reading` is the statement that sets ``series``."""

    reading: str
    log: bool
    box_cox: bool
    period: int

    @property
    def series(self) -> str:
        """The expression for the transformed series."""
        if self.box_cox:
            return "power.series"
        return "np.log(series)" if self.log else "series"

    def after_reading(self, *statements: str) -> str:
        """Write a program that reads and transforms the series, and then runs `statements`."""
        start = [*IMPORTS, self.reading]
        if self.box_cox:
            start.append(f"power = ae.box_cox(series, period={self.period})")
        return "\n".join([*start, *statements])

    def after_fit(self, options: Mapping[str, Any], *statements: str) -> str:
        """Write a program that sets ``fit``, and then runs `statements`."""
        return self.after_reading(f"fit = {self.fit_call(options)}", *statements)

    def fit_call(self, options: Mapping[str, Any]) -> str:
        """Write the call of `fit` with these arguments."""
        return f"ae.fit({self.series}, {arguments(options)})"

    def forecast(self, options: Mapping[str, Any], lags: int, h: int) -> str:
        """Write a program that fits, tests the residuals, and forecasts in the original units."""
        forecast = f"fit.forecast({h})"
        if self.box_cox:
            forecast = f"power.inverse({forecast})"
        elif self.log:
            forecast += ".exp()"
        return self.after_fit(
            options,
            f"forecast = {forecast}",
            f'print(fit, fit.ljung_box({lags}), forecast, sep="\\n\\n")',
            "ae.plot.forecast(forecast)",
        )
