"""What happens to an account once it serves."""
