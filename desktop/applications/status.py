"""An application's or an account's standing, in words and in colour."""

from desktop.theme import Tone
from office.customers.case_files import ApplicationFile
from rules.applications.readiness import steps_in_words
from rules.applications.records import APPLICATION_STATUSES
from rules.customers.records import ACCOUNT_STATUSES, Account, AccountStatus

_TONES: dict[AccountStatus, Tone] = {
    "applied": "info",
    "awaiting-inspection": "warn",
    "temporary": "warn",
    "permanent": "good",
    "disconnected": "bad",
    "closed": "plain",
}


def account_status(account: Account) -> tuple[str, Tone]:
    if account.suspended_on and account.in_service:
        return "Away for the season", "info"
    return ACCOUNT_STATUSES[account.status], _TONES[account.status]


def application_status(file: ApplicationFile) -> tuple[str, Tone]:
    status = file.application.status
    if status == "open":
        return ("Open", "info") if file.blockers else ("Ready to approve", "good")
    if status == "approved":
        waiting = file.account.status in ("temporary", "awaiting-inspection")
        return account_status(file.account) if waiting else ("Approved", "good")
    return APPLICATION_STATUSES[status], "bad" if status == "refused" else "plain"


def waiting_on(file: ApplicationFile) -> str:
    if file.application.status in ("withdrawn", "refused"):
        return "Refund" if file.due < 0 else ""
    steps = [s for s in file.steps if not s.done]
    if file.application.status == "approved":
        steps = [step for step in steps if step.key == "inspection"]
    return steps_in_words(steps)
