"""Made-up people and their history, entered through the same actions that a clerk uses."""

import random
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

from office.applications.decisions import approve, close_application, withdraw
from office.applications.intake import save_application
from office.core.open_office import Clock, Office
from office.core.settings import profile_from, set_up_office
from office.customers.case_files import ApplicationFile, account_file, application_files
from office.money.payments import take_payment
from office.money.returned_checks import payment_methods
from office.samples.accounts import add_sample_changes
from office.samples.field import add_sample_field_work, do_sample_jobs
from office.samples.money import add_sample_money_event, close_sample_days
from resources import bundled_tariffs
from rules.applications.readiness import papers_needed
from rules.applications.records import Application, ApplicationForm
from rules.core.contact import Address
from rules.core.errors import BadInput
from rules.core.money import to_the_cent
from rules.core.record import new_id
from rules.customers.records import Customer, Identity, Location
from rules.money.balances import NUMBERED
from rules.money.entries import Receipt, Tender
from rules.tariff.areas import places
from rules.tariff.model import GENERAL
from rules.tariff.quote import offers
from rules.tariff.reading import parse_tariff, tariff_text
from rules.tariff.request import Cost, Request
from rules.tariff.terms import Terms, versions_of

LARGEST_SAMPLE = 100_000
DEMO_ACCOUNTS = 60

_GIVEN = (
    "Ada", "Ben", "Carmen", "Dale", "Elena", "Floyd", "Gloria", "Hank", "Inés", "José", "Kay",
    "Linh", "Marcus", "Nell", "Otis", "Pearl", "Quinn", "Rosa", "Silas", "Tess", "Wade",
)  # fmt: skip
_FAMILY = (
    "Example", "Sample", "Madeup", "Pretend", "Ejemplo", "Fictional", "Placeholder", "Specimen",
    "O'Sample", "Notreal", "Muestra", "Standin", "Makebelieve",
)  # fmt: skip
_STREETS = ("Example Road", "Sample Lane", "Pretend Creek Drive", "Madeup Trail", "Specimen Loop")
_MADE_UP_COST = Decimal("450.00")
# The latest applications are left at different stages, and are at most this many days old.
_RECENT_DAYS = (0, 0, 1, 2, 3, 25)
_RECENT = len(_RECENT_DAYS)


def sample_tariff() -> str:
    return tariff_text(next(iter(bundled_tariffs())))


def set_up_sample(folder: Path, tariff: str, accounts: int, today: Clock = date.today) -> Office:
    if not 0 <= accounts <= LARGEST_SAMPLE:
        raise BadInput(f"A sample has at most {LARGEST_SAMPLE:,} accounts.")
    profile = profile_from(parse_tariff(tariff)).but(sample=True)
    return set_up_office(
        folder, tariff, profile, today=today, then=lambda office: _add_history(office, accounts)
    )


def sample_form(office: Office, number: int, *, building: bool = False) -> ApplicationForm:
    """The application of made-up person `number`. No two have the same address."""
    chance = random.Random(number)
    given, family = _GIVEN[number % len(_GIVEN)], _FAMILY[number % len(_FAMILY)]
    general = [p for p in places(office.tariff) if p.area.schedule == GENERAL and p.area.water]
    place = chance.choice(general) if general else None
    terms = office.terms(place.label if place else "")
    renting = not office.tariff.member_owned and number % 4 == 1
    request = Request(
        area=place.label if place else "",
        service="water" if terms.offers("water") else "sewer",
        meter=terms.policy.standard_meter,
        tenure="renting" if renting else "buying",
    )
    return ApplicationForm(
        customer=Customer(
            name=f"{given} {family}",
            cell_phone=f"{254 + number // 100 % 700}5550{100 + number % 100}",
            email=f"sample{number}@example.com",
            emergency_contact="text",
        ),
        identity=Identity(
            ssn_last_four="0000",
            drivers_license="00000000",
            birth_date=date(chance.randint(1945, 2000), chance.randint(1, 12), 15),
        ),
        location=Location(
            address=Address(
                street=f"{100 + number} {chance.choice(_STREETS)}", city="Sampleton", zip="76500"
            ),
            lot=str(chance.randint(1, 40)),
            block=chance.choice("ABCD"),
            subdivision=place.name if place else "Example Acres",
            county=(place.area.county if place else office.tariff.utility.county) or "Example",
        ),
        application=Application(
            request=_answered(terms, request),
            tenure_date=office.today() - timedelta(7),
            start_date=office.today() + timedelta(10),
            landlord_name="Lou Landlord-Example" if renting else "",
            inspection_reason="new-construction" if building else None,
            temporary_water=building,
            ownership_proof="Warranty deed" if office.tariff.member_owned else "",
            household_size=chance.randint(1, 5) if office.tariff.member_owned else None,
        ),
    )


