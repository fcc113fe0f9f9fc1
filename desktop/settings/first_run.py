"""The one page of set-up that an office sees the first time."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import Signal

from desktop.safety.people_dialogs import add_new_password, read_new_password
from desktop.settings.profile_fields import add_profile_fields, read_profile
from desktop.tariff.files import TariffChoice
from desktop.widgets.basics import Button
from desktop.widgets.choice_fields import TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Clock, Office
from office.core.settings import profile_from, set_up_office
from office.safety.people import save_person
from rules.core.errors import BadInput
from rules.safety.people import StaffMember
from rules.tariff.reading import parse_tariff


class FirstRun(ActionDialog):
    manual = "counter.md#the-first-start"
    wants_sample = Signal()
    wants_restore = Signal()
    wants_to_join = Signal()

    def __init__(self, folder: Path, today: Clock = date.today) -> None:
        super().__init__(None, "Welcome to Tapbook", "Start", 760)
        self._folder, self._today = folder, today
        self.office: Office | None = None
        self.edits_tariff = False
        self._choice = TariffChoice(self.form, today)
        self.add(
            *self._choice.parts,
            self.form.add(
                "edit", TickField("Start from it, and change it to our own rates and fees")
            ),
            add_profile_fields(self.form),
            self.form.add("sign_in", TickField("Ask for a password when Tapbook starts")),
            self.form.add("manager", TextField("Manager’s name", required="Enter the name.")),
            add_new_password(self.form, "Password", "Choose a password."),
        )
        self.recovery_code: str | None = None
        self.form["sign_in"].changed.connect(self._ask_for_password)
        self._ask_for_password()
        self.footer.insertWidget(0, Button("Restore a backup…", self.wants_restore.emit))
        self.footer.insertWidget(0, Button("Join an office…", self.wants_to_join.emit))
        self.form.set_applies(False, "edit")
        self.form["next_receipt"].set_value(1)
        self.sample = Button("Look around in sample records", self.wants_sample.emit)
        self.footer.insertWidget(0, self.sample)
        self.cancel.setText("Quit")
        for name in ("tariff", "file"):
            self.form[name].changed.connect(self._fill_from_tariff)
        self._filled: dict[str, object] = self.form.typed()

    def _ask_for_password(self) -> None:
        self.form.set_applies(self.form.get("sign_in"), "manager", "password", "again")

    def _fill_from_tariff(self) -> None:
        """What the clerk typed herself stays."""
        try:
            tariff = parse_tariff(self._choice.text())
        except BadInput:
            return
        template = self._choice.is_template
        self.form.set_applies(not template, "edit")
        own = {name: t for name, t in self.form.typed().items() if t != self._filled[name]}
        self.form.set_values(dict(profile_from(tariff)) | ({"name": ""} if template else {}))
        self._filled |= {name: t for name, t in self.form.typed().items() if name not in own}
        self.form.set_typed({name: t for name, t in own.items() if name not in ("tariff", "file")})

    def act(self) -> None:
        typed = self.form.values()
        password = read_new_password(self.form)
        self.edits_tariff = self._choice.is_template or typed["edit"]
        self.office = set_up_office(
            self._folder,
            self._choice.text(),
            read_profile(self.form),
            logo=typed["logo"],
            next_receipt=typed["next_receipt"],
            today=self._today,
        )
        if typed["sign_in"]:
            manager = StaffMember(name=typed["manager"], role="manager")
            self.recovery_code = save_person(self.office, manager, password)
