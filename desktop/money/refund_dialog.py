"""Paying money back: an overpayment, or a deposit or membership fee with its statement."""

from dataclasses import replace
from decimal import Decimal

from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import TIGHT
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import ListField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.field import Field
from desktop.widgets.form import Form
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import DateField, MoneyField, PercentField, TextField
from office.core.open_office import Office
from office.customers.case_files import account_file
from office.money import deposits
from office.money.deposit_reviews import review_later
from office.money.payouts import (
    Payout,
    credit_for_the_bill,
    deposit_going_back,
    may_set_interest,
    weigh_payout,
)
from office.money.refunds import question_about_a_refund, refund_overpayment
from rules.core.errors import BadInput
from rules.core.money import ZERO, dollars
from rules.core.record import new_id
from rules.money.drawer import HIGHEST_INTEREST, Release
from rules.money.entries import REFUND_METHODS
from rules.safety.permissions import Permission

_RATES_ACROSS = 2


def add_refund_method(form: Form) -> QLayout:
    method = form.add("method", ListField("Paid back by", REFUND_METHODS))
    form.add("reference", TextField("Check number"))
    method.changed.connect(lambda: form.set_applies(method.value() == "check", "reference"))
    return form.row("method", "reference")


class _PayoutDialog(ActionDialog):
    """Shows the working as it is typed, and asks for whatever the interest still needs."""

    manual = "books.md#deposits-and-memberships"

    def __init__(
        self, parent: QWidget, office: Office, account_id: str, title: str, item: str | None
    ) -> None:
        super().__init__(parent, title, "Record it", 620)
        self._office, self._account_id, self._item = office, account_id, item
        self._file = account_file(office, account_id)
        self._rates, self._years = QGridLayout(), set[int]()
        self._outcome, self._problem = PricedRows(TIGHT), Label("", "warning")

    def _add_since(self) -> Field:
        return self.form.add(
            "since", DateField("The day it was paid", self._office.today, past=True)
        )

    def _add_outcome(self) -> None:
        self.add(
            self._rates,
            add_refund_method(self.form),
            self.form.add(
                "paid_on", DateField("Paid back on, if not today", self._office.today, past=True)
            ),
            frame("rule"),
            column(self._problem, self._outcome, gap=0),
        )
        sums = deposit_going_back(self._office, self._file, Payout(self._item))
        is_undated = not all(each.date_known for each in sums)
        self.form.set_applies(is_undated and may_set_interest(self._office), "since")
        self.form.set_applies(self._office.may(Permission.CORRECT_AN_EARLIER_DAY), "paid_on")
        self.form.changed.connect(self._weigh)
        self._weigh()

    def question(self) -> str:
        return question_about_a_refund(self._office, self._account_id)

    def _payout(self) -> Payout:
        get = self.form.get
        rates: list[tuple[int, Decimal | None]] = [
            (year, get(f"percent{year}")) for year in self._years
        ]
        return Payout(
            item=self._item,
            method=get("method"),
            reference=get("reference"),
            since=get("since"),
            paid_on=None if get("paid_on") == self._office.today() else get("paid_on"),
            percents=tuple((year, rate) for year, rate in rates if rate is not None),
        )

    def _weigh(self) -> None:
        self.go.setText("Record it")
        try:
            statement = weigh_payout(self._office, self._account_id, self._payout())
        except BadInput as error:
            self._outcome.show_priced(None)
            self._problem.say(str(error))
            return
        self._problem.hide()
        years = {int(need.item) for need in statement.needs if may_set_interest(self._office)}
        for year in sorted(years - self._years):
            down, across = divmod(len(self._years), _RATES_ACROSS)
            self._years.add(year)
            rate = PercentField(f"The PUC’s interest rate for {year}", most=HIGHEST_INTEREST)
            self._rates.addWidget(self.form.add(f"percent{year}", rate), down, across)
        self._outcome.show_priced(statement)
        if statement.total and self._item:
            self.go.setText(f"Pay back {dollars(statement.total)}")


class RefundDialog(_PayoutDialog):
    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, office, account_id, "Record the refund", None)
        overpaid = max(-self._file.due, ZERO)
        owed = dollars(overpaid) if overpaid else "Interest on a deposit"
        self.add(
            Label(f"{owed} is owed to the customer. Record it once it is paid back."),
            self._add_since(),
        )
        self._add_outcome()
        if 0 < overpaid <= credit_for_the_bill(office, self._file, Payout()):
            self.form.set_values({"method": "water-bill"})
            self.form.set_applies(False, "reference")

    def act(self) -> None:
        self.form.values()
        typed = self._payout()
        refund_overpayment(
            self._office,
            self._account_id,
            typed.method,
            typed.reference,
            typed.since,
            typed.percents,
            typed.paid_on,
        )


class ReleaseDialog(_PayoutDialog):
    """Afterwards `release` is the statement."""

    def __init__(
        self, parent: QWidget, office: Office, account_id: str, holding: deposits.Holding
    ) -> None:
        title = f"Refund or apply the {holding.name}"
        super().__init__(parent, office, account_id, title, holding.item)
        self._id, form = new_id(), self.form
        self.release: Release | None = None
        form.add("reason", TextField("Reason", required="Say why it is given back."))
        self._add_since()
        form.add("to_water_bill", MoneyField("Owed on the water bill, if anything"))
        self.add(form["reason"], form.row("since", "to_water_bill"))
        form.set_values(
            {"reason": "" if self._file.account.in_service else "The account is closed"}
        )
        self._add_outcome()

    def _payout(self) -> Payout:
        get = self.form.get
        return replace(
            super()._payout(), reason=get("reason"), to_water_bill=get("to_water_bill") or ZERO
        )

    def act(self) -> None:
        self.form.values()
        wanted = deposits.Settlement(**vars(self._payout()))
        self.release = deposits.release(self._office, self._id, self._account_id, wanted)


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
