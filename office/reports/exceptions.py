"""Every void, returned check, reversal, waiver, refund and correction, by person."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db import audit
from office.core.open_office import Office
from office.ledger.quotes import find_quote
from office.reports.period_reports import Period
from office.reports.register import holder_of, payouts
from rules.applications.records import Application
from rules.core.dates import short_date
from rules.core.lines import Line
from rules.core.money import dollars, total
from rules.core.text import fold
from rules.money.drawer import Void
from rules.money.entries import Entry, Receipt
from rules.money.sales import Sale
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission

# A reversal in one of these follows from a rule, and is nobody's choice.
_BY_A_RULE = (
    Permission.FINISH_A_REPORT,
    Permission.CORRECT_A_REPORT,
    Permission.ADJUST_FOR_A_FAILED_METER,
    Permission.PUT_AN_ACCOUNT_RIGHT,
    Permission.EXCHANGE,
)
# How `rules.tariff.quote.changed` ends a line's working, up to the reason.
_TARIFFS_AMOUNT = re.compile(r"(-?)\$([\d,]+\.\d\d), (?:waived|changed): $")


@dataclass(frozen=True)
class _Item:
    person: str
    day: date
    kind: str
    what: str
    reason: str
    amount: Decimal | None


def exception_sheets(office: Office, period: Period) -> list[Sheet]:
    """Each one, and then each person's totals."""
    office.require(Permission.SEE_THE_EXCEPTIONS)
    sources = (_taken_back, _reversals, _quote_waivers, _counter_waivers, _refunds, _corrections)
    items = [item for source in sources for item in source(office, period)]
    items.sort(key=lambda item: (fold(item.person), item.person, item.day))
    amounts: dict[tuple[str, str], list[Decimal | None]] = {}
    for item in items:
        amounts.setdefault((item.person, item.kind), []).append(item.amount)
    totals: list[tuple[Value, ...]] = [
        (person, kind, len(own), total(filter(None, own)))
        for (person, kind), own in amounts.items()
    ]
    return [
        Sheet(
            "Exceptions",
            str(period),
            ("Person", "Day", "Kind", "What", "Reason", "Amount"),
            [(i.person, i.day, i.kind, i.what, i.reason, i.amount) for i in items],
            note="A waiver’s amount is what was given up. Reversals that follow from a new quote, "
            "a withdrawal, a transfer, a refund or a meter test are left out.",
        ),
        Sheet("Totals by person", str(period), ("Person", "Kind", "How many", "Amount"), totals),
    ]


def _whose(office: Office, account_id: str) -> str:
    number, name = holder_of(office, account_id)
    return f"{name}, account {number}"


def _void_or_returned(record: Void | Sale) -> str:
    if isinstance(record, Sale) and record.amount > 0:
        return "Correction"  # of a return that was marked by mistake
    return "Void" if record.returned_tender is None else "Returned check"


def _receipt(taken: Receipt | Sale) -> str:
    paper = f" (paper {taken.paper_number})" if taken.paper_number else ""
    return f"Receipt {taken.number}{paper}, {taken.payer}"


def _taken_back(office: Office, period: Period) -> Iterator[_Item]:
    for each in audit.voids(office.store, period.first, period.last):
        void = each.record
        what = _receipt(office.store.get(Receipt, void.receipt_id))
        if void.posted_on != void.voided_on:
            what += f". In the books on {short_date(void.posted_on)}"
        kind = _void_or_returned(void)
        yield _Item(each.person, void.voided_on, kind, what, void.reason, void.amount)
    for logged in audit.sales(office.store, period.first, period.last):
        if (sale := logged.record).reverses_id:
            what, kind = f"{_receipt(sale)}: {sale.label}", _void_or_returned(sale)
            yield _Item(logged.person, sale.posted_on, kind, what, sale.reason, abs(sale.amount))


