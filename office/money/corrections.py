"""Taking a payment back: a void, or a check that the bank returned."""

from db.drawers import last_closed_day
from office.core.open_office import Office
from office.ledger.posting import books_day
from office.money.taking_back import require_its_drawer, unpay, voids_of
from rules.core.errors import BadInput, FieldProblems
from rules.money.drawer import Void
from rules.money.entries import Receipt
from rules.safety.permissions import Permission


def receipt_note(office: Office, receipt: Receipt) -> str:
    """In a word or two, whether it was taken back."""
    voids = voids_of(office, receipt.id)
    return "" if not voids else "Void" if voids[0].returned_tender is None else "Check returned"


def void_receipt(office: Office, receipt_id: str, reason: str) -> Void:
    """It keeps its number. If its day is closed, the void goes into today's books."""
    if not reason.strip():
        raise FieldProblems({"reason": "Say why, for the record."})
    with office.action(Permission.VOID_A_RECEIPT):
        receipt = office.store.get(Receipt, receipt_id)
        for earlier in voids_of(office, receipt_id):
            if earlier.returned_tender is None:
                return earlier
            raise BadInput("A check on this receipt was returned, so it cannot also be voided.")
        require_its_drawer(office, receipt)
        closed = last_closed_day(office.store, receipt.drawer)
        is_closed = receipt.drawer != office.store.station or bool(closed and receipt.day <= closed)
        if is_closed:
            office.require(Permission.VOID_A_CLOSED_DAY)
        day = books_day(office) if is_closed else receipt.day
        void = Void(
            receipt_id=receipt_id,
            account_id=receipt.account_id,
            voided_on=office.today(),
            posted_on=day,
            drawer=office.store.station,
            reason=reason,
            amount=receipt.amount,
        )
        unpay(office, receipt, void, f"Receipt {receipt.number} voided: {reason}")
        return office.store.put(void)
