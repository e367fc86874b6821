"""R's answers, from r/make_reference.R, and the series that they were computed on."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"  # series that may not be redistributed, and R's fits of them

R = json.loads((ROOT / "tests/r/r_reference.json").read_text())
R_MORE = json.loads((ROOT / "tests/r/r_more.json").read_text())
R_FURTHER = json.loads((ROOT / "tests/r/r_further.json").read_text())


def fit_cases():
    """Every fit, with one skip standing for the outside series where they are absent."""
    path = SHARED / "reference/r_reference.json"
    if not path.exists():
        return [*R["fits"], pytest.param(None, marks=pytest.mark.skip("../shared is absent"))]
    outside = [c for c in json.loads(path.read_text())["fits"] if c["file"].startswith("outside")]
    return R["fits"] + outside


def series_of(case):
    folder, name = case["file"].split("/")
    path = ROOT / "armaedu/data/series" if folder == "bundle" else SHARED / "data/outside"
    y = pd.read_csv(path / name)[case.get("column", "value")].to_numpy(float)
    transform = case.get("transform", "none")
    return y if transform == "none" else np.diff(np.log(y), n=int(transform == "dlog"))


def e(seed, n):
    return np.random.default_rng(seed).standard_normal(n)


def ar1(phi, seed, n):
    return lfilter([1], [1, -phi], e(seed, n))
