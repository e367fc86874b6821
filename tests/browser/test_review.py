"""A review as a student meets it, in JupyterLab."""

import json

from playwright.sync_api import expect

START = "import armaedu as ae\nquiz = ae.practice.review(sheets=[2], seed=1)\nquiz"
ASKED = "import json; q = quiz.round.question; print(json.dumps([q.id, q.kind, q.answer]))"


def press(review, name):
    review.get_by_role("button", name=name, exact=True).click()


def answer_rightly(review, kind, answer):
    if kind.startswith("Choice"):
        for option in answer if kind == "Choices" else [answer]:
            review.locator(f"input[value='{option}']").check()
        press(review, "Check")
    else:
        review.get_by_role("textbox").fill(str(answer).strip("[]"))
        review.get_by_role("textbox").press("Enter")
    expect(review.locator(".ae-verdict")).to_have_text("✓ Right.")


def play_a_round(tab, missing, look=lambda id: None):
    """Answer ten questions, rightly but for one exercise, and end at the summary."""
    review = tab.page.locator(".ae-review")
    for number in range(1, 11):
        expect(review).to_contain_text(f"Question {number} of 10")
        id, kind, answer = json.loads(tab.evaluate(ASKED))
        if id == missing:
            press(review, "Show the solution")
        else:
            answer_rightly(review, kind, answer)
        expect(review.locator(".ae-solution")).to_contain_text("This is taught in lecture 2")
        expect(review).not_to_contain_text("$")
        look(id)
        press(review, "Next question" if number < 10 else "See the summary")
    expect(review).to_contain_text("Reread these sections")


def test_a_round_fits_a_laptop_and_leads_to_the_lecture(lab):
    lab.page.set_viewport_size({"width": 1366, "height": 650})
    lab.new(START)
    lab.run_all()
    review = lab.page.locator(".ae-review")

    def fits(id):
        assert review.bounding_box()["height"] < 650 - 115, id  # JupyterLab's bars take the rest

    play_a_round(lab, "ar1-half-life", fits)
    review.get_by_role("link", name="How long does a shock last?").click()
    expect(lab.page.get_by_role("heading", name="How long does a shock last?")).to_be_in_viewport()
    lab.command("application:activate-previous-tab")
    review.get_by_role("button", name="Next round").dblclick()
    expect(review).to_contain_text("Question 1 of 10")
    assert lab.evaluate("print(quiz.round.question.id, quiz.round.results)") == "ar1-half-life []"
    assert lab.errors == [] and lab.outside_requests == []


def test_it_fits_a_phone_outlives_a_reload_and_says_when_it_is_dead(lab):
    path = lab.new(START)
    lab.run_all()
    review = lab.page.locator(".ae-review")
    press(review, "Show the solution")
    expect(review.locator(".ae-solution mjx-container").first).to_be_visible()
    lab.command("docmanager:save")
    assert "widget-view" not in path.read_text() and "ten fresh questions" in path.read_text()
    lab.reload()
    press(review, "Next question")
    expect(review).to_contain_text("Question 2 of 10")

    lab.page.set_viewport_size({"width": 390, "height": 750})
    expect(review.get_by_role("button", name="Check")).to_be_visible()
    assert review.evaluate("el => el.scrollWidth <= el.clientWidth")

    lab.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    expect(review.get_by_role("alert")).to_contain_text("Python has stopped or restarted")
    assert review.locator("form").evaluate("form => form.inert")


def test_on_the_site_it_starts_from_a_missed_exercise_and_keeps_the_try(visit):
    visit.allow_python()
    tab = visit("exercises/02_ar1.ipynb")
    tab.page.set_default_timeout(180_000)  # Python starts slowly on a busy machine
    tab.wait_python()
    code = 'import armaedu as ae\nae.practice.check("ar1-mean", 6)\nae.practice.review()'
    tab.type_in(tab.cell_with('"ar1-mean"'), code)
    tab.command("notebook:run-cell")
    review = tab.page.locator(".ae-review")
    press(review, "Show the solution")
    expect(review.locator(".ae-solution mjx-container").first).to_be_visible()
    expect(review.get_by_role("link", name="By recursion")).to_be_visible()
    assert "fresh-ar1-mean wrong" in tab.evaluate("print(open('../armaedu-progress.txt').read())")
    assert tab.errors == [] and tab.outside_requests == []
