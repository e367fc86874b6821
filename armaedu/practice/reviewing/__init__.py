"""The review: rounds of fresh questions, mixed across the sheets."""
