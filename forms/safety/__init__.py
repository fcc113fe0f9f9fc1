"""The page with a recovery code."""
