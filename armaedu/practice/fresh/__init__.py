"""Exercises with fresh numbers: what is drawn, how it is put into words, and the question."""
