"""A member's request to have a leak taken off a bill."""

from PySide6.QtWidgets import QWidget

from desktop.applications.quoting.priced_rows import PricedRows
from desktop.theme import TIGHT
from desktop.widgets.basics import Label, frame
from desktop.widgets.choice_fields import TickField
from desktop.widgets.dialog import ActionDialog
from desktop.widgets.layout import column
from desktop.widgets.typed_fields import CountField, DateField, MoneyField
from office.core.open_office import Office
from office.money.adjustments import decide_leak, weigh_leak
from rules.core.errors import BadInput, FieldProblems
from rules.core.lines import Priced
from rules.core.money import dollars
from rules.core.record import new_id
from rules.money.entries import Adjustment
from rules.money.leak import LeakClaim


class LeakDialog(ActionDialog):
    manual = "counter.md#other-charges"

    def __init__(self, parent: QWidget, office: Office, account_id: str) -> None:
        super().__init__(parent, "Leak adjustment", "Record it", 800)
        self._office, self._account_id, self._id = office, account_id, new_id()
        self.adjustment: Adjustment | None = None
        form, today, needed = self.form, office.today, "Enter this."
        form.add("billed_on", DateField("Date of the high bill", today, required=needed))
        form.add("gallons", CountField("Gallons billed", required=needed))
        form.add("average_gallons", CountField("12-month average, gallons", required=needed))
        form.add("average_bill", MoneyField("Average bill, if known"))
        form.add("repaired_on", DateField("Repaired on", today, required=needed))
        form.add("requested_on", DateField("Written request received", today, required=needed))
        form.add("earlier_request_on", DateField("Earlier request on paper, if any", today))
        form.add("verified", TickField("We have verified the leak"))
        form.add("has_evidence", TickField("There is a plumber’s statement or a receipt"))
        form["requested_on"].set_value(today())
        self._verdict, self._why = Label("", "heading"), Label("", "warning")
        self._waiting = Label("The credit appears here once the dates and gallons are in.", "muted")
        self._lines = PricedRows(TIGHT)
        self.add(
            form.row("billed_on", "gallons", "average_gallons", "average_bill"),
            form.row("repaired_on", "requested_on", "earlier_request_on"),
            form.row("verified", "has_evidence"),
            frame("rule"),
            column(self._waiting, self._verdict, self._why, self._lines, gap=TIGHT),
            form.add(
                "refuse", TickField("Refuse it, which starts the wait before another request")
            ),
        )
        form.set_applies(False, "refuse")
        form.changed.connect(self._weigh)
        self._weigh()

    def _claim(self) -> LeakClaim:
        return LeakClaim(**{k: v for k, v in self.form.values().items() if k != "refuse"})

    def _weigh(self) -> None:
        unfinished = bool(self.form.problems())
        self._waiting.setVisible(unfinished)
        self._verdict.hide()
        self._lines.show_priced(None)
        self.go.setText("Record it")
        try:
            weighed = weigh_leak(self._office, self._account_id, self._claim())
        except BadInput as error:
            self._why.say("" if unfinished else str(error))
            return
        self.form.set_applies(weighed.unmet, "refuse")
        self._why.say("\n".join(weighed.unmet))
        if weighed.unmet:
            self._verdict.say("It cannot be granted")
            self.go.setText("Record it as not granted")
        else:
            self._lines.show_priced(Priced(lines=weighed.lines))
            self.go.setText(f"Credit {dollars(-weighed.amount)}")

    def act(self) -> None:
        claim = self._claim()
        if self.form["refuse"].applies and not self.form.get("refuse"):
            raise FieldProblems({"refuse": "Tick this, or put right what is missing."})
        self.adjustment = decide_leak(self._office, self._id, self._account_id, claim)
