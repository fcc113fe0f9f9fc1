import io
from datetime import date, timedelta

import pytest
from PIL import Image
from pypdf import PdfReader
from PySide6.QtWidgets import QRadioButton, QScrollArea

from office.core.drafts import drafts
from office.core.open_office import check_records
from office.customers.case_files import account_file
from office.customers.search import find_customers
from office.field.jobs import jobs
from office.field.settings import change_field_settings, field_settings
from office.samples.field import sample_order, sample_report, sample_tech
from rules.field.inspection import FURTHER_ITEMS
from rules.field.records import Report
from tests.counter import again, apply, connect


def building(office, **request):
    with office.action("Add a made-up tech"):
        sample_tech(office)
    return connect(
        office, request=request, inspection_reason="new-construction", temporary_water=True
    )


def open_job(clerk, office, title):
    clerk.open(office).press("Field work")
    clerk.open_row(title)


def answer(clerk, items=6, failing=None):
    for n in range(1, items + 1):
        clerk.press(f"Item {n}: {'Fails' if n == failing else 'Complies'}")
    clerk.tick("PVC")
    clerk.tick("Solvent weld")


def sign_and_print(clerk):
    clerk.press("Finish and sign…")
    clerk.scribble()
    clerk.press("Finish and lock")
    return clerk.saved_pdf()


def run_flows(clerk, *runs):
    for n, (volume, start, end) in enumerate(runs):
        for caption, text in (
            ("True volume", volume),
            ("Start reading", start),
            ("End reading", end),
        ):
            clerk.type(caption, text, nth=n)


def fits(clerk):
    pages = [page for page in clerk.front.findChildren(QScrollArea) if page.isVisible()]
    return clerk.window.width() <= 1024 and not any(
        p.horizontalScrollBar().maximum() for p in pages
    )


def test_a_house_from_temporary_water_to_permanent_service(clerk, wsc, calendar, tmp_path):
    change_field_settings(
        wsc, further_items=FURTHER_ITEMS[:1], holidays=[{"day": date(2026, 3, 6)}]
    )
    file = building(wsc)
    open_job(clerk, wsc, "Set a tap or meter\nDue 03/10/2026")
    clerk.fill({"Serial number": "007123", "Reading when set": "0000012"})
    assert fits(clerk)
    clerk.press("Finish the job")
    assert 'Set 5/8" x 3/4" meter 007123 at 0000012' in clerk.sees()
    assert [found.matched for found in find_customers(wsc, "007123")] == ["Meter 007123"]

    open_job(clerk, wsc, "Inspection")
    assert not any(b.isChecked() for b in clerk.window.current.findChildren(QRadioButton))
    clerk.press("Finish and sign…")
    assert clerk.front is clerk.window
    assert clerk.problem_beside("Item 7") == "Answer this item."
    answer(clerk, items=7, failing=2)
    clerk.press("Finish and sign…")
    assert "what is wrong" in clerk.problem_beside("What is wrong, and what has to be done")
    clerk.type("What is wrong, and what has to be done", "Well <tied> in & running")
    clerk.type("To be corrected by", "3/16/26")
    Image.new("RGB", (4000, 3000), "olive").save(tmp_path / "well.jpg")
    (tmp_path / "notes.jpg").write_text("not a picture")
    clerk.will_pick_all(tmp_path / "well.jpg", tmp_path / "notes.jpg")
    clerk.press("Add photos…")
    assert "notes.jpg" in clerk.problem_beside("Photos")
    assert fits(clerk)
    failed = sign_and_print(clerk)
    for fact in (
        "Well <tied> in & running",
        "Correction notice",
        "March 16, 2026",
        "$25.00",
        "cut-off valve",
    ):
        assert fact in failed
    assert again(wsc, file).account.status == "temporary"
    clerk.more("Go to the customer’s page")
    assert "Permanent service is refused until an inspection certificate" in clerk.sees()

    calendar.today += timedelta(10)
    open_job(clerk, wsc, "Re-inspection\nDue 03/16/2026")
    answer(clerk, items=7)
    certificate = sign_and_print(clerk)
    assert "Inspection certificate" in certificate
    assert "CI0000000" in certificate
    assert (again(wsc, file).account.status, again(wsc, file).due) == ("permanent", 25)
    first, second = wsc.store.find(Report)
    assert Image.open(io.BytesIO(wsc.store.file(first.photos[0].file))).size == (1600, 1200)
    assert second.signature.signed_on == calendar.today
    assert (jobs(wsc, True, None, 0, 10), check_records(wsc)) == ([], [])


