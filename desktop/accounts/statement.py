"""An account's statement on the screen, with what can be done about each line."""

from collections.abc import Callable
from datetime import date
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop.money.account_actions import AccountActions
from desktop.widgets.basics import Label, link_about
from desktop.widgets.layout import grid, row
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from office.money.charges import reversal_refusal
from office.money.corrections import receipt_note
from office.money.refund_corrections import parts_of_a_refund
from office.money.statements import statement_of
from rules.core.dates import short_date
from rules.money.statement import StatementLine
from rules.reports.sheets import written
from rules.safety.permissions import Permission

Links = dict[str, Callable[[], object]]
_HEADINGS = ("Date", "What happened", ">Charge", ">Payment", ">Balance")


def statement_grid(office: Office, file: AccountFile, actions: AccountActions) -> QLayout | None:
    rows: list[tuple[date, list[str | QWidget]]] = []
    for line in statement_of(office, file):
        figures = map(written, (line.charge, line.payment, line.balance))
        rows.append(
            (
                line.entry.posted_on,
                [short_date(line.day), _line(office, file, actions, line), *figures],
            )
        )
    for adjustment in file.adjustments:
        name = f"{adjustment.title} {adjustment.number}"
        words = f"{name}: not granted" if adjustment.unmet else name
        view = _with_links(words, name, {"View": partial(actions.show_adjustment, adjustment)})
        rows.append((adjustment.requested_on, [short_date(adjustment.requested_on), view]))
    for release in file.releases:
        name = f"Refund statement {release.number}"
        view = _with_links(name, name, {"View": partial(actions.show_release, release)})
        rows.append((release.released_on, [short_date(release.released_on), view]))
    rows.sort(key=lambda each: each[0])
    return grid(_HEADINGS, [cells for _, cells in rows], 1) if rows else None


def _line(
    office: Office, file: AccountFile, actions: AccountActions, line: StatementLine
) -> str | QWidget:
    entry = line.entry
    if entry.kind == "payment":
        receipt = next(each for each in file.receipts if each.id == entry.receipt_id)
        note = receipt_note(office, receipt)
        links: Links = {"View": partial(actions.receipts.show, [receipt])}
        links |= actions.receipts.offered_for(receipt)
        return _with_links(
            f"{line.what} ({note.lower()})" if note else line.what,
            f"receipt {receipt.number}",
            links,
        )
    if parts_of_a_refund(file.entries, entry) and office.may(Permission.CORRECT_A_REFUND):
        return _with_links(
            line.what, "the refund", {"Correct": partial(actions.correct_refund, entry)}
        )
    if entry.kind == "charge" and any(other.reverses_id == entry.id for other in file.entries):
        return f"{line.what} (reversed)"
    if reversal_refusal(file, entry):
        return line.what
    return _with_links(line.what, entry.label, {"Reverse": partial(actions.reverse, entry)})


def _with_links(words: str, about: str, links: Links) -> QWidget:
    holder = QWidget()
    row(
        (Label(words), 1), *(link_about(verb, about, act) for verb, act in links.items()), on=holder
    )
    return holder
