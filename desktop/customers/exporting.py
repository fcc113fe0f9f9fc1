"""Saving the customer list for the billing system."""

from PySide6.QtWidgets import QWidget

from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.saving import save_as
from desktop.widgets.typed_fields import DateField
from desktop.widgets.working import WorkingDialog
from office.core.open_office import Office
from office.core.progress import Progress
from office.core.spreadsheets import xlsx_bytes
from office.customers.exporting import customer_sheet, customers_csv
from rules.core.dates import long_date
from rules.core.errors import BadInput
from rules.core.text import counted

_WHICH = {"all": "All", "changed": "New or changed"}
_KINDS = {"csv": "CSV", "xlsx": "Excel workbook"}
_HINT = "Counts changes to the customer, the address, the meter and money held."


class ExportDialog(WorkingDialog):
    manual = "import-export.md#export"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Export customers", "Save…", 560)
        self.office = office
        self.outcome = ""
        since = DateField("Since", office.today, hint=_HINT, required="Enter the first day.")
        since.set_value(office.today().replace(day=1))
        self.add(
            self.form.add("which", ButtonsField("Accounts", _WHICH)),
            self.form.add("since", since),
            self.form.add("kind", ButtonsField("Kind of file", _KINDS)),
        )
        self.form.changed.connect(self._ask_what_applies)
        self._ask_what_applies()

    def _ask_what_applies(self) -> None:
        self.form.set_applies(self.form.get("which") == "changed", "since")

    def act(self) -> None:
        values = self.form.values()
        since, kind = values["since"], values["kind"]

        def gather(office: Office, progress: Progress) -> tuple[int, bytes]:
            sheet = customer_sheet(office, since, progress)
            if not sheet.rows:
                when = f"new or changed since {long_date(since)}" if since else "on file"
                raise BadInput(f"No account is {when}.")
            progress.begin("Making the file")
            # Without a byte-order mark, Excel garbles accents.
            data = (
                xlsx_bytes([sheet]) if kind == "xlsx" else customers_csv(sheet).encode("utf-8-sig")
            )
            progress.check()
            return len(sheet.rows), data

        self.work_in(self.office, gather, lambda made: self._save(kind, *made))

    def _save(self, kind: str, accounts: int, data: bytes) -> None:
        if path := save_as(self, f"Customers {self.office.today()}", _KINDS[kind], kind, data):
            self.outcome = f"Saved {counted(accounts, 'account')} in {path.name}."
            self.accept()
