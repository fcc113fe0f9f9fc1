"""Receipts, statements and the papers of a closed day."""
