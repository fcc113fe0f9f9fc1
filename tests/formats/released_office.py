"""An office's work, written against release 0.1.0. It runs on that release and on this code."""

from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

from db.local import make_home
from office.applications import save_application
from office.backups import write_backup
from office.customers import save_customer
from office.decisions import approve, record_papers
from office.desk import open_office
from office.field.service_jobs import Visit, set_meter
from office.field.settings import save_worker
from office.payments import take_payment
from office.settings import set_up_office
from office.stations import roster
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.contact import Address
from rules.readiness import papers_needed
from rules.records.applications import Application, ApplicationForm
from rules.records.base import new_id
from rules.records.books import Tender
from rules.records.customers import Account, Customer, Identity, Location
from rules.records.field import Meter, Worker, WorkOrder
from rules.records.stations import Station
from rules.tariff.reading import tariff_text

TODAY = date(2026, 3, 2)
PASSPHRASE = "made-up passphrase"


def opened(folder):
    office = open_office(Path(folder), TODAY.replace)
    make_home(office.store)  # each test works on a copy of the folder
    return closing(office)


def _address(street):
    return Address(street=street, city="Belton", zip="76513")


def _connect(office, name, street):
    form = ApplicationForm(
        application=Application(landlord_name="Lou Example", landlord_address="1 Any St, Waco"),
        customer=Customer(name=name, co_applicant="Sam Example", mailing=_address("PO Box 1")),
        identity=Identity(),
        location=Location(address=_address(street)),
    )
    file = save_application(office, form)
    take_payment(office, new_id(), file.account.id, [Tender(method="cash", amount=Decimal(3200))])
    record_papers(office, file.application.id, papers_needed(file.application, file.policy), TODAY)
    approve(office, file.application.id)


def set_up(root):
    """Counters A and B and laptop F, with one member whose meter is still to be set."""
    root = Path(root)
    (root / "stick").mkdir()
    with closing(set_up_office(root / "A", tariff_text("439-wsc"), today=TODAY.replace)) as a:
        _connect(a, "Ada Example", "12 Example Road")
        save_worker(a, Worker(name="Terry Tech-Example"))
        for letter, kind in (("B", "office"), ("F", "field")):
            add_station(a, letter, kind, root / f"joining-{letter}", PASSPHRASE)
            join(root / letter, root / f"joining-{letter}", PASSPHRASE).close()
        write_backup(a, root / "backup.sqlite")
    for letter in "ABFABF":
        meet(root / letter)


def work(folder):
    """Each changes something of Ada's, and each counter takes a new member."""
    with opened(folder) as office:
        store = office.store
        ada = store.latest(Customer, name="Ada Example")
        if store.station == "A":
            save_customer(office, ada.but(email="ada@example.com"))
            _connect(office, "Al Sample", "1 Sample Lane")
        elif store.station == "B":
            save_customer(office, ada.but(mailing=_address("PO Box 2")))
            _connect(office, "Bea Sample", "2 Sample Lane")
        else:
            account = store.latest(Account, customer_id=ada.id)
            job = store.latest(WorkOrder, account_id=account.id, kind="set-meter")
            meter = Meter(location_id=account.location_id, serial="M-1", size="1", set_reading="0")
            set_meter(office, job.id, Visit(store.latest(Worker).id, TODAY), meter)


def meet(folder):
    """One exchange through the stick. Returns what it says."""
    with opened(folder) as office:
        try:
            done = exchange(office, Path(folder).with_name("stick"))
        except ValueError as error:
            return str(error)
        return " ".join([*done.lines, *done.refused])


def retire(folder, letter):
    with opened(folder) as office:
        roster.retire(office, office.store.latest(Station, letter=letter).id)
