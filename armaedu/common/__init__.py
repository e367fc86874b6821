"""Plumbing that every layer shares: input checks, dates, printing and progress bars."""
