"""Sphinx settings for the book; `python run.py book` builds it."""

import re

project = "armaedu"
html_title = "ARMA models"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.viewcode"]
include_patterns = ["index.md", "lectures/**", "exercises/**", "docs/**", "api/**"]

nb_execution_mode = "off"  # the stored outputs are the checked ones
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
html_static_path = ["static"]
html_css_files = ["book.css"]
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


def setup(app):
    app.connect("autodoc-process-docstring", keep_modulus_bars)
