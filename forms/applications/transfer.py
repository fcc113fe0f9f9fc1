"""The transfer of a membership, signed by the owner who leaves and the owner who comes."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letter import A_DATE_TO_WRITE
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import BODY, SMALL_PRINT, Flowables, varied
from forms.kit.text import paragraph, text_heading, typeset
from forms.kit.wording import wording
from rules.accounts.notices import Transfer
from rules.core.dates import long_date
from rules.core.money import dollars

_CHOICE = varied(BODY, leftIndent=14, spaceAfter=2)
# Texas Water Code §67.016(a).
_GROUNDS = (
    "With the sale or other conveyance of the property that the membership belongs with",
    "By will, to a blood relative within the second degree",
    "Without payment, to a blood relative within the second degree",
    "To the corporation, by sale or without payment",
)


def transfer_pdf(paper: Stationery, transfer: Transfer | None) -> bytes:
    number = transfer.number if transfer else ""
    return build_pdf(
        paper, "Membership transfer", Numbered("Application", number), _parts(paper, transfer)
    )


def _parts(paper: Stationery, transfer: Transfer | None) -> Iterator[Flowables]:
    seller, buyer = (transfer.from_name, transfer.to_name) if transfer else ("", "")
    yield grid(
        [
            [
                Box("Present member", seller, 3),
                Box("Present account", transfer.from_account if transfer else ""),
            ],
            [
                Box("New owner", buyer, 3),
                Box("Date of request", long_date(transfer.applied_on if transfer else None)),
            ],
            [
                Box("Service address", transfer.address if transfer else "", 3),
                Box("Membership fee", dollars(transfer.membership) if transfer else ""),
            ],
        ]
    )
    yield text_heading("Ground of the transfer (check one)") + _choices(*_GROUNDS)
    yield text_heading("Debt on the account") + _debt(transfer)
    yield _notice(transfer)
    yield text_heading("Terms")
    yield signed(
        wording(paper.blocks("transfer"), SMALL_PRINT),
        SignatureLine("Present member’s signature", seller),
        SignatureLine("New owner’s signature", buyer),
        SignatureLine("Approved for the utility", paper.profile.name),
    )


def _choices(*choices: str) -> Flowables:
    return [typeset(choice, _CHOICE, "☐") for choice in choices]


def _debt(transfer: Transfer | None) -> Flowables:
    if transfer and transfer.owed <= 0:
        return paragraph("Our books show nothing owed. Charges not yet billed are not included.")
    owed = dollars(transfer.owed) if transfer else "_" * 14
    return paragraph(f"The amount owed is {owed}. Check one:") + _choices(
        "It is paid in full with this transfer.",
        "The new owner assumes it, and by signing below promises to pay it.",
    )


def _notice(transfer: Transfer | None) -> Flowables:
    if transfer and transfer.papers_due_on is None:
        return []
    day = long_date(transfer.papers_due_on) if transfer else A_DATE_TO_WRITE
    source = f" (tariff {transfer.source})" if transfer and transfer.source else ""
    return text_heading("Notice to the new owner") + paragraph(
        f"Bring any papers that are still missing to our office by {day}. If they are not "
        f"complete by then, service will be disconnected after that day{source}."
    )
