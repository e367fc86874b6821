"""The answers to other programs' names."""

import re

import pytest
from pytest import approx

import armaedu as ae
from armaedu.inputs.did_you_mean import OURS

pytestmark = pytest.mark.filterwarnings("error")

nile = ae.datasets.load("nile")


@pytest.mark.parametrize(("theirs", "ours"), [("Arima", "ae.fit("), ("adf_test", "ae.adf(")])
def test_a_guessed_name_is_given_ours(theirs, ours):
    with pytest.raises(AttributeError, match=re.escape(ours)):
        getattr(ae, theirs)


def test_every_hint_names_something_that_exists():
    for name in re.findall(r"ae\.([\w.]+)", " ".join(OURS)):
        assert callable(eval(f"ae.{name}"))


def test_alpha_is_told_that_level_is_its_complement():
    forecast = ae.ARMA().forecast([1.0], 1)
    for call in forecast.interval, lambda **given: ae.acf_band(nile, 2, **given):
        with pytest.raises(TypeError, match="level=0.95"):
            call(alpha=0.05)


def test_the_advice_for_conf_int_gives_intervals():
    fit = ae.fit(nile, (0, 0, 0))
    with pytest.raises(AttributeError) as caught:
        fit.conf_int()
    low, high = eval(re.search(r"\(.*\)", str(caught.value))[0])
    half = 1.96 * nile.std(ddof=0) / 10
    assert [low["mean"], high["mean"]] == approx([nile.mean() - half, nile.mean() + half], rel=1e-4)
