"""Finding a customer, and the customer’s own page."""
