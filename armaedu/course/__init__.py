"""A working folder: copying the course to it, updating it, and opening it in JupyterLab."""

from ..moved import forwarding

__getattr__ = forwarding(__name__)
