"""One payment for anything at the counter: water bills, sales, and fees on several accounts."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal

from db.receipts import bills_to_key
from office.core.open_office import Office
from office.ledger.posting import balances_of
from office.ledger.receipt_numbers import require_sure_numbers
from office.money.payments import amount_payable, post_receipt, question_about_a_repeat
from office.money.placing import Placing, note_late_entry, placing_for
from office.money.returned_checks import payment_methods
from rules.core.choices import METHODS, Method
from rules.core.dates import long_date
from rules.core.errors import BadInput, FieldProblems
from rules.core.money import ZERO, dollars, total
from rules.core.record import id_for
from rules.money.balances import NUMBERED, amount_due
from rules.money.entries import Receipt, Tender
from rules.money.late import LateEntry
from rules.money.sales import OTHER_SALE, SALE_NAMES, WATER_BILL, Sale
from rules.money.unlikely import question_about_sale, question_about_tenders
from rules.reports.sheets import Sheet, Value
from rules.safety.permissions import Permission

ACCOUNT_FEES = "fees"


@dataclass(frozen=True)
class Share:
    """One of the things that a payment is for. Each gets a receipt of its own."""

    kind: str  # WATER_BILL, OTHER_SALE or ACCOUNT_FEES
    about: str  # the billing system's account number, what was sold, or the account's id
    amount: Decimal

    @property
    def label(self) -> str:
        return self.about if self.kind == OTHER_SALE else SALE_NAMES[WATER_BILL]


@dataclass(frozen=True)
class CounterPayment:
    id: str  # picked when the window opens, so a repeated click finds it already posted
    payer: str
    shares: Sequence[Share]
    method: Method
    reference: str = ""
    cash_handed_over: Decimal | None = None
    late: LateEntry | None = None

    @property
    def amount(self) -> Decimal:
        return total(share.amount for share in self.shares)

    @property
    def change(self) -> Decimal:
        is_given = self.method == "cash" and self.cash_handed_over is not None
        return (self.cash_handed_over or ZERO) - self.amount if is_given else ZERO


def question_about(office: Office, payment: CounterPayment) -> str:
    """Blank unless an amount is unlikely."""
    paper = Tender(method=payment.method, amount=payment.amount, reference=payment.reference)
    questions = [question_about_a_repeat(office, payment.payer, [paper])]
    for share in payment.shares:
        if share.kind != ACCOUNT_FEES:
            questions.append(question_about_sale(share.label, share.amount))
        elif payment.method != "cash" and (due := amount_due(balances_of(office, share.about))) > 0:
            tender = Tender(method=payment.method, amount=share.amount)
            questions.append(question_about_tenders([tender], due))
    cash = Tender(method="cash", amount=payment.amount + payment.change)
    questions.append(question_about_tenders([cash], payment.amount))
    return " ".join(filter(None, questions))


def take_counter_payment(office: Office, payment: CounterPayment) -> list[Receipt | Sale]:
    """Problems with a share are named by its place, as `0.amount`."""
    store = office.store
    ids = [id_for(payment.id, str(place)) for place in range(len(payment.shares))]
    with office.action(Permission.TAKE_A_COUNTER_PAYMENT):
        posted = (store.latest(Receipt, id=each) or store.latest(Sale, id=each) for each in ids)
        if found := [receipt for receipt in posted if receipt]:
            return found
        require_sure_numbers(office)
        placing = placing_for(office, payment.late)
        if problems := _problems(office, payment, placing):
            raise FieldProblems(problems)
        together = ids[0] if len(ids) > 1 and payment.method != "cash" else None
        receipts = []
        for receipt_id, share in zip(ids, payment.shares, strict=True):
            change = payment.change if receipt_id == ids[-1] else ZERO
            tender = Tender(
                method=payment.method, amount=share.amount + change, reference=payment.reference
            )
            receipt: Receipt | Sale
            if share.kind == ACCOUNT_FEES:
                receipt = post_receipt(
                    office,
                    receipt_id,
                    share.about,
                    [tender],
                    change,
                    payment.payer,
                    placing,
                    together,
                )
            else:
                receipt = store.put(
                    Sale(
                        id=receipt_id,
                        number=store.next_number(Receipt),
                        payer=payment.payer,
                        item=share.kind,
                        label=share.label,
                        billing_account=share.about if share.kind == WATER_BILL else "",
                        tenders=(tender,),
                        change=change,
                        amount=share.amount,
                        taken_with_id=together,
                        **asdict(placing),
                    )
                )
            note_late_entry(office, receipt, payment.late)
            receipts.append(receipt)
    return receipts


_WHAT_IS_MISSING = {
    WATER_BILL: "Enter the account number on the bill.",
    OTHER_SALE: "Say what was sold.",
    ACCOUNT_FEES: "Choose the account.",
}


def _problems(office: Office, payment: CounterPayment, placing: Placing) -> dict[str, str]:
    if not payment.shares:
        raise BadInput("Say what is being paid.")
    problems, name = {}, METHODS[payment.method]
    if not payment.payer.strip():
        problems["payer"] = "Enter who is paying."
    if payment.method in NUMBERED and not payment.reference:
        problems["reference"] = f"Enter the {name.lower()} number."
    if payment.change < 0:
        problems["cash_handed_over"] = (
            f"That is less than the {dollars(payment.amount)} being paid."
        )
    if payment.method not in office.policy().payment_methods:
        problems["method"] = f"{name} cannot be taken here."
    accounts: set[str] = set()
    for place, share in enumerate(payment.shares):
        if share.amount <= 0:
            problems[f"{place}.amount"] = "Enter an amount above zero."
        if not share.about.strip():
            problems[f"{place}.about"] = _WHAT_IS_MISSING[share.kind]
        elif share.kind == ACCOUNT_FEES:
            due = amount_payable(office, share.about, placing.received_on)
            if share.about in accounts:
                problems[f"{place}.about"] = "That account is here twice."
            elif due <= 0:
                problems[f"{place}.about"] = "Nothing is due on this account."
            elif payment.method not in payment_methods(office, share.about):
                problems[f"{place}.about"] = f"{name} cannot be taken on this account."
            elif payment.method == "cash" and share.amount > due:
                problems[f"{place}.amount"] = f"Only {dollars(due)} is due."
            accounts.add(share.about)
    return problems


def water_bills_to_key(office: Office) -> list[Sale]:
    office.require(Permission.SEE_THE_BOOKS)
    return bills_to_key(office.store)


def mark_keyed(office: Office, sale_ids: Sequence[str], keyed: bool = True) -> None:
    with office.action(Permission.MARK_AS_KEYED):
        for sale_id in sale_ids:
            sale = office.store.get(Sale, sale_id)
            office.store.put(
                sale.but(keyed_on=(sale.keyed_on or office.today()) if keyed else None)
            )


def keying_note(sale: Sale) -> str:
    if sale.amount > 0:
        return "Not returned: put it back" if sale.reverses_id else sale.paid_by
    return "Void: take it off" if sale.returned_tender is None else "Check returned: take it off"


def bills_to_key_sheet(office: Office) -> Sheet:
    sales = water_bills_to_key(office)
    rows: list[tuple[Value, ...]] = [
        (
            sale.billing_account,
            sale.payer,
            sale.received_on,
            sale.number,
            keying_note(sale),
            sale.amount,
        )
        for sale in sales
    ]
    return Sheet(
        "Water bill payments to key",
        f"On {long_date(office.today())}",
        ("Billing account", "From", "Date", "Receipt", "Paid by", "Amount"),
        rows,
        ("Total", None, None, None, None, total(sale.amount for sale in sales)),
    )
