"""Sharing the records between stations: packets, merging, and what a merge turns up."""
