"""What service an account may have, given its inspections and any breach."""

from office.core.open_office import Office
from office.customers.case_files import certificate_for
from rules.applications.readiness import service_status
from rules.applications.records import INSPECTION_REASONS, Hookup
from rules.customers.records import Account, AccountStatus
from rules.field.records import Breach


def hookup_of(office: Office, account_id: str) -> Hookup | None:
    """An imported account has none."""
    return office.store.latest(Hookup, account_id=account_id)


def allowed_status(office: Office, account_id: str) -> AccountStatus:
    hookup = hookup_of(office, account_id)
    if hookup is None:
        return "permanent"
    policy = office.policy(hookup.area, hookup.applied_on)
    return service_status(hookup, policy, certificate_for(office, hookup, policy))


def permanent_refusal(office: Office, account: Account) -> str:
    """Why this account cannot have permanent service yet, if it cannot."""
    hookup = hookup_of(office, account.id)
    if hookup is None or allowed_status(office, account.id) == "permanent":
        return ""
    why = "the tariff asks for one at every connection"
    if reason := hookup.inspection_reason:
        why = f"{INSPECTION_REASONS[reason].lower()}, 30 TAC 290.46(j)"
    elif hookup.uninspected_id:
        why = "it was already due for the last customer here"
    return f"Permanent service is refused until an inspection certificate is on file ({why})."


def open_breach(office: Office, account_id: str) -> Breach | None:
    breach = office.store.latest(Breach, account_id=account_id)
    return None if breach is None or breach.cured_on or breach.restored_on else breach


def reconnection_refusal(office: Office, account: Account) -> str:
    if not account.in_service:
        return f"Account {account.number} has no approved service to reconnect."
    if account.suspended_on:
        return "Service is suspended for the season. The office ends that, under Something changed."
    breach = open_breach(office, account.id)
    ended = breach is not None and breach.terminated_on is not None
    if ended or allowed_status(office, account.id) == "awaiting-inspection":
        return permanent_refusal(office, account)
    return ""


def update_service(office: Office, location_id: str) -> None:
    """After a certificate is filed or withdrawn. A disconnected account stays disconnected."""
    for account in office.store.find(Account, location_id=location_id):
        if account.in_service and account.status != "disconnected":
            office.store.put(account.but(status=allowed_status(office, account.id)))
