"""The calendar of a series, and the parsing of dates."""

from .row_labels import read_labels

__all__ = ["read_labels"]
