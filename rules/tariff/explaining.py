"""Pydantic's account of a faulty tariff, in a manager's words."""

from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

_ENTRIES = {
    "versions": "version",
    "areas": "area",
    "fees": "fee",
    "monthly": "monthly charge",
    "tiers": "tier",
    "options": "option",
}
_CAUSES = {
    "missing": "this is needed and is not there",
    "extra_forbidden": "Tapbook has no such setting, so check its spelling",
    "string_pattern_mismatch": "use only small letters, digits and hyphens",
    "decimal_parsing": "write a plain number, like 1560.00",
    "decimal_type": "write a plain number, like 1560.00",
    "union_tag_not_found": "it needs a shape",
    "string_too_short": "this cannot be blank",
    "too_short": "the list needs at least {min_length}",
    "union_tag_invalid": "the shape must be one of {expected_tags}",
    "model_type": "write it as a table, like {{ name = value }}",
    "tuple_type": "write it as a list, in square brackets",
}


def explain(error: ValidationError, table: Any) -> str:
    """The first fault, as `In version 2024-01-01, fee “Tap”, price, amount: cause.`"""
    first = error.errors()[0]
    place = _place(first, table)
    cause = _cause(first)
    return f"In {place}: {cause}." if place else f"{cause[0].upper()}{cause[1:]}."


def _cause(error: ErrorDetails) -> str:
    if error["type"] == "too_short" and error["input"] == "":
        return _CAUSES["string_too_short"]
    if error["type"] in _CAUSES:
        return _CAUSES[error["type"]].format(**error.get("ctx", {}))
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return (cause[0].lower() + cause[1:]).rstrip(".")


def _place(error: ErrorDetails, node: Any) -> str:
    """Follow the error's path through the file, leaving out the steps that are pydantic's own."""
    words: list[str] = []
    for depth, step in enumerate(error["loc"], 1):
        if isinstance(step, int) and isinstance(node, list | tuple) and step < len(node):
            node = node[step]
            group = words.pop() if words else ""
            words.append(f"{_ENTRIES.get(group, group)} {_name(node, step)}")
        elif isinstance(node, dict) and step in node:
            node = node[step]
            words.append(str(step)[:60])
        elif error["type"] == "missing" and depth == len(error["loc"]):
            words.append(str(step))
    return ", ".join(words)


def _name(entry: Any, position: int) -> str:
    if isinstance(entry, dict):
        if "effective" in entry:
            return f"{entry.get('schedule', '')} {entry['effective']}".strip()[:80]
        if name := entry.get("label") or entry.get("name") or entry.get("key"):
            return f"“{str(name)[:80]}”"
    return str(position + 1)
