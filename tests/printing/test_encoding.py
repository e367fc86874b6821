"""Printing to a stream that has no Greek letters."""

import contextlib
import io
import os
import subprocess
import sys

import armaedu as ae
from armaedu.printing.encoding import for_stream


def test_only_what_the_stream_lacks_is_spelt_out():
    text = "φ̂₁ − σ² ≥ ½, Σ, λ, é"
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1252")):
        assert for_stream(text) == "phi1 - sigma² >= ½, Sigma, lambda, é"
        assert "varepsilon" in ae.ARMA(0.5)._repr_latex_()
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")):
        assert for_stream(text) == text


def test_a_script_prints_models_and_plain_strings_to_a_windows_pipe():
    script = "import armaedu as ae; m = ae.ARMA(0.5); print(m); print([m.equation()])"
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment)
    assert printed.decode("cp1252").splitlines() == [
        "y[t] = 0.5 y[t-1] + epsilon[t],  sigma² = 1",
        "['y[t] = 0.5 y[t-1] + epsilon[t]']",
    ]
