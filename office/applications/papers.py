"""The counter’s papers: the application, quote, agreement and receipts, and all as a packet."""

from collections.abc import Callable
from functools import partial

from db import search
from forms.core.stationery import Stationery
from office.core.documents import Printout, issue, stationery
from office.core.open_office import Office
from office.customers.case_files import (
    ApplicationFile,
    application_file,
    seller_of,
    served_by,
)
from office.money.agreements import agreement_printout
from office.money.papers import receipt_printout
from rules.accounts.notices import Transfer
from rules.applications.readiness import papers_due_on
from rules.applications.records import Application, IssuedQuote
from rules.core.documents import Document
from rules.core.errors import BadInput
from rules.core.money import ZERO
from rules.money.entries import Receipt
from rules.safety.permissions import Permission


def quote_printout(office: Office, issued: IssuedQuote) -> Printout:
    from forms.applications.quote import quote_pdf

    application = office.store.latest(Application, quote_id=issued.id)
    customer_id = application.customer_id if application else None
    title = f"Quote {issued.number}"
    return issue(office, "quote", title, issued.id, customer_id, lambda p: quote_pdf(p, issued))


def application_papers(
    office: Office, file: ApplicationFile, *, afresh: bool = False
) -> list[Printout]:
    """The application, its quote, and the agreement or refusal that goes with it.

    What is signed is reprinted as it was, unless it is made `afresh` to take a signature.
    """
    from forms.applications.application import application_pdf
    from forms.applications.refusal import refusal_pdf
    from forms.applications.temporary_water import temporary_water_pdf

    form, application, policy = file.form, file.application, file.policy

    def issued(
        kind: str, title: str, render: Callable[[Stationery], bytes], signed: object
    ) -> Printout:
        final = (bool(signed) and not afresh) or application.status != "open"
        title, whose = f"{title} {application.number}", application.customer_id
        return issue(office, kind, title, application.id, whose, render, final=final)

    def filled(paper: Stationery) -> bytes:
        sewer = office.tariff.has_sewer
        return application_pdf(
            paper, form, member_owned=office.tariff.member_owned, offers_sewer=sewer
        )

    def agreement(paper: Stationery) -> bytes:
        return temporary_water_pdf(paper, form)

    def refusal(paper: Stationery) -> bytes:
        return refusal_pdf(paper, form, source=policy.refusal_source, appeal=policy.appeal)

    papers = [issued("application", "Application", filled, application.signed_on)]
    if file.quote:
        papers.append(quote_printout(office, file.quote))
    if application.temporary_water:
        signed = application.agreement_signed_on
        papers.append(issued("temporary-water", "Temporary-water agreement", agreement, signed))
    if office.tariff.member_owned and application.request.kind == "transfer":
        signed = application.transfer_signed_on
        papers.append(
            issued("transfer", "Membership transfer", partial(_transfer, office, file), signed)
        )
    if application.status == "refused":
        letter = issued("refusal", "Refusal letter", refusal, True)
        return [letter, *(Printout(p.title, p.pdf, p.document_id, wanted=False) for p in papers)]
    return papers


def _transfer(office: Office, file: ApplicationFile, paper: Stationery) -> bytes:
    from forms.applications.transfer import transfer_pdf

    application, seller = file.application, seller_of(office, file)
    transfer = Transfer(
        number=application.number,
        applied_on=application.applied_on or office.today(),
        papers_due_on=papers_due_on(application, file.policy, office.today()),
        address=str(file.form.location.where),
        from_name=served_by(office, seller.account.id).customer.name
        if seller
        else application.previous_owner,
        from_account=seller.account.number if seller else "",
        to_name=file.form.customer.name,
        membership=seller.held if seller else ZERO,
        owed=max(seller.due, ZERO) if seller else ZERO,
        source=file.policy.transfer_source,
    )
    return transfer_pdf(paper, transfer)


def application_numbered(office: Office, number: str) -> str:
    """Its id."""
    office.require(Permission.SEE_THE_BOOKS)
    found = search.application_numbered(office.store.connection, number.strip().upper())
    if found is None:
        raise BadInput(f"No application has the number {number}.")
    return found


def application_printouts(office: Office, application_id: str) -> list[Printout]:
    with office.action(Permission.FILE_APPLICATION_PAPERS):
        file = application_file(office, application_id)
        receipts = office.store.find(Receipt, account_id=file.account.id)
        agreement = [agreement_printout(office, file.deferral.agreement)] if file.deferral else []
        return [
            *application_papers(office, file),
            *agreement,
            *(receipt_printout(office, r) for r in receipts),
        ]


def was_printed(office: Office, application_id: str) -> bool:
    document = office.store.latest(Document, subject_id=application_id, kind="application")
    return document is not None and document.handed_out


def blank_forms(office: Office) -> list[Printout]:
    from forms.applications.application import application_pdf
    from forms.applications.quote import quote_pdf
    from forms.applications.refusal import refusal_pdf
    from forms.applications.temporary_water import temporary_water_pdf
    from forms.money.adjustment import adjustment_pdf
    from forms.money.receipt import receipt_pdf
    from forms.tariff.rate_notice import rate_notice_pdf
    from forms.tariff.worksheet import worksheet_pdf
    from rules.tariff.worksheets import WORKSHEETS

    paper, tariff, policy = stationery(office), office.tariff, office.policy()
    application = Printout(
        "Application",
        application_pdf(
            paper, None, member_owned=tariff.member_owned, offers_sewer=tariff.has_sewer
        ),
    )
    blanks = {
        "Temporary-water agreement": temporary_water_pdf(paper, None),
        "Quote": quote_pdf(paper, None),
        "Receipt": receipt_pdf(paper, None),
        "Refusal letter": refusal_pdf(
            paper, None, source=policy.refusal_source, appeal=policy.appeal
        ),
        "Bill adjustment": adjustment_pdf(paper, None, None),
        "Notice of rate change": rate_notice_pdf(paper, None),
        **{s.title: worksheet_pdf(paper, s, None, office.today()) for s in WORKSHEETS.values()},
    }
    return [application, *(Printout(title, pdf, wanted=False) for title, pdf in blanks.items())]
