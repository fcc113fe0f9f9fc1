"""Today: everything that is waiting or due."""
