"""Who may do what, their passwords, and which backups are kept."""
