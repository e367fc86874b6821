"""The drill: fair cases, true explanations and an honest score."""

import re

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf, pacf

import armaedu as ae
from armaedu.practice.drill.cases import FAMILIES, LEVELS, draw
from armaedu.practice.drill.rounds import Round
from tests.explore.test_sweep import assert_whole

EVERYTHING = list(LEVELS)[-1]


@pytest.fixture(scope="module")
def cases():
    """The first three cases of each family."""
    found = {name: [] for name in FAMILIES}
    for number in range(150):
        case = draw(EVERYTHING, 1, number)
        found[case.name].append(case)
    assert all(found.values())
    return [case for drawn in found.values() for case in drawn[:3]]


def stationary_part(case):
    lag = FAMILIES[case.name].difference
    return case.y[lag:] - case.y[:-lag] if lag else case.y


def test_a_clue_is_true_of_its_sample_by_statsmodels(cases):
    for case in cases:
        y = stationary_part(case)
        stems = {"ACF": acf(y, nlags=16), "PACF": pacf(y, 16, method="ldb")}
        band, clue = 1.96 / np.sqrt(len(y)), case.clue.replace("−", "-")
        values = np.concatenate([*stems.values(), acf(case.y, nlags=16)[-1:]])
        assert set(re.findall(r"-?0\.\d\d", clue)) <= {f"{value:.2f}" for value in values}
        for name, lag in re.findall(r"The (P?ACF) cuts off after lag (\d)", clue):
            strays = re.findall(rf"Lag (\d+) of the {name}", clue)
            outside = np.flatnonzero(abs(stems[name]) > band)
            assert list(outside[outside >= int(lag)]) == [int(lag), *map(int, strays)]
            assert int(lag) == (case.model.phi if name == "PACF" else case.model.theta).degree
        for name, lag in re.findall(r"The (P?ACF) tails off, [a-z ]+ (\d)", clue):
            assert abs(stems[name][int(lag)]) > band
        if "Every stem" in clue:
            assert max(abs(values[1:]).max() for values in stems.values()) <= band


def test_the_likelihood_agrees_with_the_eye(cases):
    """Schwarz's criterion knows nothing of the clues, and picks the same stationary model."""
    menu = {(f.p, f.q, f.seasonal_p, f.seasonal_q) for f in FAMILIES.values()}
    agreed = []
    for case in cases[::3]:
        y, f = stationary_part(case), FAMILIES[case.name]
        bic = {m: ae.fit(y, (m[0], 0, m[1]), seasonal=(m[2], 0, m[3], 4)).bic for m in menu}
        agreed.append(min(bic, key=bic.get) == (f.p, f.q, f.seasonal_p, f.seasonal_q))
        assert case.model.is_stationary and case.model.is_invertible
    assert np.mean(agreed) > 0.85


def test_an_unclear_sample_has_no_clue():
    faint = ae.ARMA(ar=[0.25]).simulate(400, seed=1)
    assert [name for name, family in FAMILIES.items() if family.clue(faint)] == []


def test_a_seed_fixes_the_series_whatever_is_guessed():
    def third_series(seed, guess):
        drill = ae.practice.identify(seed=seed)
        for label in [guess, "Next series"] * 2:
            drill.buttons[label].click()
        return drill.view.panels[0].marks[0].y

    assert np.array_equal(third_series(5, "AR(1)"), third_series(5, "MA(2)"))
    assert not np.array_equal(third_series(5, "AR(1)"), third_series(6, "AR(1)"))


def test_only_the_first_guess_counts():
    drill, level = ae.practice.identify(seed=3), list(LEVELS)[0]
    truth = draw(level, 3, 0).name
    drill.buttons["Next series"].click()  # no skipping
    drill.buttons[next(name for name in LEVELS[level] if name != truth)].click()
    drill.buttons[truth].click()
    drill.set(level=EVERYTHING)
    drill.reset()
    drill.buttons[truth].click()
    assert drill.view.alert and drill.view.verdict.endswith(f"{truth}. Score: 0 of 1.")
    drill.buttons["Next series"].click()
    for _ in range(2):
        drill.buttons[draw(level, 3, 1).name].click()
    assert not drill.view.alert and drill.view.verdict.endswith("Score: 1 of 2.")


@pytest.mark.parametrize("level", range(1, 6))
def test_theory_appears_only_after_the_guess(level):
    drill, name = ae.practice.identify(level, seed=2), list(LEVELS)[level - 1]
    for number in range(6):
        case = draw(name, 2, number)
        for look in drill.controls["look"].options:
            drill.set(look=look)
            assert_whole(drill)
            sent = drill._picture.frame + drill._picture.words
            assert case.name not in sent and "theory" not in sent
        assert set(FAMILIES) - drill.view.hidden == set(LEVELS[name])
        drill.buttons[case.name].click()
        assert_whole(drill)
        marks = {mark.label: mark.y for mark in drill.view.panels[-2].marks}
        assert np.allclose(marks["theory"], case.model.acf(16)[1:])
        assert np.allclose(marks["sample"], acf(stationary_part(case), nlags=16)[1:])
        assert drill.view.notes == [case.clue]
        drill.buttons["Next series"].click()


def play(drill, level, seed, answer):
    """Play a first round to its summary, giving `answer(truth)` each time. Return the truths."""
    truths = [draw(level, seed, number).name for number in range(10)]
    for label, truth in zip(["Next series"] * 9 + ["See the summary"], truths, strict=True):
        drill.buttons[answer(truth)].click()
        assert label not in drill.view.hidden
        drill.buttons[label].click()
    assert_whole(drill)
    return truths


def test_a_round_ends_with_what_was_confused():
    drill = ae.practice.identify(seed=3)
    truths = play(drill, list(LEVELS)[0], 3, lambda truth: truth.replace("MA(2)", "AR(2)"))
    missed = truths.count("MA(2)")
    assert missed > 1 and drill.view.verdict.startswith(f"Round 1: {10 - missed} of 10 right.")
    assert drill.view.notes[0].startswith(f"You took MA(2) for AR(2) ({missed} times).")
    assert [panel.title[:5] for panel in drill.view.panels] == ["MA(2)"] * 2 + ["AR(2)"] * 2
    drill.buttons["AR(1)"].click()  # there is nothing to guess
    drill.buttons["Next round"].click()
    assert drill.view.panels[0].title == "Round 2, series 1 of 10"
    assert drill.view.verdict.endswith("Score: 0 of 0.")


def test_a_perfect_round_points_to_the_next_level():
    drill = ae.practice.identify(seed=3)
    play(drill, list(LEVELS)[0], 3, str)
    assert drill.view.verdict == "Round 1: 10 of 10 right. You are ready for the next level."


@pytest.mark.parametrize("level", list(LEVELS)[:2])
def test_a_missed_model_comes_back_more_often(level):
    def share(guess):
        rounds = [Round(level, s, truths=["MA(1)"], guesses=[guess]).following() for s in range(12)]
        return np.mean([r.case(place).name == "MA(1)" for r in rounds for place in range(10)])

    assert share("AR(1)") > 1.4 * share("MA(1)")


@pytest.mark.parametrize("bad", [{"level": 0}, {"level": 6}, {"level": "hard"}, {"seed": -1}])
def test_bad_arguments_are_named(bad):
    with pytest.raises((ValueError, TypeError), match=next(iter(bad))):
        ae.practice.identify(**bad)
