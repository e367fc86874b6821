"""The common-roots explorer against large-sample formulas."""

import pytest

import armaedu as ae


def test_standard_errors_far_from_the_ridge():
    table = ae.explore.common_roots(theta=0.5, phi=0.5, n=1000).view.panels[3].table
    se = (1 + 0.25) / (0.5 + 0.5) * (0.75 / 1000) ** 0.5
    assert table["s.e."][:2].astype(float).tolist() == pytest.approx([se, se], abs=0.008)


def test_dragging_one_root_onto_the_other_leaves_white_noise():
    ex = ae.explore.common_roots()
    ex.drag("ma0", 0.5, 0.0)
    assert ex.values["theta"] == -0.5
    assert "root cancel; BIC prefers white noise" in ex.view.verdict
    theory = next(m for m in ex.view.panels[2].marks if m.label == "theory")
    assert theory.y == pytest.approx(0, abs=1e-12)
