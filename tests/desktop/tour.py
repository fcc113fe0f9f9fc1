"""A walk through every screen and dialog, which stops to `look` at each."""

import shutil
from datetime import date, datetime
from decimal import Decimal

from PySide6.QtWidgets import QDialog

from desktop.launch import Launcher
from office.accounts.mailing import set_mailing
from office.applications.decisions import approve, withdraw
from office.applications.intake import save_application
from office.core.open_office import open_office
from office.customers.details import save_customer
from office.money.agreements import agree_to_defer
from office.safety import backups, people
from office.samples.field import sample_order, sample_report, sample_tech
from office.samples.sample_office import sample_form
from office.tariff.editing import adopt_buy_in
from rules.safety.people import StaffMember
from rules.tariff.model import Version
from rules.tariff.worksheets import WORKSHEETS
from tests.counter import amend, apply, connect, pay, sign, write_list
from tests.desktop.field.test_field_work import answer
from tests.desktop.walk_audit import audit
from tests.desktop.walk_clock import a_wrong_date
from tests.desktop.walk_counter_money import counter_money, lost_money
from tests.desktop.walk_payouts import payouts

PASSWORD = "made-up password"
LONG_NAME = "Wilhelmina Featherstonehaugh-Example"
LONG_STREET = "12408 Pretend Creek Crossing, barn"


class Tour:
    def __init__(self, clerk, look, make_office, make_network, folder):
        self.clerk, self._look, self.folder = clerk, look, folder
        self.make_office, self.make_network = make_office, make_network

    def look(self, name):
        self._look(name, self.clerk.front)

    def leave(self):
        while isinstance(dialog := self.clerk.front, QDialog) and dialog is not self.clerk.window:
            dialog.reject()

    def see(self, *labels):
        """Press each button in turn, and look."""
        for label in labels:
            self.clerk.press(label)
            self.look(label)

    def peek(self, *labels, menu=None):
        """Open each button's dialog, look, and close it."""
        for label in labels:
            self.clerk.more(label, menu) if menu else self.clerk.press(label)
            self.look(label)
            self.leave()

    def row(self, text):
        self.clerk.open_row(text)
        self.look(text)
        self.leave()

    def go(self, route, record_id, name):
        getattr(self.clerk.window.routes, route).emit(record_id)
        self.look(name)


def first_run(tour):
    clerk, launcher = tour.clerk, Launcher(tour.folder / "data")
    launcher.open_own()
    clerk.window = launcher.shown
    tour.look("Welcome")
    tour.peek("Join an office…", "Restore a backup…")
    clerk.choose("Tariff", "Enter our own")
    clerk.tick("Ask for a password when Tapbook starts")
    tour.see("Start")
    clerk.fill({"Utility’s name": "Pretend Creek Water Supply Corporation"})
    clerk.fill({"Manager’s name": "Mo Example", "Password": PASSWORD, "The same again": PASSWORD})
    clerk.press("Start")
    clerk.window = launcher.shown
    clerk.fit()
    tour.look("Recovery code")
    tour.leave()
    tour.see(*(button.text() for button in clerk.window.current.tabs.buttons.values()))
    tour.see("Riders", "Add a monthly charge", "Remove this", "Areas", "Add an area", "Remove this")
    tour.see("Fees", "Edit Membership fee", "Today", "Applications", "Customers", "Field work")
    tour.see("Money", "Tariff", "Settings")
    tour.peek("Add a person…", "Change my password…", "New recovery code…")
    tour.see("Lock", "Forgot the password")
    launcher.close()


