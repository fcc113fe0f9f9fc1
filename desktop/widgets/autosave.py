"""Saving a draft as it is typed."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QObject, QTimer

from desktop.widgets.basics import Banner
from rules.core.errors import StorageError
from rules.core.text import listed

_DELAY_MS = 300
_RETRY_MS = 15_000


class Autosave(QObject):
    def __init__(self, parent: QObject, save: Callable[[], None], banner: Banner) -> None:
        super().__init__(parent)
        self._save, self._banner = save, banner
        self._failed = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._run)

    def soon(self) -> None:
        """The timer is not restarted, so steady typing is saved too."""
        if not self._timer.isActive():
            self._timer.start(_DELAY_MS)

    def cancel(self) -> None:
        self._timer.stop()

    def flush(self) -> bool:
        """Whether everything typed is now on the disk."""
        return self._run() if self._timer.isActive() else True

    def _run(self) -> bool:
        self._timer.stop()
        try:
            self._save()
        except StorageError as error:
            self._banner.say(f"{error} What you typed is still on the screen.")
            self._failed = True
            self._timer.start(_RETRY_MS)
            return False
        if self._failed:
            self._failed = False
            self._banner.say("")
        return True


def no_longer_asked(draft: Mapping[str, Any], shown: Mapping[str, Any]) -> str:
    """What a draft holds that its form now has no field for, so that it is not dropped unseen."""
    answers = [
        f"{re.sub('[_.:-]', ' ', name)} ({'ticked' if typed is True else typed})"
        for name, typed in draft.items()
        if name not in shown and typed and isinstance(typed, str | bool)
    ]
    return (
        f"This draft has answers that are no longer asked for: {listed(answers)}."
        if answers
        else ""
    )
