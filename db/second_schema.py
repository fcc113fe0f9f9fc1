"""What format 2 adds. A format only adds, and is never edited once it is released."""

from typing import NamedTuple


class AddedColumn(NamedTuple):
    sql: str
    before: str | int | None = None  # its value in every record that an earlier format wrote


ADDED_COLUMNS: dict[str, dict[str, AddedColumn]] = {
    "accounts": {"mailing": AddedColumn("TEXT")},
}

LOCAL_TABLES = """
CREATE TABLE peer_formats (
    station_id TEXT PRIMARY KEY, packet INTEGER NOT NULL, format INTEGER NOT NULL
) STRICT;
"""
