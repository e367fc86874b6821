"""The verdicts, hints and progress, and the making of a sheet."""

import numpy as np
import pytest
from nbformat import v4

from armaedu.practice import check, data, hint, progress
from armaedu.practice.authoring import Choices, Function, Interval, Number, Numbers, Roots, Whole
from tools.sheets import make_sheet

ROOT = Function(np.sqrt, {}, cases={"one": (1,), "four": (4,), "zero": (0,)})
PICK = Choices(["a", "c"], {"Not b.": "b"})


@pytest.mark.parametrize(
    "answer, status",
    [(..., "unanswered"), ("big", "wrong kind"), (7.8, "nearly"), (12, "wrong"), (7.84, "right")],
)
def test_the_five_verdicts(answer, status):
    mark = check("ar1-variance", answer)  # 4 / (1 - 0.49)
    assert mark.status == status and mark.ok == bool(mark) == (status == "right")


@pytest.mark.parametrize(
    "expected, answer, status",
    [
        (Number(0.1558, {}), 0.155, "right"),
        (Number(0.1558, {}), 0.16, "nearly"),
        (Number(0.1558, {}, digits=2), 0.16, "right"),
        (Number(0.31031, {}, decimals=3), 0.313, "wrong"),
        (Number(0.17152, {}, decimals=3), 0.169, "wrong"),
        (Number(0.17152, {}), 0.1701, "nearly"),
        (Number(0.17152, {}, wrong=[0.1701]), 0.1701, "wrong"),
        (Number(209, {}, decimals=0), 210, "nearly"),
        (Number(0.871, {}), 1, "wrong"),
        (Numbers([9.1406, 0.01035], {}), [9.14, 0.015], "wrong"),
        (Numbers([0.16807, 7.6216], {}), [0.168, 7.84], "wrong"),
        (Numbers([0.62112, 0.01112], {}), [0.621, 0.011], "right"),
        (Numbers([13.05, 0.004], {}), [13.1, 0], "wrong"),
        (Numbers([13.05, 0], {}), [13.1, 1e-16], "right"),
        (Interval([0.215, 0.675], {}, tol=0.03), [0.68, 0.22], "right"),
        (Whole([2, 1], {}, data={"A": 0, "B": 0}), {"b": 1, "a": 2}, "right"),
        (Whole([2, 1], {}, data={"A": 0, "B": 0}), {"B": 2, "A": 1}, "wrong"),
        (Whole([2, 1], {}), [2, 1.5], "wrong kind"),
        (Whole(7, {}), " 7", "right"),
        (Number(-1 / 3, {}), "−1/3", "right"),
        (Number(1, {}), "1/0", "wrong kind"),
        (Roots([0.5 + 0.6j, 0.5 - 0.6j], {}), "0.5 - 0.6i, 0.5 + 0.6i", "right"),
        (Number(0.004, {}), 0, "wrong"),
        (Number(579.1, {}, tol=0.1), 578, "wrong"),
        (Number(2, {}), 2 + 1j, "wrong"),
        (Whole(2, {}), 2.001, "wrong kind"),
        (Whole(2, {}), 3, "wrong"),
        (Whole(19, {}), 18, "nearly"),
        (Numbers([1, 2, 3], {}), [3, 2, 1], "wrong"),
        (Numbers([1, 2, 3], {}), [1, 2, 4], "nearly"),
        (Numbers(np.eye(2), {}), [1, 0, 0, 1], "wrong kind"),
        (Roots([0.5, 0.3 + 0.4j, 0.3 - 0.4j], {}), {0.3 - 0.4j, 0.5, 0.3 + 0.4j}, "right"),
        (Roots([0.5, 0.5, 0.2], {}), [0.5, 0.2, 0.2], "nearly"),
        (PICK, "(C), (a)", "right"),
        (PICK, "ca", "right"),
        (PICK, ["a"], "nearly"),
        (PICK, "abc", "wrong"),
        (PICK, "acca", "wrong kind"),
        (PICK, ["a", "c", "z"], "wrong kind"),
        (ROOT, lambda x: ..., "unanswered"),
        (ROOT, lambda x: x / x**0.5, "nearly"),
        (ROOT, 2.0, "wrong kind"),
    ],
)
def test_each_kind_of_answer(expected, answer, status):
    assert expected.mark(answer).status == status


@pytest.mark.parametrize("digits", [2, 3, 4])
def test_the_verdict_follows_the_digits_at_any_scale(digits):
    rng = np.random.default_rng(digits)
    for x in rng.choice([-1, 1], 100) * 10 ** rng.uniform(-5, 5, 100):
        expected = Number(x, {}, digits=digits)
        assert expected.mark(float(f"{x:.{digits}g}")).ok
        assert expected.mark(float(f"{x:.1g}")).status in ("right", "nearly")
        assert expected.mark(x * (1 + 21 / 10**digits)).status == "wrong"


