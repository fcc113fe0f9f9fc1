from datetime import date
from decimal import Decimal

import pytest
from PySide6.QtWidgets import QScrollArea

from desktop.launch import Launcher
from desktop.tariff.editor.pages import Pages
from office.tariff.editing import adopt_buy_in, office_tariff_text
from resources import bundled_tariffs
from rules.tariff.bill import monthly_bill
from rules.tariff.model import Version
from rules.tariff.quote import price_quote
from rules.tariff.reading import load_tariff, tariff_text
from rules.tariff.request import Request
from rules.tariff.terms import schedule_on
from tests.counter import again, apply, pay, sign


def sample(clerk):
    panel = clerk.window.current.sample
    return panel.quote_total.text(), panel.bill_total.text()


def start_a_change(clerk, office, effective="6/1/26"):
    clerk.open(office).press("Tariff")
    clerk.press("Change from a date…")
    clerk.type("In force from", effective)
    clerk.press("Go on")
    clerk.fill({"Adopted by": "The board", "Adopted on": "2/20/26"})


def set_fee(clerk, name, amount):
    clerk.press(f"Edit {name}")
    clerk.type("Amount", amount)


def test_consolidated_wsc_is_entered_from_first_run(clerk, tmp_path):
    """Its published figures: 3,128 for a new tap, 968 on an existing one, and 34.17 a month."""
    launcher = Launcher(tmp_path / "data")
    launcher.open_own()
    clerk.window = launcher.shown
    clerk.choose("Tariff", "Enter our own: member-owned")
    clerk.type("Utility’s name", "Consolidated WSC")
    clerk.press("Start")
    clerk.window = launcher.shown
    assert sample(clerk) == ("—", "—")

    clerk.press("Rates")
    clerk.type("Monthly base rate", "34")
    clerk.type("Sample gallons", "0")
    assert sample(clerk)[1] == "$34.17"
    clerk.press("Fees")
    set_fee(clerk, "Membership fee", "408")
    set_fee(clerk, "Equity buy-in", "1200")
    set_fee(clerk, "Installation", "1,490")
    clerk.press("Edit Re-service fee")
    clerk.choose("How it is worked out", "A fixed amount")
    clerk.type("Amount", "530")
    clerk.press("Add a fee")
    clerk.fill({"Name of the fee": "Easement filing", "Amount": "30"})
    clerk.tick("Re-service")
    assert sample(clerk)[0] == "$3,128.00"
    clerk.choose("Sample request", "Re-service")
    assert sample(clerk)[0] == "$968.00"
    clerk.press("Save the tariff")

    clerk.press("Applications")
    clerk.start_application()
    assert clerk.total() == "$3,128.00"
    launcher.close()


def test_a_change_is_a_new_version_with_its_notice(clerk, wsc):
    issued = apply(wsc)
    start_a_change(clerk, wsc)
    clerk.press("Rates")
    clerk.type("Monthly base rate", "48.00")
    clerk.press("Fees")
    set_fee(clerk, "Equity buy-in", "1700")
    assert sample(clerk) == ("$3,340.00", "$69.60")
    clerk.press("Save the tariff")

    old, new = wsc.tariff.versions
    assert old == load_tariff("439-wsc").versions[0]
    assert ([fee.key for fee in new.fees], new.policy, new.adopted_by) == (
        ["equity-buy-in"],
        None,
        "The board",
    )
    totals = [
        price_quote(wsc.terms(on=date(2026, *day)), Request()).total for day in ((5, 31), (6, 1))
    ]
    assert (totals, again(wsc, issued).quote) == ([3200, 3340], issued.quote)

    clerk.press("Old beside new: version of June 1, 2026")
    assert "$45.00\n$48.00" in clerk.sees()
    clerk.press("Write the notice…")
    assert "has to go out by May 2, 2026" in clerk.sees()
    clerk.type("Who answers questions", "Mo Manager-Example")
    clerk.press("Preview")
    notice = clerk.saved_pdf()
    for fact in (
        "$45.00 $48.00",
        "$1,700.00",
        "June 1, 2026",
        "February 20, 2026",
        "Mo Manager-Example",
        "933-2133",
    ):
        assert fact in notice


@pytest.mark.parametrize(
    ("page", "caption", "nth", "typed", "message"),
    [
        ("Rates", "Up to, gallons", 1, "9,000", "overlaps"),
        ("Rates", "Up to, gallons", 3, "90,000", "gap above 90,000"),
        ("Rates", "Percent", 0, ".005%", "For 0.5%, type 0.5"),
        ("Rates", "Monthly base rate", 0, "44.99", "more than 12 base rates"),
        ("Rates", "Monthly base rate", 0, "45,00", "Type a number"),
        ("Rates", "Meter size", 1, "5/8", "listed twice"),
        ("Version", "Adopted by", 0, "", "who adopted"),
    ],
)
def test_a_mistake_is_caught_and_changes_nothing(clerk, wsc, page, caption, nth, typed, message):
    start_a_change(clerk, wsc)
    clerk.press(page)
    clerk.type(caption, typed, nth)
    clerk.press("Rules")
    clerk.press("Save the tariff")
    assert message in clerk.sees()
    assert office_tariff_text(wsc) == tariff_text("439-wsc")


