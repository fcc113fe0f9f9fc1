"""A breach of the temporary-water agreement: the notice, the termination and the way back."""

from office.core.open_office import Office
from office.field.jobs import cancel_job, raise_order
from office.field.service import open_breach
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.customers.records import Account
from rules.field.records import Breach, WorkOrder
from rules.safety.permissions import Permission


def give_notice(office: Office, breach: Breach) -> Breach:
    """An immediate hazard is ordered off at once."""
    with office.action(Permission.GIVE_NOTICE_OF_BREACH):
        if given := office.store.latest(Breach, id=breach.id):
            return given
        if office.store.get(Account, breach.account_id).status != "temporary":
            raise BadInput("This account is not on temporary water.")
        if open_breach(office, breach.account_id):
            raise BadInput("A notice of breach is already open on this account.")
        if breach.comply_by and breach.comply_by < breach.noticed_on:
            raise FieldProblems({"comply_by": "The deadline cannot be before the notice."})
        breach = office.store.put(breach.but(number=office.store.next_number(Breach)))
        if breach.comply_by is None:
            terminate(office, breach.id)
        return breach


def termination_order(office: Office, breach: Breach) -> WorkOrder | None:
    return office.store.latest(
        WorkOrder, account_id=breach.account_id, follows_id=breach.id, status="open"
    )


def terminate(office: Office, breach_id: str) -> None:
    """Order the disconnection. Service ends when the tech finishes that job."""
    today = office.today()
    with office.action(Permission.ORDER_A_TERMINATION):
        breach = office.store.get(Breach, breach_id)
        if office.store.get(Account, breach.account_id).status != "temporary":
            raise BadInput("The service is no longer temporary, so close the breach as put right.")
        if breach.comply_by and today <= breach.comply_by:
            raise BadInput(f"The customer has through {short_date(breach.comply_by)} to comply.")
        if not (breach.terminated_on or breach.cured_on or termination_order(office, breach)):
            order = WorkOrder(
                kind="disconnect",
                account_id=breach.account_id,
                ordered_on=today,
                due_on=today,
                instructions=breach.what,
                follows_id=breach.id,
            )
            raise_order(office, order)


def mark_put_right(office: Office, breach_id: str) -> None:
    with office.action(Permission.CLOSE_A_BREACH):
        breach = office.store.get(Breach, breach_id)
        if breach.terminated_on:
            raise BadInput("Service was terminated, so it has to be reconnected.")
        if order := termination_order(office, breach):
            cancel_job(office, order.id, "The breach was put right")
        office.store.put(breach.but(cured_on=office.today()))
