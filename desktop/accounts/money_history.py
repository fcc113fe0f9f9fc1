"""What has happened to an account's money, a row at a time."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop.money.account_actions import AccountActions
from desktop.widgets.basics import link_about
from desktop.widgets.layout import row
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from office.money.corrections import receipt_note, returnable
from rules.core.dates import short_date
from rules.core.money import ZERO, dollars
from rules.money.interest import INTEREST

Cells = list[str | QWidget]
Dated = tuple[date, int, Cells]  # the number keeps a day in the order that it was posted

_WHAT = {
    "charge": "{label}: {reason}",
    "reversal": "Reversed: {reason}",
    "refund": "Refunded: {reason}",
}


def history_rows(office: Office, file: AccountFile, actions: AccountActions) -> list[Cells]:
    dated = [
        *_entries(file, actions),
        *_receipts(office, file, actions),
        *_statements(file, actions),
    ]
    return [[short_date(day), *cells] for day, _, cells in sorted(dated, key=lambda d: d[:2])]


def _links(what: str, acts: dict[str, Callable[[], object]]) -> QWidget:
    holder = QWidget()
    row(*(link_about(verb, what, act) for verb, act in acts.items()), None, on=holder)
    return holder


def _receipts(office: Office, file: AccountFile, actions: AccountActions) -> Iterator[Dated]:
    for receipt in file.receipts:
        note = receipt_note(office, receipt)
        acts: dict[str, Callable[[], object]] = {"View": partial(actions.show_receipt, receipt)}
        if not note:
            acts["Void"] = partial(actions.void, receipt)
        if returnable(office, receipt):
            acts["Returned"] = partial(actions.return_check, receipt)
        what = f"Receipt {receipt.number}: {receipt.paid_by}" + (
            f" ({note.lower()})" if note else ""
        )
        place = next(n for n, entry in enumerate(file.entries) if entry.receipt_id == receipt.id)
        links = _links(f"receipt {receipt.number}", acts)
        yield receipt.received_on, place, [what, dollars(receipt.amount), links]


def _statements(file: AccountFile, actions: AccountActions) -> Iterator[Dated]:
    last = len(file.entries)
    for adjustment in file.adjustments:
        name = f"{adjustment.title} {adjustment.number}"
        view = _links(name, {"View": partial(actions.show_adjustment, adjustment)})
        yield (
            adjustment.requested_on,
            last,
            [name + (": not granted" if adjustment.unmet else ""), "", view],
        )
    for release in file.releases:
        name = f"Refund statement {release.number}"
        view = _links(name, {"View": partial(actions.show_release, release)})
        yield release.released_on, last, [name, "", view]


def _entries(file: AccountFile, actions: AccountActions) -> Iterator[Dated]:
    """Counter charges, and every entry that has a reason: waivers, reversals and refunds."""
    reversed_ids = {entry.reverses_id for entry in file.entries}
    noted: dict[tuple[date, str], tuple[int, Decimal]] = {}
    for n, entry in enumerate(file.entries):
        if entry.kind == "charge" and not entry.quote_id:
            paid_out = entry.item == INTEREST
            undo = _links(
                entry.label, {} if paid_out else {"Reverse": partial(actions.reverse, entry)}
            )
            what = ", ".join(filter(None, (entry.label, entry.working)))
            last = "Reversed" if entry.id in reversed_ids else undo
            yield entry.posted_on, n, [what, dollars(entry.amount), last]
        elif entry.reason:
            what = _WHAT.get(entry.kind, "{reason}").format(label=entry.label, reason=entry.reason)
            place, amount = noted.get((entry.posted_on, what), (n, ZERO))
            noted[entry.posted_on, what] = place, amount + entry.amount
    for (day, what), (place, amount) in noted.items():
        yield day, place, [what, dollars(amount)]
