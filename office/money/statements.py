"""An account's statement: its charges, its payments and its balance after each."""

from office.core.documents import Printout
from office.core.open_office import Office
from office.customers.case_files import AccountFile, account_file
from office.customers.papers import issue_for_account
from rules.applications.records import IssuedQuote
from rules.money.statement import StatementLine, statement_lines
from rules.safety.permissions import Permission


def statement_of(office: Office, file: AccountFile) -> list[StatementLine]:
    quote_ids = {entry.quote_id for entry in file.entries if entry.quote_id}
    numbers = {each: office.store.get(IssuedQuote, each).number for each in quote_ids}
    return statement_lines(file.entries, file.receipts, numbers)


def statement_printout(office: Office, account_id: str) -> Printout:
    from forms.money.statement import statement_pdf

    office.require(Permission.SEE_THE_BOOKS)
    file = account_file(office, account_id)
    facts = (office.today(), statement_of(office, file), file.balances, file.deferral)
    title = f"Statement of account {file.account.number}"
    return issue_for_account(office, account_id, "statement", title, statement_pdf, *facts)