def _answered(terms: Terms, request: Request) -> Request:
    """Made-up answers to whatever the tariff asks. An option chosen can raise one more question."""
    for _ in range(2):
        for offer in offers(terms, request):
            key = offer.fee.key
            for question in offer.questions:
                if question.kind == "option":
                    request = request.but(chosen={key: question.options[0][0]} | request.chosen)
                elif question.kind in ("quantity", "money"):
                    request = request.but(quantities={key: Decimal(1)} | request.quantities)
                elif question.kind == "gallons":
                    request = request.but(monthly_gallons=5_000)
                elif question.kind != "platted" and not request.costs_of(key):
                    cost = Cost(item=key, amount=_MADE_UP_COST, description="made-up sample cost")
                    request = request.but(costs=(*request.costs, cost))
    return request


def sample_payment(office: Office, file: ApplicationFile, amount: Decimal, turn: int) -> Receipt:
    methods = payment_methods(office, file.account.id)
    method = methods[turn % len(methods)]
    reference = str(1000 + turn) if method in NUMBERED else ""
    tender = Tender(method=method, amount=amount, reference=reference)
    return take_payment(office, new_id(), file.account.id, [tender])


def _add_history(office: Office, accounts: int) -> None:
    clock, today = office.today, office.today()
    start = max(today - timedelta(365), versions_of(office.tariff, GENERAL)[0].effective)
    chance = random.Random(accounts)
    days = sorted(today - (today - start) * chance.random() ** 1.3 for _ in range(accounts))
    for number, day in enumerate(days):
        from_last = accounts - 1 - number
        day = max(day, today - timedelta(_RECENT_DAYS[from_last])) if from_last < _RECENT else day
        day = max(day - timedelta(max(day.weekday() - 4, 0)), start)  # not on a weekend
        close_sample_days(office, before=day)
        office.today = day.replace  # with no arguments, the day itself
        if (
            number % 20 == 10
            and from_last >= _RECENT
            and office.tariff.member_owned
            and _sell(office, number)
        ):
            continue
        _add_account(office, number, from_last)
    office.today = clock
    close_sample_days(office, before=today - timedelta(3))
    add_sample_field_work(office)
    add_sample_changes(office)


def _add_account(office: Office, number: int, from_last: int) -> None:
    building = number % 5 == 0 or from_last == _RECENT - 1
    file = save_application(office, sample_form(office, number, building=building))
    application = file.application
    if from_last == 0:
        return
    if number % 23 == 11:
        return withdraw(office, application.id, "The sale fell through.")
    if number % 31 == 17:
        return close_application(
            office, application.id, "refused", file.policy.refusal_grounds[:1], "A made-up case."
        )
    if file.due > 0:
        sample_payment(office, file, to_the_cent(file.due / (2 if from_last == 1 else 1)), number)
    if from_last <= 2:
        return
    _sign_without_printing(office, file)
    if from_last > 3:
        approve(office, application.id)
    if from_last >= _RECENT:
        do_sample_jobs(office, file.account.id, number)
        receipts = office.store.find(Receipt, account_id=file.account.id)
        if receipts and add_sample_money_event(office, receipts[0], number):
            sample_payment(office, file, account_file(office, file.account.id).due, 0)


def _sell(office: Office, number: int) -> bool:
    """The first recent member in good standing sells to made-up person `number`."""
    recent = reversed(application_files(office, False, 0, 8))
    seller = next((f for f in recent if f.account.status == "permanent" and not f.due), None)
    if seller is None or not any("transfer" in fee.kinds for fee in office.terms().fees):
        return False
    buyer = sample_form(office, number).but(location=seller.form.location)
    request = seller.application.request.but(kind="transfer", costs=())
    request = _answered(office.terms(request.area), request)
    sold = save_application(office, buyer.but(application=buyer.application.but(request=request)))
    if sold.due > 0:
        sample_payment(office, sold, sold.due, number)
    _sign_without_printing(office, sold)
    approve(office, sold.application.id)
    return True


def _sign_without_printing(office: Office, file: ApplicationFile) -> None:
    """A sample's PDFs are made when they are first opened, which keeps a large sample quick."""
    needed = papers_needed(file.application, file.policy)
    office.store.put(file.application.but(**{str(paper): office.today() for paper in needed}))