def test_an_exception_is_reported_with_its_case_and_line_as_plain_text():
    def root(x):
        raise ValueError("<b>$x$</b>")

    mark = ROOT.mark(root)
    assert "With one, `root(1)` stops at the line `raise ValueError(" in mark.message
    assert "<b>$" not in mark._repr_html_() and "&lt;b&gt;<span>$</span>" in mark._repr_html_()


def test_an_unknown_name_gets_advice():
    with pytest.raises(ValueError, match="Did you mean 'ar1-variance'"):
        check("AR1_varience", 1)
    with pytest.raises(TypeError, match="id comes first"):
        check(7.84, "ar1-variance")
    with pytest.raises(ValueError, match="no sheet 99"):
        progress(99)
    with pytest.raises(ValueError, match="no data"):
        data("ar1-mean")


def test_hints_come_one_at_a_time():
    first, second, third = (hint("ar1-mean") for _ in range(3))
    assert (first.heading, second.heading) == ("Hint 1 of 2", "Hint 2 of 2")
    assert "μ = c + φμ" in second.text and "μ" not in first.text and third == second


def test_hints_are_folded_under_any_verdict_but_right():
    for answer in ..., 6, "six", 20.15:
        html = check("ar1-mean", answer)._repr_html_()
        outside, first, second = html.split("<details>")
        assert "hint" not in outside and "expectations" in first and "μ = c + φμ" in second
    assert "<details>" not in check("ar1-mean", 20)._repr_html_()


def test_a_fault_in_the_exercise_is_not_marked_as_right():
    with pytest.raises(RuntimeError, match="not in your answer"):
        Function(lambda x: 1 / x, {}, cases={"zero": (0,)}).mark(lambda x: x / 0)


def test_data_is_a_copy():
    data("ar1-paths")["A"][:] = 0
    assert data("ar1-paths")["A"].any()


def sheet(*cells):
    made = [(v4.new_code_cell if "###" in cell else v4.new_markdown_cell)(cell) for cell in cells]
    return [cell.source for cell in make_sheet(v4.new_notebook(cells=made)).cells]


def test_solutions_become_blanks():
    assert sheet(
        "# Solutions 2\n[lecture](../../lectures/a.ipynb)",
        "### BEGIN SOLUTION\nstep = 1\nx = step\n### END SOLUTION\nprint(x)",
        "def f():\n    ### BEGIN SOLUTION\n    return 1\n    ### END SOLUTION",
        "### BEGIN SOLUTION\nprint(1)\n### END SOLUTION",
        "Why?\n<!-- BEGIN SOLUTION -->\nBecause.\n<!-- END SOLUTION -->",
        "<!-- BEGIN SOLUTION -->\nBecause.\n<!-- END SOLUTION -->",
    ) == [
        "# Exercises 2\n[lecture](../lectures/a.ipynb)",
        "x = ...  # your answer\nprint(x)",
        "def f():\n    return ...  # your code here",
        "Why?\n*Your answer: double-click here to write it.*",
    ]


def test_a_blank_for_a_choice_shows_its_form():
    cell = '### BEGIN SOLUTION\nx = 1\n### END SOLUTION\nae.practice.check("{}", x)'
    blanks = sheet(*map(cell.format, ["ar1-overtime", "bj-residuals", "ar1-mean"]))
    assert [blank.splitlines()[0] for blank in blanks] == [
        'x = ...  # one of "a", "b", "c", "d", with its quotes',
        'x = ...  # a list: keep those that apply from ["A", "B", "C", "D"]',
        "x = ...  # your answer",
    ]


@pytest.mark.parametrize("markers", ["BEGIN", "END", "END BEGIN", "BEGIN BEGIN END", "begin end"])
def test_markers_must_pair_up(markers):
    with pytest.raises(ValueError, match="do not pair up"):
        sheet("\nx = 1\n".join(f"### {word} SOLUTION" for word in markers.split()))


@pytest.mark.parametrize("answer", [0.8**2 / 0.72, 0.89])
def test_a_wrong_method_near_the_answer_is_not_told_to_keep_digits(answer):
    mark = check("honest-bias", answer)
    assert not mark.ok and "method" in mark.message and "digits" not in mark.message


@pytest.mark.parametrize("slip", [0.18, 0.1801])
def test_the_right_answer_rounded_too_far_is_not_only_blamed_on_a_slip(slip):
    mark = Number(0.1782, {"A slip.": slip}).mark(0.18)
    assert not mark.ok and "rounded" in mark.message.lower()
    assert "3 significant figures" in mark.message


def test_options_may_be_joined_by_the_word_and():
    assert PICK.mark("a and c").ok and PICK.mark("(A), AND (C)").ok
    assert PICK.mark("a and b").message == "Not b."


@pytest.mark.parametrize("typed", ["0.9, 0.54 and 0.324", "0.9, 0.54, and 0.324"])
def test_a_typed_list_may_end_with_and(typed):
    assert check("arma-psi", typed).ok


def test_a_printed_verdict_keeps_the_call_for_a_hint_on_one_line():
    printed = repr(check("sd-mean-variance", "sigma^2 / m"))
    assert 'ae.practice.hint("sd-mean-variance")' in printed
