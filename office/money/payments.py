"""Taking a payment."""

from collections.abc import Sequence

from office.core.open_office import Office
from office.customers.standing import deferral_on
from office.ledger.duplicate_postings import require_put_right
from office.ledger.posting import balances_of, books_day, post
from office.ledger.quotes import find_quote
from office.ledger.receipt_numbers import require_sure_numbers
from office.money.returned_checks import payment_methods
from rules.applications.readiness import money_step
from rules.applications.records import Application
from rules.core.errors import BadInput
from rules.core.money import total
from rules.customers.records import Account, Customer
from rules.money.balances import amount_due, change_for, check_tenders, spread
from rules.money.entries import Receipt, Tender
from rules.safety.permissions import Permission


def take_payment(
    office: Office, receipt_id: str, account_id: str, tenders: Sequence[Tender], payer: str = ""
) -> Receipt:
    """The window picks `receipt_id` when it opens, so a repeated click finds it already posted."""
    store = office.store
    with office.action(Permission.TAKE_A_PAYMENT):
        if posted := store.latest(Receipt, id=receipt_id):
            return posted
        require_sure_numbers(office)
        require_settled_quote(office, account_id)
        balances = balances_of(office, account_id)
        due = amount_due(balances)
        check_tenders(tenders, due, payment_methods(office, account_id))
        change = change_for(tenders, due)
        amount = total(tender.amount for tender in tenders) - change
        customer = store.get(Customer, store.get(Account, account_id).customer_id)
        receipt = Receipt(
            id=receipt_id,
            number=store.next_number(Receipt),
            account_id=account_id,
            received_on=office.today(),
            posted_on=books_day(office),
            drawer=store.station,
            payer=payer or customer.name,
            lines=tuple(spread(amount, [fee for fee in balances if fee.due])),
            tenders=tuple(tenders),
            change=change,
            amount=amount,
        )
        store.put(receipt)
        for line in receipt.lines:
            post(office, account_id, "payment", line, -line.paid_now, receipt_id=receipt.id)
    return receipt


def require_settled_quote(office: Office, account_id: str) -> None:
    """No money moves while an open application's quote is incomplete or has expired."""
    require_put_right(office, account_id)
    application = office.store.latest(Application, account_id=account_id, status="open")
    if application:
        due = amount_due(balances_of(office, account_id))
        quote, deferred = find_quote(office, application.quote_id), deferral_on(office, account_id)
        if (step := money_step(application, office.today(), quote, due, deferred)).key == "quote":
            raise BadInput(f"The application needs a {step.title.lower()} first: {step.detail}.")
