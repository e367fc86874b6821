"""Checks of the arguments and series that users pass, and "did you mean" for a wrong name."""
