"""Which coefficients? The model asked for, its sample, the fit and its summary."""
