"""The SQLite file: schema, migrations, change log, search and checks."""

from rules.released_names import keep_released_names

keep_released_names(__name__)
