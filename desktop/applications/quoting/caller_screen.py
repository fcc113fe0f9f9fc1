"""A quote for someone on the phone, with no application behind it."""

from desktop.applications.quoting.change_dialog import ChangeFeeDialog
from desktop.applications.quoting.panel import QuotePanel
from desktop.applications.quoting.request_fields import RequestFields
from desktop.screen import Routes, Screen, SideBar
from desktop.theme import TIGHT
from desktop.widgets.acting import attempt
from desktop.widgets.basics import Button, Label, on_ctrl_enter
from desktop.widgets.form import Form
from desktop.widgets.layout import Card, Scroll, add, page_head, row
from desktop.widgets.typed_fields import CountField, TextField
from office.applications.papers import quote_printout
from office.applications.waivers import offer_lapse
from office.core.open_office import Office
from office.ledger.quotes import find_quote, quote_caller
from rules.applications.records import Lead
from rules.core.contact import parse_phone
from rules.core.errors import BadInput
from rules.safety.permissions import Permission
from rules.tariff.quote import Quote, price_quote


class CallerQuoteScreen(Screen):
    manual = "counter.md#quotes"
    place = SideBar.APPLICATIONS

    def __init__(self, office: Office, routes: Routes, quote_id: str) -> None:
        super().__init__(office, routes)
        self._id = quote_id
        self._quote: Quote | None = None
        self.form = form = Form(self)
        self._fields = RequestFields(office, form)
        form.add("age", CountField("Caller’s age, if they give it", 130))
        form.add("name", TextField("Name"))
        form.add("phone", TextField("Phone", parse_phone))
        self._cards = [
            Card(
                "What they ask for",
                *(form[name] for name in ("area", "kind", "service")),
                form.row("customer_class", "meter"),
                self._fields.master_meter_row(),
                *(form[name] for name in ("tenure", "age", "good_credit", "owes_utility")),
            ),
            self._fields.fees_card,
            self._fields.bill_card,
            Card("Who is asking (optional)", form.row(("name", 2), "phone")),
        ]
        self.panel = QuotePanel(self._change_fee)
        self.issue = Button("Issue and print", self._issue, "primary")
        add(
            self.panel.foot,
            row(Button("Start an application", self._apply), (self.issue, 1), gap=TIGHT),
        )
        head = page_head(Label("Quote a caller", "title"), self.banner)
        self.panel.beside(head, Scroll(*self._cards), on=self)
        on_ctrl_enter(self, self.issue.click)
        if issued := find_quote(office, quote_id):
            self._fields.fill(issued.request)
            form.set_values({"name": issued.name, "phone": issued.phone, "age": issued.request.age})
        form.changed.connect(self.refresh)
        self.refresh()

    def enter(self) -> None:
        self.form["area" if self.form["area"].applies else "kind"].focus()

    def refresh(self) -> None:
        try:
            self._quote = price_quote(*self._fields.update(self.form.get("age")))
            self.panel.show_quote(self._quote)
        except BadInput as error:
            self._quote = None
            self.panel.show_problem(str(error))
        self.form.set_applies(self._fields.asks_age, "age")
        self.form.set_applies(self._fields.asks_tenure, "tenure")
        issued = find_quote(self.office, self._id)
        changeable = bool(self._quote and self._quote.lines and not issued)
        self.panel.change.setVisible(changeable and self.office.may(Permission.WAIVE))
        if issued:
            self.panel.show_quote(issued.quote, issued)
            self.issue.setText("Print")
            for card in self._cards:
                card.setEnabled(False)
            if issued.expired(self.office.today()):
                self.banner.say("This quote has expired. An application is priced afresh.", "warn")

    def _change_fee(self) -> None:
        def apply() -> None:
            self._fields.changes = dialog.changes
            self.refresh()

        dialog = ChangeFeeDialog(self, self._quote.lines if self._quote else ())
        dialog.start(apply)

    def _issue(self) -> None:
        def issue() -> None:
            typed = self.form.values()
            request = self._fields.request(typed["age"])
            quote_caller(self.office, self._id, request, typed["name"], typed["phone"])

        if not find_quote(self.office, self._id):
            if self._quote and self._quote.needs:
                return self._fields.go_to_need(self._quote.needs[0])
            attempt(issue, self.banner, self.form)
        if issued := find_quote(self.office, self._id):
            self.refresh()
            self.preview(f"Quote {issued.number}", lambda: [quote_printout(self.office, issued)])

    def _apply(self) -> None:
        if not attempt(self.form.values, self.banner, self.form):
            return
        issued = find_quote(self.office, self._id)
        request = self._fields.request(self.form.get("age"))
        if issued and offer_lapse(self.office, issued):
            request = request.but(changes=())
        lead = Lead(
            request=request,
            name=self.form.get("name"),
            phone=self.form.get("phone"),
            quote_id=issued.id if issued else None,
        )
        self.routes.new_application.emit(lead)
