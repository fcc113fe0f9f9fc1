"""Choices that belong to this computer and not to the office's records."""

from pathlib import Path

from PySide6.QtCore import QSettings

from desktop.theme import Appearance


def preferences(folder: Path) -> QSettings:
    return QSettings(str(folder / "preferences.ini"), QSettings.Format.IniFormat)


def appearance(folder: Path) -> Appearance:
    chosen = preferences(folder).value("appearance")
    return "light" if chosen == "light" else "dark" if chosen == "dark" else "system"
