"""Issuing a form that is about one account."""

from collections.abc import Callable
from typing import Any

from forms.core.stationery import Stationery
from office.core.documents import Printout, issue
from office.core.open_office import Office
from office.customers.case_files import served_by


def issue_for_account(
    office: Office,
    account_id: str,
    kind: str,
    title: str,
    render: Callable[..., bytes],
    *facts: Any,
    subject_id: str = "",
    is_corrected: bool = False,
) -> Printout:
    """A form about a record is made once. One about the account is filed afresh if it differs."""
    served = served_by(office, account_id)

    def filled(paper: Stationery) -> bytes:
        return render(paper, served, *facts)

    return issue(
        office,
        kind,
        title,
        subject_id or account_id,
        served.customer.id,
        filled,
        final=bool(subject_id) and not is_corrected,
    )
