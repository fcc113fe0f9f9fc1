"""How large a customer list may be."""

from rules.core.errors import BadInput

MEGABYTE = 1_000_000
MOST_ROWS = 150_000
MOST_COLUMNS = 250
LARGEST_FILE = 50 * MEGABYTE
LARGEST_UNZIPPED = 250 * MEGABYTE
HEADINGS_WITHIN = 50  # rows from the top, not counting empty ones

LIMITS = f"up to {MOST_ROWS:,} rows, {MOST_COLUMNS} columns and {LARGEST_FILE // MEGABYTE} MB"


def too_large(cause: str) -> BadInput:
    return BadInput(f"{cause} Tapbook imports {LIMITS} at a time. Split the list into parts.")


def check_row_count(rows: int) -> None:
    if rows > MOST_ROWS:
        raise too_large(f"The file has more than {MOST_ROWS:,} rows.")
