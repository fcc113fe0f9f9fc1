"""Payments, charges, deposits, corrections, the drawer and the journal."""
