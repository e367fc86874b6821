"""Formulas typed as on paper: split into tokens, parsed, and compared by value."""
