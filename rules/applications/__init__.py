"""An application, what it must say, and what stands between it and water."""
