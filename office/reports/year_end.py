"""The year's end: deposits and memberships rolled forward, and fees still unpaid."""

from decimal import Decimal

from db import audit
from db.audit import HeldMovement
from office.core.open_office import Office
from office.reports.period_reports import Period
from rules.core.money import total
from rules.reports.sheets import Sheet, Value
from rules.tariff.fees import MEMBERSHIP

_RECEIVED, _REFUNDED = "Received", "Refunded"
_TO_FEES, _TO_BILLS = "Applied to fees", "Applied to water bills"
_BROUGHT_IN, _FROM_FEES = "Brought in from other records", "Moved in from other fees"
_TAKEN_BACK = "Voided or returned"
_BEYOND = "Paid out beyond what was held"
_LINES = (_RECEIVED, _BROUGHT_IN, _FROM_FEES, _TAKEN_BACK, _REFUNDED, _TO_FEES, _TO_BILLS, _BEYOND)
_ALWAYS_SHOWN = (_RECEIVED, _REFUNDED, _TO_FEES, _TO_BILLS)

_Amounts = list[tuple[str, Decimal]]  # each with its fee


def roll_forward(office: Office, period: Period) -> Sheet:
    """No line is a balancing figure: each is added up from its own entries."""
    start = audit.held_totals(office.store, period.first, at_its_start=True)
    end = audit.held_totals(office.store, period.last, at_its_start=False)
    lines: dict[str, _Amounts] = {name: [] for name in _LINES}
    for movement in audit.held_movements(office.store, period.first, period.last):
        lines[_line_of(movement)].append((movement.item, movement.amount))
    lines[_BEYOND] += [(item, beyond) for item, _, beyond in end]
    lines[_BEYOND] += [(item, -beyond) for item, _, beyond in start]
    rows = [_row(name, amounts) for name, amounts in lines.items()]
    return Sheet(
        "Deposits and memberships rolled forward",
        str(period),
        ("Movement", "Deposits", "Memberships", "Both"),
        [
            _row("Held at the start", [(item, held) for item, held, _ in start]),
            *(row for row in rows if row[0] in _ALWAYS_SHOWN or any(row[1:])),
        ],
        _row("Held at the end", [(item, held) for item, held, _ in end]),
        "Interest is not included. A membership that passed to another account stays held. "
        "Money from other records that has no date counts as held at the start.",
    )


def _line_of(movement: HeldMovement) -> str:
    if movement.kind == "refund":
        return _TO_BILLS if movement.to_water_bill else _REFUNDED
    if movement.kind == "moved":
        return _TO_FEES if movement.amount < 0 else _FROM_FEES
    return {"payment": _RECEIVED, "unpaid": _TAKEN_BACK, "brought-forward": _BROUGHT_IN}[
        movement.kind
    ]


def _row(name: str, amounts: _Amounts) -> tuple[Value, ...]:
    deposits = total(amount for item, amount in amounts if item != MEMBERSHIP)
    memberships = total(amount for item, amount in amounts if item == MEMBERSHIP)
    return name, deposits, memberships, deposits + memberships


def unpaid_fees(office: Office, period: Period) -> Sheet:
    owing = audit.unpaid_on(office.store, period.last)
    rows: list[tuple[Value, ...]] = [
        (
            each.number,
            each.name,
            "; ".join(each.fees),
            each.last_charged,
            "Applicant" if each.status == "applied" else "",
            each.amount,
        )
        for each in owing
    ]
    return Sheet(
        "Fees still unpaid",
        period.end,
        ("Account", "Customer", "Fees", "Charged", "Note", "Unpaid"),
        rows,
        ("Total", None, None, None, None, total(each.amount for each in owing)) if rows else (),
        "An applicant has been quoted these fees, and has not been approved for service. "
        "Monthly water bills are not included.",
    )
