"""A lecture as slides: its outline, its HTML and maths, the deck, and presenting it live."""