def test_a_deposit_above_the_cap_is_caught(clerk, make_office):
    start_a_change(clerk, make_office("monarch-ivanhoe"))
    clerk.press("Fees")
    clerk.press(next(b.accessibleName() for b in clerk.buttons() if "eposit" in b.accessibleName()))
    clerk.type("Amount", "75")
    assert "above the tariff’s cap of $50.00" in clerk.sees()


@pytest.mark.parametrize("key", bundled_tariffs())
def test_opening_every_entry_and_saving_changes_nothing(clerk, make_office, key):
    office = make_office(key)
    tariff, window = office.tariff, clerk.open(office).window
    for version in {v.schedule: v for v in tariff.versions[:8]}.values():
        pages = Pages(window, office, version.schedule, version.effective)
        for name in ("fees", "monthly", "areas") * (version.schedule == "General"):
            entries = pages.form[name]
            for entry in entries.value()[:30]:
                editor = entries.make()
                editor.set_value(entry)
                restored = entries.make()
                restored.set_typed(editor.typed())
                assert restored.value() == entry
        revised = pages.revised()
        assert revised.areas == tariff.areas
        for each in tariff.versions:
            when = each.effective, each.schedule
            assert schedule_on(revised, *when) == schedule_on(tariff, *when)


def test_a_choice_a_rider_and_an_area_with_its_own_rates(clerk, wsc):
    clerk.open(wsc).press("Tariff")
    clerk.press("Change from a date…")
    clerk.choose("Which rates", "New rates")
    clerk.type("Name for the new rates", "Cedar Hollow")
    clerk.type("In force from", "3/1/26")
    clerk.press("Go on")
    clerk.type("Adopted by", "The board")
    clerk.press("Fees")
    clerk.press("Edit Road bore")
    clerk.choose("How it is worked out", "A choice")
    clerk.press("Add an option")
    clerk.fill({"Option": "County road", "Amount": "900"})
    clerk.press("Add an option")
    clerk.type("Option", "Highway", nth=1)
    clerk.choose("Its price", "By the foot", nth=1)
    clerk.fill({"Amount for each": "12", "Units": "feet", "Units included": "20"})
    pages = [page for page in clerk.front.findChildren(QScrollArea) if page.isVisible()]
    assert {page.horizontalScrollBar().maximum() for page in pages} == {0}
    clerk.press("Riders")
    clerk.press("Add a monthly charge")
    clerk.fill({"Name of the charge": "Tower credit", "Amount (a credit is negative)": "-5"})
    clerk.press("Areas")
    clerk.press("Add an area")
    clerk.type("Water system or area", "Cedar Hollow")
    clerk.choose("Rate schedule", "Cedar Hollow")
    clerk.press("Applications")  # leaving loses nothing
    clerk.press("Tariff")
    clerk.press("Continue")
    clerk.press("Save the tariff")

    terms = wsc.terms("Cedar Hollow")
    bore = Request(chosen={"road-bore": "highway"}, quantities={"road-bore": 50})
    assert price_quote(terms, bore).total == 3200 + 30 * 12
    assert [monthly_bill(t, Request(), 0).total for t in (terms, wsc.terms())] == [
        Decimal("40.20"),
        Decimal("45.23"),
    ]


def test_a_missing_amount_is_entered_for_one_quote_or_for_good(clerk, monarch):
    clerk.open(monarch).start_application()
    clerk.press("Yes: transfer")
    clerk.type("Amount", "45")
    assert clerk.total() == "$95.00"
    clerk.press("Tariff")
    clerk.press("To confirm")
    clerk.open_row("Transfer fee")
    clerk.type("What your tariff says", "40")
    clerk.press("Fill it in")
    assert price_quote(monarch.terms(), Request(kind="transfer")).total == 90
    assert not any("Transfer fee" in row[1] for row in clerk.rows())


