"""Figures as a matplotlib user expects them, and plots that put each value where it belongs."""

import gc
import subprocess
import sys
import weakref

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot as plt
from numpy.testing import assert_allclose

import armaedu as ae
from armaedu.charts import Panel, arrow, line
from armaedu.charts.axes import ticks
from armaedu.charts.pyplot import MOST_OPEN
from tests.reference import R_FURTHER as R
from tests.reference import e

pytestmark = pytest.mark.filterwarnings("error")

MONTHS = pd.date_range("2015-01", periods=60, freq="MS")
y = pd.Series(np.arange(60) + e(0, 60), MONTHS)
fit = ae.fit(y[:54], (1, 1, 0))
ONE_PANEL = {
    "series": (y,),
    "weights": ([1, 0.5],),
    "scatter": (y, y),
    "histogram": (y,),
    "bars": ({"a": 1},),
    "estimates": (fit,),
    "heatmap": (np.eye(2),),
    "roots": (fit,),
    "forecast": (fit.forecast(3),),
    "ccf": (y, y),
    "spectrum": (y,),
    "qq": (fit,),
}


@pytest.fixture(autouse=True)
def no_figures():
    plt.close("all")
    yield
    plt.close("all")


def test_pyplot_saves_the_same_picture(tmp_path):
    figure = ae.plot.series(y)
    plt.savefig(tmp_path / "a.png")
    figure.savefig(tmp_path / "b.png")
    a, b = (plt.imread(tmp_path / name) for name in ("a.png", "b.png"))
    assert plt.gcf() is figure and a.std() > 0.02 and np.abs(a - b).mean() < 0.005


@pytest.mark.parametrize("name", ONE_PANEL)
def test_a_plot_draws_on_the_callers_axes(name):
    figure, (left, right) = plt.subplots(1, 2)
    assert getattr(ae.plot, name)(*ONE_PANEL[name], ax=right) is right
    assert right.has_data() and not left.has_data() and plt.get_fignums() == [figure.number]


def test_two_plots_share_axes_and_the_ticks_follow_a_zoom():
    _, ax = plt.subplots()
    ae.plot.series([0, 1], ax=ax)
    ae.plot.series([100, 101], r"$\frac$", ax=ax)
    assert ax.get_ylim()[0] <= 0 and ax.get_ylim()[1] >= 101
    ax.set_ylim(0.2, 0.6)
    ax.figure.canvas.draw()
    assert [t.get_text() for t in ax.get_yticklabels()] == ["0.2", "0.3", "0.4", "0.5", "0.6"]


def test_a_long_legend_wraps_between_its_title_and_its_panel():
    marks = [line([0, 1], [0, k], label=f"forecast number {k}") for k in range(5)]
    figure = ae.plot.panels([Panel("Title", marks)] * 3)
    figure.draw_without_rendering()
    for ax in figure.axes:
        legend = ax.get_legend().get_window_extent()
        assert legend.x1 < ax.bbox.x1 + 15 and legend.y1 <= ax._left_title.get_window_extent().y0


def test_a_loop_of_plots_leaks_nothing():
    made = [weakref.ref(ae.plot.series([1, 2])) for _ in range(25)]
    gc.collect()
    assert sum(ref() is not None for ref in made) == len(plt.get_fignums()) == MOST_OPEN


def test_panels_need_no_matplotlib():
    code = "import sys, armaedu.charts.paths, armaedu.charts.axes; print(*sys.modules)"
    assert b"matplotlib" not in subprocess.check_output([sys.executable, "-c", code]).split()


@pytest.mark.parametrize("seed", range(20))
def test_ticks_are_few_round_and_in_range(seed):
    rng = np.random.default_rng(seed)
    low, width = 10 * rng.normal(), rng.uniform(1, 10)
    box = tuple(np.array([low, low + width]) * 10.0 ** rng.integers(-9, 9))
    at, labels = zip(*ticks(Panel(""), (box, box), False)[1], strict=True)
    assert 3 <= len(at) <= 7 and box[0] <= at[0] and at[-1] <= box[1]
    assert f"{at[1] - at[0]:.3e}"[:5] in ("1.000", "2.000", "5.000")
    assert [float(label.replace("−", "-")) for label in labels] == pytest.approx(at, 1e-9, 0)


def test_small_stems_fill_a_correlogram():
    noise = e(0, 2000)
    for ax in ae.plot.correlogram(noise).axes:
        low, high = ax.get_ylim()
        assert -0.1 < low < -1.96 / 2000**0.5 and ae.acf(noise, 20)[1:].max() < high < 0.1
    assert ae.plot.correlogram(noise, scale="full").axes[0].get_ylim() == (-1.08, 1.08)
    both = ae.plot.correlogram({"a": noise, "b": y}, scale="same")
    assert len({ax.get_ylim() for ax in both.axes}) == 1


@pytest.mark.parametrize(
    "actual",
    [
        y,
        y[54:],
        y.to_frame(),
        y.to_period("M"),
        y.set_axis(MONTHS + pd.offsets.MonthEnd()),
        y.set_axis(MONTHS.strftime("%Y-%m-%d")),
        y.to_numpy(),
        list(y[54:]),
        y[54:].reset_index(drop=True),
    ],
)
@pytest.mark.parametrize("past", [y[:54], y.to_numpy()[:54]])
def test_outcomes_stand_at_their_forecasts(past, actual):
    (ax,) = ae.plot.forecast(ae.fit(past, (0, 1, 0)).forecast(6), actual, levels=0.9).axes
    forecast, happened = ax.lines[-2:]
    assert_allclose(happened.get_ydata(), y[54:])
    assert_allclose(happened.get_xdata(), forecast.get_xdata()[1:])


