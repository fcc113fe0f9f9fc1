import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow

from desktop.theme import apply_theme
from tests.desktop.clerk import Clerk


@pytest.fixture
def clerk(qtbot, monkeypatch, tmp_path, make_office):
    apply_theme("light")
    yield Clerk(qtbot, monkeypatch, tmp_path)
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, QMainWindow | QDialog):
            widget.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