def test_a_meter_from_request_to_credit(clerk, wsc):
    account_id = building(wsc).account.id
    clerk.open(wsc).press("Field work")
    clerk.press("New work order…")
    clerk.type("Find the account", "ada")
    clerk.choose("Job", "Meter test")
    clerk.tick("The customer asks for this test")
    clerk.scribble()
    clerk.press("Order the job")
    assert (
        "The test fee is $100.00 (§G.18). It is given back if the meter fails." in clerk.saved_pdf()
    )
    clerk.open_row("Meter test")
    clerk.more("Go to the customer’s page")
    clerk.press("Take payment")
    clerk.pay_by_check()
    clerk.press("Close")

    open_job(clerk, wsc, "Meter test")
    assert "Suggested: 100 gallons at 15 a minute" in clerk.sees()
    clerk.fill({"Serial number": "007123", "Witness, if any": "Wanda Witness-Example"})
    clerk.type("Removed on (blank if tested in place)", "2/27/26")
    run_flows(clerk, ("10", "99950", "99961"), ("10", "99961", "99972"), ("100", "99972", "82"))
    assert "Check the readings" in clerk.sees()
    clerk.press("Finish and sign…")
    assert clerk.front is clerk.window
    clerk.tick("I have checked the readings: the register rolled over at 100,000")
    assert clerk.sees().count("110.00%, outside the limits") == 3
    assert fits(clerk)
    report = sign_and_print(clerk)
    for fact in (
        "110.00%",
        "February 27, 2026",
        "March 2, 2026",
        "Terry Tech-Example",
        "Wanda Witness-Example",
    ):
        assert fact in report
    assert account_file(wsc, account_id).due == -100

    clerk.press("Adjust the bills…")
    for n, (day, gallons) in enumerate(
        (("2/1/26", "11000"), ("3/1/26", "22000"), ("6/1/25", "33000"))
    ):
        if n:
            clerk.press("Add a month")
        clerk.type("Date of the bill", day, nth=n)
        clerk.type("Gallons billed", gallons, nth=n)
    assert "06/01/2025 is not adjusted" in clerk.sees()
    clerk.press("Credit $16.58")
    assert "$16.58" in clerk.saved_pdf()
    assert str(account_file(wsc, account_id).due) == "-116.58"


def test_an_accuracy_of_a_thousand_percent_is_questioned(clerk, wsc):
    sample_order(wsc, building(wsc).account.id, "meter-test")
    open_job(clerk, wsc, "Meter test")
    run_flows(clerk, ("10", "0", "100"))
    clerk.tick("I have checked the readings: the meter really registered 1,000.00%")
    clerk.type("End reading", "200")
    assert "Check the readings" in clerk.sees()


def test_a_report_comes_back_as_it_stood(clerk, wsc, tmp_path):
    building(wsc)
    open_job(clerk, wsc, "Inspection")
    answer(clerk, items=3, failing=3)
    Image.new("RGB", (40, 30), "olive").save(tmp_path / "tap.png")
    clerk.will_pick_all(tmp_path / "tap.png")
    clerk.press("Add photos…")
    clerk.type("Caption", "The hose bib")
    clerk.qtbot.waitUntil(lambda: "The hose bib" in str(drafts(wsc, "job")))
    stood = clerk.window.current.form.typed()
    open_job(clerk, wsc, "Inspection")  # a second window: the first was never closed
    assert clerk.window.current.form.typed() == stood
    assert "3 items to answer" in clerk.sees()


def test_a_correction_shows_the_old_and_takes_the_certificate_back(clerk, wsc):
    file = building(wsc)
    order = sample_order(wsc, file.account.id, "inspection")
    sample_report(wsc, order)
    clerk.open(wsc).window.routes.job.emit(order.id)
    assert not clerk.asks("Item 1")
    clerk.press("Correct the report")
    clerk.press("Item 3: Fails")
    clerk.fill(
        {"What is wrong, and what has to be done": "Chiller loop", "To be corrected by": "3/20/26"}
    )
    clerk.press("Finish and sign…")
    assert clerk.problem_beside("What was wrong") == "Say what was wrong."
    clerk.type("What was wrong", "Ticked the wrong box")
    assert "Ticked the wrong box" in sign_and_print(clerk)
    assert [(r.number, r.version) for r in wsc.store.find(Report)] == [
        ("A-000001", 1),
        ("A-000001", 2),
    ]
    assert again(wsc, file).account.status == "temporary"


def test_an_expired_license_cannot_sign(clerk, wsc, calendar):
    connect(wsc)
    clerk.open(wsc).press("Field work")
    clerk.press("People")
    clerk.press("Add a person…")
    clerk.choose("Licensed to inspect as", "Plumbing Inspector")
    clerk.fill(
        {"Name": "Lee Lapsed-Example", "Inspector’s license": "I-00000", "Expires": "3/1/26"}
    )
    clerk.press("Save")
    open_job(clerk, wsc, "Inspection")
    answer(clerk)
    clerk.press("Finish and sign…")
    assert "expired on 03/01/2026" in clerk.problem_beside("Done by")
    clerk.type("Done on", "3/1/26")
    assert "Inspection certificate" in sign_and_print(clerk)


