"""Checking a customer list against the office's records, and adding what is new."""

from decimal import Decimal
from functools import cache, partial

from db.cancellation import cancellable
from db.store import one_view
from office.core.open_office import Office
from office.core.progress import Progress
from office.customers.exporting import accounts_on_file
from office.ledger.posting import bring_forward
from rules.core.choices import CustomerClass, Service
from rules.core.errors import BadInput, NotAllowed
from rules.core.money import dollars
from rules.core.text import counted
from rules.customers.records import Account, Location
from rules.field.records import Meter
from rules.importing.columns import Matches
from rules.importing.grid import Grid
from rules.importing.plan import OWN_NUMBER, Plan, plan_import
from rules.importing.reading import ListReading, read_rows, total_held
from rules.importing.rows import Listed, Setting
from rules.safety.permissions import Permission
from rules.tariff.areas import find_place
from rules.tariff.counter_fees import held_fee
from rules.tariff.fees import DEPOSIT, MEMBERSHIP
from rules.tariff.request import Request

_PROBLEMS_NAMED = 5


def read_customers(office: Office, grid: Grid, matches: Matches, progress: Progress) -> ListReading:
    tariff = office.tariff
    setting = Setting(
        today=office.today(),
        standard_meter=office.policy().standard_meter,
        find_place=cache(partial(find_place, tariff)),
        has_areas=bool(tariff.areas),
    )
    progress.begin("Checking the rows", len(grid.rows))
    return read_rows(grid, matches, setting, progress.reached)


def preview_import(office: Office, reading: ListReading, progress: Progress) -> Plan:
    progress.begin("Looking for customers already on file", len(reading.listed))
    with one_view(office.store):
        return plan_import(reading, accounts_on_file(office), progress.reached)


def import_customers(office: Office, reading: ListReading, progress: Progress) -> Plan:
    """It is planned again here, since the records may have changed since the preview."""
    with cancellable(office.store, progress.check), office.action(Permission.IMPORT_CUSTOMERS):
        plan = preview_import(office, reading, progress)
        if problems := plan.problems:
            more = len(problems) - _PROBLEMS_NAMED
            rest = [f"And {counted(more, 'more problem')}."] if more > 0 else []
            named = map(str, problems[:_PROBLEMS_NAMED])
            raise BadInput(" ".join([*named, *rest, "Nothing was imported."]))
        _require_the_manager_above_the_tariff(office, plan)
        progress.begin("Adding the customers", len(plan.customers) + len(plan.locations))
        for done, record in enumerate((*plan.customers, *plan.locations)):
            progress.reached(done)
            office.store.put(record)
        _skip_numbers_in_use(office, plan)
        progress.begin("Adding the accounts", len(plan.accounts))
        for done, each in enumerate(plan.accounts):
            progress.reached(done)
            _add_account(office, each)
        progress.begin("Making them searchable")
    return plan


def _require_the_manager_above_the_tariff(office: Office, plan: Plan) -> None:
    """Where the tariff names no sum, it is the refund that is the manager's."""
    if office.may(Permission.HOLD_ABOVE_THE_TARIFF):
        return
    areas = {location.id: location.area for location in plan.locations}

    @cache
    def fee_for(
        item: str, area: str, service: Service, kind: CustomerClass, meter: str
    ) -> Decimal | None:
        request = Request(area=area, service=service, customer_class=kind, meter=meter)
        try:
            return held_fee(office.terms(area), request, item)
        except BadInput:
            return None

    for each in plan.accounts:
        account = each.account
        for held in each.held:
            area = areas.get(account.location_id)
            if area is None:
                area = office.store.get(Location, account.location_id).area
            fee = fee_for(
                held.item, area, account.service, account.customer_class, account.meter_size
            )
            if fee is not None and held.amount > fee:
                whose = f"Account {account.number}" if account.number else "An account"
                raise NotAllowed(
                    f"{whose} has a {held.item} of {dollars(held.amount)}, and the tariff’s is "
                    f"{dollars(fee)}. Only the manager may import that. Nothing was imported."
                )


def _skip_numbers_in_use(office: Office, plan: Plan) -> None:
    """A list from another Tapbook has numbers that this one would otherwise give out again."""
    store = office.store
    own = (OWN_NUMBER.fullmatch(each.account.number) for each in plan.accounts)
    last = max((int(found[2]) for found in own if found and found[1] == store.station), default=0)
    if last >= int(store.upcoming_number(Account).rpartition("-")[2]):
        store.start_numbers_at(Account, last + 1)


def _add_account(office: Office, each: Listed) -> None:
    store, account = office.store, each.account
    store.put(account if account.number else account.but(number=store.next_number(Account)))
    if each.meter:
        store.put(
            Meter(location_id=account.location_id, serial=each.meter, size=account.meter_size)
        )
    for held in each.held:
        bring_forward(office, account.id, held.item, held.amount, held.since)


def summary(plan: Plan, verb: str) -> str:
    """The totals are for checking against the billing system's own."""
    text = f"{verb} {counted(len(plan.accounts), 'account')}"
    if plan.accounts:
        text += f" and {counted(len(plan.customers), 'customer')}"
    sums = ((total_held(plan.accounts, item), item) for item in (DEPOSIT, MEMBERSHIP))
    if held := [f"{dollars(amount)} in {item}s" for amount, item in sums if amount]:
        text += f", with {' and '.join(held)}"
    skipped = f" Skipped {counted(plan.skipped, 'row')} already on file or repeated."
    return f"{text}.{skipped if plan.skipped else ''}"
