"""The letter that tells a customer that the bank returned their check."""

from collections.abc import Iterator
from decimal import Decimal

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.letter import A_DATE_TO_WRITE, STRESSED, closing, opening
from forms.kit.page import build_pdf
from forms.kit.particulars import by_account
from forms.kit.styles import LETTER_BODY, Flowables
from forms.kit.tables import totals
from forms.kit.text import gap, paragraph
from rules.core.dates import long_date
from rules.core.money import ZERO, dollars
from rules.customers.records import Served
from rules.money.drawer import Void
from rules.money.entries import Receipt

_CHECK, _FEE, _TOTAL = "Amount of the check", "Returned check fee", "Total to pay"
_SURE_FUNDS = "cash, money order or cashier’s check"
_PAY = "Please pay this total at our office."
_PAY_BY = (
    "Pay this total at our office by {day}, by {methods}. "
    "If you do not, your service may be disconnected."
)
_PAY_WITH = "Please pay this total at our office. We can take it only by {methods}."
_DEPOSIT = (
    "Because of the payments that were returned, our tariff also asks for a deposit of {amount}. "
    "That is in addition to the total above."
)
_CASH_ONLY = f"Through {{day}}, we can take payment on this account only by {_SURE_FUNDS}."


def returned_check_pdf(
    paper: Stationery,
    served: Served | None,
    receipt: Receipt | None,
    void: Void | None,
    methods: str = "",
    deposit: Decimal = ZERO,
) -> bytes:
    """`methods` are the ways to redeem it, in words, where the tariff names its own."""
    demand = _demand(void, methods, deposit) if void else _blank_demand()
    parts = _parts(paper, served, receipt, void, demand)
    return build_pdf(paper, "Returned check notice", by_account(served), parts)


def _parts(
    paper: Stationery,
    served: Served | None,
    receipt: Receipt | None,
    void: Void | None,
    demand: Iterator[Flowables],
) -> Iterator[Flowables]:
    yield opening(served, void.voided_on if void else None, "Returned check for service")
    yield paragraph(
        "The bank has returned this check unpaid, so what it paid for is owed again.", LETTER_BODY
    )
    yield _check(receipt, void) + gap(4)
    yield from demand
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


def _demand(void: Void, methods: str, deposit: Decimal) -> Iterator[Flowables]:
    fee = [(_FEE, dollars(void.fee))] if void.fee else []
    whole = (_TOTAL, dollars(void.amount + void.fee))
    yield totals((_CHECK, dollars(void.amount)), *fee, whole, strong=[_TOTAL]) + gap()
    day = long_date(void.redeem_by)
    undated = _PAY_WITH.format(methods=methods) if methods else _PAY
    dated = _PAY_BY.format(day=day, methods=methods or _SURE_FUNDS)
    yield paragraph(dated if day else undated, STRESSED)
    if deposit:
        yield paragraph(_DEPOSIT.format(amount=dollars(deposit)), LETTER_BODY)
    if void.cash_only_until:
        yield paragraph(_CASH_ONLY.format(day=long_date(void.cash_only_until)), LETTER_BODY)


def _blank_demand() -> Iterator[Flowables]:
    yield totals((_CHECK, ""), (_FEE, ""), (_TOTAL, ""), strong=[_TOTAL]) + gap()
    for choice in (_PAY, _PAY_BY, _CASH_ONLY):
        words = choice.format(day=A_DATE_TO_WRITE, methods=_SURE_FUNDS)
        yield paragraph(f"☐ {words}", LETTER_BODY)
