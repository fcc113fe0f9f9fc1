"""Keeping a copy of the records from giving out receipt numbers that were given already."""

from db import numbers
from db.local import is_at_home, make_home
from office.core.open_office import Office
from office.core.roster import was_told_retired
from office.core.settings import LARGEST_RECEIPT_NUMBER, next_receipt_number
from rules.core.errors import BadInput, FieldProblems
from rules.money.entries import Receipt
from rules.safety.permissions import Permission


def numbers_in_doubt(office: Office) -> bool:
    return not (office.in_the_field or office.profile.sample or is_at_home(office.store))


def require_sure_numbers(office: Office) -> None:
    if was_told_retired(office):
        raise BadInput("This computer was retired, so a payment here would never reach the books.")
    if numbers_in_doubt(office):
        raise BadInput(
            "These records were copied or restored to this computer. Before a payment is taken, "
            "the manager confirms the next receipt number, from Today."
        )


def confirm_next_receipt(office: Office, number: int) -> None:
    with office.action(Permission.CONFIRM_THE_NEXT_RECEIPT):
        least = int(next_receipt_number(office).rpartition("-")[2])
        if not least <= number <= LARGEST_RECEIPT_NUMBER:
            raise FieldProblems(
                {"next": f"Use a number from {least:,} to {LARGEST_RECEIPT_NUMBER:,}."}
            )
        numbers.skip_to(office.store.connection, {Receipt.table: number})
        make_home(office.store)
