"""Backups, restoring, signing in, and the history of who changed what."""
