"""Applications that wait, all applications, and quotes given to callers."""

from functools import partial

from desktop.application.status import application_status, waiting_on
from desktop.screen import Routes, Screen
from desktop.theme import WIDE
from desktop.unfinished import unfinished_card
from desktop.widgets.basics import Button, Label
from desktop.widgets.choice_fields import ButtonsField
from desktop.widgets.layout import Part, column, row
from desktop.widgets.table import Column, Table
from office.books.papers import blank_book_forms
from office.desk import Office
from office.files import ApplicationFile, application_files
from office.packets import blank_forms
from office.quotes import caller_quotes
from rules.choices import KINDS
from rules.dates import short_date
from rules.money import ZERO, dollars
from rules.records.applications import IssuedQuote, Lead
from rules.records.base import new_id

_VIEWS = {"waiting": "Waiting", "all": "All", "quotes": "Quotes for callers"}
_APPLICATIONS: list[Column[ApplicationFile]] = [
    Column(
        "Application",
        lambda f: f"{f.application.number}\n{short_date(f.application.applied_on)}",
        104,
    ),
    Column("Applicant", lambda f: f"{f.form.customer.name}\n{f.form.location.address.street}"),
    Column(
        "Status", lambda f: application_status(f)[0], 146, tone=lambda f: application_status(f)[1]
    ),
    Column("Waiting on", waiting_on),
]
_QUOTES: list[Column[IssuedQuote]] = [
    Column("Number", lambda quote: quote.number, 92),
    Column("Caller", lambda quote: " ".join(filter(None, (quote.name, quote.phone))) or "No name"),
    Column("Request", lambda quote: KINDS[quote.request.kind], 110),
    Column("Issued", lambda quote: short_date(quote.issued_on), 110),
    Column("Good through", lambda quote: short_date(quote.expires_on), 120),
    Column("Total", lambda quote: dollars(quote.quote.total or ZERO), 120, figures=True),
]


class ApplicationsScreen(Screen):
    place = "Applications"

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
        parts: list[Part] = [self.view, (self.applications, 1), (self.quotes, 1)]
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
