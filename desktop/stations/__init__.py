"""Several computers: exchanging, adding and joining, and settling what clashed."""
