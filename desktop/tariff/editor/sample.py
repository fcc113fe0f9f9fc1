"""A quote and a bill that follow the manager's typing."""

from PySide6.QtWidgets import QFrame, QVBoxLayout

from desktop.quoting.panel import priced_rows
from desktop.theme import GAP, TIGHT, WIDE
from desktop.widgets.basics import Figure, Label, frame
from desktop.widgets.choice_fields import ListField
from desktop.widgets.form import Form
from desktop.widgets.layout import Scroll, add, clear, column, row
from desktop.widgets.typed_fields import CountField
from rules.bill import monthly_bill
from rules.choices import KINDS, Service
from rules.errors import BadInput
from rules.fee_price import with_first_options
from rules.lines import Priced
from rules.meter_size import size_label
from rules.money import dollars
from rules.quote import EXAMPLE_GALLONS, price_quote
from rules.request import Request
from rules.tariff.terms import Terms


class Sample(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(330)
        self._terms: Terms | None = None
        self.form = form = Form(self)
        form.add("kind", ListField("Sample request", KINDS))
        self._meter = form.add("meter", ListField("Sample meter", {}))
        form.add("gallons", CountField("Sample gallons")).set_value(EXAMPLE_GALLONS)
        self.quote_total, self.bill_total = Figure("", "heading"), Figure("", "heading")
        self._quote, self._bill = column(gap=TIGHT), column(gap=TIGHT)
        self.fault = Label("", "problem")
        self.foot = column(self.fault, gap=2 * TIGHT)
        self.foot.setContentsMargins(WIDE, GAP, WIDE, GAP)
        page = Scroll(
            form.row("kind", "meter"),
            row((Label("Sample quote", "heading"), 1), self.quote_total),
            self._quote,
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
        for lines, total in ((self._quote, self.quote_total), (self._bill, self.bill_total)):
            clear(lines)
            total.setText("—")
        if terms is None or not (terms.water or terms.sewer):
            return
        service: Service = "water" if terms.water else "sewer"
        self._meter.set_options({size: size_label(size) for size in terms.meter_sizes(service)})
        gallons = self.form.get("gallons") or 0
        request = Request(kind=self.form.get("kind"), meter=self._meter.value(), service=service)
        try:
            self._show(monthly_bill(terms, request, gallons), self._bill, self.bill_total)
            self._show(
                price_quote(terms, with_first_options(terms.fees, request)),
                self._quote,
                self.quote_total,
            )
        except BadInput as error:
            self._quote.addWidget(Label(str(error), "muted"))

    def _show(self, priced: Priced, lines: QVBoxLayout, total: Figure) -> None:
        add(lines, *priced_rows(priced))
        total.setText("—" if priced.total is None else dollars(priced.total))
