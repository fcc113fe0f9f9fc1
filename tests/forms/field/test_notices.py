"""The letters, the request, the job list and the adjustment."""

from datetime import timedelta

import pytest

from forms.field.backflow_letters import backflow_letters_pdf
from forms.field.breach_notice import breach_notice_pdf
from forms.field.job_list import job_list_pdf
from forms.money.adjustment import adjustment_pdf
from rules.field.inspection import STATE_ITEMS
from tests.forms.field_papers import (
    ADJUSTMENT,
    ASSEMBLY,
    BREACH,
    DAY,
    FEE,
    JOB,
    SERVED,
    TERMS,
    field_forms,
)
from tests.forms.papers import PAPER, pages_of, text_of


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("correction", (STATE_ITEMS[1], "Disconnect it.", "by April 20, 2026", FEE)),
        ("breach", (BREACH.what, "by April 16, 2026", "certificate on file", "reconnect fee")),
        ("request", ("M-5501", "My bill doubled", TERMS, "04/07/2026")),
        ("jobs", ("Due 04/03/2026", "W-000031", "555-0143", "M-5501", "dogs", "My bill doubled")),
    ],
)
def test_what_each_says(name, phrases):
    text = text_of(field_forms()[name]())
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_a_correction_notice_leaves_out_what_complies():
    assert STATE_ITEMS[0] not in text_of(field_forms()["correction"]())


def test_an_immediate_hazard_has_no_deadline():
    text = text_of(breach_notice_pdf(PAPER, BREACH.but(comply_by=None), SERVED))
    assert "terminated at once" in text
    assert "Put this right" not in text


def test_a_batch_of_backflow_letters():
    at_home = SERVED.but(customer=SERVED.customer.but(mailing=None, co_applicant=""))
    late = ASSEMBLY.but(next_test_on=DAY - timedelta(1))
    due = [(SERVED, [ASSEMBLY]), (at_home, [ASSEMBLY, late])]
    reminder, overdue = pages_of(backflow_letters_pdf(PAPER, due, DAY))
    assert all(words in reminder for words in ("test reminder", "PO Box 12", "Page 1 of 1"))
    assert "overdue" not in reminder.lower()
    assert all(words in overdue for words in ("test overdue", "Nguyễn 215 Sample", "Page 1 of 1"))
    assert overdue.count("Overdue") == 1


def test_a_long_job_list_has_its_titles_once_a_page():
    job = JOB.but(order=JOB.order.but(instructions="Ring first. " * 30))
    pages = pages_of(job_list_pdf(PAPER, [job] * 12, whose="Everyone", on=DAY))
    assert len(pages) > 1
    assert all(page.count("Job and due date") == 1 for page in pages)
    assert all(page.count("Ring") == 30 * page.count("W-000031") for page in pages)


@pytest.mark.parametrize(
    ("changes", "phrases"),
    [
        ({}, ("Meter adjustment", "Bill of 02/01/2026", "Bill of 03/01/2026", "Credit $3.40")),
        ({"amount": "3.40"}, ("Amount owed $3.40",)),
        ({"amount": "0"}, ("Nothing is credited",)),
        ({"report_id": None, "unmet": ("Too late",)}, ("Leak adjustment", "Too late")),
    ],
)
def test_adjustments(changes, phrases):
    text = text_of(adjustment_pdf(PAPER, ADJUSTMENT.but(**changes), SERVED))
    assert all(phrase in text for phrase in phrases)
