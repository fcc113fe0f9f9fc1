"""What an exchange turned up, and computers that need attention."""

from collections.abc import Iterator

from db.stations import clashes
from office.core import roster
from office.core.open_office import Office
from office.customers.case_files import served_by
from office.ledger.receipt_numbers import numbers_in_doubt
from office.today.task import MOST_OF_A_KIND, Task, who_and_where


def _merges(office: Office) -> Iterator[Task]:
    today = office.today()
    if roster.was_told_retired(office):
        yield Task("This computer was retired", "", "Nothing done here is kept", today, "settings")
    if numbers_in_doubt(office):
        why = "These records were copied or restored here"
        yield Task("Confirm the receipt number", "The manager", why, today, "numbers")
    if not roster.stations(office):
        return
    for station in roster.to_upgrade(office):
        who = f"Computer {station.title}"
        yield Task("Upgrade Tapbook", who, roster.NEEDS_UPGRADING, today, "settings")
    from office.ledger.duplicate_postings import accounts_to_put_right
    from office.stations.conflicts import open_conflicts

    for dispute in open_conflicts(office)[:MOST_OF_A_KIND]:
        what = "; ".join(row[0] for row in dispute.told_apart(office))
        yield Task("Changed at two computers", dispute.about, what, today, "dispute", dispute.key)
    for account_id in accounts_to_put_right(office)[:MOST_OF_A_KIND]:
        who, why = who_and_where(served_by(office, account_id)), "After work at another computer"
        yield Task("Account to put right", who, why, today, "put_right", account_id)
    for clash in clashes.clashes(office.store):
        yield Task(clash.what, "", clash.detail, today, "clash", clash.detail)


SOURCES = (_merges,)
