"""An application or a customer, gathered with everything that belongs to it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from db.lists import applications_page
from office.core.open_office import Office
from office.customers.roles import roles_today, with_co_holders
from office.customers.standing import cash_only_for, debt_steps, deferral_on, membership_steps
from office.ledger.posting import balances_of
from office.ledger.quotes import find_quote
from rules.applications.readiness import (
    Step,
    drought_hold,
    inspection_due,
    needs_own_inspection,
    steps,
)
from rules.applications.records import (
    Application,
    ApplicationForm,
    Certificate,
    Hookup,
    IssuedQuote,
)
from rules.core.documents import Document
from rules.core.money import total
from rules.customers.records import Account, Customer, Identity, Location, Served
from rules.field.records import Report
from rules.money.agreements import Deferral
from rules.money.balances import FeeBalance, amount_due, fee_balances
from rules.money.drawer import Release
from rules.money.entries import Adjustment, Entry, Receipt
from rules.safety.permissions import Permission
from rules.tariff.policy import Policy


@dataclass(frozen=True)
class ApplicationFile:
    form: ApplicationForm
    account: Account
    policy: Policy
    quote: IssuedQuote | None
    certificate: Certificate | None
    balances: list[FeeBalance]
    steps: list[Step]
    deferral: Deferral | None = None

    @property
    def application(self) -> Application:
        return self.form.application

    @property
    def due(self) -> Decimal:
        return amount_due(self.balances)

    @property
    def paid(self) -> Decimal:
        return total(fee.paid for fee in self.balances)

    @property
    def awaits_inspection(self) -> bool:
        return self.certificate is None and inspection_due(self.application.hookup, self.policy)

    @property
    def blockers(self) -> list[Step]:
        return [step for step in self.steps if step.blocks_approval]


@dataclass(frozen=True)
class AccountFile:
    account: Account
    location: Location
    entries: list[Entry]
    receipts: list[Receipt]
    adjustments: list[Adjustment]
    releases: list[Release]
    cash_only_until: date | None
    awaits_quote: bool  # its open application has no total, so its balance means nothing yet
    deferral: Deferral | None = None

    @property
    def balances(self) -> list[FeeBalance]:
        return fee_balances(self.entries)

    @property
    def due(self) -> Decimal:
        return amount_due(self.balances)

    @property
    def held(self) -> Decimal:
        """Deposits and membership fees that are the customer's money."""
        return total(min(fee.paid, fee.charged) for fee in self.balances if fee.refundable)


@dataclass(frozen=True)
class CustomerFile:
    customer: Customer
    accounts: list[AccountFile]
    applications: list[ApplicationFile]
    documents: list[Document]


def customer_and_identity(office: Office, customer_id: str) -> tuple[Customer, Identity]:
    identity = office.store.latest(Identity, customer_id=customer_id)
    return office.store.get(Customer, customer_id), identity or Identity(customer_id=customer_id)


def find_application(office: Office, application_id: str) -> ApplicationFile | None:
    office.require(Permission.SEE_THE_BOOKS)
    application = office.store.latest(Application, id=application_id)
    return _file_of(office, application) if application else None


def application_file(office: Office, application_id: str) -> ApplicationFile:
    return _file_of(office, office.store.get(Application, application_id))


def application_files(
    office: Office, waiting: bool, offset: int, limit: int
) -> list[ApplicationFile]:
    office.require(Permission.SEE_THE_BOOKS)
    return [_file_of(office, a) for a in applications_page(office.store, waiting, offset, limit)]


def drought_steps(office: Office, application: Application) -> list[Step]:
    """The drought rule that counts is today's, whenever the application was taken."""
    stage = office.profile.drought_stage if application.status == "open" else 0
    return (
        drought_hold(application, office.policy(application.request.area), stage) if stage else []
    )


def _certificate(
    office: Office, location_id: str, application_id: str | None
) -> Certificate | None:
    """One that came from a report stands only until that report is corrected."""
    filed = office.store.find(Certificate, location_id=location_id, application_id=application_id)
    standing = [c for c in filed if c.report_id is None or _is_latest(office, c.report_id)]
    return standing[-1] if standing else None


