"""The last resort, for an error that no screen caught."""

import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from rules.core.errors import BadInput, StorageError

LOG_NAME = "errors.log"
_LARGEST_LOG = 200_000


def log_error(folder: Path, error: BaseException) -> None:
    """Only the kind of error and where in the code. Its message could hold a customer's details."""
    frames = traceback.extract_tb(error.__traceback__)
    places = [f"  {'/'.join(Path(f.filename).parts[-3:])}:{f.lineno} in {f.name}\n" for f in frames]
    path = folder / LOG_NAME
    with suppress(OSError):
        earlier = (
            path.read_text(encoding="utf-8", errors="replace")[-_LARGEST_LOG:]
            if path.exists()
            else ""
        )
        entry = f"{datetime.now():%Y-%m-%d %H:%M:%S} {type(error).__name__}\n{''.join(places)}"
        path.write_text(earlier + entry, encoding="utf-8")


def explanation(folder: Path, error: BaseException) -> str:
    if isinstance(error, BadInput | StorageError):
        return str(error)
    log_error(folder, error)
    return (
        "Something went wrong in Tapbook. Everything that was saved is safe. Check whether your "
        f"last step was done before you repeat it. For support, it is noted in {folder / LOG_NAME}."
    )


def explain(folder: Path, error: BaseException) -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, "Tapbook", explanation(folder, error))
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.exec()
