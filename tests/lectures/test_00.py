"""What lecture 0 says of its explorers."""

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

import armaedu as ae


def test_where_the_dot_must_go_to_imitate_the_sun():
    ex = ae.explore.first_look(phi1=0.4, phi2=-0.3, data="sunspots_yearly")
    assert ex.view.tone == "plain"
    ex.drag("ar0", 0.78, 0.52)
    assert ex.view.verdict.endswith("gap 0.12.") and ex.view.tone == "good"
    assert [ex.values["phi1"], ex.values["phi2"]] == pytest.approx([1.56, -0.88], abs=0.002)

    sun = acf(ae.datasets.load("sunspots_yearly"), nlags=18)[1:]
    first, phi2 = np.meshgrid(*[np.linspace(-0.995, 0.995, 399)] * 2)  # every stationary AR(2)
    rho = [np.ones_like(first), first]
    for _ in range(17):
        rho.append(first * (1 - phi2) * rho[-1] + phi2 * rho[-2])
    assert round(np.abs(np.dstack(rho[1:]) - sun).mean(axis=2).min(), 2) == 0.12


def test_panels_join_as_the_lecture_names_them():
    stages = [{}, {"echo": True}, {"data": "sunspots_yearly"}]
    views = [ae.explore.first_look(**stage).view for stage in stages]
    assert [(len(v.panels), bool(v.equation)) for v in views] == [(2, False), (3, True), (4, True)]
