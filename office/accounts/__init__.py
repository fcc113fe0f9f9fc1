"""What happens to an account once it serves, and its forms."""
