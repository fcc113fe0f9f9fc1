"""The right-hand panel: the quote, with its total and the next step always in view."""

from collections.abc import Callable
from decimal import Decimal

from PySide6.QtWidgets import QFrame, QLayout

from desktop.theme import GAP, TIGHT, WIDE
from desktop.widgets.basics import Button, Figure, Label, Pill, frame
from desktop.widgets.layout import Scroll, add, clear, column, row
from rules.dates import short_date
from rules.lines import Line, Need, Priced
from rules.money import dollars
from rules.quote import Quote
from rules.records.applications import IssuedQuote


def priced_rows(priced: Priced) -> list[QLayout]:
    return [*map(_line_row, priced.lines), *map(_need_row, priced.needs)]


def _line_row(line: Line) -> QLayout:
    facts = (line.working, line.source, "refundable" if line.refundable and line.amount else "")
    below = [Label(" · ".join(filter(None, facts)), "muted")] if any(facts) else []
    if line.lapsed:
        below.append(Label(f"The fee changed, so this no longer applies: {line.lapsed}", "warning"))
    if line.inferred:
        below.append(Label("Inferred: the manager should confirm it.", "warning"))
    return column(row((Label(line.label), 1), Figure(dollars(line.amount))), *below, gap=0)


def _need_row(need: Need) -> QLayout:
    return column(
        row((Label(need.label), 1), Pill("Needed", "warn")), Label(need.what, "warning"), gap=0
    )


class QuotePanel(QFrame):
    def __init__(self, change_fee: Callable[[], None]) -> None:
        super().__init__()
        self.setProperty("role", "panel")
        self.setFixedWidth(356)
        self._shown: object = None
        self.heading = Label("Quote", "heading")
        self._standard = Pill()
        self._holds = Label("", "muted")
        self._lines = column(gap=TIGHT + 2)
        self.change = Button("Waive or change a fee…", change_fee, "link")
        self._why = Label("", "muted")
        self._monthly = column(gap=0)
        self.total = Figure("", "total")
        self._paid = column(gap=0)
        # The screen puts its checklist and buttons here.
        self.foot = column(gap=2 * TIGHT)
        page = Scroll(
            column(row((self.heading, 1), self._standard), self._holds, gap=0),
            self._lines,
            self.change,
            self._why,
            self._monthly,
            gap=2 * TIGHT,
        )
        total = column(row((Label("Total", "heading"), 1), self.total), self._paid, gap=0)
        bottom = column(total, self.foot, gap=TIGHT)
        bottom.setContentsMargins(WIDE, TIGHT, WIDE, GAP + 2)
        column((page, 1), frame("rule"), bottom, gap=0, on=self)

    def show_quote(self, quote: Quote, issued: IssuedQuote | None = None) -> None:
        if self._shown == (quote, issued):
            return
        self._start((quote, issued), quote.why, quote.total)
        self.heading.setText(f"Quote {issued.number}" if issued else "Quote")
        if issued:
            until = f", good through {short_date(issued.expires_on)}" if issued.expires_on else ""
            self._holds.say(f"Issued {short_date(issued.issued_on)}{until}")
        self._standard.show_status(
            *(("Standard", "good") if quote.standard else ("Non-standard", "warn"))
        )
        add(self._lines, *priced_rows(quote))
        add(self._monthly, *_monthly_rows(quote))

    def show_problem(self, message: str) -> None:
        self._start(None, "", None)
        self.heading.setText("Quote")
        self._standard.hide()
        self._lines.addWidget(Label(message, "warning"))

    def _start(self, shown: object, why: str, total: Decimal | None) -> None:
        self._shown = shown
        clear(self._lines)
        clear(self._monthly)
        self._holds.say("")
        self._why.say(why)
        self.total.setText("—" if total is None else dollars(total))

    def show_money(self, rows: list[tuple[str, Decimal]]) -> None:
        """What is paid and still due, under the total."""
        clear(self._paid)
        for label, amount in rows:
            self._paid.addLayout(row((Label(label, "muted"), 1), Figure(dollars(amount), "strong")))


def _monthly_rows(quote: Quote) -> list[QLayout]:
    bill = quote.monthly
    amount = "Not known" if bill.total is None else dollars(bill.total)
    title = Label(f"Monthly bill at {quote.monthly_gallons:,} gallons", "strong")
    return [
        row((title, 1), Figure(amount, "strong")),
        *(
            row((Label(n.label, "muted"), 1), Figure(dollars(n.amount), "muted"))
            for n in bill.lines
        ),
        *(row((Label(n.label, "muted"), 1), Figure("missing", "warning")) for n in bill.needs),
    ]
