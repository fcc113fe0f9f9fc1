"""Tapbook's speed, each figure beside its baseline. `python -m benchmarks --help` says how."""
