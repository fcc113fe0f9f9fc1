"""A utility's tariff as data. docs/tariff-format.md describes the file."""
