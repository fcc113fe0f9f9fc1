"""What people start: the window and the command line."""
