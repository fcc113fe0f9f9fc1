"""Contract wording: plain text that a manager can paste, and the blocks that it prints as."""

import re
from dataclasses import dataclass
from typing import Literal

from resources import FOLDER
from rules.core.errors import BadInput
from rules.core.text import as_it_looks

WORDINGS: dict[str, str] = {
    "application": "Application terms",
    "sewer": "Sewer terms",
    "membership": "Membership terms",
    "landlord": "Landlord’s terms",
    "temporary-water": "Temporary-water agreement",
    "refusal": "Opening of the refusal letter",
    "transfer": "Membership transfer",
    "discontinuance": "Request to end service",
    "alternate-billing": "Alternate billing agreement",
    "payment-plan": "Deferred payment agreement",
    "disclosure": "Consent to disclosure",
    "easement": "Right-of-way easement",
}

WORDING_HELP = (
    "Paste plain text with a blank line between paragraphs, and start a line with # and a space "
    "for a heading, or with 1. or A. for an item in a list. "
    "Wherever you type {utility}, your utility’s name is printed."
)

LONGEST_WORDING = 40_000

_HEADING = re.compile(r"#+ (?P<text>.+)")
_ITEM = re.compile(r"(?P<marker>\(?(?:[0-9]{1,3}|[A-Za-z]|[ivx]{2,4})[.)]|[-*•]) (?P<text>.+)")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufeff]")
# A word processor pastes each paragraph as one line, longer than any line that was wrapped.
_LONGEST_WRAPPED_LINE = 200


@dataclass(frozen=True)
class Block:
    kind: Literal["heading", "paragraph", "item"]
    text: str
    marker: str = ""  # an item's own number or letter, which other terms may refer to


def bundled_wording(key: str) -> str:
    return parse_wording((FOLDER / "wording" / f"{key}.txt").read_text(encoding="utf-8"))


def parse_wording(text: str) -> str:
    wording = "\n".join(_UNPRINTABLE.sub("", as_it_looks(text)).splitlines()).strip()
    if not wording:
        raise BadInput("The wording cannot be blank. Type or paste the text to print.")
    if len(wording) > LONGEST_WORDING:
        raise BadInput(
            f"This wording is {len(wording):,} characters long. The most is {LONGEST_WORDING:,}."
        )
    return wording


def wording_blocks(wording: str, utility: str) -> list[Block]:
    """The name goes in last, so that nothing in it is read as a heading or an item."""
    return [
        Block(first.kind, " ".join((first.text, *rest)).replace("{utility}", utility), first.marker)
        for first, rest in _runs(wording)
    ]


def _runs(wording: str) -> list[tuple[Block, list[str]]]:
    """The first line of each block, and the lines that continue it."""
    runs: list[tuple[Block, list[str]]] = []
    continues = False
    for typed in wording.splitlines():
        line = " ".join(typed.split())
        block = _read_line(line)
        if line and continues and block.kind == "paragraph":
            runs[-1][1].append(line)
        elif line:
            runs.append((block, []))
        continues = block.kind != "heading" and 0 < len(line) <= _LONGEST_WRAPPED_LINE
    return runs


def _read_line(line: str) -> Block:
    if heading := _HEADING.fullmatch(line):
        return Block("heading", heading["text"])
    if item := _ITEM.fullmatch(line):
        return Block("item", item["text"], item["marker"])
    return Block("paragraph", line)
