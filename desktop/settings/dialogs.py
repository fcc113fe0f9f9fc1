"""Changing the letterhead, and a form's wording."""

from PySide6.QtWidgets import QWidget

from desktop.settings.profile_fields import add_profile_fields, read_profile
from desktop.widgets.basics import Button
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import NoteField
from office.core import settings
from office.core.open_office import Office
from rules.core.wording import WORDING_HELP, WORDINGS, bundled_wording, parse_wording


class LetterheadDialog(ActionDialog):
    manual = "counter.md#settings"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Letterhead", "Save", 640)
        self._office = office
        self.add(add_profile_fields(self.form))
        upcoming = int(settings.next_receipt_number(office).partition("-")[2])
        more = {"logo": settings.logo_of(office), "next_receipt": upcoming}
        self.form.set_values(dict(office.profile) | more)
        self.form.set_applies(not settings.has_receipts(office), "next_receipt")

    def act(self) -> None:
        profile = read_profile(self.form, self._office.profile)
        logo, next_receipt = self.form.get("logo"), self.form.get("next_receipt")
        settings.save_profile(self._office, profile, logo, next_receipt)


class WordingDialog(ActionDialog):
    manual = "counter.md#settings"

    def __init__(self, parent: QWidget, office: Office, key: str) -> None:
        super().__init__(parent, WORDINGS[key], "Save", 760)
        self._office, self._key = office, key
        text = self.form.add(
            "text", NoteField("Wording", parse_wording, lines=18, hint=WORDING_HELP)
        )
        text.set_value(settings.wording_of(office, key))
        self.add(text)
        restore = Button(
            "Go back to Tapbook’s wording", lambda: text.set_value(bundled_wording(key))
        )
        self.footer.insertWidget(0, restore)

    def act(self) -> None:
        settings.save_wording(self._office, self._key, self.form.values()["text"])
