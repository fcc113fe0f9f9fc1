"""The tariff editor: a new version of one rate schedule, or a correction to one."""

from PySide6.QtWidgets import QStackedWidget

from desktop.screen import Routes, Screen
from desktop.tariff.editor.pages import Pages
from desktop.tariff.editor.sample import Sample
from desktop.theme import WIDE
from desktop.widgets.acting import attempt
from desktop.widgets.autosave import Autosave
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.dialog import Confirm
from desktop.widgets.layout import add, column, row
from desktop.widgets.tab_order import tab_in_reading_order
from office import drafts
from office.desk import Office
from office.tariffs import save_tariff, tariff_stamp
from rules.errors import BadInput, FieldProblems
from rules.tariff.checks import terms_faults, version_name
from rules.tariff.model import GENERAL, Version
from rules.tariff.revising import terms_of

_DRAFT = "tariff"


class TariffEditor(Screen):
    place = "Tariff"

    def __init__(
        self, office: Office, routes: Routes, schedule: str, correcting: Version | None = None
    ) -> None:
        super().__init__(office, routes)
        self._correcting = correcting
        self._pages = Pages(self, office, schedule, correcting)
        self.form = self._pages.form
        # A draft belongs to the tariff that it was typed over, and to no later one.
        self._draft_id = (
            f"{tariff_stamp(office)} {schedule} {correcting.effective if correcting else ''}"
        )
        self._autosave = Autosave(self, self._save_draft, self.banner)
        rates = "" if schedule == GENERAL else f": {schedule}"
        self._lay_out(
            f"Correct the {version_name(correcting)}" if correcting else f"New version{rates}"
        )
        if draft := drafts.find_draft(office, _DRAFT, self._draft_id):
            self.form.set_typed(draft.typed)
            self.banner.say("This is as you left it. It is not in force until you save it.", "info")
        self.form.changed.connect(self._edited)
        self.refresh()
        tab_in_reading_order(self)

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
        head = column(Label(title, "title"), self.tabs, self.banner)
        head.setContentsMargins(WIDE, WIDE - 4, WIDE, 0)
        row((column(head, (self._stack, 1), gap=0), 1), self.sample, gap=0, on=self)

    def enter(self) -> None:
        self.form["effective"].focus()

    def leave(self) -> bool:
        return self._autosave.flush()

    def _edited(self) -> None:
        self._autosave.soon()
        self.refresh()

    def _save_draft(self) -> None:
        drafts.save_draft(self.office, self._draft_id, _DRAFT, "", self.form.typed())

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
        def store() -> None:
            try:
                revised = self._pages.revised()
            except FieldProblems as error:
                first = next(iter(error.problems))
                self.tabs.set_value(self._pages.page_of(first))
                raise
            action = "Correct the tariff" if self._correcting else "Add a version of the tariff"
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
