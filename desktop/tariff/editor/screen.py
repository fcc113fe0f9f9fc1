"""The tariff editor: a new version of one rate schedule, or a correction to one."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QStackedWidget

from desktop.screen import Routes, Screen, SideBar
from desktop.tariff.editor.amounts import NOT_ENTERED
from desktop.tariff.editor.pages import Pages
from desktop.tariff.editor.sample import Sample
from desktop.widgets.acting import attempt
from desktop.widgets.autosave import Autosave, no_longer_asked
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.dialog import Confirm
from desktop.widgets.layout import add, page_head, row
from office.core import drafts
from office.core.open_office import Office
from office.tariff.editing import save_tariff, tariff_stamp
from rules.core.errors import BadInput, FieldProblems
from rules.core.three_way_merge import three_way_merge
from rules.safety.permissions import Permission
from rules.tariff.checks import terms_faults, version_name
from rules.tariff.model import Version
from rules.tariff.revising import restated_later, terms_of

DRAFT = "tariff"


class TariffEditor(Screen):
    manual = "tariff.md#enter-it-the-first-time"
    place = SideBar.TARIFF

    def __init__(self, office: Office, routes: Routes, schedule: str, day: date) -> None:
        super().__init__(office, routes)
        self._pages = Pages(self, office, schedule, day)
        self.form, self._correcting = self._pages.form, self._pages.correcting
        self._draft_id = f"{day.isoformat()} {schedule}"
        self._as_opened, self._stamp = self.form.typed(), tariff_stamp(office)
        self._reopen = partial(routes.tariff_editor.emit, schedule, day)
        self._autosave = Autosave(self, self._save_draft, self.banner)
        name = version_name(self._correcting or Version(effective=day, schedule=schedule))
        self._title = f"Correct the {name}" if self._correcting else f"New {name}"
        if self._correcting and NOT_ENTERED in str(self._as_opened["water"]):
            self._title = "Enter your tariff"
        self._lay_out(self._title)
        notes = []
        if later := restated_later(office.tariff, schedule, day):
            notes.append("A change here lasts only until a later version sets the same thing:")
            notes.append(f"{'; '.join(later[:3])}.")
        if draft := drafts.find_draft(office, DRAFT, self._draft_id):
            before = {n: t for n, t in draft.typed["before"].items() if n in self._as_opened}
            self.form.set_typed(
                {n: three_way_merge(before[n], draft.typed[n], self._as_opened[n]) for n in before}
            )
            notes.append("This is as you left it. It is not in force until you save it.")
            edits = {name: draft.typed[name] for name in draft.typed["before"]}
            notes.append(no_longer_asked(edits, self._as_opened))
            if draft.typed["stamp"] != self._stamp:
                notes.append("The tariff has been changed since, so look it over.")
        self.banner.say(" ".join(filter(None, notes)), "info")
        self.form.changed.connect(self._edited)
        self.refresh()

    def _lay_out(self, title: str) -> None:
        self.tabs = ButtonsField("", {name: name for name in self._pages.scrolls})
        self._stack = QStackedWidget()
        for page in self._pages.scrolls.values():
            self._stack.addWidget(page)
        self.tabs.changed.connect(
            lambda: self._stack.setCurrentWidget(self._pages.scrolls[self.tabs.value()])
        )
        self.sample = Sample()
        save = Button("Save the tariff", self.save, "primary")
        add(self.sample.foot, row(Button("Discard", self._discard), (save, 1)))
        head = page_head(Label(title, "title"), self.tabs, self.banner)
        self.sample.beside(head, self._stack, on=self)

    def enter(self) -> None:
        self.form["effective" if self._correcting else "adopted_on"].focus()

    def leave(self) -> bool:
        return self._autosave.flush()

    def _edited(self) -> None:
        self._autosave.soon()
        self.refresh()

    def _save_draft(self) -> None:
        """Only what was touched is kept, so the rest follows the tariff."""
        edits = {name: t for name, t in self.form.typed().items() if t != self._as_opened[name]}
        edits |= {"before": {name: self._as_opened[name] for name in edits}, "stamp": self._stamp}
        drafts.save_draft(self.office, self._draft_id, DRAFT, self._title, edits)

    def refresh(self) -> None:
        try:
            terms = terms_of(self._pages.whole(so_far=True))
        except BadInput as error:
            self.sample.show_terms(None)
            self.sample.fault.say(str(error)[:300])
            return
        fault = next(terms_faults(terms), "")
        self.sample.show_terms(None if fault else terms)
        self.sample.fault.say(f"{fault[0].upper()}{fault[1:]}." if fault else "")

    def save(self) -> None:
        if tariff_stamp(self.office) != self._stamp:  # at another computer
            self._autosave.soon()
            self._reopen()
            return

        def store() -> None:
            try:
                revised = self._pages.revised()
            except FieldProblems as error:
                first = next(iter(error.problems))
                self.tabs.set_value(self._pages.page_of(first))
                raise
            action = (
                Permission.CORRECT_THE_TARIFF
                if self._correcting
                else Permission.ADD_A_TARIFF_VERSION
            )
            save_tariff(self.office, revised, action)
            self._drop_draft()

        if attempt(store, self.banner, self.form):
            self.routes.tariff_versions.emit()

    def _drop_draft(self) -> None:
        self._autosave.cancel()
        drafts.discard_draft(self.office, self._draft_id)

    def _discard(self) -> None:
        text = "What you typed here will be gone, and the tariff stays as it was."
        dialog = Confirm(self, "Discard the changes", text, "Discard", self._drop_draft)
        dialog.start(lambda: self.routes.place.emit(self.place))
