"""Holding the jobs that would give water, while a returned check is not redeemed.

The hold is the first line of a job's instructions, so it reaches a field laptop and the printed
list of jobs, and says nothing of money.
"""

from db.returned_checks import accounts_with_a_return_and_a_job
from office.core.open_office import Office
from rules.field.records import WorkOrder
from rules.money.entries import Entry
from rules.money.returns import unredeemed

_GIVING_WATER = ("set-meter", "reconnect")


def follow_holds(office: Office, account_id: str) -> None:
    """Inside an action. Two computers that both do it write the same words, so they agree."""
    store = office.store
    orders = store.find(WorkOrder, account_id=account_id, status="open")
    orders = [order for order in orders if order.kind in _GIVING_WATER]
    if orders and not office.in_the_field:
        held = bool(unredeemed(store.find(Entry, account_id=account_id)))
        for order in orders:
            store.put(order.with_hold(held))


def follow_every_hold(office: Office) -> None:
    """After an exchange: the job, the return and the payment may each be another computer's."""
    for account_id in accounts_with_a_return_and_a_job(office.store):
        follow_holds(office, account_id)
