"""Made-up records for the forms of the office's books."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from forms.accounts.alternate_billing import alternate_billing_pdf
from forms.accounts.disclosure import disclosure_pdf
from forms.accounts.discontinuance import discontinuance_pdf
from forms.accounts.easement import easement_pdf
from forms.accounts.membership_certificate import membership_certificate_pdf
from forms.accounts.payment_plan import payment_plan_pdf
from forms.applications.transfer import transfer_pdf
from forms.money.day_close import cash_report_pdf, deposit_slip_pdf
from forms.money.release import release_pdf
from forms.money.returned_check import returned_check_pdf
from rules.accounts.notices import Discontinuance, Renter, Transfer
from rules.core.contact import Address
from rules.core.dates import months_after
from rules.core.lines import Line
from rules.customers.records import Account, Served
from rules.money.drawer import DayClose, Release, Taking, Void
from rules.money.payment_plan import Installment, PaymentPlan
from rules.reports.sheets import BoardPage, Sheet
from tests.forms.papers import FORM, PAPER, RECEIPT

DAY = date(2026, 3, 9)
SERVED = Served(
    account=Account(number="00417", customer_id="customer", location_id="location"),
    customer=FORM.customer,
    location=FORM.location,
)
TRANSFER = Transfer(
    number="A-000123",
    applied_on=DAY,
    papers_due_on=date(2026, 3, 19),
    address="215 Sample Trail, Sampleton, TX 76500",
    from_name="Pat Placeholder",
    from_account="00212",
    to_name="Mai Nguyễn",
    membership="300",
    owed="84.10",
    source="§E.19",
)
ENDING = Discontinuance(
    asked_on=DAY, end_on=date(2026, 3, 31), forwarding="9 Sample Lane", cancels_membership=True
)
RENTER = Renter(name="Robin Example", phone="254-555-0150", mailing="PO Box 7", start=DAY)
PLAN = PaymentPlan(
    made_on=DAY,
    owed="400",
    what_for="February’s bill, after a leak",
    down_payment="100",
    installments=tuple(Installment(due_on=months_after(DAY, n), amount="100") for n in (1, 2, 3)),
)
RETURNED = Void(
    receipt_id="receipt",
    account_id="account",
    voided_on=DAY,
    posted_on=DAY,
    reason="Insufficient funds",
    amount="1000",
    returned_tender=0,
    fee="30",
    redeem_by=date(2026, 3, 19),
    cash_only_until=date(2027, 3, 9),
)
RELEASE = Release(
    number="F-000012",
    account_id="account",
    released_on=DAY,
    held_since=date(2025, 3, 9),
    reason="Service ended",
    lines=(
        Line(item="deposit", label="Deposit", amount="100", source="§2.04"),
        Line(item="interest", label="Interest", amount="2", working="$100.00 x 2% x 365 / 365"),
        Line(item="applied", label="Applied to the final bill", amount="-40.50"),
    ),
    paid_by="Check 1042",
)
CHECK = Taking(
    method="check", amount="1000", receipt="R-000310", who="Mai Nguyễn", reference="4417"
)
CLOSE = DayClose(
    number="D-000058",
    day=DAY,
    takings=(
        CHECK,
        Taking(method="cash", amount="550", receipt="R-000310", who="Mai Nguyễn"),
        Taking(method="card", amount="75", receipt="R-000311", who="Robin Example"),
        Taking(method="cash", amount="-50", receipt="", who="Pat Placeholder", note="Refund"),
    ),
    checks=(CHECK,),
    counts=(("$100", 5, "500"), ("$50", 0, "0"), ("$20", 4, "80"), ("Coins", 0, "18.75")),
    counted="598.75",
    change_fund="100",
    note="Counted twice",
)
FEES = Sheet(
    "Receipts by fee",
    "March 1, 2026 to March 31, 2026",
    ("Fee", "Receipts", "Amount"),
    [("Membership", 4, Decimal(1200)), ("Equity buy-in", 3, Decimal(4680))],
    ("Total", 7, Decimal(5880)),
    "Voided receipts are left out.",
)
BOARD = BoardPage(
    "March 2026",
    (("New connections", 4), ("Members", 1204), ("Received", Decimal(5880)), ("Failed tests", 0)),
    tuple((months_after(date(2025, 4, 1), n), n * 5 % 13) for n in range(12)),
    FEES,
)


def long_sheet(rows: int, name: str = "Sample Person") -> Sheet:
    headings = ("Account", "Name", "Service address", "Held since", "Kind", "Bills", "Held", "Due")
    body = [
        (f"{n:05}", name, f"{n} Example Road, Sampleton", DAY, "Deposit", n, Decimal(n), None)
        for n in range(rows)
    ]
    last = ("Total", "", "", None, "", None, Decimal(sum(range(rows))), None)
    return Sheet("Deposits held", "On March 31, 2026", headings, body, last)


def book_forms(
    served=SERVED,
    transfer=TRANSFER,
    ending=ENDING,
    renter=RENTER,
    plan=PLAN,
    void=RETURNED,
    release=RELEASE,
    close=CLOSE,
    paper=PAPER,
) -> dict[str, Callable[[], bytes]]:
    fee, since, receipt = (Decimal(300), DAY, RECEIPT) if served else (None, None, None)
    return {
        "certificate": lambda: membership_certificate_pdf(paper, served, fee=fee, since=since),
        "transfer": lambda: transfer_pdf(paper, transfer),
        "discontinuance": lambda: discontinuance_pdf(paper, served, ending),
        "alternate-billing": lambda: alternate_billing_pdf(paper, served, renter),
        "payment-plan": lambda: payment_plan_pdf(paper, served, plan),
        "disclosure": lambda: disclosure_pdf(paper, served),
        "easement": lambda: easement_pdf(paper, served),
        "returned-check": lambda: returned_check_pdf(paper, served, receipt, void),
        "release": lambda: release_pdf(paper, served, release),
        "cash-report": lambda: cash_report_pdf(paper, close),
        "deposit-slip": lambda: deposit_slip_pdf(paper, close),
    }


def blank_book_forms() -> dict[str, Callable[[], bytes]]:
    return book_forms(*[None] * 8)


def book_forms_filled_with(line: str, note: str) -> dict[str, Callable[[], bytes]]:
    def fill(record, names, **more):
        return record.but(**dict.fromkeys(names.split(), line), **more)

    address = Address(street=line, city=line, zip="76500")
    location = fill(
        SERVED.location, "lot block subdivision county", address=address, legal_description=note
    )
    check = fill(CHECK, "who reference")
    return book_forms(
        SERVED.but(customer=fill(SERVED.customer, "name co_applicant"), location=location),
        fill(TRANSFER, "address from_name to_name"),
        fill(ENDING, "forwarding"),
        fill(RENTER, "name mailing"),
        fill(PLAN, "what_for"),
        fill(RETURNED, "reason"),
        fill(RELEASE, "reason paid_by", lines=(fill(RELEASE.lines[0], "label", working=note),)),
        fill(CLOSE, "note", takings=(check,) * 8, checks=(check,) * 8),
    )
