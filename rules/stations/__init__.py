"""The computers that share an office’s records."""
