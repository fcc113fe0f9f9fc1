"""The tariff's fee for a job. Callers are already inside an action."""

from office.core.open_office import Office
from office.money.charges import account_request, post_charge, reverse_charge, tariff_fee
from rules.core.lines import Line
from rules.core.record import new_id
from rules.field.records import WorkOrder
from rules.money.entries import Entry, PostedFor
from rules.released_names import keep_released_names
from rules.tariff.counter_fees import price_charge

keep_released_names(__name__)


def owe_fee(office: Office, order: WorkOrder, key: str) -> WorkOrder:
    """A fixed fee is posted now. It waits for the office if it needs an amount, or on a laptop."""
    fee = tariff_fee(office, order.account_id, key)
    if fee is None or order.fee_id:
        return order
    fee_id, request = f"{PostedFor.JOB_FEE} {new_id()}", account_request(office, order.account_id)
    line = price_charge(office.terms(request.area), request, fee).part
    if isinstance(line, Line):
        if not line.amount:
            return order
        if not office.in_the_field:
            post_charge(office, new_id(), order.account_id, fee, request, fee_id)
    return order.but(fee_key=key, fee_id=fee_id)


def forgive_fee(office: Office, order: WorkOrder, reason: str) -> WorkOrder:
    """If this is a laptop, the office is asked to put the account right when it hears."""
    for posted in office.store.find(Entry, once=order.fee_id):
        reverse_charge(office, posted.id, reason)
    return order.but(fee_key="", fee_id=None)


def fee_is_unposted(office: Office, order: WorkOrder) -> bool:
    return bool(order.fee_id) and not office.store.latest(Entry, once=order.fee_id)
