"""Reading a tariff file, and saying where and why a faulty one is refused."""

import codecs
import re
import tomllib
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from resources import bundled_tariffs
from rules.core.errors import BadInput
from rules.core.text import listed
from rules.tariff.checks import faults
from rules.tariff.explaining import explain
from rules.tariff.model import FORMAT, Tariff

LARGEST_FILE = 1_000_000
# Any other encoding, read as Windows-1252, gives pairs like "Â§".
_GARBLED = re.compile("\ufffd|[^\x00-\x7f§“”‘’–—…¼½¾][^\x00-\x7f’”]")


def tariff_text(id_or_file: str | Path) -> str:
    """The text of a bundled tariff or of a file, in any encoding that Notepad saves."""
    bundled = bundled_tariffs()
    path = bundled.get(str(id_or_file), Path(id_or_file))
    try:
        if not path.is_file():
            raise BadInput(
                f"There is no tariff file “{id_or_file}”, "
                f"and the bundled tariffs are {listed(list(bundled))}."
            )
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise BadInput(f"The tariff file cannot be read: {error.strerror}.") from error
    if len(data) > LARGEST_FILE:
        raise BadInput(f"{path.name} is larger than 1 MB, the most for a tariff file.")
    return _decode(data).replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
    text = data.decode("cp1252", errors="replace")  # what Notepad calls ANSI
    if encoding != "utf-8-sig" or _GARBLED.search(text):
        raise BadInput(f"Line {line} of the tariff file is not readable text. Save it as UTF-8.")
    return text


@lru_cache(maxsize=8)
def parse_tariff(text: str) -> Tariff:
    try:
        table = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, ArithmeticError) as error:
        raise BadInput(f"The tariff file is not valid TOML: {error}.") from error
    except RecursionError:
        raise BadInput("The tariff file is nested too deeply to be a tariff.") from None
    if not table:
        raise BadInput("The tariff file is empty.")
    return check_tariff(table)


def check_tariff(table: dict[str, Any]) -> Tariff:
    if isinstance(number := table.get("format"), int) and number > FORMAT:
        raise BadInput(f"The tariff file is in format {number}, which needs a newer Tapbook.")
    try:
        tariff = Tariff.model_validate(table)
    except ValidationError as error:
        raise BadInput(explain(error, table)) from error
    if found := faults(tariff):
        raise BadInput(found[0])
    return tariff


def load_tariff(id_or_file: str | Path) -> Tariff:
    return parse_tariff(tariff_text(id_or_file))
