"""Money that may be due back."""

from collections.abc import Iterator

from db import money
from office.core.open_office import Office
from office.customers.case_files import account_file, served_by
from office.money.deposit_reviews import money_to_review
from office.today.task import MOST_OF_A_KIND, Task, who_and_where
from rules.core.money import dollars
from rules.core.text import listed
from rules.tariff.fees import DEPOSIT, MEMBERSHIP


def _refunds(office: Office) -> Iterator[Task]:
    for each in money_to_review(office, limit=MOST_OF_A_KIND):
        held, bills = each.held, each.bills
        name = {DEPOSIT: "Deposit", MEMBERSHIP: "Membership fee"}.get(held.item, "Money held")
        why = "the account is closed" if held.closed else f"it may have reached {bills} bills"
        yield Task(
            f"{name} to refund",
            f"{held.name}, {held.street}",
            f"{dollars(held.amount)}: {why}",
            None,
            "customer",
            held.customer_id,
        )
    for account_id, amount in money.accounts_in_credit(office.store, MOST_OF_A_KIND):
        served = served_by(office, account_id)
        file = account_file(office, account_id)
        if not file.awaits_quote:
            letters = sorted({receipt.drawer for receipt in file.receipts})
            detail = f"{dollars(amount)} overpaid" + (
                f", at computers {listed(letters)}" if len(letters) > 1 else ""
            )
            yield Task(
                "Refund due", who_and_where(served), detail, None, "customer", served.customer.id
            )


SOURCES = (_refunds,)
