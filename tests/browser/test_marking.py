"""A sheet as a student meets it, in JupyterLab."""

import nbformat
from playwright.sync_api import expect


def test_marks_last_and_hints_open_in_an_untrusted_notebook(lab):
    path = lab.new(
        'import armaedu as ae\nae.practice.check("ar1-mean", 20)',
        '### BEGIN SOLUTION\nx = 7.84\n### END SOLUTION\nae.practice.check("ar1-variance", x)',
        'ae.practice.check("ar1-acf", ...)',
    )
    lab.run_all()
    lab.command("docmanager:save")
    notebook = nbformat.read(path, 4)
    notebook.cells[0].source += "\n"  # so that its signature fails, and its HTML is sanitised
    nbformat.write(notebook, path.with_stem("untrusted"))

    lab.open("untrusted.ipynb")
    opened = lab.page.locator(".jp-OutputArea-output details[open]")
    expect(opened).to_have_count(0)
    lab.page.get_by_text("Hint", exact=True).click()
    expect(opened).to_have_count(1)
    lab.page.get_by_text("Another hint", exact=True).click()
    expect(opened.last).to_contain_text("Start from ρ(0) = 1")
    shown = lab.evaluate("import armaedu as ae; print(ae.practice.progress(2))")
    assert shown.startswith("1 of") and "Next: question 1(b)." in shown
