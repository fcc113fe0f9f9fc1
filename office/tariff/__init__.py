"""Changing the office’s tariff, and printing from it."""
