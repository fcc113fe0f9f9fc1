"""Opening a customer list. Its contents say what kind of file it is, whatever its name."""

from dataclasses import replace
from pathlib import Path

from office.core.progress import Progress
from office.importing.workbook import customer_worksheet
from rules.core.errors import BadInput
from rules.importing.decoding import decode
from rules.importing.delimited import split_rows
from rules.importing.grid import Grid, find_grid
from rules.importing.limits import LARGEST_FILE, MEGABYTE, too_large

_ZIP = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_list(path: Path, progress: Progress) -> Grid:
    progress.begin("Reading the file")
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise BadInput(f"{path.name} cannot be read: {error.strerror}.") from error
    if len(data) > LARGEST_FILE:
        raise too_large(f"The file is larger than {LARGEST_FILE // MEGABYTE} MB.")
    if data.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise BadInput(
            "This is an old Excel file, or has a password. Save it as XLSX or CSV, with none."
        )
    if not data.startswith(_ZIP):
        return find_grid(split_rows(decode(data)))
    rows, notices = customer_worksheet(data, progress)
    grid = find_grid(rows)
    return replace(grid, remarks=notices + grid.remarks)
