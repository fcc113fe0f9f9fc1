"""The application: the form on the left, and the quote and the next step on the right."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut

from desktop.accounts.people_dialogs import RentedOutDialog
from desktop.applications.checklist import Checklist
from desktop.applications.editor import ApplicationEditor
from desktop.applications.next_steps import NextSteps
from desktop.applications.quoting.change_dialog import ChangeFeeDialog
from desktop.applications.quoting.panel import QuotePanel
from desktop.applications.status import application_status
from desktop.applications.unfinished import APPLICATION_DRAFT
from desktop.screen import Routes, Screen, SideBar
from desktop.widgets.acting import attempt
from desktop.widgets.autosave import Autosave
from desktop.widgets.basics import Banner, Button, Command, Label, MenuButton, Pill, on_ctrl_enter
from desktop.widgets.dialog import Confirm
from desktop.widgets.form import go_to
from desktop.widgets.layout import Scroll, add, page_head, row
from office.applications.decisions import withdraw
from office.applications.intake import save_application, standing_quote, tenant_refusal
from office.core import drafts
from office.core.open_office import Office
from office.customers.case_files import drought_steps, find_application, served_by
from office.customers.standing import debt_steps
from office.ledger.quotes import find_quote
from rules.applications.readiness import Step, steps
from rules.applications.records import Lead
from rules.core.errors import BadInput, StorageError
from rules.core.money import ZERO, dollars
from rules.customers.records import Account
from rules.safety.permissions import Permission
from rules.tariff.quote import Quote, price_quote


class ApplicationScreen(Screen):
    manual = "counter.md#take-an-application"
    place = SideBar.APPLICATIONS

    def __init__(
        self, office: Office, routes: Routes, application_id: str, lead: Lead | None = None
    ) -> None:
        super().__init__(office, routes)
        self.id = application_id
        self.file = find_application(office, application_id)
        self.editor = ApplicationEditor(self, office, routes, application_id)
        self.form = self.editor.form
        self._quote: Quote | None = None
        self._next: Callable[[], object] = self.save
        self._autosave = Autosave(self, self._save_draft, self.banner)
        self._lay_out()
        if self.file:
            self.editor.fill(self.file.form)
        elif lead:
            self.editor.start_from(lead)
        if self._is_open and (
            draft := drafts.find_draft(office, APPLICATION_DRAFT, application_id)
        ):
            self.banner.say(self.editor.restore(draft.typed), "warn")
        self.form.changed.connect(self._edited)
        self.refresh()

    def _lay_out(self) -> None:
        self.title, self.status = Label("", "title"), Pill()
        self._notice = Banner()
        self.panel = QuotePanel(self._change_fee)
        self.checklist = Checklist(self._do_step)
        self.primary = Button("", lambda: self._next(), "primary")
        self.primary.setToolTip("Ctrl+Enter")
        more = MenuButton("More", self._more)
        add(self.panel.foot, self.checklist, row((self.primary, 1), more))
        head = page_head(row((self.title, 1), self.status), self._notice, self.banner)
        self.page = Scroll(*self.editor.sections.cards)
        self.panel.beside(head, self.page, on=self)
        on_ctrl_enter(self, self.primary.click)
        QShortcut(QKeySequence.StandardKey.Save, self, self.save)

    @property
    def _is_open(self) -> bool:
        return self.file is None or self.file.application.status == "open"

    @property
    def _unsaved(self) -> bool:
        return self._is_open and bool(self.editor.edits())

    def enter(self) -> None:
        if self.file:
            self.primary.setFocus()
        else:
            self.form["address.street" if self.form.get("name") else "name"].focus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A locked form has nowhere for the cursor, but can still be read through."""
        if event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.page.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def leave(self) -> bool:
        return self._autosave.flush()

    def _edited(self) -> None:
        self._autosave.soon()
        try:
            self._show()
        except StorageError as error:
            self.banner.say(str(error))

    def _follow_records(self) -> str:
        """What was not touched follows them. Returns what the clerk has to be told, if anything."""
        now, draft = find_application(self.office, self.id), self.editor.draft()
        if now and self.file and now.form != self.file.form:
            self.file = now
            self.editor.fill(now.form)
            return self.editor.restore(draft) if now.application.status == "open" else ""
        return self.editor.restore(draft) if self.editor.on_file.is_behind and not now else ""

    def follow_exchange(self) -> None:
        before, news = self.file, self._follow_records()
        if before is not self.file:
            news = f"This application has just been changed at another computer. {news}".strip()
        if news:
            self.banner.say(news, "info")
        self.refresh()

    def _save_draft(self) -> None:
        if self._unsaved:
            typed = self.editor.typed()
            title = ", ".join(filter(None, (typed["name"], typed["address.street"])))
            drafts.save_draft(self.office, self.id, APPLICATION_DRAFT, title, self.editor.draft())
        else:
            drafts.discard_draft(self.office, self.id)

    def refresh(self) -> None:
        self.file = find_application(self.office, self.id)
        for card in self.editor.sections.cards:
            card.setEnabled(self._is_open)
        self._show()

    def _show(self) -> None:
        file, settled = self.file, self._show_quote()
        rented = self.editor.rented_account if self._is_open else None
        self.title.setText(f"Application {file.application.number}" if file else "New application")
        changeable = bool(self._is_open and self._quote and self._quote.lines)
        self.panel.change.setVisible(changeable and self.office.may(Permission.WAIVE))
        self.panel.show_money(self._money_rows())
        if file and not self._unsaved:
            self.status.show_status(*application_status(file))
            ended = file.application.status in ("withdrawn", "refused")
            self.checklist.show_steps([] if ended else file.steps)
        else:
            self.status.show_status(
                *(("Changes not saved", "warn") if file else ("Draft", "plain"))
            )
            application = self.editor.application(file.application if file else None)
            policy = self.office.policy(application.request.area)
            left = steps(application, policy, self.office.today())
            debts = debt_steps(self.office, self.editor.on_file.customer_id)
            self.checklist.show_steps([*drought_steps(self.office, application), *debts, *left])
        self._show_notice(settled)
        label, self._next = self._next_step(settled)
        if rented:
            self.panel.show_problem(f"{tenant_refusal(rented)} There is no fee.")
            self.panel.change.hide()
            self.checklist.show_steps([])
            label, self._next = "Add as the tenant", partial(self._add_tenant, rented)
        self.primary.setText(label)

    def _add_tenant(self, account: Account) -> None:
        """The application is then not needed."""

        def put_away() -> None:
            self._autosave.cancel()
            drafts.discard_draft(self.office, self.id)
            if self.file:
                withdraw(self.office, self.id, f"Added to account {account.number} as its tenant")

        dialog = RentedOutDialog(self, account.id, self.editor.customer())
        dialog.accepted.connect(put_away)
        dialog.start()

    def _show_notice(self, settled: bool) -> None:
        offered = None if settled else find_quote(self.office, self.editor.offered_quote_id)
        text = ""
        if any(step.key == "drought" for step in self.checklist.steps):
            stage = self.office.profile.drought_stage
            text = f"Drought stage {stage} is in force, and the tariff suspends this approval."
        elif offered:
            why = "It has expired or been used, or this request differs."
            if offered.request.age and not self.form.get("birth_date"):
                why = f"It was for age {offered.request.age}, so enter the birth date."
            total = dollars(offered.quote.total or ZERO)
            text = f"Quote {offered.number} for {total} does not apply. {why}"
        self._notice.say(text, "warn")

    def _show_quote(self) -> bool:
        """Show the issued quote if it stands, or else today's price. True for the former."""
        issued, self._quote = None, None
        try:
            terms, request = self.editor.update()
            issued = standing_quote(self.office, self.file, request, self.editor.offered_quote_id)
            self._quote = issued.quote if issued else price_quote(terms, request)
        except BadInput as error:
            self.panel.show_problem(str(error))
        if self.file and self.file.quote and not self._unsaved:
            expired = any(step.key == "quote" for step in self.file.steps)
            if not expired:
                issued, self._quote = self.file.quote, self.file.quote.quote
        if self._quote:
            self.panel.show_quote(self._quote, issued)
        return issued is not None

    def _money_rows(self) -> list[tuple[str, Decimal]]:
        file, total = self.file, self._quote.total if self._quote else None
        if not file or not file.paid or file.application.status == "approved":
            return []  # from approval on, the money is the account's, and is on the customer's page
        if self._is_open and total is None:
            return [("Paid", file.paid)]
        due = file.due
        if self._is_open and total is not None:
            due += total - ((file.quote.quote.total or 0) if file.quote else 0)
        owing = [("Still due" if due > 0 else "Refund due", abs(due))] if due else []
        return [("Paid", file.paid), *owing]

    def _next_step(self, settled: bool) -> Command:
        quote, file = self._quote, self.file
        if file and not self._unsaved and (settled or not self._is_open):
            return NextSteps(self, file).next()
        if file and not self._unsaved:
            if quote and quote.needs:
                return "Enter what is needed", self._go_to_need
            return "Issue a new quote", self.save
        if file is None and quote and quote.total:
            return "Save and take payment", partial(self._saved_then, NextSteps.pay)
        return "Save changes" if file else "Save application", self.save

    def _go_to_need(self) -> None:
        if self._quote and self._quote.needs:
            self.editor.request.go_to_need(self._quote.needs[0])

    def save(self) -> bool:
        def store() -> None:
            if news := self._follow_records():
                self.refresh()
                raise BadInput(f"{news} Look it over, and save again.")
            before = self.file
            self.file = save_application(self.office, self.editor.read())
            self._autosave.cancel()
            self.editor.fill(self.file.form)
            if before and before.application.signed_on and not self.file.application.signed_on:
                self.banner.say("What was signed has changed. Print it and have it signed.", "warn")

        saved = self._is_open and attempt(store, self.banner, self.form)
        if saved:
            self.form.show_problems({})
            self.refresh()
        return saved

    def _saved_then(self, act: Callable[[NextSteps], object]) -> None:
        """Everything is done to the application as it is on the screen, so that is saved first."""
        if (not self._unsaved or self.save()) and self.file:
            act(NextSteps(self, self.file))

    def _do_step(self, step: Step) -> None:
        if step.key in ("quote", "payment") and self._quote and self._quote.needs:
            self._go_to_need()
        elif step.key == "quote":
            self.save()
        elif step.key == "kind":
            go_to(self.form["kind"])
        elif step.key == "debt":  # a draft keeps meanwhile
            self.routes.customer.emit(served_by(self.office, step.account_id).customer.id)
        else:
            self._saved_then(lambda next_steps: next_steps.do(step))

    def _more(self) -> list[Command]:
        waived = (
            [("Use the tariff’s fees", self._drop_waivers)] if self.editor.request.changes else []
        )
        if self.file and not self._unsaved:
            is_open = self.file.application.status == "open"
            return [*NextSteps(self, self.file).all(), *(waived if is_open else [])]
        return [
            *waived,
            ("Save", self.save),
            ("Save and defer payment…", partial(self._saved_then, NextSteps.defer)),
            ("Save and print…", partial(self._saved_then, NextSteps.print)),
            ("Undo the changes…" if self.file else "Discard this draft…", self._discard),
        ]

    def _drop_waivers(self) -> None:
        self.editor.request.changes = ()
        self._edited()

    def _discard(self) -> None:
        def discard() -> None:
            drafts.discard_draft(self.office, self.id)
            self._autosave.cancel()

        def move_on() -> None:
            if self.file:
                self.routes.application.emit(self.id)
            else:
                self.routes.place.emit(self.place)

        text = "Everything typed here since it was last saved will be gone."
        Confirm(self, "Discard what was typed", text, "Discard", discard).start(move_on)

    def _change_fee(self) -> None:
        def apply() -> None:
            self.editor.request.changes = dialog.changes
            self._edited()

        dialog = ChangeFeeDialog(self, self._quote.lines if self._quote else ())
        dialog.start(apply)
