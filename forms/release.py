"""The statement that goes with a refunded deposit or membership fee."""

from collections.abc import Iterator

from forms.kit.fields import Field, grid
from forms.kit.page import build_pdf
from forms.kit.particulars import mailing_of, name_of, served_grid
from forms.kit.signatures import Signer, signed
from forms.kit.styles import Part
from forms.kit.tables import Cell, Column, table, totals
from forms.kit.text import heading, paragraph
from forms.stationery import Stationery
from rules.dates import long_date
from rules.money import dollars
from rules.records.customers import Served
from rules.records.drawer import Release

_COLUMNS = (
    Column("Item", 6),
    Column("Tariff section", 2, if_used=True),
    Column("Amount", 2, right=True),
)
_PAID = "Paid out"
_KEEP = "Please keep this statement."


def release_pdf(paper: Stationery, served: Served | None, release: Release | None) -> bytes:
    number = release.number if release else ""
    return build_pdf(paper, "Refund statement", number, _parts(served, release))


def _parts(served: Served | None, release: Release | None) -> Iterator[Part]:
    day, since = (release.released_on, release.held_since) if release else (None, None)
    reason = Field("Reason", release.reason if release else "", 3)
    yield served_grid(served, Field("Date", long_date(day)))
    yield grid(
        [
            [Field("Mailing address", mailing_of(served))],
            [reason, Field("Held since", long_date(since))],
        ]
    )
    rows: list[list[Cell]] = [
        [(line.label, line.working), line.source, dollars(line.amount)]
        for line in (release.lines if release else ())
    ]
    yield heading("How the refund is worked out") + table(_COLUMNS, rows, 0 if release else 5)
    if release is None:
        yield totals((_PAID, ""), ("Paid by", ""), strong=[_PAID])
    else:
        yield totals((_PAID, dollars(release.paid_out)), strong=[_PAID])
    signers = [Signer("Signed for the utility")]
    if release is None or release.paid_out:
        signers.append(Signer("Received by, if paid in person", name_of(served)))
    yield signed(paragraph(f"{_how(release)} {_KEEP}"), *signers)


def _how(release: Release | None) -> str:
    if release and not release.paid_out:
        return "Nothing was left to pay out."
    return f"How it was paid: {release.paid_by}." if release and release.paid_by else ""
