"""Writing a tariff as TOML that can be proofread against the paper."""

from decimal import Decimal
from typing import Any

import tomlkit
from tomlkit.items import Item

from rules.tariff.model import Tariff

_SECTIONS = {"utility", "water", "sewer", "policy"}
_LISTS_OF_SECTIONS = {"versions", "fees", "monthly"}
_A_LINE_EACH = {"areas", "refusal_grounds"}


def tariff_toml(tariff: Tariff) -> str:
    """Settings at their defaults are left out."""
    document = tomlkit.document()
    _fill(document, tariff.model_dump(exclude_defaults=True))
    return tomlkit.dumps(document)


def _fill(section: Any, settings: dict[str, Any]) -> Any:
    """Plain settings come first, as TOML needs them to."""
    inner = {
        name: value
        for name, value in settings.items()
        if name in _LISTS_OF_SECTIONS or (name in _SECTIONS and isinstance(value, dict))
    }
    for name, value in settings.items():
        if name not in inner:
            item: Any = _inline(value)
            section.add(name, item.multiline(True) if name in _A_LINE_EACH else item)
    for name, value in inner.items():
        if isinstance(value, dict):
            section.add(name, _fill(tomlkit.table(), value))
        else:
            entries = tomlkit.aot()
            for entry in value:
                entries.append(_fill(tomlkit.table(), entry))
            section.add(name, entries)
    return section


def _inline(value: Any) -> Item:
    if isinstance(value, Decimal):
        return tomlkit.value(f"{value:f}")
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({name: _inline(part) for name, part in value.items()})
        return table
    if isinstance(value, tuple):
        array = tomlkit.array()
        array.extend(_inline(part) for part in value)
        return array
    item: Item = tomlkit.item(value)
    return item
