"""Changing the office's tariff, and printing from it."""

from datetime import date
from decimal import Decimal

from db.lists import areas_in_use
from db.store import file_name
from office.core.documents import Printout, stationery
from office.core.open_office import Office
from resources import tariff_templates
from rules.core.errors import BadInput
from rules.core.utility import TariffFile
from rules.safety.permissions import Permission
from rules.tariff import revising
from rules.tariff.amount import SignedAmount
from rules.tariff.areas import find_place
from rules.tariff.describing import Difference, TariffSection, differences
from rules.tariff.fees import BUY_IN
from rules.tariff.model import GENERAL, Tariff, Version
from rules.tariff.rate_notice import RateNotice
from rules.tariff.reading import LARGEST_FILE, load_tariff, parse_tariff, tariff_text
from rules.tariff.terms import schedule_on, versions_of
from rules.tariff.worksheets import Figures, Worksheet


def as_toml(tariff: Tariff) -> str:
    from rules.tariff.writing import tariff_toml  # tomlkit is slow to load

    return tariff_toml(tariff)


def starting_text(choice: str, today: date) -> str:
    """A bundled tariff or a file as it is, or a template that starts with this month."""
    if choice not in tariff_templates():
        return tariff_text(choice)
    template = load_tariff(tariff_templates()[choice])
    return as_toml(
        template.but(versions=[template.versions[0].but(effective=today.replace(day=1))])
    )


def office_tariff_text(office: Office) -> str:
    return office.store.find(TariffFile)[0].text


def tariff_stamp(office: Office) -> str:
    """Differs whenever the tariff does."""
    return file_name(office_tariff_text(office).encode())[:16]


def replace_tariff(
    office: Office, text: str, action: Permission = Permission.IMPORT_A_TARIFF
) -> None:
    """The text that it replaces stays in the change log."""
    if len(text.encode()) > LARGEST_FILE:
        raise BadInput("The tariff would be larger than 1 MB, the most for a tariff file.")
    tariff = parse_tariff(text)
    starts = [versions_of(each, GENERAL)[0].effective for each in (office.tariff, tariff)]
    if starts[0] <= office.today() < starts[1]:
        raise BadInput("No rates would be in force today. Add later rates as a new version.")
    with office.action(action):
        for area in areas_in_use(office.store):
            try:
                find_place(tariff, area)
            except BadInput as error:
                raise BadInput(f"Accounts are in “{area}”, so it has to stay. {error}") from error
        office.store.put(office.store.find(TariffFile)[0].but(text=text))


def save_tariff(office: Office, tariff: Tariff, action: Permission) -> None:
    """An exported file then names the utility as its letterhead does."""
    own = office.profile.model_dump(include={"name", "address", "phone", "email", "pws_id"})
    replace_tariff(office, as_toml(tariff.but(utility=tariff.utility.but(**own))), action)


def adopt_buy_in(office: Office, amount: Decimal, heading: Version) -> None:
    tariff = revising.with_fee_amount(office.tariff, BUY_IN, SignedAmount(value=amount), heading)
    save_tariff(office, tariff, Permission.ADOPT_A_BUY_IN)


def changes_of(tariff: Tariff, version: Version) -> list[Difference]:
    new = schedule_on(tariff, version.effective, version.schedule)
    return differences(revising.terms_before(tariff, version), new)


def _where(schedule: str) -> str:
    return "" if schedule == GENERAL else schedule


def fee_schedule(office: Office, on: date, schedule: str) -> Printout:
    from forms.tariff.fee_schedule import fee_schedule_pdf

    terms = schedule_on(office.tariff, on, schedule)
    return Printout("Rates and fees", fee_schedule_pdf(stationery(office), terms, _where(schedule)))


def rate_notice(office: Office, version: Version, notice: RateNotice) -> Printout:
    """If one rate in a monthly table changes, the whole table is shown."""
    from forms.tariff.rate_notice import rate_notice_pdf

    rows = [row for row in changes_of(office.tariff, version) if row.section != TariffSection.RULES]
    changed = {row.section for row in rows if row.old != row.new}
    tables = changed & {TariffSection.WATER_RATES, TariffSection.SEWER_RATES}
    shown = [row for row in rows if row.old != row.new or row.section in tables]
    if not shown:
        raise BadInput(
            "This version changes no rate or fee, so there is nothing to give notice of."
        )
    notice = notice.but(where=_where(version.schedule))
    return Printout("Notice of rate change", rate_notice_pdf(stationery(office), notice, shown))


def worksheet_page(office: Office, sheet: Worksheet, figures: Figures | None) -> Printout:
    from forms.tariff.worksheet import worksheet_pdf

    return Printout(sheet.title, worksheet_pdf(stationery(office), sheet, figures, office.today()))
