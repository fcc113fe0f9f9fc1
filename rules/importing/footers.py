"""The rows of a report that are not customers: totals, counts and page footers."""

import re
from collections.abc import Mapping

AMOUNTS = ("deposit", "membership")

_TOTAL = re.compile(
    r"\W*((grand|sub|report|page|route)[ -]?)?(totals?|sum|count)"
    r"( (of|for) .*|( (accounts|customers|deposits|records|members|held))*[\W\d]*\w*\W*)",
    re.IGNORECASE,
)
_FOOTER = re.compile(
    r"\W*((page \d|(report )?(printed|generated|exported|created)\b|run (date|on)|end of ).*"
    r"|[\d,]+ (accounts|customers|records|rows|members)\b.*)",
    re.IGNORECASE,
)


def is_footer(cells: Mapping[str, str], whole_row: list[str]) -> bool:
    """A business may be called Total Example, but it has an address or an account number."""
    address, number = cells["service_address"], cells.get("account", "")
    if _has_words(address) and not _is_label(address):
        return False
    labels = [cell for cell in whole_row if _is_label(cell)]
    name = cells.get("name") or cells.get("last_name", "")
    if number and not _is_label(number) and _has_words(name):
        return name.strip(" :").lower() in ("total", "totals", "grand total")
    return bool(labels) and (not _has_words(name) or name in labels)


def only_amounts(cells: Mapping[str, str]) -> bool:
    return {detail for detail, cell in cells.items() if cell} <= set(AMOUNTS)


def _is_label(cell: str) -> bool:
    return len(cell) < 200 and bool(_TOTAL.fullmatch(cell) or _FOOTER.fullmatch(cell))


def _has_words(cell: str) -> bool:
    return any(map(str.isalpha, cell))
