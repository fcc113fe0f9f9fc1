"""Signing in, locking the window, backups, restoring and history."""
