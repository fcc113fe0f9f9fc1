"""Correcting a deposit or a membership fee that came from other records."""

from datetime import date
from decimal import Decimal

from office.core.open_office import Office
from office.customers.case_files import AccountFile, account_file
from office.ledger.duplicate_postings import require_put_right
from office.ledger.posting import apply_overpayments, bring_forward, post, repeatable_key
from rules.core.dates import short_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.core.text import is_blank
from rules.money.corrections import BookCorrection, Corrected
from rules.money.entries import Entry
from rules.safety.permissions import Permission
from rules.tariff.fees import DEPOSIT, MEMBERSHIP

HELD_KINDS = {DEPOSIT: "Deposit", MEMBERSHIP: "Membership fee"}
_CORRECTED = "corrected"


def _brought_in(file: AccountFile, item: str) -> list[Entry]:
    """Those that are still held."""
    undone = {entry.reverses_id for entry in file.entries}
    brought: list[Entry] = []
    for entry in file.entries:
        if entry.item != item or entry.reverses_id or entry.id in undone:
            continue
        if entry.kind == "brought-forward" and entry.amount < 0:
            brought.append(entry)
        elif entry.kind == "reversal" and not entry.quote_id:  # given back, or passed to a buyer
            brought = []
    return brought


def from_other_records(file: AccountFile, item: str) -> tuple[Decimal, date | None]:
    """How much came in with no receipt, and since when it is held, if that is known."""
    brought = _brought_in(file, item)
    days = [entry.posted_on for entry in brought if entry.date_is_known]
    return -total(entry.amount for entry in brought), min(days, default=None)


def given_back(file: AccountFile, item: str) -> Decimal:
    """What has been refunded or applied as a whole."""
    return -total(
        entry.amount
        for entry in file.entries
        if (entry.kind, entry.item) == ("reversal", item)
        and (entry.once or "").startswith("release ")
    )


def holds_a_corrected_sum(file: AccountFile) -> bool:
    brought = (entry for item in HELD_KINDS for entry in _brought_in(file, item))
    return any((entry.once or "").startswith(_CORRECTED) for entry in brought)


def _in_words(amount: Decimal, since: date | None) -> str:
    if not amount:
        return "Nothing held"
    return f"{dollars(amount)} since {short_date(since) if since else 'a day not known'}"


def correct_held_money(
    office: Office,
    correction_id: str,
    account_id: str,
    item: str,
    amount: Decimal,
    since: date | None,
    reason: str,
) -> BookCorrection:
    """What was brought forward is reversed under its own date, and the right figure is posted.

    If two computers both do it, Today offers to put the account right, and the first one stands.
    """
    problems = {"reason": "Say why, for the record."} if is_blank(reason) else {}
    if amount < 0:
        problems["amount"] = "Enter what is held, or 0 if nothing is."
    if since and since > office.today():
        problems["since"] = "This date cannot be in the future."
    if item not in HELD_KINDS:
        problems["item"] = "Choose the deposit or the membership fee."
    if problems:
        raise FieldProblems(problems)
    with office.action(Permission.CORRECT_HELD_MONEY):
        if done := office.store.latest(BookCorrection, id=correction_id):
            return done
        require_put_right(office, account_id)
        file = account_file(office, account_id)
        if file.account.status == "applied":
            raise BadInput("This account is still an application. Decide that first.")
        was, now = _in_words(*from_other_records(file, item)), _in_words(amount, since)
        if was == now:
            raise BadInput("That is what Tapbook already has.")
        _take_off(office, file, item, f"Corrected: {reason}")
        once = repeatable_key(office, account_id, f"{_CORRECTED} {item}")
        bring_forward(office, account_id, item, amount, since, once)
        apply_overpayments(office, account_id)
        return office.store.put(
            BookCorrection(
                id=correction_id,
                kind=Corrected.HELD_MONEY,
                made_on=office.today(),
                subject_id=account_id,
                account_id=account_id,
                what=f"{HELD_KINDS[item]}, account {file.account.number}",
                was=was,
                now=now,
                amount=amount - from_other_records(file, item)[0],
                reason=reason,
            )
        )


def _take_off(office: Office, file: AccountFile, item: str, reason: str) -> None:
    brought, undone = _brought_in(file, item), {entry.reverses_id for entry in file.entries}
    held = total(fee.paid for fee in file.balances if fee.item == item)
    if held < -total(entry.amount for entry in brought):
        raise BadInput("That money has since been given back, applied or passed on.")
    for entry in brought:
        twins = (
            other
            for other in file.entries
            if (other.kind, other.label, other.once) == ("charge", entry.label, entry.once)
            and other.posted_on == entry.posted_on
            and other.amount >= -entry.amount > ZERO
        )
        charges = {other.id: other for other in twins}
        twin = next((each for each in charges.values() if each.id not in undone), None)
        if twin is None:  # Reverse was used on it. That goes under the same day, or it seems owed
            for reversal in (each for each in file.entries if each.reverses_id in charges):
                office.store.put(reversal.but(posted_on=entry.posted_on))
        for each, amount in ((twin, entry.amount), (entry, -entry.amount)):
            if each:
                undone.add(each.id)
                post(
                    office,
                    entry.account_id,
                    "reversal" if each is twin else "brought-forward",
                    each,
                    amount,
                    posted_on=entry.posted_on,
                    working=entry.working,
                    reason=reason,
                    reverses_id=each.id,
                    once=f"reversal {each.id}",
                )
