"""Collecting an application's papers, then approving, withdrawing or refusing it."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import nullcontext
from datetime import date
from decimal import Decimal
from pathlib import Path

from office.applications.intake import account_rented_by, require_open, tenant_refusal
from office.applications.papers import application_papers
from office.applications.waivers import require_waivers_stand
from office.core.documents import attach_scan
from office.core.open_office import Office
from office.customers.case_files import ApplicationFile, application_file, seller_of, served_by
from office.customers.events import recording
from office.customers.matching import known_location
from office.field.jobs import account_orders, cancel_job, order_water, order_work_for
from office.ledger.posting import apply_overpayments
from office.ledger.quotes import reverse_quote
from office.money.memberships import (
    move_held_membership,
    require_a_membership_to_transfer,
    take_over_membership,
)
from rules.applications.readiness import SIGNATURES, Paper, papers_needed, service_status, signers
from rules.applications.records import APPLICATION_STATUSES, ApplicationStatus, SignedAs
from rules.core.errors import BadInput, FieldProblems
from rules.core.signatures import Signature
from rules.core.text import listed
from rules.customers.events import AccountEvent
from rules.customers.records import Account
from rules.field.records import WorkOrder
from rules.safety.permissions import Permission


def record_papers(
    office: Office,
    application_id: str,
    in_hand: Collection[Paper],
    on: date,
    scan: Path | None = None,
) -> None:
    """`in_hand` is every paper that the office now holds. One it already had keeps its date."""
    if on > office.today():
        raise FieldProblems({"on": "This date cannot be in the future."})
    with office.action(Permission.RECORD_PAPERS):
        file = application_file(office, application_id)
        application = file.application
        require_open(application)
        if set(in_hand) & set(SIGNATURES):
            application_papers(office, file)  # what was signed stays on file as it was
        needed = papers_needed(application, file.policy)
        dates = {p: (getattr(application, p) or on) if p in in_hand else None for p in needed}
        taken_back = {p for p in needed if getattr(application, p) and p not in in_hand}
        roles = {role for role, who in signers(file.form).items() if who.paper not in taken_back}
        kept = {role: ink for role, ink in application.signatures.items() if role in roles}
        office.store.put(
            application.but(signatures=kept, **{str(p): day for p, day in dates.items()})
        )
        if scan:
            title = f"Signed papers, application {application.number}"
            attach_scan(office, application.customer_id, application_id, title, scan)


def sign_on_screen(
    office: Office, application_id: str, signatures: Mapping[SignedAs, Signature]
) -> None:
    """Put the signatures on the papers. A paper counts as signed once all its signers have."""
    if not signatures:
        raise BadInput("Nobody has signed yet.")
    with office.action(Permission.SIGN_ON_SCREEN):
        file = application_file(office, application_id)
        require_open(file.application)
        signed = file.application.but(signatures=file.application.signatures | dict(signatures))
        needed = signers(file.form)
        for paper in {signer.paper for signer in needed.values()}:
            if all(
                role in signed.signatures
                for role, signer in needed.items()
                if signer.paper == paper
            ):
                signed = signed.but(**{str(paper): getattr(signed, paper) or office.today()})
        office.store.put(signed)
        application_papers(office, application_file(office, application_id), afresh=True)


def accounts_replaced_by(office: Office, account: Account) -> list[Account]:
    """The accounts that end when this one starts: the same service at the same tap."""
    return [
        other
        for other in office.store.find(Account, location_id=account.location_id)
        if other.id != account.id and other.serves(account.service)
    ]


def approve(
    office: Office, application_id: str, assumes_debt: bool = False, on_paper: Decimal | None = None
) -> None:
    """`assumes_debt` says that a buyer has taken on the seller's balance in writing."""
    with office.action(Permission.APPROVE):
        file = application_file(office, application_id)
        require_open(file.application)
        known = known_location(office, file.form.location, application_id)
        if rented := account_rented_by(office, file.application.request, known):
            raise BadInput(f"{tenant_refusal(rented)} Then withdraw this application.")
        require_a_membership_to_transfer(office, file.application)
        if file.blockers:
            waiting = listed([step.title[0].lower() + step.title[1:] for step in file.blockers])
            raise BadInput(f"The application still waits on: {waiting}.")
        require_waivers_stand(office, file)
        sale = _sale(office, file)
        with recording(office, sale) if sale else nullcontext():
            if office.tariff.member_owned and file.application.request.kind == "transfer":
                take_over_membership(office, file, assumes_debt, on_paper)
            else:
                move_held_membership(office, file)
            _start_service(office, file)


