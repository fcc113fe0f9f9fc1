"""The present format, and how an earlier one is read. Apart from the slow-loading migrations."""

from db.rows import Cell
from db.second_schema import ADDED_COLUMNS

APPLICATION_ID = 0x54415042  # "TAPB"
FIRST_FORMAT, FORMAT = 1, 2
# Of the schema that the migrations build. A test says what it should be.
SCHEMA_DIGEST = "8715a7ab6267381706ca9887302e017ea6bf497739f7997eb55dd54053828b18"


def up_to_date(table: str, replayed: dict[str, Cell]) -> dict[str, Cell]:
    """A record replayed from the log, with the columns that its changes were too early to have.

    The log is never rewritten, so computers that upgrade on different days still hold the same one.
    """
    added = ADDED_COLUMNS.get(table, {})
    return {name: column.before for name, column in added.items()} | replayed
