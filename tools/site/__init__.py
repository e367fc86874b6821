"""The builders of the book (book.py) and of the whole published site (publish.py)."""
