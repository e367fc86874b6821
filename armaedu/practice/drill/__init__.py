"""The identification drill: the clues in a sample, the cases to draw, and the widget."""
