"""The billed months of a failed meter, and the adjustment month by month."""

from PySide6.QtWidgets import QWidget

from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import TIGHT
from desktop.widgets.basics import Label, frame
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import column
from desktop.widgets.nested_fields import Group, Rows
from desktop.widgets.typed_fields import CountField, DateField
from office.core.open_office import Office
from office.field.meter_bills import adjust_bills, weigh_bills
from rules.core.errors import BadInput
from rules.core.money import dollars
from rules.field.meter_adjustment import BilledMonth, is_dead
from rules.field.meter_test import MeterTest
from rules.field.records import Report
from rules.money.entries import Adjustment


class BillsDialog(ActionDialog):
    manual = "field-work.md#meter-tests"

    def __init__(self, parent: QWidget, office: Office, report: Report) -> None:
        super().__init__(parent, "Adjust the bills", "Post it", 680)
        self._office, self._report = office, report
        self.adjustment: Adjustment | None = None
        self._lines, self._warning = PricedRows(TIGHT), Label("", "warning")
        months = self.form.add("months", Rows("", self._month, "Add a month"))
        months.set_value([{}])
        self.add(
            Label("Copy each bill from the billing system.", "muted"),
            months,
            frame("rule"),
            column(self._lines, self._warning, gap=TIGHT),
        )
        self.form.changed.connect(self._weigh)

    def _month(self) -> Group:
        group, test = Group(), self._report.body
        fields = {
            "billed_on": DateField(
                "Date of the bill", self._office.today, required="Enter the date."
            ),
            "gallons": CountField("Gallons billed", required="Enter the gallons."),
        }
        if isinstance(test, MeterTest) and is_dead(test):
            fields["estimate"] = CountField("Estimated real gallons")
        group.put_row(**fields)
        return group

    def _months(self) -> list[BilledMonth]:
        return [BilledMonth(**month) for month in self.form.values()["months"]]

    def _weigh(self) -> None:
        self.go.setText("Post it")
        try:
            priced = weigh_bills(self._office, self._report, self._months())
        except BadInput as error:
            self._lines.show_priced(None)
            self._warning.say("" if self.form.problems() else str(error))
            return
        self._lines.show_priced(priced)
        self._warning.say("\n".join(priced.notes))
        if priced.total:
            self.go.setText(
                f"{'Credit' if priced.total < 0 else 'Charge'} {dollars(abs(priced.total))}"
            )

    def act(self) -> None:
        self.adjustment = adjust_bills(self._office, self._report, self._months())
