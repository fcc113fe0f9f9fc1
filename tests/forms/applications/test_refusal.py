from forms.applications.refusal import refusal_pdf
from tests.forms.papers import APPEAL, FORM, PAPER, text_of


def test_the_grounds_the_section_and_the_right_of_appeal():
    text = text_of(refusal_pdf(PAPER, FORM, source="§E.9", appeal=APPEAL))
    for phrase in (
        "March 9, 2026 Mai Nguyễn José Ejemplo PO Box 12",
        "215 Sample Trail",
        *FORM.application.grounds,
        "We asked for an easement on March 3.",
        "our tariff, §E.9.",
        APPEAL,
    ):
        assert phrase in text


def test_no_right_is_invented():
    text = text_of(refusal_pdf(PAPER, FORM, source="", appeal=""))
    assert "appeal" not in text
    assert "tariff" not in text
    assert "contact our office at (254) 555-0100" in text