def _reversals(office: Office, period: Period) -> Iterator[_Item]:
    for each in audit.reversals(office.store, period.first, period.last):
        entry = each.record
        undone = office.store.get(Entry, entry.reverses_id) if entry.reverses_id else None
        is_chosen = undone and not undone.is_transferred and each.action_name not in _BY_A_RULE
        if is_chosen or each.action_name == Permission.REVERSE_A_CHARGE:
            what = f"{entry.label}: {_whose(office, entry.account_id)}"
            yield _Item(each.person, entry.posted_on, "Reversal", what, entry.reason, -entry.amount)


def _waiver(
    person: str, day: date, what: str, reason: str, by_tariff: Decimal, charged: Decimal
) -> _Item:
    what = f"{what}. {dollars(by_tariff)} changed to {dollars(charged)}" if charged else what
    kind = "Waiver" if charged <= by_tariff else "Fee raised"
    return _Item(person, day, kind, what, reason, abs(by_tariff - charged))


def _quote_waivers(office: Office, period: Period) -> Iterator[_Item]:
    """A waiver is carried onto each later quote. It is listed once, under whoever gave it."""
    quotes = audit.changed_quotes(office.store)
    accounts = audit.accounts_charged(office.store, (each.record.id for each in quotes))
    given: set[object] = set()
    unclaimed: set[object] = set()  # given to a named caller, and on no account yet
    for each in quotes:
        issued, account_id = each.record, accounts.get(each.record.id)
        for line in issued.quote.lines:
            if line.tariff_amount is None:
                continue
            waiver = line.item, line.label, line.tariff_amount, line.amount, line.reason
            of_account, of_caller = (account_id, waiver), (fold(issued.name), waiver)
            is_carried = of_account in given or of_caller in unclaimed
            if account_id:
                given.add(of_account)
                unclaimed.discard(of_caller)
            elif issued.name:
                unclaimed.add(of_caller)
            if not is_carried and period.first <= issued.issued_on <= period.last:
                what = f"{line.label}: {issued.name or 'a caller'}, quote {issued.number}"
                if account_id:
                    what += f", account {holder_of(office, account_id)[0]}"
                    what += "" if _is_in_force(office, account_id, line) else ". Since dropped"
                yield _waiver(
                    each.person, issued.issued_on, what, line.reason, line.by_tariff, line.amount
                )


def _is_in_force(office: Office, account_id: str, waived: Line) -> bool:
    application = office.store.latest(Application, account_id=account_id)
    quote = find_quote(office, application.quote_id) if application else None
    return bool(
        quote and any(line.item == waived.item and line.reason for line in quote.quote.lines)
    )


def _counter_waivers(office: Office, period: Period) -> Iterator[_Item]:
    for each in audit.counter_charges_with_reasons(office.store, period.first, period.last):
        entry = each.record
        if found := _TARIFFS_AMOUNT.search(entry.working.removesuffix(entry.reason)):
            by_tariff = Decimal(found[1] + found[2].replace(",", ""))
            what = f"{entry.label}: {_whose(office, entry.account_id)}"
            yield _waiver(each.person, entry.posted_on, what, entry.reason, by_tariff, entry.amount)


def _refunds(office: Office, period: Period) -> Iterator[_Item]:
    reasons = {each.action: each.record.reason for each in audit.releases(office.store)}
    for entries in payouts(office, period.first, period.last):
        first, entry = entries[0], entries[0].record
        if entry.kind == "refund":
            fees = ", ".join(dict.fromkeys(each.record.label for each in entries))
            yield _Item(
                first.person,
                entry.posted_on,
                "Refund",
                f"{fees}: {_whose(office, entry.account_id)}",
                f"{reasons.get(first.action) or 'Overpaid'} ({entry.reason})",
                total(each.record.amount for each in entries),
            )


def _corrections(office: Office, period: Period) -> Iterator[_Item]:
    for each in audit.corrections(office.store, period.first, period.last):
        made = each.record
        change = f"{made.was} changed to {made.now}" if made.was else made.now
        what = f"{made.what}: {change}"
        yield _Item(each.person, made.made_on, "Correction", what, made.reason, made.amount)
