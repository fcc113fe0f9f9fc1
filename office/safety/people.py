"""Signing in, and the manager's list of who may."""

import time
from collections.abc import Callable
from contextlib import suppress
from math import ceil

from db.local import LocalSetting, local_setting, set_local_setting
from office.core.accesses import note_access
from office.core.documents import Printout, stationery
from office.core.open_office import Office
from rules.core.errors import BadInput, FieldProblems, StorageError
from rules.core.text import counted, fold
from rules.safety import passwords
from rules.safety.people import StaffMember
from rules.safety.permissions import Permission

IDLE_MINUTES = (15, 5, 30, 60)  # the first is the default


def people(office: Office) -> list[StaffMember]:
    return sorted(
        office.store.find(StaffMember), key=lambda person: (not person.active, person.name)
    )


def _verified(
    office: Office, name: str, fits: Callable[[StaffMember], bool], wrong: str
) -> StaffMember:
    """Failures are counted on the disk, so starting Tapbook again does not end the pause."""
    failures, last = map(
        int, (local_setting(office.store, LocalSetting.FAILED_SIGN_INS) or "0 0").split()
    )
    pause = passwords.pause_after(failures)
    if (left := min(last + pause - time.time(), pause)) > 0 and last <= time.time():
        raise BadInput(f"Too many wrong tries. Wait {counted(ceil(left), 'second')}.")
    for person in people(office):
        if person.active and fold(person.name) == fold(name) and fits(person):
            if failures:
                with suppress(StorageError):  # a full disk must not lock her out
                    set_local_setting(office.store, LocalSetting.FAILED_SIGN_INS, "")
            return person
    set_local_setting(
        office.store, LocalSetting.FAILED_SIGN_INS, f"{failures + 1} {int(time.time())}"
    )
    raise BadInput(wrong)


def sign_in(office: Office, name: str, password: str) -> None:
    wrong = "That name and password do not match."
    office.signed_in_id = _verified(
        office, name, lambda p: passwords.matches(password, p.password), wrong
    ).id
    note_access(office, Permission.SIGN_IN)


def recover(office: Office, name: str, code: str, password: str) -> str:
    """Sign a manager in with a new password. The code is used up, and a new one is returned."""
    if office.in_the_field:
        office.require(Permission.RECOVER_A_PASSWORD)
    passwords.parse_password(password)
    wrong = "That is not this manager’s recovery code."
    person = _verified(
        office, name, lambda p: passwords.matches(passwords.plain_code(code), p.recovery), wrong
    )
    office.signed_in_id = person.id
    note_access(office, Permission.SIGN_IN, "With the recovery code")
    with office.action(Permission.RECOVER_A_PASSWORD):
        office.store.put(person.but(password=passwords.hashed(password)))
        return new_recovery_code(office, person.id)


def new_recovery_code(office: Office, person_id: str) -> str:
    code = passwords.new_recovery_code()
    with office.action(Permission.MAKE_A_RECOVERY_CODE):
        person = office.store.get(StaffMember, person_id)
        office.store.put(person.but(recovery=passwords.hashed(passwords.plain_code(code))))
    return code


def save_person(office: Office, person: StaffMember, password: str = "") -> str | None:
    """Sign-in starts with the first person. A new manager's recovery code is returned."""
    with office.action(Permission.CHANGE_STAFF):
        everyone = people(office)
        before = next((each for each in everyone if each.id == person.id), None)
        others = [each for each in everyone if each.id != person.id]
        if any(fold(other.name) == fold(person.name) for other in others):
            raise FieldProblems({"name": "Someone already has that name."})
        if not any(each.active and each.role == "manager" for each in (*others, person)):
            raise FieldProblems({"role": "There has to be a manager who can sign in."})
        if before is None and not password:
            raise FieldProblems({"password": "Give them a password."})
        secret = (
            passwords.hashed(passwords.parse_password(password))
            if password
            else before and before.password
        )
        recovery = before.recovery if before and person.role == "manager" else ""
        office.store.put(person.but(password=secret, recovery=recovery))
        code = (
            new_recovery_code(office, person.id)
            if person.role == "manager" and not recovery
            else None
        )
    office.signed_in_id = office.signed_in_id or person.id
    return code


def change_own_password(office: Office, old: str, new: str) -> None:
    name = office.signed_in.name if office.signed_in else ""
    person = _verified(
        office, name, lambda p: passwords.matches(old, p.password), "That is not your password."
    )
    with office.action(Permission.CHANGE_OWN_PASSWORD):
        office.store.put(person.but(password=passwords.hashed(passwords.parse_password(new))))


def idle_minutes(office: Office) -> int:
    return int(local_setting(office.store, LocalSetting.IDLE_MINUTES) or IDLE_MINUTES[0])


def set_idle_minutes(office: Office, minutes: int) -> None:
    office.require(Permission.CHANGE_THE_IDLE_LOCK)
    set_local_setting(office.store, LocalSetting.IDLE_MINUTES, str(minutes))


def recovery_sheet(office: Office, name: str, code: str) -> Printout:
    """It is never filed: the records hold only the code's hash."""
    from forms.safety.recovery_code import recovery_code_pdf

    return Printout(
        "Recovery code", recovery_code_pdf(stationery(office), name, code, office.today())
    )
