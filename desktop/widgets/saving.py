"""Saving a file where the clerk chooses."""

import re
from pathlib import Path

from PySide6.QtCore import QSaveFile, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from rules.core.errors import StorageError


def safe_name(title: str) -> str:
    """A file name that every system takes, whatever is in a customer's name."""
    name = " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", title).split())
    return name.encode()[:120].decode(errors="ignore").strip(". ") or "Tapbook"


def save_as(parent: QWidget, title: str, kind: str, suffix: str, data: bytes) -> Path | None:
    """Ask where, and write the file whole or not at all. None if the clerk cancels."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    offered = str(Path(documents) / f"{safe_name(title)}.{suffix}")
    name = QFileDialog.getSaveFileName(parent, f"Save as {kind}", offered, f"{kind} (*.{suffix})")[
        0
    ]
    if not name:
        return None
    path = Path(name)
    if not path.suffix and not Path(f"{name}.{suffix}").exists():
        path = Path(f"{name}.{suffix}")
    file = QSaveFile(str(path))
    written = file.open(QSaveFile.OpenModeFlag.WriteOnly) and file.write(data) == len(data)
    if not (written and file.commit()):
        raise StorageError(f"{path.name} could not be saved: {file.errorString()}.")
    return path
