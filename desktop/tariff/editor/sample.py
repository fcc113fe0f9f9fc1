"""A quote and a bill that follow the manager's typing."""

from desktop.applications.quoting.priced_rows import PricedRows, pricelines
from desktop.tariff.editor.amounts import NOT_ENTERED
from desktop.theme import GAP, TIGHT, WIDE
from desktop.widgets.basics import Figure, Label, frame
from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.layout import Panel, Scroll, column, row
from desktop.widgets.typed_fields import CountField
from rules.core.choices import REQUEST_KINDS, Service
from rules.core.errors import BadInput
from rules.core.lines import Priced
from rules.core.meter_size import size_label
from rules.core.money import dollars
from rules.tariff.bill import monthly_bill
from rules.tariff.fee_price import with_first_options
from rules.tariff.quote import EXAMPLE_GALLONS, price_quote
from rules.tariff.request import Request
from rules.tariff.terms import Terms


class Sample(Panel):
    def __init__(self) -> None:
        super().__init__()
        self._terms: Terms | None = None
        self.form = form = Form(self)
        form.add("kind", ListField("Sample request", REQUEST_KINDS))
        self._meter = form.add("meter", ListField("Sample meter", {}))
        form.add("gallons", CountField("Sample gallons")).set_value(EXAMPLE_GALLONS)
        self.quote_total, self.bill_total = Figure("", "heading"), Figure("", "heading")
        self._quote, self._bill = PricedRows(TIGHT), PricedRows(TIGHT)
        self._no_quote = Label("", "muted")
        self.fault = Label("", "problem")
        self.foot = column(self.fault, gap=2 * TIGHT)
        self.foot.setContentsMargins(WIDE, GAP, WIDE, GAP)
        page = Scroll(
            form.row("kind", "meter"),
            row((Label("Sample quote", "heading"), 1), self.quote_total),
            column(self._quote, self._no_quote, gap=0),
            frame("rule"),
            form["gallons"],
            row((Label("Sample bill", "heading"), 1), self.bill_total),
            self._bill,
        )
        column((page, 1), frame("rule"), self.foot, gap=0, on=self)
        form.changed.connect(lambda: self.show_terms(self._terms))

    def show_terms(self, terms: Terms | None) -> None:
        """With no terms, because something typed cannot be read, there is no figure."""
        self._terms = terms
        quote = bill = None
        problem = ""
        if terms and (terms.water or terms.sewer):
            service: Service = "water" if terms.water else "sewer"
            self._meter.set_options({size: size_label(size) for size in terms.meter_sizes(service)})
            kind, meter = self.form.get("kind"), self._meter.value()
            request = Request(kind=kind, meter=meter, service=service)
            try:
                bill = monthly_bill(terms, request, self.form.get("gallons") or 0)
                quote = price_quote(terms, with_first_options(terms.fees, request))
            except BadInput as error:
                problem = str(error)
        self._no_quote.say(problem)
        _show(quote, self._quote, self.quote_total)
        _show(bill, self._bill, self.bill_total)


def _show(priced: Priced | None, rows: PricedRows, total: Figure) -> None:
    """A blank that the manager has yet to reach needs none of the advice meant for the clerk."""
    rows.show_lines(
        [
            line._replace(warning="") if NOT_ENTERED in line.warning else line
            for line in (pricelines(priced) if priced else ())
        ]
    )
    total.setText("—" if priced is None or priced.total is None else dollars(priced.total))
