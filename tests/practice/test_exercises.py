"""Every exercise of every sheet, through the checker. One sheet: `-k 02_ar1`."""

import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from unittest.mock import ANY

import numpy as np
import pandas as pd
import pytest

from armaedu.practice import check
from armaedu.practice.authoring import Choice, Choices, Formula, Function, Numbers, Roots, Whole
from armaedu.practice.catalogue import by_sheet

ALL = {f"{sheet}/{item.id}": item for sheet, items in by_sheet(True).items() for item in items}
each = pytest.mark.parametrize("item", ALL.values(), ids=ALL)

JUNK = [None, ..., np.nan, np.inf, -np.inf, "", "no idea", b"a", True, False, np.True_, [], {}, ()]
JUNK += [ANY, [ANY], object(), 10**400, np.ones((7, 9)), [[1], [1, 2]], pd.NA, pd.DataFrame()]


def as_asked(value, answer):
    """The value, rounded as the question asks."""
    places = answer.decimals if answer.tol is None else int(np.ceil(-np.log10(answer.tol)))
    if places is not None:
        return np.round(value, places)
    figures = f"{{:.{answer.digits}g}}".format
    return np.vectorize(lambda x: complex(float(figures(x.real)), float(figures(x.imag))))(value)


METHODS = {
    "the wrong sign": np.negative,
    "no sign": np.abs,
    "a variance for a standard deviation": np.square,
    "a standard deviation for a variance": np.sqrt,
    "a root for an inverse root": np.reciprocal,
    "the other tail": lambda x: 1 - x,
    "twice": lambda x: 2 * x,
    "half": lambda x: x / 2,
    "per cent": lambda x: 100 * x,
    "a log": np.log,
    "base 10": lambda x: x / np.log(10),
    "backwards": np.flip,
    "transposed": np.transpose,
}


def plausible(answer):
    """What the usual wrong methods make of the whole answer, and of each entry alone."""
    right = np.asarray(answer.right, dtype=complex)
    for name, method in METHODS.items():
        with np.errstate(all="ignore"):
            changed = method(right)
        for where in (True, *np.eye(right.size, dtype=bool).reshape(-1, *right.shape)):
            value = np.where(where, changed, right)
            ends = np.sort_complex if isinstance(answer, Roots) else np.asarray
            same = np.allclose(ends(value.round(9)), ends(right.round(9)), rtol=0.05, atol=1e-9)
            if np.isfinite(value).all() and not same:  # as the square of 0.97 nearly is
                yield name, value


def forms(answer):
    """The right answer, as different students would give it."""
    right = answer.right
    if isinstance(answer, Function):
        return [right, lambda *args: retyped(right(*args))]
    if isinstance(answer, Formula):
        return [right, right.replace("^", "**"), f"x = 2({right})/2", answer.latex(right)]
    if isinstance(answer, Choices):
        return [right, set(right), right[::-1], [x.upper() for x in right], pd.Series(right)]
    if isinstance(answer, Choice):
        return [right, right.upper(), f" {right} ", [right]]
    exact = np.asarray(right)
    found = [right, exact, exact.tolist(), exact.astype(complex)]
    if not isinstance(answer, Whole):
        found.append(as_asked(exact, answer))
    found += [str(exact.tolist()), exact[None]]
    if exact.ndim == 1:
        found += [dict(enumerate(exact)), [str(x) for x in exact.tolist()]]
    if np.isrealobj(exact):
        found += [np.vectorize(kind, "O")(exact * 1.0).tolist() for kind in (Fraction, Decimal)]
        found.append(np.float64(exact))
    if exact.ndim < 2:
        found.append(pd.Series(np.atleast_1d(exact)).rename(lambda i: i + 5))
    if isinstance(answer, Roots):
        found += [exact[::-1], np.roll(exact, 1)]
    return found


def retyped(result):
    return result.tolist() if isinstance(result, np.ndarray | np.generic | pd.Series) else result


