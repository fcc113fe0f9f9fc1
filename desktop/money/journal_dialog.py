"""Exporting the closed days for QuickBooks, and the settings of the books."""

from datetime import timedelta

from PySide6.QtWidgets import QWidget

from desktop.preferences import preferences
from desktop.reports.period_fields import add_period, read_period
from desktop.widgets.basics import Label
from desktop.widgets.choice_fields import ButtonsField, TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.nested_fields import Group, Rows
from desktop.widgets.saving import save_as
from desktop.widgets.typed_fields import PercentField, TextField
from office.core.open_office import Office
from office.money import exporting
from office.money.journal import closed_through
from office.money.settings import account_names, book_settings, change_book_settings
from rules.core.dates import parse_year, short_date
from rules.core.errors import BadInput
from rules.core.text import listed
from rules.money.drawer import HIGHEST_INTEREST

_MOST_DAYS_NAMED = 5
_IS_ONLINE = "quickbooks_online"


class JournalDialog(ActionDialog):
    manual = "quickbooks.md"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Export for QuickBooks", "Save the file…", 680)
        self._office, form = office, self.form
        self.add(
            form.add(
                "online", ButtonsField("QuickBooks", {False: "Desktop (IIF)", True: "Online (CSV)"})
            ),
            add_period(form, office.today),
        )
        form.set_values({"online": preferences(office.folder).value(_IS_ONLINE) == "yes"})
        if exports := exporting.past_exports(office):
            reached = max(export.last for export in exports)
            last, next_day = short_date(reached), reached + timedelta(1)
            if next_day < form.get("first"):  # so that no day is passed over
                form["first"].set_value(next_day)
                form["first"].changed.emit()
            self.add(
                Label(f"Exports have reached {last}. What was exported is left out.", "muted"),
                form.add("again", TickField("Include what was exported before")),
            )
        if twice := exporting.exported_twice(office):
            days = listed([short_date(day) for day in twice[-_MOST_DAYS_NAMED:]])
            self.add(Label(f"Two computers both exported {days}. Import only one file.", "warning"))
        through, why = closed_through(office)
        if why:
            self.add(Label(f"It ends with {short_date(through)}. {why}", "warning"))
        self.add(Label("Name each account as it is in QuickBooks.", "muted"))
        names = account_names(office)
        for key, (purpose, name) in names.items():
            form.add(f"account.{key}", TextField(purpose, required="Name the account.")).set_value(
                name
            )
        keys = [f"account.{key}" for key in names]
        self.add(*(form.row(*keys[start : start + 2]) for start in range(0, len(keys), 2)))

    def question(self) -> str:
        """Pressing the button also works out what the file will hold."""
        period, names = read_period(self.form), self.form.group("account")
        exporting.require_fit_names(names, online=self.form.get("online"))
        change_book_settings(self._office, account_names=names)
        self._plan = plan = exporting.plan_export(self._office, period.first, period.last)
        is_asked_for = "again" in self.form.fields and self.form.get("again")
        self._again = bool(plan.earlier) and (is_asked_for or not plan.new.entries)
        return exporting.repeat_warning(self._office, plan) if self._again else ""

    def act(self) -> None:
        period, online = read_period(self.form), self.form.get("online")
        data = exporting.export_file(self._plan, online=online, again=self._again)
        kind, suffix = ("CSV file", "csv") if online else ("IIF file", "iif")
        if not save_as(self, f"Journal {period.first} to {period.last}", kind, suffix, data):
            raise BadInput("The file was not saved.")
        exporting.remember_export(self._office, self._plan)
        preferences(self._office.folder).setValue(_IS_ONLINE, "yes" if online else "no")


class InterestDialog(ActionDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, parent: QWidget, office: Office) -> None:
        super().__init__(parent, "Interest on deposits", "Save")
        self._office = office
        rates = self.form.add("rates", Rows("", self._year, "Add a year"))
        known = sorted(book_settings(office).interest_percent.items())
        rates.set_value([{"year": year, "percent": percent} for year, percent in known])
        self.add(Label("The PUC sets each year’s rate in the December before it.", "muted"), rates)

    def _year(self) -> Group:
        group = Group()
        group.put_row(
            year=TextField("Year", parse_year, required="Enter the year."),
            percent=PercentField("Percent", most=HIGHEST_INTEREST, required="Enter the rate."),
        )
        return group

    def act(self) -> None:
        rows = self.form.values()["rates"]
        percents = {each["year"]: each["percent"] for each in rows}
        if len(percents) < len(rows):
            raise BadInput("One year is entered twice.")
        change_book_settings(self._office, interest_percent=percents)
