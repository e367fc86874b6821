"""How results print, and the progress bar."""
