"""A working folder: copying the course to it, updating it, and opening it in JupyterLab."""
