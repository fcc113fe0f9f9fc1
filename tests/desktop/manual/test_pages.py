"""Every link, picture and F1 section leads somewhere."""

import pkgutil
import re
from importlib import import_module
from pathlib import Path

import pytest
from PySide6.QtWidgets import QDialog

import desktop
from desktop.field.job_screen import JobScreen
from desktop.manual import pages
from desktop.manual.pages import TASK_PAGES, anchor_of, find_file, section_at
from desktop.screen import Screen
from docs import screenshots
from rules.field.records import JOB_KINDS

DOCS = Path(__file__).parents[3] / "docs"


def prose(path):
    return re.sub(r"```.*?```", "", path.read_text(encoding="utf-8"), flags=re.S)


def links(path):
    return re.findall(r"\]\(([^)]+)\)", re.sub(r"`[^`]*`", "", prose(path)))


def resolves(section, folder=DOCS):
    path = folder / section.page
    if not (path.exists() and section.anchor):
        return path.exists()
    return section.anchor in map(anchor_of, re.findall(r"^#+ (.+)", prose(path), flags=re.M))


def subclasses(base):
    modules = pkgutil.walk_packages(desktop.__path__, "desktop.")
    loaded = [import_module(each.name) for each in modules if each.name != "desktop.__main__"]
    kinds = {kind for module in loaded for kind in vars(module).values() if isinstance(kind, type)}
    return {k for k in kinds - {base} if issubclass(k, base) and k.__module__.startswith("desktop")}


@pytest.mark.parametrize(
    "path", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda p: p.name
)
def test_links_and_pictures_resolve(path):
    local = [link for link in links(path) if not link.startswith("http")]
    assert [to for to in local if not resolves(section_at(to, path.name), path.parent)] == []


@pytest.mark.parametrize(("page", "title"), TASK_PAGES.items())
def test_a_task_page_has_its_title_and_links_only_within_the_manual(page, title):
    assert prose(DOCS / page).startswith(f"# {title}\n")
    assert all(find_file(section_at(link, page).page) for link in links(DOCS / page))


def test_every_section_exists():
    kinds = [kind for kind in subclasses(Screen) | subclasses(QDialog) if hasattr(kind, "manual")]
    named = [to for k in kinds for to in (k.manual, *getattr(k, "manual_by_view", {}).values())]
    assert [link for link in named if not resolves(section_at(link))] == []


def test_every_screen_and_dialog_has_a_section():
    screens, dialogs = subclasses(Screen), subclasses(QDialog)
    own = {kind for kind in dialogs if not kind.__module__.startswith("desktop.widgets")}
    own = {kind for kind in own if not kind.__name__.startswith("_")}  # only a base for others
    assert screens and own
    assert [kind for kind in screens | own if not hasattr(kind, "manual")] == []


def test_no_section_is_for_something_that_has_gone():
    for kind in subclasses(Screen):
        views = (
            JOB_KINDS
            if kind is JobScreen
            else vars(import_module(kind.__module__)).get("_VIEWS", ())
        )
        assert [view for view in getattr(kind, "manual_by_view", ()) if view not in views] == []


def test_a_build_reads_the_pages_among_its_resources(tmp_path, monkeypatch):
    assert find_file("counter.md") == DOCS / "counter.md"
    (tmp_path / "manual").mkdir()
    (built := tmp_path / "manual" / "counter.md").touch()
    (tmp_path / "outside.md").touch()
    monkeypatch.setattr(pages, "FOLDER", tmp_path)
    assert find_file("counter.md") == built
    assert find_file("../outside.md") is None


def test_the_command_takes_just_the_pictures_that_the_pages_show(clerk, tmp_path):
    screenshots.take(tmp_path)
    shown = {Path(to).name for page in TASK_PAGES for to in links(DOCS / page) if ".png" in to}
    assert {path.name for path in tmp_path.glob("*.png")} == shown
    assert max(path.stat().st_size for path in tmp_path.glob("*.png")) < 100_000
