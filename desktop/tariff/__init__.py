"""The tariff: what is in force, its versions, and its worksheets."""
