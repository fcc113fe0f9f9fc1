"""The SQLite file: schema, migrations, change log, search and checks."""