def gives_away(text, answer):
    """Whether the text holds the right option, or all the right numbers other than 0, 1 and 2."""
    if isinstance(answer, Choice):
        return any(f"({option})" in text for option in np.atleast_1d(answer.right))
    if isinstance(answer, Function):
        return False
    if isinstance(answer, Formula):
        return len(answer.right) > 5 and answer.right.replace(" ", "") in text.replace(" ", "")
    quoted = np.array(re.findall(r"\d+(?:\.\d+)?", text), dtype=float)
    secrets = [x for x in np.abs(np.real(np.ravel(answer.right))) if round(x, 9) not in (0, 1, 2)]
    return bool(secrets) and all(np.isclose(quoted, x, rtol=0.01).any() for x in secrets)


def test_ids_are_unique_and_plain():
    counts = Counter(item.id for items in by_sheet(True).values() for item in items)
    assert [id for id, n in counts.items() if n > 1 or not re.fullmatch(r"[a-z0-9-]+", id)] == []


@pytest.mark.parametrize("sheet", by_sheet())
def test_a_sheet_has_five_exercises_of_mixed_kinds(sheet):
    kinds = [type(item.answer) for item in by_sheet()[sheet]]
    assert len(kinds) >= 5 and len(set(kinds)) >= 3
    assert Function in kinds or sheet in ("capstone", "refresher")


@each
def test_the_right_answer_passes_in_any_form(item):
    for form in forms(item.answer):
        assert check(item.id, form).ok, form


@each
def test_the_key_is_annotated_with_the_kind_that_it_returns(item):
    assert item.kind == item.answer.kind


@each
def test_each_slip_draws_its_own_message(item):
    slips = item.answer.slips
    assert slips
    for message, slip in slips.items():
        mark = check(item.id, slip)
        assert mark.status == "wrong", message
        assert [other for other in slips if other in mark.message] == [message]


@each
def test_no_wrong_method_passes_or_is_put_down_to_rounding(item):
    answer = item.answer
    tried = [*answer.slips.items(), *(("wrong=", value) for value in answer.wrong)]
    if isinstance(answer, Numbers):
        if not isinstance(answer, Whole):
            tried += [(name, as_asked(value, answer)) for name, value in tried]
        tried += plausible(answer)
    for name, value in tried:
        mark = check(item.id, value)
        assert not mark.ok and "more digits" not in mark.message, (name, value)


@each
def test_hints_and_messages_keep_the_answer_back(item):
    assert len(set(item.hints)) >= 2
    assert [
        text for text in (*item.hints, *item.answer.slips) if gives_away(text, item.answer)
    ] == []


@each
def test_junk_is_never_accepted(item):
    answer, junk = item.answer, list(JUNK)
    if isinstance(answer, Function):
        junk += [lambda *_, value=value: value for value in [*JUNK, 0, 1]]
        junk += [lambda: 0, lambda *_: 1 / 0]
    elif isinstance(answer, Numbers):
        right = np.asarray(answer.right)
        junk += [np.full(right.shape, value) for value in (np.nan, np.inf, True, ANY)]
        junk += [np.append(right, right), 3 * abs(right) + 1000, len]
    elif isinstance(answer, Formula):
        junk += ["9^9^9^9", "1/0", f"({answer.right}", f"{answer.right} + 1", 7.84, len]
    else:
        junk += [answer.options, 0, 1, len]
    for value in junk:
        mark = check(item.id, value)
        assert not mark.ok and mark.message, value


@each
def test_a_function_is_tried_on_several_inputs_and_cannot_spoil_them(item):
    if not isinstance(item.answer, Function):
        assert check(item.id, lambda: item.answer.right).status == "wrong kind"
        return

    def vandal(*arguments):
        for argument in arguments:
            if isinstance(argument, list | np.ndarray | pd.Series):
                argument[:] = [0] * len(argument) if isinstance(argument, list) else 0
        raise KeyError("spoilt")

    before = repr(item.answer.cases)
    assert len(item.answer.cases) >= 3
    assert "KeyError" in check(item.id, vandal).message
    assert repr(item.answer.cases) == before
    for arguments in item.answer.cases.values():
        assert isinstance(arguments, tuple) and item.answer.right(*arguments) is not None
