from playwright.sync_api import expect


def test_a_long_loop_shows_a_bar_and_then_removes_it(lab):
    loop = "for _ in ae.progress(range(40), 'Waiting'):\n    time.sleep(0.1)"
    lab.new("import time\nimport armaedu as ae", loop)
    lab.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
    bar = lab.page.locator(".jp-OutputArea .progress-bar")
    expect(bar).to_be_attached(timeout=60_000)
    expect(bar).to_have_count(0, timeout=60_000)