def test_the_buy_in_worksheet_is_printed_and_adopted(clerk, wsc):
    clerk.open(wsc).press("Tariff")
    clerk.press("Worksheets")
    clerk.press("Equity buy-in")
    clerk.fill(
        {"Total contributions and assets": "65,564,276", "Debt principal outstanding": "3,182,385"}
    )
    clerk.fill({"Developer contributions": "15,285,662", "Number of members": "8,215"})
    assert "$5,732.96" in clerk.sees()
    clerk.press("Print the page…")
    assert "$47,096,229.00 ÷ 8,215 members $5,732.96" in clerk.saved_pdf()
    clerk.press("Adopt from a date…")
    clerk.fill({"In force from": "7/1/26", "Amount adopted": "5733", "Adopted by": "The board"})
    clerk.press("Adopt")
    assert "To come" in clerk.sees()
    assert price_quote(wsc.terms(on=date(2026, 7, 1)), Request()).total == 540 + 5733 + 1100
    clerk.press("Remove: version of July 1, 2026")
    clerk.press("Remove")
    assert len(wsc.tariff.versions) == 1


def test_export_import_and_the_fee_schedule(clerk, wsc, tmp_path):
    path = tmp_path / "ours.toml"
    clerk.open(wsc).press("Tariff")
    clerk.will_pick(path)
    clerk.more("Export the tariff file…")
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("1560.00", '"lots"'), encoding="utf-8")
    clerk.more("Import a tariff file…")
    clerk.press("Choose file…")
    clerk.press("Replace the tariff")
    assert "“Equity buy-in”" in clerk.sees()
    assert office_tariff_text(wsc) == text
    path.write_text(text.replace("1560.00", "1600.00"), encoding="utf-16", newline="\r\n")
    clerk.press("Replace the tariff")
    clerk.press("Print the fee schedule")
    assert "$1,600.00 per meter equivalent" in clerk.saved_pdf()


def test_a_drought_suspends_new_taps_but_not_transfers(clerk, wsc):
    file = apply(wsc)
    pay(wsc, file)
    sign(wsc, file)
    clerk.open(wsc).press("Settings")
    clerk.press("Stage in force: 3")
    clerk.press("Applications")
    clerk.open_row("Ada Example")
    assert "Drought stage 3 is in force" in clerk.sees()
    assert [step.key for step in again(wsc, file).blockers] == ["drought"]
    clerk.press("Yes: transfer")
    assert "Drought" not in clerk.sees()


def test_an_rv_park_on_a_master_meter(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.choose("Meter size", '1"')
    clerk.tick("One master meter serves several homes or an RV park")
    clerk.fill({"RV spaces": "20", "Amount": "2000"})
    assert "(20 RV spaces ÷ 5) x $1,560.00" in clerk.sees()
    assert clerk.total() == "$8,780.00"


def bill(office, day, area="", gallons=10_000):
    return monthly_bill(office.terms(area, day), Request(), gallons).total


def test_a_change_starts_from_the_terms_of_its_own_date(clerk, wsc):
    start_a_change(clerk, wsc, "6/1/26")
    clerk.press("Rates")
    clerk.type("Monthly base rate", "50")
    clerk.press("Save the tariff")
    start_a_change(clerk, wsc, "9/1/26")
    clerk.press("Rates")
    clerk.type("Monthly base rate", "95", nth=1)
    clerk.press("Save the tariff")
    assert bill(wsc, date(2026, 9, 1), gallons=0) == Decimal("50.25")
    start_a_change(clerk, wsc, "4/1/26")
    assert "later version sets the same thing: 06/01/2026 (water rates)" in clerk.sees()


def test_two_versions_cannot_share_a_date(clerk, wsc):
    clerk.open(wsc).press("Tariff")
    clerk.press("Change from a date…")
    clerk.type("In force from", "1/1/24")
    clerk.press("Go on")
    assert "Two versions" in clerk.problem_beside("In force from")


def test_moving_an_area_to_other_rates_changes_no_earlier_day(clerk, monarch):
    days = (date(2022, 3, 1), date(2026, 5, 31), date(2026, 6, 1))
    expected = [bill(monarch, day, "Raywood") for day in days[:2]] + [
        bill(monarch, days[2], "Dal-High Addition")
    ]
    dal_high = monarch.terms("Dal-High Addition").place.area.schedule
    start_a_change(clerk, monarch)
    clerk.press("Areas")
    clerk.press("Edit Raywood Water System")
    clerk.choose("Rate schedule", dal_high)
    clerk.press("Save the tariff")
    assert [bill(monarch, day, "Raywood") for day in days] == expected


def test_a_correction_cannot_leave_today_without_rates(clerk, wsc):
    clerk.open(wsc).window.routes.tariff_editor.emit("General", date(2024, 1, 1))
    clerk.type("In force from", "6/1/26")
    clerk.press("Save the tariff")
    assert "No rates would be in force today" in clerk.sees()


def test_a_buy_in_joins_a_version_of_the_same_date(wsc):
    for amount in (1700, 1800):
        adopt_buy_in(wsc, Decimal(amount), Version(effective=date(2026, 7, 1)))
    assert price_quote(wsc.terms(on=date(2026, 7, 1)), Request()).total == 540 + 1800 + 1100
