"""Importing customers: choose the file, match its columns, look, and only then write."""

from pathlib import Path
from typing import Literal

from PySide6.QtWidgets import QWidget

from desktop.importing.matching import Matching
from desktop.importing.preview import ImportPreview
from desktop.widgets.basics import Button
from desktop.widgets.choice_fields import FileField
from desktop.widgets.working import WorkingDialog
from office.core.open_office import Office
from office.core.progress import Progress
from office.importing.customers import import_customers, preview_import, read_customers, summary
from office.importing.files import read_list
from rules.core.errors import BadInput, FieldProblems
from rules.core.text import counted
from rules.importing.columns import matching_problems
from rules.importing.grid import Grid
from rules.importing.limits import LIMITS
from rules.importing.plan import Plan
from rules.importing.reading import ListReading

Stage = Literal["choose", "match", "correct", "confirm", "nothing-new"]
_VERBS: dict[Stage, str] = {
    "choose": "Preview",
    "match": "Preview",
    "correct": "Check the file again",
    "confirm": "Import",
    "nothing-new": "Close",
}
_KINDS = "Customer lists (*.csv *.xlsx *.txt *.tsv);;All files (*)"
_HINT = f"A CSV or Excel file from the billing system, {LIMITS}. Nothing is saved until you Import."


class ImportDialog(WorkingDialog):
    manual = "import-export.md#import"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Import customers", "Preview", 940)
        self.office = office
        self.outcome = ""
        self._file = self.form.add("file", FileField("Customer list", _KINDS, hint=_HINT))
        self._matching, self._preview = Matching(), ImportPreview()
        self._back = Button("Back", lambda: self._show("match"))
        self.footer.insertWidget(self.footer.indexOf(self.cancel), self._back)
        self.add(self._file, self._matching, self._preview)
        self._headings: list[str] = []
        self._reading = ListReading([], [])
        self._show("choose")
        self._file.changed.connect(self._open_file)

    def _show(self, step: Stage) -> None:
        self._step = step
        choosing = step in ("choose", "match")
        self.banner.say("")
        self._file.setVisible(choosing)
        self._matching.setVisible(step == "match")
        self._preview.setVisible(not choosing)
        self._back.setVisible(not choosing)
        self.go.setText(_VERBS[step])

    def show_working(self, working: bool) -> None:
        super().show_working(working)
        self._back.setEnabled(not working)

    def act(self) -> None:
        path, reading = self._file.value(), self._reading
        if path is None:
            raise FieldProblems({"file": "Choose the file to import."})
        if self._step == "choose":
            self._open_file()
        elif self._step == "confirm":
            self.work_in(
                self.office,
                lambda office, seen: import_customers(office, reading, seen),
                self._imported,
            )
        elif self._step == "nothing-new":
            self.reject()
        else:
            self._check(path)

    def _open_file(self) -> None:
        self._show("choose")
        if path := self._file.value():
            self.work_in(self.office, lambda _, progress: read_list(path, progress), self._match)

    def _match(self, grid: Grid) -> None:
        self._headings = grid.headings
        self._matching.show_columns(grid)
        self._show("match")
        self.banner.say(" ".join(r.text for r in grid.remarks if not r.row), "warn")

    def _check(self, path: Path) -> None:
        """The file is read afresh, since the clerk may have corrected it meanwhile."""
        headings, matches = self._headings, self._matching.matches()
        if problems := matching_problems(headings, matches):
            raise BadInput(" ".join(problems))

        def check(office: Office, progress: Progress) -> tuple[ListReading, Plan] | Grid:
            grid = read_list(path, progress)
            if grid.headings != headings:
                return grid
            reading = read_customers(office, grid, matches, progress)
            return reading, preview_import(office, reading, progress)

        self.work_in(self.office, check, self._checked)

    def _checked(self, found: tuple[ListReading, Plan] | Grid) -> None:
        if isinstance(found, Grid):
            self._match(found)
            self.banner.say("The file’s columns have changed. Check them again.", "warn")
            return
        self._reading, plan = found
        if problems := plan.problems:
            self._show("correct")
            advice = "Correct the file and save it, or go Back and leave a column out."
            text = f"Nothing can be imported yet: {counted(len(problems), 'problem')}. {advice}"
        else:
            self._show("confirm" if plan.accounts else "nothing-new")
            text = summary(plan, "Ready to add" if plan.accounts else "This file would add")
        self._preview.show_plan(plan, text)

    def _imported(self, plan: Plan) -> None:
        self.outcome = summary(plan, "Added")
        self.accept()
