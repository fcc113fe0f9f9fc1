"""Keeping a copy of the records from giving out receipt numbers that were given already."""

from db import numbers
from db.local import is_at_home, make_home
from office.desk import Office
from office.settings import LARGEST_RECEIPT_NUMBER, next_receipt_number
from office.stations.roster import was_told_retired
from rules.errors import BadInput, FieldProblems
from rules.records.books import Receipt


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
    with office.action("Confirm the next receipt number"):
        least = int(next_receipt_number(office).rpartition("-")[2])
        if not least <= number <= LARGEST_RECEIPT_NUMBER:
            raise FieldProblems(
                {"next": f"Use a number from {least:,} to {LARGEST_RECEIPT_NUMBER:,}."}
            )
        numbers.skip_to(office.store.connection, {Receipt.table: number})
        make_home(office.store)
