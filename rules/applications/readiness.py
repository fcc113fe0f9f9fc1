"""What stands between an applicant and water."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Literal

from rules.applications.records import (
    Application,
    ApplicationForm,
    Certificate,
    Hookup,
    IssuedQuote,
    SignedAs,
)
from rules.core.dates import short_date
from rules.core.money import dollars
from rules.customers.records import AccountStatus
from rules.money.agreements import Deferral
from rules.tariff.policy import Policy

Paper = Literal[
    "signed_on",
    "landlord_signed_on",
    "agreement_signed_on",
    "ownership_shown_on",
    "easement_on",
    "transfer_signed_on",
]
SIGNATURES: tuple[Paper, ...] = ("signed_on", "landlord_signed_on", "agreement_signed_on")


@dataclass(frozen=True)
class Step:
    key: Paper | Literal["quote", "payment", "inspection", "drought", "debt", "kind"]
    title: str
    done: bool
    detail: str = ""
    account_id: str = ""  # the other account, where that has a debt

    @property
    def blocks_approval(self) -> bool:
        """A tap has to be approved and set before there is anything to inspect."""
        return not self.done and self.key != "inspection"


def papers_needed(application: Application, policy: Policy) -> dict[Paper, str]:
    renting = application.request.tenure == "renting"
    papers: dict[Paper, str] = {"signed_on": "Signed application"}
    if renting:
        papers["landlord_signed_on"] = "Landlord’s signature"
    if application.temporary_water:
        papers["agreement_signed_on"] = "Signed temporary-water agreement"
    if policy.proof_of_ownership:
        papers["ownership_shown_on"] = "Proof of ownership"
    elif renting:
        papers["ownership_shown_on"] = "Copy of the lease"
    if policy.easement == "always" or application.needs_easement:
        papers["easement_on"] = "Easement"
    if papers_due_on(application, policy, date.min):
        papers["transfer_signed_on"] = "Signed transfer form"
    return papers


def papers_due_on(application: Application, policy: Policy, today: date) -> date | None:
    """The last day for a membership transfer's papers. `today` stands in until it is saved."""
    days = policy.transfer_papers_days if application.request.kind == "transfer" else None
    return (application.applied_on or today) + timedelta(days) if days else None


@dataclass(frozen=True)
class Signer:
    words: str
    paper: Paper


def signs_as(form: ApplicationForm) -> str:
    """The applicant's name, or that of whoever signs for a business."""
    application = form.application
    if not application.signer_name:
        return form.customer.name
    return f"{application.signer_name}, {application.signer_title}, for {form.customer.name}"


def signers(form: ApplicationForm) -> dict[SignedAs, Signer]:
    application, customer = form.application, form.customer
    found: dict[SignedAs, Signer] = {
        "applicant": Signer(f"Applicant: {signs_as(form)}", "signed_on")
    }
    if customer.co_applicant:
        found["co-applicant"] = Signer(f"Co-applicant: {customer.co_applicant}", "signed_on")
    if application.request.tenure == "renting":
        found["landlord"] = Signer(f"Landlord: {application.landlord_name}", "landlord_signed_on")
    if application.temporary_water:
        words = "Temporary-water agreement, for the"
        found["agreement-customer"] = Signer(f"{words} customer", "agreement_signed_on")
        found["agreement-utility"] = Signer(f"{words} utility", "agreement_signed_on")
    return found


def unsigned(application: Application) -> Application:
    return application.but(signatures={}, **dict.fromkeys(SIGNATURES))


def inspection_due(hookup: Hookup, policy: Policy) -> bool:
    """A change of customer does not excuse an inspection that the location still owes."""
    return needs_own_inspection(hookup, policy) or hookup.uninspected_id is not None


def needs_own_inspection(hookup: Hookup, policy: Policy) -> bool:
    """30 TAC 290.46(j), or a tariff that asks for one at every connection."""
    return hookup.service != "sewer" and (
        hookup.inspection_reason is not None or hookup.kind in policy.always_inspect
    )


def service_status(
    hookup: Hookup, policy: Policy, certificate: Certificate | None
) -> AccountStatus:
    """The service that an approved application gets."""
    if certificate or not inspection_due(hookup, policy):
        return "permanent"
    return "temporary" if hookup.temporary_water else "awaiting-inspection"


def steps(
    application: Application,
    policy: Policy,
    today: date,
    quote: IssuedQuote | None = None,
    due: Decimal | None = None,
    certificate: Certificate | None = None,
    deferral: Deferral | None = None,
) -> list[Step]:
    found = [money_step(application, today, quote, due, deferral)]
    for paper, title in papers_needed(application, policy).items():
        day = getattr(application, paper)
        by = papers_due_on(application, policy, today) if paper == "transfer_signed_on" else None
        detail = f"due {short_date(by)}" if by and not day else short_date(day)
        found.append(Step(paper, title, day is not None, detail))
    if inspection_due(application.hookup, policy):
        until = "temporary" if application.temporary_water else "no water"
        detail = short_date(certificate.inspected_on) if certificate else f"{until} until then"
        found.append(Step("inspection", "Inspection certificate", certificate is not None, detail))
    return found


def drought_hold(application: Application, policy: Policy, stage: int) -> list[Step]:
    rule = policy.drought
    if rule is None or stage < rule.from_stage or application.request.kind not in rule.kinds:
        return []
    source = f" ({rule.source})" if rule.source else ""
    return [Step("drought", f"End of drought stage {stage}", False, f"no approvals{source}")]


def money_step(
    application: Application,
    today: date,
    quote: IssuedQuote | None,
    due: Decimal | None,
    deferral: Deferral | None = None,
) -> Step:
    if due is None:
        return Step("payment", "Payment", done=False)
    if quote is None:
        return Step("quote", "Complete quote", False, "an amount is still needed")
    if due <= 0:
        return Step("payment", "Payment", True, "paid in full")
    if deferral:  # the agreement holds the price
        if due <= deferral.deferred:
            return Step("payment", "Payment", True, f"{dollars(due)} deferred")
        return Step("payment", "Payment", False, f"{dollars(due - deferral.deferred)} due now")
    if application.status == "open" and quote.expired(today):
        return Step("quote", "New quote", False, f"expired {short_date(quote.expires_on)}")
    return Step("payment", "Payment", False, f"{dollars(due)} due")


def steps_in_words(left: Sequence[Step]) -> str:
    """`Payment, signed application`."""
    titles = [
        step.title[0].lower() + step.title[1:] if n else step.title for n, step in enumerate(left)
    ]
    return ", ".join(titles)
