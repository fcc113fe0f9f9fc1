"""One account, as the customer’s page shows it."""
