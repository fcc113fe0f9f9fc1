"""Posting to an account. Callers are already inside an action."""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from db.drawers import last_closed_day
from office.core.open_office import Office
from office.ledger.holds import follow_holds
from rules.core.lines import Line
from rules.core.money import ZERO, total
from rules.money.balances import FeeBalance, fee_balances, spread
from rules.money.entries import Entry, EntryFlag, EntryKind, ReceiptLine, RefundMethod
from rules.tariff.fees import DEPOSIT


def balances_of(office: Office, account_id: str) -> list[FeeBalance]:
    return fee_balances(office.store.find(Entry, account_id=account_id))


def books_day(office: Office) -> date:
    """Today, unless today is closed: a closed day never changes, so later money joins the next."""
    closed = last_closed_day(office.store, office.store.station)
    return max(office.today(), closed + timedelta(1)) if closed else office.today()


def repeatable_key(office: Office, account_id: str, what: str) -> str:
    """An idempotency key that differs each time the action is repeated on the account."""
    keys = {entry.once or "" for entry in office.store.find(Entry, account_id=account_id)}
    return f"{what} {sum(key.rpartition(' ')[0] == what for key in keys) + 1}"


def bring_forward(
    office: Office,
    account_id: str,
    item: str,
    amount: Decimal,
    since: date | None,
    once: str | None = None,
) -> None:
    """A deposit or membership fee that was held before Tapbook. It is in no day's takings."""
    label = "Deposit" if item == DEPOSIT else "Membership fee"
    fee = Line(item=item, label=label, amount=amount, refundable=True)
    details = {
        "posted_on": since or office.today(),
        "working": "" if since else EntryFlag.DATE_NOT_KNOWN,
        "once": once,
    }
    post(office, account_id, "charge", fee, amount, **details)
    post(office, account_id, "brought-forward", fee, -amount, **details)


def post(
    office: Office,
    account_id: str,
    kind: EntryKind,
    fee: Line | FeeBalance | ReceiptLine | Entry,
    amount: Decimal,
    **details: Any,
) -> None:
    if amount or (kind == "charge" and details.get("reason")):  # a waiver is kept too
        office.store.put(
            Entry(
                account_id=account_id,
                posted_on=details.pop("posted_on", None) or books_day(office),
                kind=kind,
                item=fee.item,
                label=fee.label,
                refundable=fee.refundable,
                amount=amount,
                drawer=details.pop("drawer", office.store.station),
                **details,
            )
        )
        if kind not in ("moved", "brought-forward"):  # any other may redeem a returned check
            follow_holds(office, account_id)


def charge(office: Office, account_id: str, lines: Iterable[Line], **details: Any) -> None:
    for line in lines:
        waived = line.working if line.refundable and not line.amount else ""
        shown = {"working": line.working, "source": line.source, "reason": line.reason or waived}
        post(office, account_id, "charge", line, line.amount, **shown | details)
    apply_overpayments(office, account_id)


def apply_overpayments(office: Office, account_id: str, posted_on: date | None = None) -> None:
    """Money paid on a fee that has since gone down pays whatever else is due."""
    balances = balances_of(office, account_id)
    spare = -total(fee.due for fee in balances if fee.due < 0)
    shares = spread(spare, balances)
    moving = total(share.paid_now for share in shares)
    for fee in balances:
        if fee.due < 0:
            taken = min(-fee.due, moving)
            moving -= taken
            post(office, account_id, "moved", fee, taken, posted_on=posted_on)
    for share in shares:
        post(office, account_id, "moved", share, -share.paid_now, posted_on=posted_on)


def pay_back(
    office: Office,
    account_id: str,
    amount: Decimal,
    method: RefundMethod,
    how: str,
    once: str | None = None,
    posted_on: date | None = None,
) -> None:
    """Refund that much of what was paid beyond the charges. Only `pay_out` calls this."""
    for fee in balances_of(office, account_id):
        share = max(min(-fee.due, amount), ZERO)
        amount -= share
        post(
            office,
            account_id,
            "refund",
            fee,
            share,
            reason=how,
            refund_method=method,
            once=once,
            posted_on=posted_on,
        )
