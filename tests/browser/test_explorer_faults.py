"""An explorer when the page stalls, Python does not answer, or Jupyter lacks a private part."""

from playwright.sync_api import expect

from tests.browser.test_explorers import questions, shown

# anywidget gives up on a widget whose script takes over 2 s to load.
STALL_ONCE = """() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
        if (blob.type.includes("javascript")) {
            URL.createObjectURL = create;
            window.stalled = true;
            const end = performance.now() + 2500;
            while (performance.now() < end);
        }
        return create(blob);
    };
}"""

# Give the explorer only what anywidget documents: a widget manager with `get_model`.
ONLY_PUBLIC_PARTS = """
import armaedu as ae
from armaedu.explore.engine.picture import LivePicture

LivePicture._esm = LivePicture._esm.replace("export default", "const whole =") + '''
const narrow = (model) => ({
  ...model,
  widget_manager: { get_model: (id) => model.widget_manager.get_model(id) },
});
export default () => {
  const { initialize, render } = whole();
  return {
    initialize: ({ model }) => initialize({ model: narrow(model) }),
    render: ({ model, el }) => render({ model: narrow(model), el }),
  };
};'''
ae.explore.workbench()
"""


def test_an_explorer_moves_after_a_stall_and_says_when_python_does_not_answer(lab):
    lab.new("import armaedu as ae\nex = ae.explore.ar1()\nex")
    lab.page.evaluate(STALL_ONCE)
    lab.run_all()
    ex = lab.page.locator(".ae-explorer")
    slider, equation = ex.get_by_role("slider").first, ex.locator(".ae-equation")
    slider.press("ArrowLeft")
    expect(equation).to_contain_text("0.69 y")
    assert lab.page.evaluate("window.stalled")

    lab.evaluate("ex.widget.on_msg(ex._on_request, remove=True)")
    slider.press("ArrowLeft")
    expect(ex.get_by_role("alert")).to_contain_text("run this cell again")
    lab.evaluate("ex.widget.on_msg(ex._on_request)")
    slider.press("ArrowLeft")
    expect(equation).to_contain_text("0.67 y")
    expect(ex.get_by_role("alert")).to_be_hidden()


def test_without_the_private_parts_an_explorer_works_and_says_what_is_lost(lab):
    lab.new(ONLY_PUBLIC_PARTS, questions())
    lab.run_all()
    ex = lab.page.locator(".ae-explorer")
    losses = ex.locator(".ae-losses")
    expect(losses).to_be_visible()
    for words in ("a save does not keep this picture", "questions are in the next cell", "upload"):
        expect(losses).to_contain_text(words)
    ex.get_by_role("button", name="Forecast").click()
    expect(ex.locator(".ae-verdict")).to_contain_text("AR(1) forecasts")
    assert lab.errors == []


def test_a_double_click_on_next_round_spends_no_guess(lab):
    drill = shown(lab, "ae.practice.identify(seed=3)")
    lab.evaluate(
        "for onward in ['Next series'] * 9 + ['See the summary']:\n"
        "    ex.buttons['AR(1)'].click()\n"
        "    ex.buttons[onward].click()"
    )
    again = drill.get_by_role("button", name="Next round")
    again.hover()
    mouse = lab.page.mouse
    mouse.down()
    mouse.up()
    expect(again).to_be_hidden()
    assert drill.locator("button.ae-preset:hover").count() == 1  # a guess is under the pointer
    mouse.down(click_count=2)
    mouse.up(click_count=2)
    lab.evaluate("pass")  # Python has now answered any click
    expect(drill.locator(".ae-verdict")).to_contain_text("Score: 0 of 0")
