"""What people do: one function for each action, and one transaction for each function."""
