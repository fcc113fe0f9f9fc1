"""Setting up an office, and changing its letterhead and wording."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from db.money import took_a_payment
from db.opening import create_store
from db.store import Store
from office.core.open_office import Clock, Office, open_office
from rules.core.errors import BadInput, FieldProblems
from rules.core.record import id_for
from rules.core.utility import Profile, TariffFile, Wording
from rules.core.wording import bundled_wording, parse_wording
from rules.field.records import FieldSettings
from rules.money.drawer import BookSettings
from rules.money.entries import Receipt
from rules.safety.permissions import Permission
from rules.tariff.model import Tariff
from rules.tariff.reading import parse_tariff

LARGEST_RECEIPT_NUMBER = 99_999_999


def profile_from(tariff: Tariff) -> Profile:
    """The letterhead as the tariff gives it."""
    return Profile(**tariff.utility.model_dump(exclude={"kind", "county"}))


def set_up_office(
    folder: Path,
    tariff_text: str,
    profile: Profile | None = None,
    *,
    logo: bytes | None = None,
    next_receipt: int = 1,
    today: Clock = date.today,
    then: Callable[[Office], None] | None = None,
) -> Office:
    """`then` adds records in the same transaction, so that they come whole or not at all."""
    tariff = parse_tariff(tariff_text)

    def fill(store: Store) -> None:
        office = Office(store, today)
        with office.action(Permission.SET_UP):
            for only in (TariffFile(text=tariff_text), BookSettings(), FieldSettings()):
                store.put(only)
            save_profile(office, profile or profile_from(tariff), logo, next_receipt)
            if then:
                then(office)

    create_store(folder, fill)
    return open_office(folder, today)


def save_profile(
    office: Office, profile: Profile, logo: bytes | None, next_receipt: int | None = None
) -> None:
    with office.action(Permission.CHANGE_THE_LETTERHEAD):
        office.store.put(profile.but(logo_file=office.store.put_file(logo) if logo else None))
        if next_receipt is not None:
            _start_receipts_at(office, next_receipt)


def set_drought_stage(office: Office, stage: int) -> None:
    with office.action(Permission.SET_THE_DROUGHT_STAGE):
        office.store.put(office.profile.but(drought_stage=stage))


def _start_receipts_at(office: Office, number: int) -> None:
    if has_receipts(office):
        raise BadInput("Receipts have been issued, and their numbers must run on with no gap.")
    if not 1 <= number <= LARGEST_RECEIPT_NUMBER:
        problem = f"Use a number from 1 to {LARGEST_RECEIPT_NUMBER:,}."
        raise FieldProblems({"next_receipt": problem})
    office.store.start_numbers_at(Receipt, number)


def has_receipts(office: Office) -> bool:
    return took_a_payment(office.store)


def next_receipt_number(office: Office) -> str:
    return office.store.upcoming_number(Receipt)


def logo_of(office: Office) -> bytes | None:
    name = office.profile.logo_file
    return office.store.file(name) if name else None


def load_logo(path: Path) -> bytes:
    from forms.core.pictures import read_logo

    return read_logo(path)


def own_wording(office: Office) -> dict[str, str]:
    return {wording.form: wording.text for wording in office.store.find(Wording) if wording.text}


def wording_of(office: Office, form: str) -> str:
    return own_wording(office).get(form) or bundled_wording(form)


def save_wording(office: Office, form: str, text: str) -> None:
    own = "" if text.strip() == bundled_wording(form).strip() else parse_wording(text)
    with office.action(Permission.CHANGE_WORDING):
        before = office.store.latest(Wording, form=form) or Wording(
            id=id_for("wording", form), form=form, text=""
        )
        office.store.put(before.but(text=own))
