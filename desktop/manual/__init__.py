"""The manual, read in the window with no network."""
