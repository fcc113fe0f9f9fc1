"""The forms that go with an account."""

from collections.abc import Callable
from functools import partial

from desktop.money.agreement_dialog import AgreementDialog
from desktop.screen import Screen
from desktop.widgets.basics import Command
from office.accounts import papers
from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.case_files import AccountFile
from office.money.statements import statement_printout


def account_forms(screen: Screen, file: AccountFile) -> list[Command]:
    office, account = screen.office, file.account

    def printed(title: str, make: Callable[[Office, str], Printout]) -> Command:
        return title, partial(screen.preview, title, lambda: [make(office, account.id)])

    forms = [printed("Statement", statement_printout)]
    if account.in_service and office.tariff.member_owned:
        forms.append(printed("Membership certificate", papers.membership_certificate))
    return [
        *forms,
        ("Deferred payment agreement…", lambda: AgreementDialog(screen, account.id).start()),
        printed("Consent to disclosure", papers.disclosure_form),
        printed("Right-of-way easement", papers.easement_form),
    ]
