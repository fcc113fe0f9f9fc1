"""Short ways to put made-up applicants through an office."""

import io
from decimal import Decimal

from pypdf import PdfReader

from office.applications.decisions import approve, record_papers
from office.applications.intake import save_application
from office.core.progress import Progress
from office.customers.case_files import application_file
from office.importing.customers import import_customers, read_customers
from office.importing.files import read_list
from office.money.payments import take_payment
from rules.applications.readiness import papers_needed
from rules.applications.records import Application, ApplicationForm
from rules.core.contact import Address
from rules.core.record import new_id
from rules.customers.records import Customer, Identity, Location
from rules.importing.columns import recognize
from rules.money.entries import Tender
from rules.tariff.request import Request

AWKWARD_NAMES = [
    "O'Neil & Sons <Ranch>",
    "Nguyễn Thị Mẫu",
    " ".join(["Longname-Example"] * 13)[:200],
]


def form(name="Ada Example", street="12 Example Road", request=None, **application):
    return ApplicationForm(
        customer=Customer(name=name, cell_phone="254-555-0142"),
        identity=Identity(),
        location=Location(
            address=Address(street=street, city="Belton", zip="76513"), county="Bell"
        ),
        application=Application(request=Request(**(request or {})), **application),
    )


def apply(office, *args, **details):
    return save_application(office, form(*args, **details))


def amend(office, file, **request):
    application = file.application.but(request=file.application.request.but(**request))
    return save_application(office, file.form.but(application=application))


def again(office, file):
    return application_file(office, file.application.id)


def pay(office, file, amount=None, method="cash", reference=""):
    amount = Decimal(amount) if amount else again(office, file).due
    tender = Tender(method=method, amount=amount, reference=reference)
    return take_payment(office, new_id(), file.account.id, [tender])


def sign(office, file):
    needed = papers_needed(file.application, file.policy)
    record_papers(office, file.application.id, needed, office.today())


def connect(office, *args, **details):
    """An applicant who has paid, signed and been approved."""
    file = apply(office, *args, **details)
    pay(office, file)
    sign(office, file)
    approve(office, file.application.id)
    return again(office, file)


def write_list(path, count):
    rows = (f"{n},Person {n},{n} Listed Road,M{n},50.00,2026-01-05" for n in range(1, count + 1))
    headings = "Account,Name,Service Address,Meter No,Deposit,Deposit Date"
    path.write_text("\n".join([headings, *rows]))
    return path


def import_list(office, path):
    grid = read_list(path, progress := Progress())
    reading = read_customers(office, grid, recognize(grid.headings), progress)
    return import_customers(office, reading, progress)


def pdf_text(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())
