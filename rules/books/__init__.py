"""The arithmetic of the books: interest, payment plans and the journal."""
