"""A walk through correcting held money, a returned check, and a refund with interest."""

from datetime import timedelta

from office.money.returned_checks import return_check
from tests.counter import amend, apply, connect, pay
from tests.desktop.money.test_returned_checks import approved_by_check


def payouts(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    member = connect(office, "Bo Example", "9 Sample Lane")
    file, receipt = approved_by_check(office)
    return_check(office, receipt.id, 0, "Insufficient funds")
    clerk.open(office)
    tour.look("Today, with a returned check")
    tour.row("Job on hold")
    tour.go("customer", file.account.customer_id, "A returned check")
    tour.peek("Not returned…", "Enter one from other records…")
    tour.go("customer", member.account.customer_id, "A member")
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
