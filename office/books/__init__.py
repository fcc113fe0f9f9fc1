"""The office’s books: deposits, corrections, the drawer, the journal and reports."""
