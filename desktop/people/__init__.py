"""Signing in, locking the window, and the people who may use it."""
