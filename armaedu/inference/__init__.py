"""What data say about a model, grouped by the question that is asked."""

from ..moved import forwarding

__getattr__ = forwarding(__name__)
