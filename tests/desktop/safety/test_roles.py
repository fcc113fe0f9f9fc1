import pytest

from office.safety import people
from rules.safety import passwords
from rules.safety.people import StaffMember

PASSWORD = "made-up password"
MANAGERS = {
    "Settings": {"History", "Restore…", "Change…", "Edit", "Holidays…", "15 minutes", "None"},
    "Tariff": {"Change from a date…"},
    "Versions": {"Correct"},
    "Money": set(),
    "Reports": {"Export everything…"},
    "Applications": set(),
    "New application": {"Waive or change a fee…"},
}


@pytest.mark.parametrize("role", ["manager", "clerk", "tech"])
def test_only_the_manager_is_offered_what_only_the_manager_may_do(clerk, wsc, monkeypatch, role):
    monkeypatch.setattr(passwords, "_COST", 2**4)
    for each in ("manager", "clerk", "tech"):
        people.save_person(wsc, StaffMember(name=each, role=each), PASSWORD)
    people.sign_in(wsc, role, PASSWORD)
    clerk.open(wsc)
    for place, labels in list(MANAGERS.items())[: 1 if role == "tech" else None]:
        clerk.press(place)
        offered = labels & {button.text() for button in clerk.buttons()}
        assert offered == (labels if role == "manager" else set())
