"""Signing in, recovering or changing a password, and adding a person."""

from PySide6.QtWidgets import QLayout, QLineEdit, QWidget

from desktop.printing.preview import Preview
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField, ListField, TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.form import Form
from desktop.widgets.typed_fields import TextField
from office.core.open_office import Office
from office.safety import people
from rules.core.errors import FieldProblems
from rules.core.record import new_id
from rules.safety.passwords import parse_password
from rules.safety.people import STAFF_ROLES, StaffMember


def password_field(caption: str, *, new: bool = False, required: str = "") -> TextField:
    field = TextField(caption, parse_password if new else str, required=required)
    field.line.setEchoMode(QLineEdit.EchoMode.Password)
    return field


def add_new_password(form: Form, caption: str, required: str = "") -> QLayout:
    form.add("password", password_field(caption, new=True, required=required))
    form.add("again", password_field("The same again"))
    return form.row("password", "again")


def read_new_password(form: Form) -> str:
    typed = form.values()
    if typed["password"] != typed["again"]:
        raise FieldProblems({"again": "The two are not the same."})
    return str(typed["password"])


def show_recovery_code(parent: QWidget, office: Office, name: str, code: str | None) -> None:
    if code:
        preview = Preview(
            parent, office, "Recovery code", [people.recovery_sheet(office, name, code)]
        )
        preview.banner.say("Print this now. It cannot be shown again.", "warn")
        preview.open()


class SignInDialog(ActionDialog):
    """Afterwards `new_code` is set if a recovery code was used."""

    manual = "safety.md#signing-in"
    holds_the_exchange = False
    guards_typing = False

    def __init__(self, parent: QWidget, office: Office, last_name: str = "") -> None:
        super().__init__(parent, "Sign in", "Sign in", 460)
        self._office, form = office, self.form
        self.new_code: str | None = None
        self.cancel.setText("Quit")
        names = {person.name: person.name for person in people.people(office) if person.active}
        self._forgot = Button("Forgot the password", self._recover, "link")
        self._advice = Label(
            "Only a manager has a recovery code. Anyone else asks the manager.", "muted"
        )
        self.add(
            form.add("name", ListField("Name", names)),
            form.add("own", password_field("Password")),
            self._advice,
            form.add("code", TextField("Recovery code")),
            add_new_password(form, "New password", "Choose a password."),
            self._forgot,
        )
        form.set_values({"name": last_name})
        form.set_applies(False, "code", "password", "again")
        self._advice.hide()

    def enter(self) -> None:
        self.form["own"].focus()

    def _recover(self) -> None:
        recovering = not self.form["code"].applies
        self.form.set_applies(recovering, "code", "password", "again")
        self.form.set_applies(not recovering, "own")
        self._advice.setVisible(recovering)
        self._forgot.setText("Use the password" if recovering else "Forgot the password")
        self.form["code" if recovering else "own"].focus()

    def act(self) -> None:
        typed = self.form.values()
        if self.form["code"].applies:
            self.new_code = people.recover(
                self._office, typed["name"], typed["code"], read_new_password(self.form)
            )
        else:
            self.form["own"].set_value("")
            people.sign_in(self._office, typed["name"], typed["own"])


class PersonDialog(ActionDialog):
    manual = "safety.md#signing-in"

    def __init__(self, parent: QWidget, office: Office, person: StaffMember | None = None) -> None:
        first = not office.needs_sign_in
        title = person.name[:60] if person else "Start sign-in" if first else "Add a person"
        super().__init__(parent, title, "Save")
        self._office, self._id, form = office, person.id if person else new_id(), self.form
        self._name = ""
        self._code: str | None = None
        if first:
            self.add(Label("Start with the manager, who can then add everyone else.", "muted"))
        self.add(
            form.add("name", TextField("Name", required="Enter the name.")),
            form.add("role", ButtonsField("Role", STAFF_ROLES)),
            add_new_password(form, "New password, if it is to change" if person else "Password"),
            form.add("active", TickField("Can sign in")),
        )
        known = (
            {"name": person.name, "role": person.role, "active": person.active} if person else {}
        )
        form.set_values({"active": True, "role": "clerk"} | known)
        form["role"].blank, form["active"].blank = "manager", True
        form.set_applies(person, "active")
        form.set_applies(not first, "role")
        self.accepted.connect(lambda: show_recovery_code(parent, office, self._name, self._code))

    def act(self) -> None:
        password, get = read_new_password(self.form), self.form.get
        person = StaffMember(id=self._id, name=get("name"), role=get("role"), active=get("active"))
        self._name, self._code = person.name, people.save_person(self._office, person, password)


class OwnPasswordDialog(ActionDialog):
    manual = "safety.md#signing-in"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Change your password", "Save")
        self._office = office
        self.add(self.form.add("old", password_field("Present password")))
        self.add(add_new_password(self.form, "New password", "Choose a password."))

    def act(self) -> None:
        people.change_own_password(self._office, self.form.get("old"), read_new_password(self.form))
