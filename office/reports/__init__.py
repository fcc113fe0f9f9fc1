"""Reports for the board, the auditor and the state."""