def test_a_breach_from_notice_to_restored_service(clerk, monarch, calendar):
    file = building(monarch, area="Raywood")

    def page():
        clerk.open(monarch).window.routes.customer.emit(file.account.customer_id)

    page()
    clerk.press("Notice of breach…")
    clerk.fill({"What was found": "A family has moved in.", "To be put right by": "3/7/26"})
    clerk.press("Give notice")
    assert "A family has moved in." in clerk.saved_pdf()
    clerk.press("Terminate")
    assert "has through 03/07/2026" in clerk.sees()
    calendar.today = date(2026, 3, 9)
    clerk.press("Terminate")
    open_job(clerk, monarch, "Disconnect")
    clerk.press("Finish the job")
    page()
    clerk.press("Restore service")
    assert "refused until an inspection certificate" in clerk.window.current.banner.message.text()
    clerk.press("Record an outside certificate…")
    clerk.fill({"Inspected on": "today", "Inspector": "Ivy Example", "License number": "I-1"})
    clerk.press("Put on file")
    assert again(monarch, file).account.status == "disconnected"
    clerk.press("Restore service")
    clerk.choose("Which kind", "Customer")
    clerk.press("Charge $50.00")
    clerk.press("Cancel")
    clerk.press("Restore service")
    clerk.press("Order the job")
    open_job(clerk, monarch, "Reconnect\nDue 03/10/2026")
    clerk.press("Finish the job")
    assert (again(monarch, file).account.status, again(monarch, file).due) == ("permanent", 50)


def test_a_backflow_test_that_nobody_ordered_and_its_letters(clerk, wsc, calendar):
    building(wsc)
    clerk.open(wsc).press("Field work")
    clerk.press("Start a job…")
    clerk.type("Find the account", "12 example")
    clerk.choose("Job", "Backflow test")
    clerk.press("Start")
    clerk.fill({"Serial": "RP-77", "First check, psid": "6.2", "Relief valve, psid": "1.5"})
    clerk.tick("Second check: closed tight")
    assert "Relief valve: 1.5 psid is below 2." in clerk.sees()
    clerk.tick("It was repaired and tested again")
    clerk.fill(
        {
            "Repairs and parts used": "New spring",
            "Retest first check, psid": "6.2",
            "Retest relief valve, psid": "2.4",
        }
    )
    clerk.tick("Retest second check: closed tight")
    clerk.tick("It guards a health hazard, so it is tested every year")
    clerk.press("Installed to code: Yes")
    clerk.fill({"Gauge serial": "G-1", "Gauge last checked": "3/1/25"})
    clerk.press("Finish and sign…")
    assert "year before the test" in clerk.problem_beside("Gauge last checked")
    clerk.type("Gauge last checked", "3/2/25")
    assert fits(clerk)
    report = sign_and_print(clerk)
    assert all(fact in report for fact in ("RP-77", "New spring", "BP0000000", "March 2, 2027"))
    clerk.press("Correct the report")
    assert "The assembly passes" in clerk.sees()

    for today, word in ((date(2027, 2, 15), "reminder"), (date(2027, 3, 3), "overdue")):
        calendar.today = today
        clerk.open(wsc).press("Field work")
        clerk.press("Backflow")
        clerk.press("Print letters…")
        clerk.press("Preview")
        assert word in clerk.saved_pdf().lower()


def test_the_printed_list_has_the_phone_and_the_hazards(clerk, wsc):
    building(wsc)
    open_job(clerk, wsc, "Inspection")
    clerk.more("Assign, due date or hazards…")
    clerk.choose("Give it to", "Terry")
    clerk.type("Hazards at this address", "Bull in the front pasture")
    clerk.press("Save")
    clerk.press("Field work")
    clerk.choose("Whose jobs", "Terry")
    clerk.press("Print the list")
    printed = clerk.saved_pdf()
    assert "Bull in the front pasture" in printed
    assert "(254) 555-0142" in printed


def test_signing_at_the_counter_goes_onto_the_pdf(clerk, wsc):
    file = apply(wsc, inspection_reason="new-construction", temporary_water=True)
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Print the packet…")
    unsigned = PdfReader(io.BytesIO(clerk.front.pdf)).pages[2].extract_text()
    clerk.press("Close")
    clerk.more("Sign on the screen…")
    clerk.scribble(0)
    clerk.scribble(1)
    clerk.press("Put on the papers")
    signed = PdfReader(io.BytesIO(clerk.front.pdf)).pages[2].extract_text()
    assert ("2026" in unsigned, "2026" in signed) == (False, True)
    application = again(wsc, file).application
    assert (application.signed_on, application.agreement_signed_on) == (wsc.today(), None)


@pytest.mark.parametrize("dialog", ["Holidays…", "Inspection items…", "Test limits…"])
def test_field_settings_save(clerk, wsc, dialog):
    clerk.open(wsc).press("Settings")
    clerk.press(dialog)
    if dialog == "Holidays…":
        clerk.press("Add federal holidays")
    elif dialog == "Test limits…":
        clerk.type("Mid and high, to", "102")
    else:
        clerk.tick(FURTHER_ITEMS[2])
    clerk.press("Save")
    saved = field_settings(wsc)
    assert {
        "Holidays…": date(2026, 7, 3) in [holiday.day for holiday in saved.holidays],
        "Inspection items…": saved.further_items == FURTHER_ITEMS[2:],
        "Test limits…": saved.standards and saved.standards.meters["displacement"].normal_to == 102,
    }[dialog]
