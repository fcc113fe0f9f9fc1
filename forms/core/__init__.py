"""A utility’s stationery, pictures that people pick, and PDFs that are already finished."""
