"""The statement that goes with a refunded deposit or membership fee."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.particulars import mailing_of, name_of, served_grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import Flowables
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import heading, paragraph
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Served
from rules.money.drawer import Release

_COLUMNS = (
    TableColumn("Item", 6),
    TableColumn("Tariff section", 2, if_used=True),
    TableColumn("Amount", 2, right=True),
)
_PAID = "Paid out"
_KEEP = "Please keep this statement."


def release_pdf(paper: Stationery, served: Served | None, release: Release | None) -> bytes:
    number = release.number if release else ""
    return build_pdf(paper, "Refund statement", Numbered("Refund", number), _parts(served, release))


def _parts(served: Served | None, release: Release | None) -> Iterator[Flowables]:
    day, since = (release.released_on, release.held_since) if release else (None, None)
    reason = Box("Reason", release.reason if release else "", 3)
    yield served_grid(served, Box("Date", long_date(day)))
    yield grid(
        [
            [Box("Mailing address", mailing_of(served))],
            [reason, Box("Held since", long_date(since))],
        ]
    )
    rows: list[list[TableCell]] = [
        [(line.label, line.working), line.source, dollars(line.amount)]
        for line in (release.lines if release else ())
    ]
    yield heading("How the refund is worked out") + table(_COLUMNS, rows, 0 if release else 5)
    if release is None:
        yield totals((_PAID, ""), ("Paid by", ""), strong=[_PAID])
    else:
        yield totals((_PAID, dollars(release.paid_out)), strong=[_PAID])
    signers = [SignatureLine("Signed for the utility")]
    if release is None or release.paid_out:
        signers.append(SignatureLine("Received by, if paid in person", name_of(served)))
    yield signed(paragraph(f"{_how(release)} {_KEEP}"), *signers)


def _how(release: Release | None) -> str:
    if release and not release.paid_out:
        return "Nothing was left to pay out."
    return f"How it was paid: {release.paid_by}." if release and release.paid_by else ""
