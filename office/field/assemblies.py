"""The backflow assemblies on file, and which are due a test."""

from datetime import date

from db.lists import assemblies_page
from office.core.open_office import Office
from office.customers.case_files import served_by
from rules.core.errors import FieldProblems
from rules.customers.records import Account, Served
from rules.field.records import Assembly
from rules.safety.permissions import Permission


def save_assembly(office: Office, assembly: Assembly) -> None:
    """One on a health hazard that has no test on file is due at once."""
    if not assembly.facts.main.serial:
        raise FieldProblems({"main.serial": "Enter the serial number."})
    if assembly.facts.health_hazard and assembly.next_test_on is None:
        assembly = assembly.but(next_test_on=office.today())
    with office.action(Permission.SAVE_AN_ASSEMBLY):
        office.store.put(assembly)


def served_at(office: Office, location_id: str) -> Served:
    """The account in service there, or else the latest."""
    accounts = office.store.find(Account, location_id=location_id)
    return served_by(office, sorted(accounts, key=lambda account: account.in_service)[-1].id)


def assemblies(office: Office, offset: int, limit: int) -> list[tuple[Assembly, Served]]:
    """The soonest due first."""
    page = assemblies_page(office.store, None, offset, limit)
    return [(assembly, served_at(office, assembly.location_id)) for assembly in page]


def due_by(office: Office, day: date) -> list[tuple[Served, list[Assembly]]]:
    by_location: dict[str, list[Assembly]] = {}
    for assembly in assemblies_page(office.store, day, 0, -1):
        by_location.setdefault(assembly.location_id, []).append(assembly)
    due = [(served_at(office, location_id), own) for location_id, own in by_location.items()]
    return [(served, own) for served, own in due if served.account.in_service]
