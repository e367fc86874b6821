"""What a model implies, with no data: lag polynomials, ARMA and VARMA."""
