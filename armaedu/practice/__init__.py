"""Marking for the exercise sheets, and a drill in identifying models."""

from ..moved import forwarding
from .drill.widget import identify
from .marking import check, data, hint, progress

__all__ = ["check", "data", "hint", "identify", "progress"]

__getattr__ = forwarding(__name__)
