"""Which model? Criteria, searches over orders, and the number of differences."""
