"""The drill as a student meets it, in JupyterLab."""

from playwright.sync_api import expect

from armaedu.practice.drill.cases import LEVELS, draw
from tests.browser.test_explorers import drawing, shown


def test_guess_reveal_score_and_change_level(lab):
    drill = shown(lab, "ae.practice.identify(seed=3)")
    verdict, first = drill.locator(".ae-verdict"), list(LEVELS)[0]

    def button(name):
        return drill.get_by_role("button", name=name, exact=True)

    case = draw(first, 3, 0)
    expect(verdict).to_contain_text("Score: 0 of 0")
    expect(button("Next series")).to_be_hidden()
    expect(button("Random walk")).to_be_hidden()
    expect(drill).not_to_contain_text("theory")
    button(case.name).click()
    expect(verdict).to_have_text(f"✓ Right: {case.name}. Score: 1 of 1.")
    expect(drill.locator(".ae-notes")).to_have_text(case.clue)
    expect(drill).to_contain_text("theory")

    button("Next series").click()
    expect(drill).to_contain_text("series 2")
    truth = draw(first, 3, 1).name
    button(next(name for name in LEVELS[first] if name != truth)).click()
    expect(verdict).to_contain_text(f"The answer is {truth}")
    button(truth).click()  # too late

    for number in range(2, 10):
        button("Next series").click()
        expect(drill).to_contain_text(f"series {number + 1} of 10")
        button(draw(first, 3, number).name).click()
    button("See the summary").click()
    expect(verdict).to_contain_text("Round 1: 9 of 10 right.")
    expect(drill.locator(".ae-notes")).to_contain_text(f"You took {truth} for")

    button("Next round").dblclick(delay=100)  # a model's button takes its place
    expect(drill).to_contain_text("Round 2, series 1 of 10")
    expect(verdict).to_contain_text("Score: 0 of 0")

    drill.get_by_label("level", exact=True).select_option("4. Unit roots")
    expect(verdict).to_have_text(
        "Pick a model. Your first guess counts. Aim for 8 of 10. Score: 0 of 0."
    )
    expect(button("Random walk")).to_be_visible()
    drill.get_by_label("show", exact=True).select_option("differences")
    expect(drawing(drill, "ACF of the differences")).to_be_visible()
    assert lab.errors == [] and lab.outside_requests == []
