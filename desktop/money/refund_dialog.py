"""Paying money back: an overpayment, or a deposit or membership fee with its statement."""

from decimal import Decimal

from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import TIGHT
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import DateField, MoneyField, PercentField, TextField
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.money import deposits
from office.money.deposit_reviews import review_later
from office.money.refunds import refund_overpayment
from rules.core.errors import BadInput
from rules.core.money import ZERO, dollars
from rules.core.record import new_id
from rules.money.drawer import HIGHEST_INTEREST, Release
from rules.money.entries import REFUND_METHODS

_RATES_ACROSS = 2


def _add_method(form: Form) -> QLayout:
    method = form.add("method", ListField("Paid back by", REFUND_METHODS))
    form.add("reference", TextField("Check number"))
    method.changed.connect(lambda: form.set_applies(method.value() == "check", "reference"))
    return form.row("method", "reference")


class RefundDialog(ActionDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Record the refund", "Record it")
        self._office, self._account_id = office, account_id
        amount = dollars(-account_file(office, account_id).due)
        self.add(
            Label(f"{amount} is owed to the customer. Record it once it is paid back."),
            _add_method(self.form),
        )

    def act(self) -> None:
        refund_overpayment(self._office, self._account_id, **self.form.values())


class ReleaseDialog(ActionDialog):
    """Afterwards `release` is the statement."""

    manual = "books.md#deposits-and-memberships"

    def __init__(
        self, parent: QWidget, office: Office, account_id: str, holding: deposits.Holding
    ) -> None:
        super().__init__(parent, f"Refund or apply the {holding.name}", "Record it", 620)
        self._office, self._account_id, self._item, self._id = (
            office,
            account_id,
            holding.item,
            new_id(),
        )
        self.release: Release | None = None
        form, file = self.form, account_file(office, account_id)
        form.add("reason", TextField("Reason", required="Say why it is given back."))
        form.add("since", DateField("The day it was paid", office.today, past=True))
        form.add("to_water_bill", MoneyField("Owed on the water bill, if anything"))
        self._rates, self._years = QGridLayout(), set[int]()
        self._outcome, self._problem = PricedRows(TIGHT), Label("", "warning")
        self.add(
            form["reason"],
            form.row("since", "to_water_bill"),
            self._rates,
            _add_method(form),
            frame("rule"),
            column(self._problem, self._outcome, gap=0),
        )
        form.set_values({"reason": "" if file.account.in_service else "The account is closed"})
        earns = deposits.earns_interest(office, account_id, holding)
        form.set_applies(earns and not holding.date_known, "since")
        form.changed.connect(self._weigh)
        self._weigh()

    def _wanted(self) -> deposits.Settlement:
        get = self.form.get
        rates: list[tuple[int, Decimal | None]] = [
            (year, get(f"percent{year}")) for year in self._years
        ]
        return deposits.Settlement(
            item=self._item,
            reason=get("reason"),
            to_water_bill=get("to_water_bill") or ZERO,
            method=get("method"),
            reference=get("reference"),
            since=get("since"),
            percents=tuple((year, rate) for year, rate in rates if rate is not None),
        )

    def _weigh(self) -> None:
        self.go.setText("Record it")
        try:
            statement = deposits.weigh_release(self._office, self._account_id, self._wanted())
        except BadInput as error:
            self._outcome.show_priced(None)
            self._problem.say(str(error))
            return
        self._problem.hide()
        for year in sorted({int(need.item) for need in statement.needs} - self._years):
            down, across = divmod(len(self._years), _RATES_ACROSS)
            self._years.add(year)
            rate = PercentField(f"The PUC’s interest rate for {year}", most=HIGHEST_INTEREST)
            self._rates.addWidget(self.form.add(f"percent{year}", rate), down, across)
        self._outcome.show_priced(statement)
        if statement.total:
            self.go.setText(f"Pay back {dollars(statement.total)}")

    def act(self) -> None:
        self.form.values()
        self.release = deposits.release(self._office, self._id, self._account_id, self._wanted())


class ReviewLaterDialog(ActionDialog):
    manual = "books.md#deposits-and-memberships"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "The deposit is not due yet", "Save")
        self._office, self._account_id = office, account_id
        self.add(
            Label("The deposit stays on the account, and leaves Today until this date."),
            self.form.add(
                "day", DateField("Remind me again on", office.today, required="Enter the date.")
            ),
        )

    def act(self) -> None:
        review_later(self._office, self._account_id, **self.form.values())
