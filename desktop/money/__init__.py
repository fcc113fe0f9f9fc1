"""Money at the counter."""