def test_outcomes_numbered_afresh_are_the_next_values():
    later = pd.Series(e(1, 30))
    with pytest.warns(UserWarning, match="taken as the ones that follow the history"):
        (ax,) = ae.plot.forecast(ae.ARMA([0.5]).forecast(e(0, 10), 4), later).axes
    assert_allclose(ax.lines[-1].get_ydata(), later[:4])


def test_a_series_breaks_at_an_absent_date_and_runs_forwards():
    shuffled = y.drop(MONTHS[[10, 12]]).sample(frac=1, random_state=0)
    alone, curve = ae.plot.series(shuffled).axes[0].lines
    assert_allclose(curve.get_ydata(), y.where(y.index.isin(shuffled.index)))
    assert_allclose(alone.get_ydata(), y.iloc[11])


def test_a_fit_with_gaps_is_drawn_whole():
    approval = ae.datasets.load("us_approval")
    gapped = ae.fit(approval, (1, 0, 0), missing="skip")
    figures = [
        ae.plot.diagnostics(gapped, 8),
        ae.plot.forecast(gapped.forecast(4)),
        ae.plot.qq(gapped),
        ae.plot.correlogram(approval, 8, gapped, missing="skip"),
    ]
    assert all(figure.png() for figure in figures)
    assert np.isnan(figures[1].axes[0].lines[-2].get_ydata()).sum() == len(gapped.filled)
    assert figures[0].axes[3].lines[-1].get_ydata()[-1] == gapped.ljung_box(8).pvalue
    assert len(figures[2].axes[0].lines[-1].get_ydata()) == 114
    assert figures[3].axes[0].lines[1].get_ydata()[0] == pytest.approx(0.768, abs=1e-3)  # R's


def test_uneven_bins_keep_their_edges_and_a_total_area_of_one():
    (ax,) = ae.plot.histogram([0.5, 4.5, 5.5, np.nan], bins=[0, 4, 5, 6], at=0.5).axes
    corners = ax.patches[0].get_path().vertices.reshape(3, 4, 2)
    assert_allclose(corners[:, 1, 1], [1 / 12, 1 / 3, 1 / 3])
    assert_allclose(corners[:, 1:3, 0], [[0, 4], [4, 5], [5, 6]], atol=0.13)


def test_bars_and_cells_carry_their_values():
    rates = {"AIC": {"right": 0.7, "long": 0.3}, "BIC": {"long": 0.05, "right": 0.95}}
    (ax,) = ae.plot.bars(rates, form=".0%").axes
    assert [t.get_text() for t in ax.texts] == ["70%", "30%", "95%", "5%"]
    assert [t.get_text() for t in ax.get_xticklabels()] == ["right", "long"]
    (ax,) = ae.plot.heatmap(rates, darkest="low").axes
    assert ax.texts[np.argmax([cell.get_alpha() for cell in ax.patches])].get_text() == "0.05"


def test_estimates_take_their_errors_by_name():
    (ax,) = ae.plot.estimates({"a": 1, "b": 2}, {"b": 1, "a": 0.5}).axes
    assert_allclose(ax.lines[1].get_xdata(), [0.02, 1.98, np.nan, 0.04, 3.96, np.nan], atol=1e-3)


def test_an_arrow_points_at_its_end():
    (ax,) = ae.plot.panels([Panel("", [arrow(0, 1, 2, 3)])]).axes
    assert (ax.texts[0].xyann, ax.texts[0].xy) == ((0, 1), (2, 3))


def test_the_qq_plot_has_rs_quantiles():
    lynx = ae.datasets.load("lynx")
    dots = ae.plot.qq(lynx).axes[0].lines[-1]
    assert_allclose(dots.get_xdata()[:3], R["qq"])
    assert_allclose(dots.get_ydata(), np.sort(lynx))


def test_a_narrow_peak_is_drawn_at_its_height():
    m = ae.ARMA([2 * 0.999 * np.cos(1), -(0.999**2)])
    (curve,) = ae.plot.spectrum(m).axes[0].lines
    assert 10 ** curve.get_ydata().max() == pytest.approx((0.002 * np.sin(1)) ** -2, rel=0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.plot.histogram(y, 20), "bins=20"),
        (lambda: ae.plot.histogram(y, bins=[3, 1]), "edges that rise"),
        (lambda: ae.plot.histogram(y, at={"a": "b"}), "real number"),
        (lambda: ae.plot.series(y, y), "title must be text"),
        (lambda: ae.plot.series({"a": y, "b": [1, 2]}), "share no axis"),
        (lambda: ae.plot.series({}), "nothing to draw"),
        (lambda: ae.plot.series(y, ax="left"), "matplotlib axes"),
        (lambda: ae.plot.correlogram(y, ax=plt.gca()), "2 panels"),
        (lambda: ae.plot.correlogram(y, show=[]), "show must name"),
        (lambda: ae.plot.spectrum(y[:54], fit), "that of the differences"),
        (lambda: ae.plot.correlogram(y, nlags=5), "Use lags="),
        (lambda: ae.plot.scatter([1, 1], [1, 2], line="diagonal"), "two values"),
        (lambda: ae.plot.scatter(["a"], [1]), "numbers or dates"),
        (lambda: ae.plot.bars({"a": "b"}), "numbers by category"),
        (lambda: ae.plot.estimates({"a": 1}, {"b": 1}), "names of the estimates"),
        (lambda: ae.plot.forecast(fit.forecast(3), levels=95), "0.95 for 95%"),
        (lambda: ae.plot.forecast(fit.forecast(3), y[:54]), "no value from 2019-07-01"),
        (lambda: ae.plot.panels([Panel("", [line([1], [1])])], height=-1), "inches"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
