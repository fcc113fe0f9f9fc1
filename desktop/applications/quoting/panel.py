"""The right-hand panel: the quote, with its total and the next step always in view."""

from collections.abc import Callable
from decimal import Decimal

from desktop.applications.quoting.priced_rows import PricedRows, Priceline
from desktop.theme import GAP, TIGHT, WIDE
from desktop.widgets.basics import Button, Figure, Label, Pill, frame
from desktop.widgets.layout import Panel, Scroll, column, row
from rules.applications.records import IssuedQuote
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.tariff.quote import Quote


def _how_long_it_holds(issued: IssuedQuote) -> str:
    until = f", good through {short_date(issued.expires_on)}" if issued.expires_on else ""
    return f"Issued {short_date(issued.issued_on)}{until}"


class QuotePanel(Panel):
    def __init__(self, change_fee: Callable[[], None]) -> None:
        super().__init__()
        self._shown: object = None
        self.heading = Label("Quote", "heading")
        self._standard = Pill()
        self._holds = Label("", "muted")
        self._lines = PricedRows(TIGHT + 2)
        self._problem = Label("", "warning")
        self.change = Button("Waive or change a fee…", change_fee, "link")
        self._why = Label("", "muted")
        self._monthly_total = PricedRows(0, "strong", "strong")
        self._monthly = PricedRows(0, "muted", "muted")
        self.total = Figure("", "total")
        self._paid = PricedRows(0, "muted", "strong")
        # The screen puts its checklist and buttons here.
        self.foot = column(gap=2 * TIGHT)
        page = Scroll(
            column(row((self.heading, 1), self._standard), self._holds, gap=0),
            column(self._problem, self._lines, gap=0),
            self.change,
            self._why,
            column(self._monthly_total, self._monthly, gap=0),
            gap=2 * TIGHT,
        )
        total = column(row((Label("Total", "heading"), 1), self.total), self._paid, gap=0)
        bottom = column(total, self.foot, gap=TIGHT)
        bottom.setContentsMargins(WIDE, TIGHT, WIDE, GAP + 2)
        column((page, 1), frame("rule"), bottom, gap=0, on=self)

    def show_quote(self, quote: Quote, issued: IssuedQuote | None = None) -> None:
        if self._shown == (quote, issued):
            return
        self._shown = quote, issued
        self._problem.hide()
        self._why.say(quote.why)
        self.total.setText("—" if quote.total is None else dollars(quote.total))
        self.heading.setText(f"Quote {issued.number}" if issued else "Quote")
        self._holds.say(_how_long_it_holds(issued) if issued else "")
        self._standard.show_status(
            *(("Standard", "good") if quote.standard else ("Non-standard", "warn"))
        )
        self._lines.show_priced(quote)
        self._show_monthly(quote)

    def show_problem(self, message: str) -> None:
        self._shown = None
        self.heading.setText("Quote")
        self._problem.say(message)
        self.total.setText("—")
        for part in (self._standard, self._holds, self._why):
            part.hide()
        for rows in (self._lines, self._monthly_total, self._monthly):
            rows.show_lines(())

    def _show_monthly(self, quote: Quote) -> None:
        bill = quote.monthly
        amount = "Not known" if bill.total is None else dollars(bill.total)
        title = f"Monthly bill at {quote.monthly_gallons:,} gallons"
        self._monthly_total.show_lines([Priceline(title, amount)])
        self._monthly.show_lines(
            [Priceline(line.label, dollars(line.amount)) for line in bill.lines]
            + [Priceline(need.label, "Not known") for need in bill.needs]
        )

    def show_money(self, rows: list[tuple[str, Decimal]]) -> None:
        """What is paid and still due, under the total."""
        self._paid.show_lines([Priceline(label, dollars(amount)) for label, amount in rows])
