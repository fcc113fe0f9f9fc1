"""The records that an office keeps. Each is one row of one table."""
