"""Marking for the exercise sheets, fresh questions, and a drill in identifying models."""

from ..moved import forwarding
from .drill.widget import identify
from .fresh.question import question
from .marking import check, data, exercises, hint, progress
from .reviewing.widget import review

__all__ = ["check", "data", "exercises", "hint", "identify", "progress", "question", "review"]

__getattr__ = forwarding(__name__)
