"""The letterhead's fields, for first run and for Settings."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QFileDialog, QLabel, QLayout

from desktop.widgets.basics import Button, link_about
from desktop.widgets.field import Field
from desktop.widgets.form import Form
from desktop.widgets.layout import column, row
from desktop.widgets.typed_fields import SerialField, TextField
from office.core.settings import LARGEST_RECEIPT_NUMBER, load_logo
from rules.core.contact import parse_email, parse_phone, parse_pws_id
from rules.core.errors import BadInput
from rules.core.utility import Profile


class LogoField(Field):
    def __init__(self) -> None:
        self._logo: bytes | None = None
        self._picture = QLabel()
        self.choose = Button("Choose picture…", self._choose)
        self._remove = link_about("Remove", "the logo", lambda: self.set_typed(None))
        body = row(self._picture, self.choose, self._remove, None)
        super().__init__("Logo (optional)", self.choose, body)
        self.set_typed(None)

    def _choose(self) -> None:
        name = QFileDialog.getOpenFileName(self, "Logo", "", "Pictures (*.png *.jpg *.jpeg)")[0]
        try:
            if name:
                self.set_typed(load_logo(Path(name)))
        except BadInput as error:
            self.show_problem(str(error))

    def typed(self) -> bytes | None:
        return self._logo

    def set_typed(self, typed: bytes | None) -> None:
        self._logo = typed
        if typed:
            picture = QPixmap()
            picture.loadFromData(typed)
            smooth = Qt.TransformationMode.SmoothTransformation
            self._picture.setPixmap(
                picture.scaled(72, 34, Qt.AspectRatioMode.KeepAspectRatio, smooth)
            )
        self._picture.setVisible(bool(typed))
        self._remove.setVisible(bool(typed))
        self.changed.emit()


def add_profile_fields(form: Form) -> QLayout:
    form.add("name", TextField("Utility’s name", required="Enter the utility’s name."))
    address = form.add_address("address", "Office address")
    form.add("phone", TextField("Phone", parse_phone))
    form.add("email", TextField("Email", parse_email))
    form.add("pws_id", TextField("PWS ID", parse_pws_id, example="7 digits"))
    form.add("logo", LogoField())
    form.add(
        "next_receipt",
        SerialField(
            "Next receipt number",
            LARGEST_RECEIPT_NUMBER,
            hint="The next unused one in your paper book.",
            required="Enter the number, or 1 to start afresh.",
        ),
    )
    return column(
        form["name"],
        address,
        form.row(("phone", 3), ("email", 5), ("pws_id", 2)),
        form.row("next_receipt", "logo"),
    )


def read_profile(form: Form, before: Profile | None = None) -> Profile:
    typed = form.values()
    values = {name: typed[name] for name in ("name", "phone", "email", "pws_id")}
    values["address"] = form.group("address")
    return before.but(**values) if before else Profile(**values)
