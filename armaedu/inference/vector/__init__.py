"""Several series at once: VAR and VARMA."""
