import pytest
from PIL import Image

from desktop.launch import Launcher
from office.core.open_office import check_records
from office.customers.case_files import application_files


@pytest.fixture
def launcher(clerk, tmp_path):
    launcher = Launcher(tmp_path / "data")
    launcher.open_own()
    clerk.window = launcher.shown
    yield launcher
    launcher.close()


def test_a_new_member_of_439_wsc(clerk, launcher, tmp_path):
    Image.new("RGB", (300, 200), "navy").save(tmp_path / "logo.png")
    clerk.choose("Tariff", "439 Water Supply Corporation")
    assert clerk.typed("Office address") == "6202 Sparta Drive"
    clerk.fill({"PWS ID": "0140000", "Next receipt number": "5120"})
    clerk.will_pick(tmp_path / "logo.png")
    clerk.press("Choose picture…")
    clerk.press("Start")
    clerk.window = launcher.shown

    clerk.start_application("O'Neil & Sons <Ranch>")
    clerk.fill({"Co-applicant (spouse or co-owner)": "Mai Nguyễn", "Cell phone": "2545550142"})
    clerk.fill({"Last 4 of SSN": "0042", "Settlement date": "1/5/26", "Acres": "12.5"})
    assert clerk.total() == "$3,200.00"
    assert "1.0 x $1,560.00 · §G.7" in clerk.sees()
    assert not clerk.asks("Landlord (the owner)")
    assert not clerk.asks("Has established good credit")
    clerk.press("Save and take payment")

    clerk.choose("Paid with", "Check")
    clerk.fill({"Amount": "3,000", "Check number": "1042"})
    clerk.press("Split with another method")
    clerk.choose("Paid with", "Cash", nth=1)
    clerk.type("Cash handed over", "220")
    clerk.press("Take $3,200.00")
    assert "Give $20.00 change" in clerk.sees()
    packet = clerk.saved_pdf()
    for expected in (
        *("O'Neil & Sons <Ranch>", "Mai Nguyễn", "12 Example Road", "(254) 555-0142", "0140000"),
        *("A-005120", "$3,200.00", "$540.00", "$1,560.00", "$2,660.00", "1042", "$20.00"),
    ):
        assert expected in packet

    Image.new("RGB", (850, 1100), "white").save(tmp_path / "scan.jpg")
    clerk.press("Mark signed")
    clerk.tick("Proof of ownership")
    clerk.tick("Easement")
    clerk.will_pick(tmp_path / "scan.jpg")
    clerk.press("Choose file…")
    clerk.press("Save")
    clerk.press("Approve")
    clerk.press("Approve")
    assert "Off until inspected" in clerk.sees()

    clerk.type("Search", "5120")
    clerk.open_row("Receipt A-005120")
    page = clerk.sees()
    assert ": $540.00." in page.partition("Membership fee held since")[2]
    assert "Signed papers, application A-000001" in page
    assert check_records(clerk.window.office) == []


def test_a_monarch_renter_who_is_building(clerk, launcher):
    clerk.choose("Tariff", "Monarch Utilities I")
    clerk.press("Start")
    clerk.window = launcher.shown

    clerk.start_application("Linh Nguyễn", "40 Sample Lane")
    assert not clerk.asks("People in home")
    clerk.press("Renting")
    clerk.fill({"Lease date": "2/1/26", "Landlord (the owner)": "Lou Landlord-Example"})
    clerk.type("Subdivision or water system", "houston race")
    assert clerk.typed("County") == "Chambers"
    clerk.choose("New construction, major plumbing work or a hazard?", "New construction")
    assert clerk.total() == "$1,520.00"
    clerk.press("Water and sewer")
    assert clerk.total() == "—"
    clerk.choose("Which kind", "Gravity")
    assert clerk.total() == "$3,665.00"
    clerk.press("Save and take payment")

    clerk.choose("Paid with", "Card")
    clerk.type("Amount", "2000")
    clerk.press("Take $2,000.00")
    packet = clerk.saved_pdf()
    for expected in (
        *("Linh Nguyễn", "Lou Landlord-Example", "Houston Raceway Park", "Chambers", "290.38"),
        *("$1,470.00", "$2,095.00", "$50.00", "$3,665.00", "$2,000.00", "$1,665.00"),
    ):
        assert expected in packet

    clerk.press("Mark signed")
    for paper in ("Landlord’s signature", "Signed temporary-water agreement", "Copy of the lease"):
        clerk.tick(paper)
    clerk.press("Save")
    clerk.press("Take payment")
    clerk.pay_by_check()
    assert "Receipt A-000001 (copy)" in clerk.sees()
    clerk.press("Close")
    clerk.press("Approve")
    clerk.press("Approve")
    assert "Temporary service" in clerk.sees()

    clerk.press("Record the inspection")
    clerk.fill({"Inspected on": "today", "Inspector": "Ivy Example", "License number": "CI0000000"})
    clerk.press("Put on file")
    [file] = application_files(clerk.window.office, False, 0, 10)
    assert (file.account.status, file.due) == ("permanent", 0)


def test_looking_around_leaves_the_data_folder_alone(clerk, launcher, tmp_path):
    clerk.press("Look around in sample records")
    clerk.window = launcher.shown
    assert "Sample records" in clerk.sees()
    assert len(clerk.rows()) >= 5
    assert not (tmp_path / "data").exists()
    clerk.press("Leave the sample")
    clerk.window = launcher.shown
    assert "Welcome to Tapbook" in clerk.sees()


def test_set_up_explains_mistakes_and_keeps_what_was_typed(clerk, launcher, tmp_path):
    clerk.fill({"Utility’s name": "Example WSC", "PWS ID": "12"})
    clerk.choose("Tariff", "439 Water Supply Corporation")
    clerk.type("Next receipt number", "0")
    clerk.press("Start")
    assert "seven digits" in clerk.problem_beside("PWS ID")
    clerk.type("PWS ID", "")
    clerk.press("Start")
    assert "from 1 to" in clerk.problem_beside("Next receipt number")
    assert clerk.typed("Utility’s name") == "Example WSC"
    assert not list((tmp_path / "data").iterdir())
