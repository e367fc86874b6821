import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.charts import Panel, contours, line
from armaedu.charts.axes import limits, ticks
from armaedu.explore.engine.view import View, frame
from tests.reference import R, e

lake = ae.datasets.load("lake_huron")


def drawn(ax):
    return [np.asarray(curve.get_ydata()) for curve in ax.lines]


def test_the_correlogram_shows_rs_values():
    for ax, kind in zip(ae.plot.correlogram(lake, 12).axes, ("acf", "pacf"), strict=True):
        assert_allclose(drawn(ax)[-1], R["samples"][0][kind][1:], atol=1e-8)


@pytest.mark.parametrize(("inverse", "where"), [(True, 0.5), (False, 2)])
def test_roots_say_which_they_are(inverse, where):
    (ax,) = ae.plot.roots(ae.ARMA([0.5]), inverse).axes
    assert_allclose(ax.lines[-1].get_xdata(), [where])
    assert ax.get_title("left").startswith("Inverse" if inverse else "Roots")


def test_a_flat_forecast_is_drawn_with_its_mean():
    (ax,) = ae.plot.forecast(ae.ARMA([0.5], mean=10).forecast([9, 14], 3)).axes
    assert_allclose(drawn(ax)[0], 10)
    assert_allclose(drawn(ax)[-1], [14, 12, 11, 10.5])


def test_diagnostics_use_the_right_degrees_of_freedom():
    axes = ae.plot.diagnostics(ae.fit(lake, order=(2, 0, 0)), lags=10).axes
    assert len(axes) == 4
    assert drawn(axes[3])[-1][-1] == pytest.approx(R["fits"][0]["ljung_box"]["pvalue"], abs=1e-3)


def test_names_stay_text():
    name = r"$\frac$ <b>"
    figure = ae.plot.series(pd.DataFrame({name: [1, 2], "b": [2, np.nan]}), ylabel=name)
    assert figure.png().startswith(b"\x89PNG")  # as mathematics, the name would not parse
    assert figure.axes[0].get_legend().get_texts()[0].get_text() == name


def test_dates_are_ticked_as_years():
    panel = Panel("", [line(lake.index, lake)])
    assert "1900" in [label for _, label in ticks(panel, limits(panel), wide=True)[0]]


def test_a_long_line_is_thinned_but_keeps_its_spike():
    y = e(0, 100_001)
    y[54_321] = 50
    panel = Panel("", [line(np.arange(len(y)), y)])
    sent = frame(View([panel]), [((0, len(y)), (-50, 50))])
    times, heights = np.frombuffer(sent["points"], "<f8").reshape(2, -1)
    assert len(heights) <= 4000 and (times[heights.argmax()], heights.max()) == (54_321, 50)


def test_contours_enclose_the_peak():
    x = np.linspace(-2, 2, 81)
    (disc,) = contours(x, x, -np.add.outer(x**2, x**2), [-1])
    assert_allclose(np.hypot(disc.x, disc.y)[:-1], 1, atol=0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.plot.roots([0.5]), "Expected a model"),
        (lambda: ae.plot.forecast(lake), "Expected a forecast"),
        (lambda: ae.plot.diagnostics(ae.ARMA()), "Expected a fitted"),
        (lambda: ae.plot.series(["a", "b"]), "not a real number"),
        (lambda: ae.plot.correlogram(lake, 200), "from 1 to 97"),
        (lambda: ae.plot.models(ae.ARMA(), show="spectrum"), "'acf'"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def test_a_shared_axis_keeps_the_earlier_panel_in_view():
    from matplotlib.figure import Figure

    left, right = Figure().subplots(1, 2, sharey=True)
    ae.plot.series([0, 100, 50], ax=left)
    ae.plot.series([0, 1, 2], ax=right)
    assert left.get_ylim()[1] >= 100
