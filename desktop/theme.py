"""Colours, type and spacing, in light and dark."""

from functools import cache
from pathlib import Path
from string import Template
from typing import Literal

import font_source_sans_pro
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from resources import FOLDER

Tone = Literal["plain", "info", "good", "warn", "bad"]
Appearance = Literal["system", "light", "dark"]

TIGHT, GAP, WIDE = 4, 10, 16

_COLOURS = {  # light, dark
    "page": ("#f3f5f8", "#12171e"),
    "card": ("#ffffff", "#1b222c"),
    "input": ("#ffffff", "#12171e"),
    "side": ("#12293f", "#0b0f14"),
    "hover": ("#e9edf2", "#28313e"),
    "line": ("#dde3ea", "#2d3744"),
    "border": ("#9aa7b6", "#566477"),
    "text": ("#16202c", "#e8edf3"),
    "muted": ("#526071", "#a3b0c0"),
    "accent": ("#0b63b6", "#1f6fc0"),
    "accent_hover": ("#09539a", "#2a7dd1"),
    "accent_soft": ("#e2eefa", "#1a3149"),
    "link": ("#0b5cab", "#7db9f5"),
    "good": ("#17663a", "#7fd6a2"),
    "good_soft": ("#e0f3e7", "#173425"),
    "warn": ("#824d00", "#f2c36b"),
    "warn_soft": ("#fdf0d5", "#3a2e14"),
    "bad": ("#b3261e", "#ff9d94"),
    "bad_soft": ("#fce8e6", "#42201e"),
}
_PALETTE = {
    QPalette.ColorRole.Window: "page",
    QPalette.ColorRole.WindowText: "text",
    QPalette.ColorRole.Base: "input",
    QPalette.ColorRole.AlternateBase: "hover",
    QPalette.ColorRole.Text: "text",
    QPalette.ColorRole.Button: "card",
    QPalette.ColorRole.ButtonText: "text",
    QPalette.ColorRole.Highlight: "accent",
    QPalette.ColorRole.PlaceholderText: "muted",
    QPalette.ColorRole.Dark: "line",
}


def _application() -> QApplication:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    return app


def tone_colour(tone: Tone) -> QColor:
    name = {"plain": "muted", "info": "link"}.get(tone, tone)
    return QColor(_COLOURS[name][bool(_application().property("dark"))])


@cache
def _font() -> QFont:
    for weight in ("Regular", "Semibold", "Bold"):
        path = Path(font_source_sans_pro.font_directory) / f"SourceSansPro-{weight}.ttf"
        QFontDatabase.addApplicationFont(str(path))
    font = QFont("Source Sans Pro")
    font.setPixelSize(15)
    return font


def apply_theme(appearance: Appearance = "system") -> None:
    app = _application()
    system_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_dark if appearance == "system" else appearance == "dark"
    if app.property("dark") == dark:
        return
    colours = {name: pair[dark] for name, pair in _COLOURS.items()}
    palette = QPalette()
    for role, name in _PALETTE.items():
        palette.setColor(role, QColor(colours[name]))
    icons = FOLDER / "icons"
    sheet = Template((FOLDER / "theme.qss").read_text(encoding="utf-8"))
    app.setProperty("dark", dark)
    app.setStyle("Fusion")
    app.setFont(_font())
    app.setPalette(palette)
    app.setWindowIcon(QIcon(str(icons / "tapbook.svg")))
    app.setStyleSheet(sheet.substitute(colours, icons=icons.as_posix()))
