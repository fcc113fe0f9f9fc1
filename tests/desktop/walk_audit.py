"""The auditor's reports and the whole office's History."""

from tests.counter import AWKWARD_NAMES, connect


def audit(tour):
    clerk, office = tour.clerk, tour.make_office("439-wsc")
    connect(office, AWKWARD_NAMES[0])
    clerk.open(office)
    tour.see("Money", "Reports")
    clerk.choose("Period", "This fiscal year")
    for report in ("Every receipt", "Fees still unpaid", "Exceptions", "The auditor’s requests"):
        clerk.choose("Report", report)
        tour.look(report)
    tour.see("Settings")
    tour.peek("Office history")
