"""Changing where one account's mail goes."""

from desktop.customers.contact_fields import add_mailing_fields, fill_mailing, read_mailing
from desktop.screen import Screen
from desktop.widgets.basics import Label
from desktop.widgets.dialog import ActionDialog
from office.accounts.mailing import set_mailing
from office.customers.case_files import served_by


class MailingDialog(ActionDialog):
    manual = "accounts.md#where-the-mail-goes"

    def __init__(self, screen: Screen, account_id: str) -> None:
        office = screen.office
        super().__init__(screen, "Where this account’s mail goes", "Save", 560)
        self._office, self._account_id = office, account_id
        served = served_by(office, account_id)
        self.add(Label(f"Service address: {served.location.where}"), add_mailing_fields(self.form))
        fill_mailing(self.form, served.mailed_elsewhere)
        self.form.changed.connect(self._ask)
        self._ask()

    def _ask(self) -> None:
        self.form.set_applies(self.form.get("mail_elsewhere"), "mailing")

    def act(self) -> None:
        self.form.values()
        set_mailing(self._office, self._account_id, read_mailing(self.form))
