"""Ending an account at the customer's request."""

from office.books.papers import discontinuance_form
from office.desk import Office
from office.field.jobs import account_orders, cancel_job, raise_order
from office.papers import Printout
from rules.errors import BadInput, FieldProblems
from rules.records.customers import Account
from rules.records.field import WorkOrder
from rules.records.notices import Discontinuance


def end_service_in_writing(office: Office, account_id: str, request: Discontinuance) -> Printout:
    """The request is filed with it, so neither is saved without the other."""
    with office.action("End service"):
        end_service(office, account_id, request)
        return discontinuance_form(office, account_id, request)


def end_service(office: Office, account_id: str, request: Discontinuance) -> None:
    """The account closes, and the water is ordered off for the day asked."""
    with office.action("End service"):
        account = office.store.get(Account, account_id)
        if not account.in_service:
            raise BadInput(f"Account {account.number} is not in service.")
        if account.opened_on and request.end_on < account.opened_on:
            raise FieldProblems({"end_on": "That is before the service began."})
        for order in account_orders(office, account_id):
            if order.status == "open" and not order.customer_asked:
                cancel_job(office, order.id, "Service was ended")
        office.store.put(account.but(status="closed", closed_on=request.end_on))
        if account.status != "disconnected":
            today = office.today()
            order = WorkOrder(
                kind="disconnect",
                account_id=account_id,
                ordered_on=today,
                due_on=max(request.end_on, today),
                instructions="The customer asked to end service. Take a last reading.",
            )
            raise_order(office, order)