def _sale(office: Office, file: ApplicationFile) -> AccountEvent | None:
    """An approval that takes a place over from someone can be undone."""
    seller = seller_of(office, file)
    earlier = [seller.account] if seller else accounts_replaced_by(office, file.account)
    if not earlier and file.application.request.kind != "transfer":
        return None
    left = f" from {served_by(office, earlier[-1].id).customer.name}" if earlier else ""
    return AccountEvent(
        kind="sold",
        account_id=file.account.id,
        earlier_account_id=earlier[-1].id if earlier else None,
        customer_id=file.account.customer_id,
        happened_on=office.today(),
        summary=f"Taken over{left} by {file.form.customer.name}, "
        f"on application {file.application.number}",
    )


def _start_service(office: Office, file: ApplicationFile) -> None:
    today = office.today()
    at_the_tap = [
        other
        for other in office.store.find(Account, location_id=file.account.location_id)
        if other.id != file.account.id and other.shares_a_supply(file.account.service)
    ]
    orders = [order for other in at_the_tap for order in account_orders(office, other.id)]
    for order in orders:  # a seller who has already ended service may still have one
        if order.status == "open" and order.kind == "disconnect":
            cancel_job(office, order.id, "A new customer took over the service")
    for earlier in accounts_replaced_by(office, file.account):
        office.store.put(earlier.but(status="closed", closed_on=today))
        for order in account_orders(office, earlier.id):
            if order.status == "open" and not order.customer_asked:  # the work is the tap's
                office.store.put(order.but(account_id=file.account.id))
    status = service_status(file.application.hookup, file.policy, file.certificate)
    office.store.put(file.account.but(status=status, opened_on=today))
    office.store.put(file.application.but(status="approved", decided_on=today))
    order_work_for(office, file)
    if file.application.request.kind == "transfer" and _left_the_water_off(orders):
        order_water(
            office, file.account.id, "reconnect", today, "It was off for the last customer."
        )


def _left_the_water_off(orders: list[WorkOrder]) -> bool:
    turned = [o for o in orders if o.status == "done" and o.kind in ("disconnect", "reconnect")]
    turned.sort(key=lambda order: order.done_on or order.ordered_on)
    return bool(turned) and turned[-1].kind == "disconnect"


def withdraw(office: Office, application_id: str, explanation: str) -> None:
    if not explanation.strip():
        raise FieldProblems({"explanation": "Say why, for the record."})
    with office.action(Permission.WITHDRAW):
        close_application(office, application_id, "withdrawn", (), explanation)


def refuse(office: Office, application_id: str, grounds: Sequence[str], explanation: str) -> None:
    if not grounds and not explanation.strip():
        raise FieldProblems({"explanation": "Tick a ground or write one. The letter must give it."})
    with office.action(Permission.REFUSE):
        close_application(office, application_id, "refused", grounds, explanation)
        application_papers(office, application_file(office, application_id))


def close_application(
    office: Office,
    application_id: str,
    status: ApplicationStatus,
    grounds: Sequence[str],
    explanation: str,
) -> None:
    """The fees are reversed, which leaves anything paid as a refund due."""
    file = application_file(office, application_id)
    require_open(file.application)
    today = office.today()
    for order in account_orders(office, file.account.id):
        if order.status == "open":
            cancel_job(office, order.id, f"Application {APPLICATION_STATUSES[status].lower()}")
    if file.quote:
        reason = f"Application {APPLICATION_STATUSES[status].lower()}"
        reverse_quote(office, file.account.id, file.quote, reason)
        apply_overpayments(office, file.account.id)
    office.store.put(file.account.but(status="closed", closed_on=today))
    office.store.put(
        file.application.but(
            status=status, decided_on=today, grounds=tuple(grounds), explanation=explanation
        )
    )
