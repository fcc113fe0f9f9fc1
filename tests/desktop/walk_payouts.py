"""A walk through correcting held money, a returned check, and a refund with interest."""

from datetime import timedelta

from office.money.returned_checks import return_check
from rules.customers.records import Account
from tests.counter import amend, apply, import_list, pay, write_list
from tests.desktop.money.test_returned_checks import approved_by_check


def payouts(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    import_list(office, write_list(tour.folder / "held.csv", 1))
    file, receipt = approved_by_check(office)
    return_check(office, receipt.id, 0, "Insufficient funds")
    clerk.open(office)
    tour.look("Today, with a returned check")
    tour.row("Job on hold")
    tour.go("customer", file.account.customer_id, "A returned check")
    tour.peek("Not returned…")
    tour.go("customer", office.store.latest(Account, number="1").customer_id, "An imported deposit")
    tour.peek("Correct…", "Enter one from other records…")
    clerk.put_away()

    office = tour.make_office("monarch")
    file = apply(office, request={"area": "Raywood"})
    pay(office, file)
    later = office.today() + timedelta(200)
    office.today = lambda: later
    amend(office, file, good_credit=True)
    clerk.open(office)
    tour.go("customer", file.account.customer_id, "A deposit that is not due")
    tour.peek("Record the $50.00 refund and its interest")