def counter(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    connect(office, "Ben Example", "3 Sample Lane")
    pay(office, apply(office, LONG_NAME, LONG_STREET), "200")
    clerk.open(office)
    tour.look("Today")
    tour.see("Quote a caller")
    tour.peek("Issue and print")
    tour.see("Applications", "Quotes for callers", "New application", "Save and take payment")
    clerk.fill({"Name of applicant or business": "Ben Example", "Service address": "3 Sample Lane"})
    clerk.fill({"City": "Belton", "ZIP code": "76513"})
    clerk.press("No: new tap")
    clerk.choose("Meter size", '1"')
    tour.see("Add an item")
    clerk.choose("Meter size", "5/8")
    tour.look("Already on file")
    tour.see("Today")
    tour.see("Continue")
    clerk.type("Service address", "12 Example Road")
    tour.peek("Waive or change a fee…")
    tour.see("Save and take payment")
    clerk.choose("Paid with", "Check")
    clerk.fill({"Amount": "3000", "Check number": "1042"})
    tour.see("Split with another method")
    clerk.choose("Paid with", "Cash", nth=1)
    tour.peek("Take $3,200.00")
    tour.look("Paid")
    tour.peek(
        *("Sign on the screen…", "Signatures and papers…", "Record the inspection…"),
        *("Attach a scan or map…", "Withdraw…", "Refuse…"),
        menu="More",
    )
    sign(office, clerk.window.current.file)
    clerk.window.current.refresh()
    tour.peek("Approve")
    tour.see("Applications", "Customers")
    clerk.type("Search", "examp")
    tour.look("Search results")
    clerk.press("Customers")
    tour.peek("Export…")
    tour.see("Import…")
    clerk.will_pick(write_list(tour.folder / "list.csv", 3))
    clerk.press("Choose file…")
    for step in ("Columns", "Ready to import"):
        clerk.qtbot.waitUntil(lambda: not clerk.front.is_working)
        tour.look(step)
        clerk.press(clerk.front.go.text())
    clerk.qtbot.waitUntil(lambda: clerk.front is clerk.window)
    tour.look("Imported")


def accounts(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    file = apply(office, LONG_NAME, LONG_STREET, inspection_reason="new-construction")
    file = save_application(
        office, file.form.but(application=file.application.but(temporary_water=True))
    )
    receipt = pay(office, file, method="check", reference="1042")
    sign(office, file)
    approve(office, file.application.id)
    set_mailing(office, file.account.id, file.form.location.address)
    clerk.open(office)
    tour.go("customer", file.account.customer_id, "Customer")
    tour.peek("Change the mailing address of account A-000001")
    tour.peek("History", menu="More")
    tour.peek("Edit details…", "Leak adjustment…", "Order a job…", "Notice of breach…")
    tour.peek(f"Void receipt {receipt.number}", f"Returned receipt {receipt.number}")
    tour.peek("Deferred payment agreement…", menu="Forms")
    clerk.press("Add a charge…")
    clerk.choose("Charge", "Reconnect")
    tour.look("Add a charge")
    clerk.press(clerk.front.go.text())
    tour.leave()
    tour.look("Customer who owes")
    tour.peek(next(b.accessibleName() for b in clerk.buttons() if b.text() == "Reverse"))
    gone = apply(office)
    pay(office, gone, "100")
    withdraw(office, gone.application.id, "The sale fell through.")
    tour.go("application", gone.application.id, "Withdrawn")
    tour.peek("Record the refund")
    tour.see("Money")
    tour.peek("Count and close…", "Export for QuickBooks…")
    tour.see("Receipts", "Reports")
    reports = clerk.options("Report")
    for report in reports:
        clerk.choose("Report", report)
        tour.look(report)


def deposits(tour):
    clerk, office = tour.clerk, tour.make_office("monarch")
    file = save_application(office, sample_form(office, 1))
    pay(office, file)
    sign(office, file)
    approve(office, file.application.id)
    office.today.today = date(2028, 3, 1)
    clerk.open(office)
    tour.look("Today, two years on")
    tour.go("customer", file.account.customer_id, "Customer with a deposit")
    tour.peek("Refund or apply…", "Not yet…")
    tour.see("New application", "Renting", "Money")
    tour.peek("Interest rates…")
    tour.see("Tariff", "Versions")
    clerk.press("To confirm")
    tour.look("To confirm")
    tour.row("Inferred")


def field_work(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    with office.action("Add a made-up tech"):
        sample_tech(office)
    file = connect(office, LONG_NAME, LONG_STREET)
    with office.action("Note a made-up hazard"):
        office.store.put(file.form.location.but(hazards="A made-up dog behind the second gate"))
    account = file.account.id
    failed = sample_order(office, account, "meter-test")
    sample_report(office, failed, passing=False)
    sample_report(office, sample_order(office, account, "backflow-test"))
    kinds = ("set-meter", "meter-test", "backflow-test", "disconnect", "inspection")
    orders = [sample_order(office, account, kind) for kind in kinds]
    clerk.open(office)
    tour.see("Field work")
    tour.peek("New work order…", "Start a job…")
    tour.see("Finished", "Backflow")
    tour.peek("Add an assembly…", "Print letters…")
    tour.see("People")
    tour.row("Terry")
    tour.go("job", failed.id, "A failed meter")
    tour.peek("Adjust the bills…")
    for order in orders:
        tour.go("job", order.id, order.title)
    tour.peek("Assign, due date or hazards…", "Cancel the job…", "History", menu="More")
    tour.see("Finish and sign…")
    answer(clerk)
    tour.peek("Finish and sign…")


def tariff_and_settings(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    adopt_buy_in(office, Decimal(2777), Version(effective=date(2027, 1, 1), adopted_by="The board"))
    backups.back_up(office, datetime(2026, 3, 2, 9))
    clerk.open(office)
    tour.see("Tariff")
    tour.peek("Change from a date…")
    tour.peek("Import a tariff file…", "Start again from a template…", menu="More")
    tour.see("Versions", "Old beside new")
    tour.peek("Write the notice…")
    tour.see("Correct")
    tour.see(*(button.text() for button in clerk.window.current.tabs.buttons.values()))
    clerk.press("Tariff")
    tour.see("Worksheets")
    tour.peek(*(sheet.title for sheet in WORKSHEETS.values()))
    clerk.press(WORKSHEETS["buy-in"].title)
    assets, *others = WORKSHEETS["buy-in"].inputs
    clerk.fill({assets.label: "900,000"} | {each.label: "500" for each in others})
    tour.look("A buy-in")
    tour.peek("Adopt from a date…")
    tour.see("Settings")
    tour.peek("History", "Restore…", "Add a computer…", "Start sign-in…", "Change…")
    tour.peek("Holidays…", "Inspection items…", "Test limits…", "Edit Application terms")


def computers(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    net = tour.make_network(office)
    with office.action("Add a made-up tech"):
        sample_tech(office)
    connect(office, LONG_NAME, LONG_STREET)
    file = apply(office)
    other, laptop = net.add("B"), net.add("C", "field")
    for each in (office, other):
        letter = each.store.station
        pay(each, amend(each, file, chosen={"inspection": ""}) if letter == "A" else file, "540")
        changes = {"email": f"{letter}@example.com", "emergency_contact": "text"}
        save_customer(each, file.form.customer.but(**changes))
        apply(each, "Ben Example", "3 Sample Lane")
    net.meet(office, other, laptop)
    clerk.open(laptop)
    tour.look("A laptop")
    tour.peek("Exchange")
    tour.see("Settings")
    clerk.window.close()
    clerk.open(office)
    tour.look("Today after an exchange")
    for what in ("Changed at two computers", "Account to put right", "Applied for twice"):
        tour.row(what)
    tour.see("Settings")
    copy = open_office(shutil.copytree(office.folder, tour.folder / "copy"), office.today)
    net.joined.append(copy)
    clerk.window.close()
    clerk.open(copy)
    tour.row("Confirm the receipt number")


def roles(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    for role in ("manager", "clerk", "tech"):
        people.save_person(office, StaffMember(name=role.title(), role=role), PASSWORD)
    people.sign_in(office, "Tech", PASSWORD)
    clerk.open(office)
    tour.see("Settings")
    clerk.window.close()
    people.sign_in(office, "Clerk", PASSWORD)
    clerk.open(office)
    tour.see("Settings", "Tariff", "Versions")


def changes(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    file = apply(office, LONG_NAME, LONG_STREET, request={"kind": "transfer"})
    file = save_application(
        office, file.form.but(customer=file.form.customer.but(co_applicant="Sam Example"))
    )
    agree_to_defer(office, file.account.id, Decimal(0), 3, office.today())
    sign(office, file)
    approve(office, file.application.id, on_paper=Decimal(540))
    apply(office, "Sam Sample", "3 Sample Lane")
    clerk.open(office)
    tour.go("customer", file.account.customer_id, "Customer with a co-holder")
    tour.peek("This person is on file twice…", menu="More")
    tour.peek(f"History of this place {LONG_STREET}", "Cancel the agreement")
    tour.see("Add a note…")
    clerk.fill(
        {"Note": "Phoned about low pressure in the mornings.", "Follow up on (optional)": "3/9/26"}
    )
    tour.see("Save")
    tour.peek(
        *("There was a divorce…", "Someone has a new name…", "It has a new 911 address…"),
        *("Add someone to the account…", "Take someone off the account…", "End service…"),
        menu="Something changed",
    )
    clerk.changed("Someone died…")
    clerk.choose("Who died", LONG_NAME)
    clerk.choose("Who has the property now", "Someone else")
    clerk.type("Their name", "Sam Sample")
    tour.look("The member died")
    tour.leave()
    clerk.changed("It was rented out…")
    clerk.type("Tenant’s name", "Tina Tenant-Example")
    tour.look("Rented out")
    tour.peek("Record it and print")
    clerk.changed("Away for the season…")
    clerk.type("Expected back on", "6/1/26")
    tour.look("Away")
    tour.peek("Record it and print")
    tour.peek("Back for the season…", "Coming back on another day…", menu="Something changed")
    tour.look("Customer after changes")
    tour.see("Open Tina Tenant-Example")


WALKS = (
    first_run,
    counter,
    accounts,
    changes,
    deposits,
    field_work,
    tariff_and_settings,
    computers,
    roles,
    counter_money,
    lost_money,
    audit,
    a_wrong_date,
    payouts,
)
