"""What still stands between the applicant and water."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Button, Label
from desktop.widgets.layout import clear, column, row
from rules.applications.readiness import Step


class Checklist(QWidget):
    def __init__(self, do: Callable[[Step], None]) -> None:
        super().__init__()
        self._do = do
        self.steps: Sequence[Step] = ()
        self._rows = column(gap=0, on=self)

    def show_steps(self, steps: Sequence[Step]) -> None:
        """Each step that is left is a link that does it."""
        if steps == self.steps:
            return
        self.steps = steps
        clear(self._rows)
        if waiting := [step for step in steps if not step.done]:
            self._rows.addWidget(Label("Before water", "caption"))
        for step in waiting:
            link = Button(f"☐  {step.title}", partial(self._do, step), "link")
            link.setAccessibleName(step.title)
            link.setAccessibleDescription(step.detail)
            detail = Label(step.detail, "muted")
            detail.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self._rows.addLayout(row(link, (detail, 1), gap=0))
        if done := [step.title for step in steps if step.done]:
            self._rows.addWidget(Label(f"☑  Done: {', '.join(done).lower()}", "muted"))
