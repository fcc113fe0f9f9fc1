"""The letter that tells a customer that the bank returned their check."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letter import A_DATE_TO_WRITE, STRESSED, closing, opening
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account
from forms.kit.styles import LETTER_BODY, Flowables
from forms.kit.tables import totals
from forms.kit.text import gap, paragraph
from rules.core.dates import long_date
from rules.core.money import dollars
from rules.customers.records import Served
from rules.money.drawer import Void
from rules.money.entries import Receipt

_CHECK, _FEE, _TOTAL = "Amount of the check", "Returned check fee", "Total to pay"
_SURE_FUNDS = "cash, money order or cashier’s check"
_PAY = "Please pay this total at our office."
_PAY_BY = (
    f"Pay this total at our office by {{day}}, by {_SURE_FUNDS}. "
    "If you do not, your service may be disconnected."
)
_CASH_ONLY = f"Through {{day}}, we can take payment on this account only by {_SURE_FUNDS}."


def returned_check_pdf(
    paper: Stationery, served: Served | None, receipt: Receipt | None, void: Void | None
) -> bytes:
    parts = _parts(paper, served, receipt, void)
    return build_pdf(paper, "Returned check notice", by_account(served), parts)


def _parts(
    paper: Stationery, served: Served | None, receipt: Receipt | None, void: Void | None
) -> Iterator[Flowables]:
    yield opening(served, void.voided_on if void else None, "Returned check for service")
    yield paragraph(
        "The bank has returned this check unpaid, so what it paid for is owed again.", LETTER_BODY
    )
    yield _check(receipt, void) + gap(4)
    yield from _demand(void) if void else _blank_demand()
    yield closing(paper)


def _check(receipt: Receipt | None, void: Void | None) -> Flowables:
    tender = void.returned_tender if void else None
    number = receipt.tenders[tender].reference if receipt and tender is not None else ""
    return grid(
        [
            [
                Box("Check number", number),
                Box("Received on", long_date(receipt.received_on if receipt else None)),
                Box("Our receipt", receipt.number if receipt else ""),
            ],
            [Box("Why it was returned", void.reason if void else "")],
        ]
    )


def _demand(void: Void) -> Iterator[Flowables]:
    fee = [(_FEE, dollars(void.fee))] if void.fee else []
    whole = (_TOTAL, dollars(void.amount + void.fee))
    yield totals((_CHECK, dollars(void.amount)), *fee, whole, strong=[_TOTAL]) + gap()
    day = long_date(void.redeem_by)
    yield paragraph(_PAY_BY.format(day=day) if day else _PAY, STRESSED)
    if void.cash_only_until:
        yield paragraph(_CASH_ONLY.format(day=long_date(void.cash_only_until)), LETTER_BODY)


def _blank_demand() -> Iterator[Flowables]:
    yield totals((_CHECK, ""), (_FEE, ""), (_TOTAL, ""), strong=[_TOTAL]) + gap()
    for choice in (_PAY, _PAY_BY, _CASH_ONLY):
        yield paragraph(f"☐ {choice.format(day=A_DATE_TO_WRITE)}", LETTER_BODY)
