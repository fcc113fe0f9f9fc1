"""Money that may be due back, and checks that came back."""

from collections.abc import Iterator
from datetime import date

from db import money, returned_checks
from office.core.open_office import Office
from office.customers.case_files import account_file, served_by
from office.money.deposit_reviews import money_to_review
from office.money.redemption import deposit_asked, returned_on
from office.money.refunds import refund_earns_interest
from office.today.task import MOST_OF_A_KIND, Task, who_and_where
from rules.core.money import dollars
from rules.core.text import listed
from rules.tariff.fees import DEPOSIT, MEMBERSHIP


def _held(office: Office) -> Iterator[Task]:
    in_credit = dict(money.accounts_in_credit(office.store, MOST_OF_A_KIND))
    for each in money_to_review(office, limit=MOST_OF_A_KIND):
        held = each.held
        if held.account_id in in_credit and not account_file(office, held.account_id).held:
            continue  # it is no longer charged, so it is listed as overpaid
        name = {DEPOSIT: "Deposit", MEMBERSHIP: "Membership fee"}.get(held.item, "Money held")
        why = "the account is closed" if held.closed else f"it may have reached {each.bills} bills"
        who, detail = f"{held.name}, {held.street}", f"{dollars(held.amount)}: {why}"
        yield Task(f"{name} to refund", who, detail, None, "customer", held.customer_id)


def _overpaid(office: Office) -> Iterator[Task]:
    for account_id, amount in money.accounts_in_credit(office.store, MOST_OF_A_KIND):
        served, file = served_by(office, account_id), account_file(office, account_id)
        if file.awaits_quote:
            continue
        detail = f"{dollars(amount)} overpaid"
        if len(letters := sorted({r.drawer for r in file.receipts if r.drawer})) > 1:
            detail += f", at computers {listed(letters)}"
        if refund_earns_interest(office, account_id):
            detail += ", and interest"
        yield Task(
            "Refund due", who_and_where(served), detail, None, "customer", served.customer.id
        )


def _about(office: Office, account_id: str, what: str, detail: str, due_on: date | None) -> Task:
    served = served_by(office, account_id)
    return Task(what, who_and_where(served), detail, due_on, "customer", served.customer.id)


def _returned_checks(office: Office) -> Iterator[Task]:
    for account_id in returned_checks.accounts_owing_after_a_return(office.store):
        for check in returned_on(office, account_id):
            if check.owed:
                due_on = check.void.redeem_by
                is_late = due_on is not None and due_on < office.today()
                what = "Returned check overdue" if is_late else "Returned check"
                detail = f"{check.name}: {dollars(check.owed)} to redeem"
                yield _about(office, account_id, what, detail, due_on)


def _deposits_asked(office: Office) -> Iterator[Task]:
    policies = (version.policy for version in office.tariff.versions if version.policy)
    if not any(policy.returned_check.deposit_after for policy in policies):
        return
    for account_id in returned_checks.accounts_with_a_return_and_no_deposit(office.store):
        asked = deposit_asked(office, account_id)
        if asked is None:
            yield _about(office, account_id, "Deposit to charge", "After returned payments", None)
        elif asked:
            detail = f"{dollars(asked)}, after returned payments"
            yield _about(office, account_id, "Deposit asked", detail, None)


SOURCES = (_held, _overpaid, _returned_checks, _deposits_asked)
