"""Reports for any period."""
