"""Money that two stations both posted, or that work in the field has made wrong."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from db.stations import findings
from office.core.open_office import Office
from office.ledger.posting import apply_overpayments, post
from rules.applications.records import Application, IssuedQuote
from rules.core.errors import BadInput
from rules.core.money import ZERO, total
from rules.customers.records import Account
from rules.field.meter_test import MeterTest
from rules.field.records import Report, WorkOrder
from rules.money.balances import fee_balances
from rules.money.entries import Adjustment, Entry, PostedFor
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class Correction:
    entries: list[Entry]  # to be posted
    moves_money: bool  # one fee is overpaid while another is due

    def __bool__(self) -> bool:
        return bool(self.entries) or self.moves_money


def correction_for(office: Office, account_id: str) -> Correction:
    entries = office.store.find(Entry, account_id=account_id)
    new = [*_undoings(office, account_id, entries), *_requotings(office, account_id, entries)]
    for fee in fee_balances(entries + new):
        if fee.refundable and fee.charged < 0:
            like = next(
                e for e in entries if (e.item, e.label, e.kind) == (fee.item, fee.label, "charge")
            )
            new.append(_entry(like, -fee.charged, "It was given back at two computers"))
    dues = [fee.due for fee in fee_balances(entries + new)]
    return Correction(new, min(dues, default=ZERO) < 0 < max(dues, default=ZERO))


def _entry(like: Entry, amount: Decimal, reason: str, **details: str) -> Entry:
    return Entry(
        account_id=like.account_id,
        posted_on=like.posted_on,
        kind="reversal" if like.kind == "charge" else like.kind,
        refund_method=like.refund_method,
        item=like.item,
        label=like.label,
        refundable=like.refundable,
        amount=amount,
        working=like.working if like.kind == "brought-forward" else "",
        reason=reason,
    ).but(**details)


def _undoings(office: Office, account_id: str, entries: list[Entry]) -> Iterator[Entry]:
    store = office.store
    by_action = findings.posting_actions(store, account_id)
    owed = {order.fee_id for order in store.find(WorkOrder, account_id=account_id)}
    outdated = {
        a.entry_id for a in store.find(Adjustment, account_id=account_id) if _is_outdated(office, a)
    }
    undone = {entry.reverses_id for entry in entries}
    first: dict[str, int] = {}
    for entry in entries:
        if entry.once is None or entry.id in undone or not entry.amount:
            continue
        if entry.kind == "refund":  # that money really went out
            continue
        if entry.once.startswith(PostedFor.JOB_FEE) and entry.once not in owed:
            why = "The job’s fee is not owed after all"
        elif entry.is_transferred and not _is_approved(office, entry.once.split()[-1]):
            why = "The transfer was not approved after all"
        elif entry.id in outdated:
            why = "The meter test was corrected"
        elif first.setdefault(entry.once, by_action[entry.id]) != by_action[entry.id]:
            why = "It was posted at two computers"
        else:
            continue
        yield _entry(entry, -entry.amount, why, reverses_id=entry.id, once=f"reversal {entry.id}")


def _is_approved(office: Office, account_id: str) -> bool:
    if applications := office.store.find(Application, account_id=account_id):
        return any(application.status == "approved" for application in applications)
    return office.store.get(Account, account_id).opened_on is not None  # it was lost in a restore


def _is_outdated(office: Office, adjustment: Adjustment) -> bool:
    """Whether the test that it rests on now has other figures."""
    if adjustment.report_id is None:
        return False
    used = office.store.get(Report, adjustment.report_id)
    now = office.store.find(Report, order_id=used.order_id)[-1]
    assert isinstance(used.body, MeterTest) and isinstance(now.body, MeterTest)
    return (used.done_on, used.body.figures) != (now.done_on, now.body.figures)


def _requotings(office: Office, account_id: str, entries: list[Entry]) -> Iterator[Entry]:
    """Only the application's own quote is charged, and that once."""
    application = office.store.latest(Application, account_id=account_id)
    standing = (
        application.quote_id if application and application.status in ("open", "approved") else None
    )
    for quote_id in dict.fromkeys(entry.quote_id for entry in entries if entry.quote_id):
        quote, own = (
            office.store.get(IssuedQuote, quote_id),
            [e for e in entries if e.quote_id == quote_id],
        )
        lines = quote.quote.lines if quote_id == standing else ()
        for fee, like in {(entry.item, entry.label): entry for entry in own}.items():
            wanted = total(line.amount for line in lines if (line.item, line.label) == fee)
            if short := wanted - total(e.amount for e in own if (e.item, e.label) == fee):
                why = f"Quote {quote.number} was changed at two computers"
                yield _entry(like, short, why, quote_id=quote_id)


def accounts_to_put_right(office: Office) -> list[str]:
    return [
        each for each in findings.accounts_to_check(office.store) if correction_for(office, each)
    ]


def forget_sound_accounts(office: Office) -> None:
    for account_id in findings.accounts_to_check(office.store):
        if not correction_for(office, account_id):
            findings.mark_checked(office.store, account_id)


def require_put_right(office: Office, account_id: str) -> None:
    if findings.is_to_check(office.store, account_id) and correction_for(office, account_id):
        raise BadInput("This account was changed at two computers. Put it right first, from Today.")


def put_right(office: Office, account_id: str) -> None:
    with office.action(Permission.PUT_AN_ACCOUNT_RIGHT):
        for entry in correction_for(office, account_id).entries:
            details = entry.model_dump(
                include={"reason", "quote_id", "reverses_id", "once", "refund_method"}
            )
            if entry.kind == "brought-forward":  # it is in no day's takings, and keeps its date
                details |= {"posted_on": entry.posted_on, "working": entry.working}
            post(office, account_id, entry.kind, entry, entry.amount, **details)
        apply_overpayments(office, account_id)
        findings.mark_checked(office.store, account_id)
