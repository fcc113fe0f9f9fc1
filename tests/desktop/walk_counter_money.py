"""A walk through what the counter takes, and through putting it right."""

from office.applications.decisions import withdraw
from office.money.refunds import refund_overpayment
from office.safety.backups import write_backup
from tests.counter import apply, connect, pay
from tests.desktop.money.test_journal_stories import lose_the_books


def counter_money(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    file = apply(office, "Wilhelmina Featherstonehaugh-Example", "12408 Pretend Creek Crossing")
    pay(office, file, "200")
    clerk.open(office).press("Money")
    tour.see("Take a payment…")
    clerk.fill({"Account number on the bill": "1-0420", "Amount": "1066.58"})
    clerk.press("It also pays something else")
    clerk.choose("For", "Fees on an account", nth=1)
    clerk.type("Find the account", "Wilhel")
    clerk.choose("Paid with", "Check")
    clerk.type("Check number", "1042")
    clerk.tick("It was taken on an earlier day")
    tour.look("Several things, entered late")
    clerk.tick("It was taken on an earlier day")
    tour.see("Take $4,066.58", "Yes")
    tour.leave()
    tour.see("Water bills", "Receipts")
    clerk.open_row("Water bill 1-0420")
    tour.look("A water bill’s receipt")
    tour.peek("Void")
    tour.go("customer", file.account.customer_id, "Receipts on the account")
    tour.see("Correct receipt A-000001")
    clerk.tick("It belongs on another account")
    clerk.type("Taken on", "3/1/26")
    tour.look("Correcting")
    tour.leave()
    tour.see("Money", "Count and close…")
    clerk.fill({"$100 bills": "2", "Change fund that stays in the drawer": "0"})
    tour.peek("Close the day")
    clerk.open_row("Balanced")
    tour.peek("Correct the count…")
    tour.go("customer", file.account.customer_id, "After the close")
    tour.peek("Void receipt A-000001", "Returned receipt A-000003")
    withdraw(office, file.application.id, "Changed her mind")
    refund_overpayment(office, file.account.id, "check", "501")
    tour.go("customer", file.account.customer_id, "Refunded")
    tour.peek("Correct the refund")


def lost_money(tour):
    office, backup = tour.make_office("439-wsc"), tour.folder / "before.sqlite"
    net = tour.make_network(office)
    laptop = net.add("T", "field")
    write_backup(office, backup)
    connect(office)
    apply(office, "Ben Sample", "14 Sample Lane")
    lose_the_books(office, net, backup, laptop)
    tour.clerk.open(office)
    tour.look("Today after a restore")
    tour.row("Came back without its money")
    tour.row("Application lost")
