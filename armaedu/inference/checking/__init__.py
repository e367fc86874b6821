"""Does it hold? Tests of residuals, of restrictions and of unit roots."""

from ...moved import forwarding

__getattr__ = forwarding(__name__)
