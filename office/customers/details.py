"""Changing a person's own details."""

from office.core.open_office import Office
from office.customers.roles import co_holders_of
from rules.applications.checks import customer_problems
from rules.applications.readiness import unsigned
from rules.applications.records import Application
from rules.core.documents import Document
from rules.core.errors import FieldProblems
from rules.core.record import id_for
from rules.customers.records import Customer, Identity
from rules.safety.permissions import Permission


def save_customer(office: Office, customer: Customer, identity: Identity | None = None) -> None:
    """An open application has to be signed again under a new name."""
    store = office.store
    with office.action(Permission.CHANGE_A_CUSTOMER):
        before = store.get(Customer, customer.id)
        # An address that came in part, from a list or an application, need not be finished now.
        checked = customer.but(mailing=None) if customer.mailing == before.mailing else customer
        if problems := customer_problems(checked):
            raise FieldProblems(problems)
        with_records = {person.name for person in co_holders_of(office, customer.id)}
        if with_records and with_records.issuperset(customer.co_applicant.split(" and ")):
            customer = customer.but(
                co_applicant=before.co_applicant
            )  # as an account's papers show it
        if (before.name, before.co_applicant) != (customer.name, customer.co_applicant):
            for application in store.find(Application, customer_id=customer.id, status="open"):
                store.put(to_be_signed_again(office, application))
        store.put(customer)
        if identity:
            save_identity(office, customer.id, identity)


def save_identity(office: Office, customer_id: str, identity: Identity) -> Identity:
    """Inside an action. A person has one, whichever computer first saves it."""
    return office.store.put(
        identity.but(id=id_for("identity", customer_id), customer_id=customer_id)
    )


def to_be_signed_again(office: Office, application: Application) -> Application:
    """Inside an action. What was printed is out of date, so it no longer counts as handed out."""
    if printed := office.store.latest(Document, subject_id=application.id, kind="application"):
        office.store.put(printed.but(handed_out=False))
    return unsigned(application)
