"""Every way of reaching a released path gives today's object."""

import pickle

import pytest

import armaedu as ae
from armaedu.inference.likelihood.banded import LikelihoodValue


def test_released_paths_give_the_same_objects():
    from armaedu.inference import known_model
    from armaedu.inference.likelihood import Evaluation

    assert (known_model.loglik, known_model.ar_forecast) == (ae.loglik, ae.ar_forecast)
    assert Evaluation is LikelihoodValue
    assert ae.inference.selection.select_order is ae.select_order
    assert pickle.loads(b"carmaedu.inference.fitted\nFit\n.") is ae.Fit
    names = {}
    exec("from armaedu.inference.evaluation import *", names)
    assert names["rolling_origin"] is ae.rolling_origin


def test_a_path_that_never_existed_is_still_an_error():
    with pytest.raises(ImportError):
        import armaedu.inference.nothing  # noqa: F401
    with pytest.raises(ImportError):
        from armaedu.inference.results import nothing  # noqa: F401
