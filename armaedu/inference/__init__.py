"""What data say: correlograms, fits, order searches, tests and forecasts."""
