"""Ending an account at the customer's request."""

from office.accounts.papers import discontinuance_form
from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.events import recording
from office.field.jobs import account_orders, cancel_job, order_water
from rules.accounts.notices import Discontinuance
from rules.core.errors import BadInput, FieldProblems
from rules.customers.events import AccountEvent
from rules.customers.records import Account
from rules.safety.permissions import Permission


def end_service_in_writing(office: Office, account_id: str, request: Discontinuance) -> Printout:
    """The request is filed with it, so neither is saved without the other."""
    with office.action(Permission.END_SERVICE):
        end_service(office, account_id, request)
        return discontinuance_form(office, account_id, request)


def end_service(office: Office, account_id: str, request: Discontinuance) -> None:
    """The account closes, and the water is ordered off for the day asked."""
    with office.action(Permission.END_SERVICE):
        account = office.store.get(Account, account_id)
        if not account.in_service:
            raise BadInput(f"Account {account.number} is not in service.")
        if account.opened_on and request.end_on < account.opened_on:
            raise FieldProblems({"end_on": "That is before the service began."})
        event = AccountEvent(
            kind="ended",
            account_id=account_id,
            customer_id=account.customer_id,
            happened_on=request.end_on,
            summary="Service was ended at the customer’s request",
        )
        with recording(office, event):
            for order in account_orders(office, account_id):
                if order.status == "open" and not order.customer_asked:
                    cancel_job(office, order.id, "Service was ended")
            office.store.put(account.but(status="closed", closed_on=request.end_on))
            if account.status != "disconnected":
                instructions = "The customer asked to end service. Take a last reading."
                order_water(office, account_id, "disconnect", request.end_on, instructions)
