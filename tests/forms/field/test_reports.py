from io import BytesIO

import pytest
from pypdf import PdfReader

from forms.field.report import blank_report_pdf
from rules.field.backflow import Trial
from rules.field.inspection import NOT_THE_STATES_FORM, STATE_ITEMS
from rules.field.meter_test import Run
from rules.field.records import Photo
from tests.forms.field_papers import (
    BACKFLOW,
    FACTS,
    FAILED,
    METER_TEST,
    PASSED,
    SERVED,
    SIGNATURE,
    printed,
    report_of,
)
from tests.forms.papers import PAPER, text_of


def missing(pdf, *phrases):
    text = text_of(pdf)
    return [phrase for phrase in phrases if phrase not in text]


@pytest.mark.parametrize("body", [PASSED, BACKFLOW, METER_TEST], ids=lambda body: body.kind)
def test_the_system_the_place_and_the_worker(body):
    pdf = printed(report_of(body))
    worker = ("Terry Testcase", "Operator", "Example Water Services", "04/07/2026")
    assert not missing(pdf, "PWS ID 0000002", "215 Sample Trail", "April 6, 2026", *worker)
    assert "PWS ID 0000001" not in text_of(pdf)
    elsewhere = SERVED.but(location=SERVED.location.but(pws_id=""))
    assert not missing(printed(report_of(body), served=elsewhere), "PWS ID 0000001")


def test_a_pass_is_a_certificate():
    assert not missing(
        printed(report_of(PASSED)),
        "Inspection certificate",
        "☑ Required by our tariff at connection",
        "☑ Copper",
        "☑ Customer Service Inspector",
        "CI0000001",
        "9:30 AM",
        NOT_THE_STATES_FORM,
        *STATE_ITEMS,
    )


def test_a_failure_never_calls_itself_a_certificate():
    pdf = printed(report_of(FAILED))
    assert not missing(pdf, "is not a certificate", "Disconnect it.", "April 20", "TCEQ-20699")
    assert text_of(pdf).count("certif") == 1


def test_a_blank_inspection_has_the_utilitys_own_items():
    pdf = blank_report_pdf(PAPER, "inspection", ["One home."])
    assert not missing(pdf, "7 One home. ☐ Yes ☐ No", NOT_THE_STATES_FORM)


def test_backflow_readings_faults_and_next_test():
    assert not missing(
        printed(report_of(BACKFLOW)),
        "First test, bypass Held at 7.2 psid Closed tight Did not open",
        "Retest, bypass Held at 7.2 psid Closed tight Opened at 3.1 psid",
        "Passed Next test due: April 6, 2027.",
        "4.1 psid is below 5",
        "not form TCEQ-20700",
        *("MAIN-1", "BY-2", "OLD-0", "G-77", "01/05/2026", "BP0000002", "01/31/2028"),
    )


def test_a_failed_vacuum_breaker():
    test = BACKFLOW.but(
        assembly=FACTS.but(kind="PVB"), first=Trial(main={"check": "failed"}), retest=None
    )
    pdf = printed(report_of(test))
    assert not missing(pdf, "First test No reading Leaked", "Failed Next test due: at once")
    assert "Bypass" not in text_of(pdf)


def test_meter_runs_with_a_rollover_and_a_point_off_the_scale():
    assert not missing(
        printed(report_of(METER_TEST, signature=None, witness_signature=SIGNATURE)),
        "Date removed April 3, 2026",
        "Middle 2 10 gal 999,986.2 999,996.3 10.1 gal 101.00% 98.5 to 101.5% Pass",
        "99.5 rolled over at 1,000,000 103.2 gal 103.20%",
        "62.00%, off the scale",
        "04/07/2026",
        "Witness’s signature Wanda Witness",
    )


@pytest.mark.parametrize(
    ("end", "shown"),
    [
        ("101.5", "101.50% 98.5 to 101.5% Pass"),
        ("101.501", ">101.50% 98.5 to 101.5% Fail"),
        ("98.499", "<98.50% 98.5 to 101.5% Fail"),
        ("1000", "1,000.00%, off the scale"),
    ],
)
def test_accuracy_at_and_past_the_limits(end, shown):
    assert not missing(printed(report_of(METER_TEST.but(high=Run(volume=100, end=end)))), shown)


@pytest.mark.parametrize(
    ("old", "new", "row"),
    [
        (FAILED, PASSED, f"{STATE_ITEMS[1]} No Yes"),
        (BACKFLOW, BACKFLOW.but(retest=None), "Retest, bypass: relief valve Opened at 3.1 psid"),
        (METER_TEST, METER_TEST.but(repaired=True), "Repaired meter? No Yes"),
        (PASSED, PASSED, "No answer changed."),
    ],
)
def test_a_correction_shows_what_differs_from_the_version_before(old, new, row):
    first = report_of(old.but(remarks="Only in the first"))
    pdf = printed(report_of(new, version=3, correction="A slip"), first, report_of(old, version=2))
    assert not missing(pdf, "No. F-000017, version 3", "A slip")
    changed = text_of(pdf).partition("What changed from version 2")[2]
    assert row in changed
    assert "Only in the first" not in changed
    assert "Terry" not in changed


def test_photos_with_their_captions():
    photos = [Photo(file="wide", caption="The well"), Photo(file="tall"), Photo(file="lost")]
    pdf = printed(report_of(PASSED, photos=photos, version=2), report_of(PASSED))
    assert not missing(pdf, "Photo 1. The well", "file is missing", "Photo (none) The well")
    sizes = {each.image.size for each in PdfReader(BytesIO(pdf)).pages[-1].images}
    assert sizes >= {(160, 120), (120, 160)}
