"""Customers, locations and accounts."""
