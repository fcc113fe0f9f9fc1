"""Applications that wait, all applications, and quotes given to callers."""

from functools import partial

from desktop.applications.status import application_status, waiting_on
from desktop.applications.unfinished import unfinished_card
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import WIDE
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.layout import LayoutItem, column, row
from desktop.widgets.table import Column, Table
from office.accounts.papers import blank_book_forms
from office.applications.papers import blank_forms
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_files
from office.ledger.quotes import caller_quotes
from rules.applications.records import IssuedQuote, Lead
from rules.core.choices import REQUEST_KINDS
from rules.core.dates import short_date
from rules.core.money import ZERO, dollars
from rules.core.record import new_id

_VIEWS = {"waiting": "Waiting", "all": "All", "quotes": "Quotes for callers"}
_APPLICATIONS: list[Column[ApplicationFile]] = [
    Column(
        "Application",
        lambda f: f"{f.application.number}\n{short_date(f.application.applied_on)}",
        104,
    ),
    Column("Applicant", lambda f: f"{f.form.customer.name}\n{f.form.location.label}"),
    Column(
        "Status", lambda f: application_status(f)[0], 146, tone=lambda f: application_status(f)[1]
    ),
    Column("Waiting on", waiting_on),
]
_QUOTES: list[Column[IssuedQuote]] = [
    Column("Quote", lambda quote: quote.number, 92),
    Column("Caller", lambda quote: " ".join(filter(None, (quote.name, quote.phone))) or "No name"),
    Column("Request", lambda quote: REQUEST_KINDS[quote.request.kind], 110),
    Column("Issued", lambda quote: short_date(quote.issued_on), 110),
    Column("Good through", lambda quote: short_date(quote.expires_on), 120),
    Column("Total", lambda quote: dollars(quote.quote.total or ZERO), 120, figures=True),
]


class ApplicationsScreen(Screen):
    manual = "counter.md#take-an-application"
    place = SideBar.APPLICATIONS

    def __init__(self, office: Office, routes: Routes) -> None:
        super().__init__(office, routes)
        self.new = Button("New application", lambda: routes.new_application.emit(Lead()), "primary")
        self.view = ButtonsField("", _VIEWS)
        self.applications = Table(
            "Applications", _APPLICATIONS, lambda file: routes.application.emit(file.application.id)
        )
        self.quotes = Table("Quotes", _QUOTES, lambda quote: routes.caller_quote.emit(quote.id))
        head = row(
            (Label("Applications", "title"), 1),
            Button(
                "Blank forms",
                lambda: self.preview(
                    "Blank forms", lambda: blank_forms(office) + blank_book_forms(office)
                ),
            ),
            Button("Quote a caller", lambda: routes.caller_quote.emit(new_id())),
            self.new,
        )
        parts: list[LayoutItem] = [self.view, (self.applications, 1), (self.quotes, 1)]
        column(head, self.banner, *unfinished_card(self), *parts, margin=WIDE, on=self)
        self.view.changed.connect(self.refresh)
        self.refresh()

    def enter(self) -> None:
        self.new.setFocus()

    def refresh(self) -> None:
        view = self.view.value()
        self.applications.setVisible(view != "quotes")
        self.quotes.setVisible(view == "quotes")
        if view == "quotes":
            empty = "No quotes yet. Choose Quote a caller to price a tap over the phone."
            self.quotes.load(partial(caller_quotes, self.office), empty)
        else:
            nothing = "Nothing is waiting." if view == "waiting" else "No applications yet."
            self.applications.load(
                partial(application_files, self.office, view == "waiting"),
                f"{nothing} When a customer comes in, choose New application.",
            )
