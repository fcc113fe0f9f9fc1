"""The reports, notices and letters of field work."""
