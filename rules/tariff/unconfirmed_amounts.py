"""What a tariff infers or lacks, for the manager to confirm or fill in."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from rules.core.meter_size import size_label
from rules.core.money import parse_money, parse_signed
from rules.tariff.checks import version_name
from rules.tariff.model import Tariff
from rules.tariff.reading import check_tariff

Path = tuple[str | int, ...]

_READINGS = {
    "date_inferred": "The date it starts",
    "rounding_inferred": "how gallons are rounded",
    "master_meter_inferred": "what a master meter pays",
    "inferred": "",
}
_NAMES = {
    "water": "Water",
    "sewer": "Sewer",
    "base": "base rate",
    "assessment": "Regulatory assessment",
    "policy": "Service rules",
    "cap": "the most charged",
    "percent": "percent",
}


@dataclass(frozen=True)
class UnconfirmedAmount:
    path: Path
    version: str
    what: str
    reason: str
    is_amount: bool
    value: Decimal | None = None

    @property
    def missing(self) -> bool:
        return self.is_amount and self.value is None

    def parse(self, text: str) -> Decimal:
        """A rate or a percentage may have more places than a sum of money."""
        if {"percent", "rate"} & set(self.path) or "monthly" in self.path:
            return parse_signed(text.strip().removesuffix("%" if "percent" in self.path else " "))
        return parse_money(text)


def unconfirmed_amounts(tariff: Tariff) -> list[UnconfirmedAmount]:
    """The missing amounts first."""
    found = [
        doubt
        for n, version in enumerate(tariff.versions)
        for doubt in _within(version.model_dump(), ("versions", n), (), version_name(version))
    ]
    return sorted(found, key=lambda doubt: not doubt.missing)


def _within(
    node: Any, path: Path, words: tuple[str, ...], version: str
) -> Iterator[UnconfirmedAmount]:
    if isinstance(node, dict) and "missing" in node:
        reason = node["missing"] or node["inferred"]
        yield UnconfirmedAmount(path, version, ", ".join(words), reason, True, node["value"])
    elif isinstance(node, dict):
        for name, part in node.items():
            if name in _READINGS and part:
                what = ", ".join(filter(None, (*words, _READINGS[name])))
                yield UnconfirmedAmount((*path, name), version, what, part, False)
            word = f"{size_label(name)} meter" if name[0].isdigit() else _NAMES.get(name)
            yield from _within(part, (*path, name), (*words, *filter(None, [word])), version)
    elif isinstance(node, tuple):
        for n, part in enumerate(node):
            word = part.get("label", f"tier {n + 1}") if isinstance(part, dict) else ""
            yield from _within(part, (*path, n), (*words, word), version)


def confirmed(tariff: Tariff, doubt: UnconfirmedAmount, value: Decimal | None = None) -> Tariff:
    """The tariff with that amount stated, or that reading confirmed."""
    table = node = tariff.model_dump()
    for step in doubt.path[:-1]:
        node = node[step]  # type: ignore[index]
    node[str(doubt.path[-1])] = value if doubt.is_amount else ""
    return check_tariff(table)
