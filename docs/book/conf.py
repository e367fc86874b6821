"""Sphinx settings for the book; `python run.py book` builds it."""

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
napoleon_use_ivar = True
napoleon_use_rtype = False

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_show_copyright = False
html_sourcelink_suffix = ""
html_theme_options = {
    "announcement": "The explorers are still pictures here. They move in JupyterLab.",
    "top_of_page_buttons": [],
}
