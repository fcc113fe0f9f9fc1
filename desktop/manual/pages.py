"""Where the manual's pages are, and how one refers to another."""

import re
from pathlib import Path
from typing import NamedTuple

from resources import FOLDER

TASK_PAGES = {
    "counter.md": "At the counter",
    "accounts.md": "People and accounts",
    "field-work.md": "In the field",
    "tariff.md": "Your tariff",
    "books.md": "The books",
    "quickbooks.md": "QuickBooks",
    "reports.md": "Reports",
    "import-export.md": "Import and export",
    "computers.md": "Several computers",
    "safety.md": "Backups and people",
}


class Section(NamedTuple):
    page: str
    anchor: str = ""  # blank for the top of the page


def folder() -> Path:
    """A build carries the pages among its resources. A checkout has them in docs."""
    built = FOLDER / "manual"
    return built if built.is_dir() else FOLDER.parent / "docs"


def find_file(name: str) -> Path | None:
    """A page or picture of the manual, and nothing outside it."""
    if not re.fullmatch(r"(images/)?[\w-]+\.(md|png)", name):
        return None
    path = folder() / name
    return path if path.is_file() else None


def section_at(link: str, page: str = "") -> Section:
    """What a link on `page` points to."""
    name, _, anchor = link.partition("#")
    return Section(name or page, anchor)


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that the same links work there."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
