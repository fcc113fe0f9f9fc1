"""Several computers: adding and retiring them, exchanging records, and settling what clashed."""
