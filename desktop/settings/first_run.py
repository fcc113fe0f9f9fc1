"""The one page of set-up that an office sees the first time."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import Signal

from desktop.settings.profile_fields import add_profile_fields, read_profile
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ListField
from desktop.widgets.dialog import ActionDialog
from office.desk import Clock, Office
from office.settings import profile_from, set_up_office
from resources import bundled_tariffs
from rules.tariff.reading import load_tariff, tariff_text


class FirstRun(ActionDialog):
    wants_sample = Signal()

    def __init__(self, folder: Path, today: Clock = date.today) -> None:
        super().__init__(None, "Welcome to Tapbook", "Start", 640)
        self._folder, self._today = folder, today
        self.office: Office | None = None
        names = {key: load_tariff(key).utility.name for key in bundled_tariffs()}
        tariff = ListField("Tariff", {"": "Choose…"} | names, required="Choose your tariff.")
        self.add(
            Label("Choose your tariff, then check the details that go on your forms.", "muted"),
            self.form.add("tariff", tariff),
            add_profile_fields(self.form),
        )
        self.form["next_receipt"].set_value(1)
        self.sample = Button("Look around in sample records", self.wants_sample.emit)
        self.footer.insertWidget(0, self.sample)
        self.cancel.setText("Quit")
        tariff.changed.connect(self._fill_from_tariff)
        self._filled: dict[str, object] = self.form.typed()

    def _fill_from_tariff(self) -> None:
        """What the clerk typed herself stays."""
        if key := self.form.get("tariff"):
            own = {name: t for name, t in self.form.typed().items() if t != self._filled[name]}
            self.form.set_values(dict(profile_from(load_tariff(key))))
            self._filled |= {name: t for name, t in self.form.typed().items() if name not in own}
            self.form.set_typed(own)

    def act(self) -> None:
        typed = self.form.values()
        self.office = set_up_office(
            self._folder,
            tariff_text(typed["tariff"]),
            read_profile(self.form),
            logo=typed["logo"],
            next_receipt=typed["next_receipt"],
            today=self._today,
        )
