"""Sphinx settings for the book; `python run.py book` builds it."""

import re
from urllib.parse import quote

from docutils.nodes import SkipNode, container, image
from sphinx.util.logging import getLogger

from armaedu.slides.maths import clauses, mathml

project = "armaedu"
html_title = "ARMA models"  # tools/site/book.py sets the course's own, escaped for HTML
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.viewcode"]
include_patterns = ["*.md", "**.ipynb", "docs/*.md", "api/*.rst"]

nb_execution_mode = "off"  # the stored outputs are the checked ones
nb_code_prompt_show = nb_code_prompt_hide = "Code"
myst_enable_extensions = ["amsmath", "dollarmath", "html_image"]
myst_dmath_double_inline = True
myst_dmath_allow_labels = False
myst_heading_anchors = 4

default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_param = napoleon_use_rtype = False

html_theme = "furo"
html_favicon = "static/icon.svg"
html_static_path = ["static"]
html_css_files = ["book.css", "maths.css"]  # tools/site/book.py writes the second
html_js_files = ["scrolling.js"]
html_math_renderer = "mathml"
html_show_sphinx = html_show_copyright = False
html_copy_source = False
html_theme_options = {
    "announcement": "Explorers move only in JupyterLab.",
    "top_of_page_buttons": [],
}


def keep_modulus_bars(app, what, name, obj, options, lines):
    """Docstrings are written for help(), where |φ| is a modulus and not a substitution."""
    is_code = False
    for i, line in enumerate(lines):
        is_code = line.startswith(">>>") or (is_code and line[:1] in ("", " "))
        if not is_code:
            lines[i] = re.sub(r"(`+).*?\1|\|", lambda m: m[0] if m[1] else r"\|", line)
        is_code = is_code or line.endswith("::")


def write_formula(writer, node, tag, kind, html):
    if "bad-maths" in html:
        getLogger(__name__).warning("cannot typeset %s", node.astext(), location=node)
    writer.body.append(f'<{tag} class="math {kind}">{html}</{tag}>')
    raise SkipNode


def inline_formula(writer, node):
    write_formula(writer, node, "span", "inline", mathml(node.astext()))


def displayed_formula(writer, node):
    row = "".join(mathml(clause, display=True) for clause in clauses(node.astext()))
    write_formula(writer, node, "div", "display", row)


def describe_pictures(app, doctree):
    """Give each picture of a cell the alternative text that tools/site/book_pages.py chose."""
    for cell in doctree.findall(container):
        texts = cell.get("cell_metadata", {}).get("book_alt", [])
        for picture, text in zip(cell.findall(image), texts, strict=False):
            picture["alt"] = text


def link_to_live(app, page, template, context, doctree):
    """Head each page of a published site with the way to its notebook, or else to the files."""
    if not app.tags.has("live"):
        return
    top = "../" * (page.count("/") + 1)
    if page.startswith(("lectures/", "exercises/", "revision/")):
        words = "Pictures move, and answers are marked,"
        address = f"notebooks/index.html?path={quote(page)}.ipynb"
    else:
        words, address = "The whole course runs", "tree/index.html"
    context["theme_announcement"] = (
        f'<a class="home" href="{top}index.html">{app.config.html_title}</a>'
        f"<span>{words} in your browser, with nothing to install.</span>"
        f'<a class="live" href="{top}live/{address}">Run it live</a>'
    )


def style_formula_sheet(app, page, template, context, doctree):
    if page == "revision/formula_sheet":
        app.add_css_file("formula_sheet.css", priority=900)  # after book.css


def level_captions(app, page, template, context, doctree):
    """Sphinx calls the captions in the contents headings, but gives them no level."""
    if tree := context.get("furo_navigation_tree"):
        levelled = 'role="heading" aria-level="2"'
        context["furo_navigation_tree"] = tree.replace('role="heading"', levelled)


def setup(app):
    app.add_html_math_renderer("mathml", (inline_formula, None), (displayed_formula, None))
    app.connect("html-page-context", link_to_live)
    app.connect("html-page-context", style_formula_sheet)
    app.connect("html-page-context", level_captions, priority=900)  # after the theme
    app.connect("doctree-read", describe_pictures)
    app.connect("autodoc-process-docstring", keep_modulus_bars)