def _is_latest(office: Office, report_id: str) -> bool:
    order_id = office.store.get(Report, report_id).order_id
    return office.store.find(Report, order_id=order_id)[-1].id == report_id


def certificate_for(office: Office, hookup: Hookup, policy: Policy) -> Certificate | None:
    own = _certificate(office, hookup.location_id, hookup.application_id)
    if own or needs_own_inspection(hookup, policy):
        return own
    return _certificate(office, hookup.location_id, hookup.uninspected_id)


def _file_of(office: Office, application: Application) -> ApplicationFile:
    store = office.store
    customer, identity = customer_and_identity(office, application.customer_id)
    location = store.get(Location, application.location_id)
    policy = office.policy(application.request.area, application.applied_on)
    quote = find_quote(office, application.quote_id)
    certificate = certificate_for(office, application.hookup, policy)
    balances = balances_of(office, application.account_id)
    due, account = amount_due(balances), store.get(Account, application.account_id)
    is_open, deferred = application.status == "open", deferral_on(office, account.id)
    if account.customer_id == customer.id:
        customer = with_co_holders(office, customer, roles_today(office, account.id))
    own_steps = steps(application, policy, office.today(), quote, due, certificate, deferred)
    if is_open and (lapsed := membership_steps(office, application)):
        own_steps = [*lapsed, *(step for step in own_steps if step.key not in ("quote", "payment"))]
    return ApplicationFile(
        form=ApplicationForm(
            application=application,
            customer=customer,
            identity=identity,
            location=location,
            mailing=account.mailing,
        ),
        account=account,
        policy=policy,
        quote=quote,
        certificate=certificate,
        balances=balances,
        steps=[
            *drought_steps(office, application),
            *(debt_steps(office, customer.id) if is_open else ()),
            *own_steps,
        ],
        deferral=deferred,
    )


def served_by(office: Office, account_id: str) -> Served:
    account = office.store.get(Account, account_id)
    roles = roles_today(office, account_id)
    tenants = (office.store.get(Customer, r.customer_id) for r in roles if r.kind == "tenant")
    return Served(
        account=account,
        customer=with_co_holders(office, office.store.get(Customer, account.customer_id), roles),
        location=office.store.get(Location, account.location_id),
        tenant=next(tenants, None),
    )


def cash_only_until(office: Office, account_id: str) -> date | None:
    return cash_only_for(office, office.store.get(Account, account_id).customer_id)


def account_file(office: Office, account_id: str) -> AccountFile:
    account = office.store.get(Account, account_id)
    waiting = office.store.latest(Application, account_id=account_id, status="open")
    return AccountFile(
        account=account,
        location=office.store.get(Location, account.location_id),
        entries=office.store.find(Entry, account_id=account_id),
        receipts=office.store.find(Receipt, account_id=account_id),
        adjustments=office.store.find(Adjustment, account_id=account_id),
        releases=office.store.find(Release, account_id=account_id),
        cash_only_until=cash_only_until(office, account_id),
        awaits_quote=waiting is not None and waiting.quote_id is None,
        deferral=deferral_on(office, account_id),
    )


def seller_of(office: Office, file: ApplicationFile) -> AccountFile | None:
    """The account whose membership an open transfer would take over."""
    application = file.application
    if not (office.tariff.member_owned and application.request.kind == "transfer"):
        return None
    others = office.store.find(Account, location_id=application.location_id)
    earlier = [account_file(office, a.id) for a in others if a.id != file.account.id]
    holders = [each for each in earlier if each.account.in_service or each.held]
    return holders[-1] if holders and application.status == "open" else None


def customer_file(office: Office, customer_id: str) -> CustomerFile:
    office.require(Permission.SEE_THE_BOOKS)
    store = office.store
    return CustomerFile(
        customer=store.get(Customer, customer_id),
        accounts=[account_file(office, a.id) for a in store.find(Account, customer_id=customer_id)],
        applications=[
            _file_of(office, a) for a in store.find(Application, customer_id=customer_id)
        ],
        documents=store.find(Document, customer_id=customer_id),
    )
