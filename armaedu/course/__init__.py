"""The course as files: copying it, opening it in JupyterLab, and cutting it down to slides."""
