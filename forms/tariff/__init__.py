"""The fee schedule, the rate notice and the worksheets."""
