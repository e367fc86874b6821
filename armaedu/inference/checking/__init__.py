"""Does it hold? Tests of residuals, of restrictions and of unit roots."""
