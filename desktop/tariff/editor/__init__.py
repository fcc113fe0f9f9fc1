"""The tariff editor. Its fields hold parts of a tariff as plain JSON-like values."""
