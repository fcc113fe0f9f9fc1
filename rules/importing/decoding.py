"""A file's bytes as text: UTF-8, UTF-16 or Windows-1252, and no guess at any other."""

import codecs
import re

from rules.core.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What is left of a letter that was lost, or of UTF-8 that was read as Windows-1252.
_GARBLED = re.compile("\ufffd|[ÃÂ][\x80-\xbf‘’“”‰š]|â€|á[º»]|ï»¿")
# What the letters of Mac, DOS and non-Latin code pages look like when read as Windows-1252.
_ANOTHER_CODE_PAGE = re.compile("[\u201a\u02c6\u02dcƒ„†‡‰‹›ŒŽœŸ¤¥]|[A-Za-z][–—¡¢£][a-z]|[¡-ÿ]{3}")
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19]")


def decode(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), _unmarked_utf16(data))
    text = data.decode(marked or "utf-8", errors="replace")
    is_legacy = not marked and "\ufffd" in text and "\ufffd".encode() not in data
    if is_legacy:
        text = data.decode("cp1252", errors="replace")
    text = text.rstrip("\x00\x1a")  # DOS programs pad or mark the end of a file.
    if _NOT_TEXT.search(text[:2000]) or text.lstrip().startswith(("%PDF", "<", "{")):
        raise BadInput("This is not a CSV or XLSX file. Save the list as one of those.")
    if found := _GARBLED.search(text) or (is_legacy and _ANOTHER_CODE_PAGE.search(text)):
        line = len(text[: found.end()].splitlines())
        raise BadInput(
            f"Row {line}: A letter is garbled, or is in an encoding that Tapbook does not read. "
            "Correct it, and save the file as “CSV UTF-8” or as XLSX."
        )
    return text


def _unmarked_utf16(data: bytes) -> str:
    start = data[:400]
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return name
    return ""
