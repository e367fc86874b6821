"""The calendar of a series, and the parsing of dates."""
