"""Bringing in the customers that the office already has."""
