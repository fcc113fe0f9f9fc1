"""Joining an office's records on a new computer."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import FileField
from desktop.widgets.typed_fields import TextField
from desktop.widgets.working import WorkingDialog
from office.core.progress import Progress
from office.stations.joining import join
from rules.core.errors import FieldProblems
from rules.stations.records import JOINING_SUFFIX


class JoinDialog(WorkingDialog):
    manual = "computers.md#adding-one"

    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent, "Join an office", "Join", 560)
        self._folder = folder
        kinds = f"Joining files (*{JOINING_SUFFIX});;All files (*)"
        self.add(
            Label("The manager makes the file at the office, under Settings, Computers.", "muted"),
            self.form.add("file", FileField("Joining file", kinds)),
            self.form.add("passphrase", TextField("Passphrase", required="Enter the passphrase.")),
            Label("A joining file is for one computer. Delete it once it has been used.", "muted"),
        )

    def act(self) -> None:
        typed = self.form.values()
        if typed["file"] is None:
            raise FieldProblems({"file": "Choose the file."})

        def run(progress: Progress) -> None:
            progress.begin("Reading the records")
            join(self._folder, typed["file"], typed["passphrase"], progress=progress).close()

        self.work(run, lambda _: self.accept())
