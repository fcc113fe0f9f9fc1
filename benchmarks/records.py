"""Work on the records, with no window."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from datetime import timedelta
from functools import partial
from pathlib import Path

from benchmarks.figures import Figure, in_turns, medians, milliseconds
from benchmarks.offices import Sample
from db.connection import Connection
from office.applications.decisions import approve, record_papers
from office.applications.intake import save_application
from office.core.open_office import Office, open_office
from office.core.progress import Progress
from office.core.settings import set_up_office
from office.customers.exporting import customer_sheet, customers_csv
from office.importing.customers import import_customers, read_customers
from office.importing.files import read_list
from office.money.payments import take_payment
from office.reports.catalog import REPORTS, report_sheets
from office.reports.period_reports import Period
from office.safety.backups import write_backup
from office.samples.sample_office import sample_form, sample_payment, sample_tariff
from office.stations.exchange import exchange
from office.stations.joining import add_station, join
from rules.applications.readiness import papers_needed
from rules.core.record import new_id
from rules.importing.columns import recognize
from rules.money.entries import Tender

_PASSPHRASE = "made-up passphrase"
_PAYMENTS, _DAYS, _MEMBERS_A_DAY = 41, 5, 20
_LINEAR = 12


def payment(large: Sample) -> Iterator[Figure]:
    (path := large.folder / "bare.sqlite").touch()
    with closing(open_office(large.folder)) as office, closing(Connection(path)) as bare:
        bare.run("CREATE TABLE one (number INTEGER)")
        forms = (sample_form(office, 2 * large.accounts + n) for n in range(_PAYMENTS))
        files = [save_application(office, form) for form in forms]

        def pay(turn: int) -> float:
            tender = Tender(method="check", amount=files[turn].due, reference="1001")
            return milliseconds(
                lambda: take_payment(office, new_id(), files[turn].account.id, [tender])
            )

        def commit(turn: int) -> float:
            return milliseconds(lambda: bare.run("INSERT INTO one VALUES (?)", [turn]))

        own, base = in_turns(_PAYMENTS, [pay, commit])
    yield Figure("Posting a payment", own, base, "a bare commit", 5)


def _backup(office: Office, scratch: Path) -> float:
    took = milliseconds(lambda: write_backup(office, scratch / "backup.sqlite"))
    (scratch / "backup.sqlite").unlink()
    return took


def _reports(office: Office, _scratch: Path) -> float:
    year = Period(office.today() - timedelta(365), office.today())
    return milliseconds(lambda: [report_sheets(office, key, year) for key in REPORTS])


def _import_file(office: Office, path: Path) -> None:
    progress = Progress()
    grid = read_list(path, progress)
    import_customers(
        office, read_customers(office, grid, recognize(grid.headings), progress), progress
    )


def _import(office: Office, scratch: Path) -> float:
    """The office's own customer list, into empty records."""
    listed = scratch / "customers.csv"
    listed.write_text(customers_csv(customer_sheet(office, None)), encoding="utf-8")
    with closing(set_up_office(scratch / "imported", sample_tariff())) as empty:
        took = milliseconds(lambda: _import_file(empty, listed))
    shutil.rmtree(scratch / "imported")
    return took


def bulk(small: Sample, large: Sample, scratch: Path) -> Iterator[Figure]:
    works: dict[str, Callable[[Office, Path], float]] = {
        "Import": _import,
        "Backup": _backup,
        "Every report for a year": _reports,
    }
    with closing(open_office(small.folder)) as few, closing(open_office(large.folder)) as many:
        for name, work in works.items():
            before, measured, after = (work(office, scratch) for office in (few, many, few))
            yield Figure(name, measured / 1000, (before + after) / 2000, small.name, _LINEAR, "s")


def _first_exchange(office: Office, scratch: Path) -> None:
    add_station(office, "B", "office", scratch / "joining", _PASSPHRASE)
    join(scratch / "B", scratch / "joining", _PASSPHRASE).close()


def _a_day(office: Office, other: Office, stick: Path, first: int) -> float:
    """New members with their papers, sent, taken in and confirmed."""
    for number in range(first, first + _MEMBERS_A_DAY):
        file = save_application(office, sample_form(office, number))
        sample_payment(office, file, file.due, number)
        papers = papers_needed(file.application, file.policy)
        record_papers(office, file.application.id, papers, office.today())
        approve(office, file.application.id)
    return milliseconds(lambda: [exchange(each, stick) for each in (office, other, office)])


def exchanges(small: Sample, large: Sample, scratch: Path) -> Iterator[Figure]:
    with ExitStack() as held:
        firsts, days = [], []
        for sample in (small, large):
            (own := scratch / f"exchange-{sample.accounts}").mkdir()
            office = held.enter_context(closing(open_office(sample.folder)))
            firsts.append(milliseconds(partial(_first_exchange, office, own)) / 1000)
            days.append(
                partial(_a_day, office, held.enter_context(closing(open_office(own / "B"))), own)
            )
        yield Figure("First exchange", firsts[1], firsts[0], small.name, _LINEAR, "s")
        numbers = (3 * large.accounts + day * _MEMBERS_A_DAY for day in range(_DAYS))
        few, many = medians([day(first) for day in days] for first in numbers)
        yield Figure("Exchanging one day’s work", many, few, small.name, 1.5)
