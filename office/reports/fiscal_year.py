"""The month in which the office's fiscal year begins."""

from office.core.open_office import Office
from office.money.settings import change_book_settings
from rules.core.errors import BadInput
from rules.safety.permissions import Permission


def set_fiscal_year(office: Office, first_month: int) -> None:
    """Two computers that choose different months get a conflict to settle, as for any setting."""
    office.require(Permission.SET_UP)
    if not 1 <= first_month <= 12:
        raise BadInput("Choose one of the twelve months.")
    change_book_settings(office, fiscal_year_begins=first_month)
