from forms.applications.quote import quote_pdf
from rules.core.lines import Need
from tests.forms.papers import ISSUED, PAPER, text_of


def test_each_line_has_its_working_and_section():
    text = text_of(quote_pdf(PAPER, ISSUED))
    for phrase in (
        "Membership (refundable) §G.16 $300.00",
        "Equity buy-in 2.0 x $1,560.00 §G.7 $3,120.00",
        "Inspection $75.00, waived: board vote §G.4 $0.00",
        "Total to start service $3,420.00 Refundable part of the total $300.00",
        "Non-standard service: the meter is larger",
        "at 5,000 gallons",
        "Estimated monthly total $61.25",
        "Good through April 1, 2026",
        "A road bore is charged at cost.",
        "Rates change each January.",
    ):
        assert phrase in text
    assert "For the manager only" not in text


def test_a_quote_that_does_not_expire():
    assert "Good through" not in text_of(quote_pdf(PAPER, ISSUED.but(expires_on=None)))


def test_an_unknown_amount_is_named_and_there_is_no_total():
    need = Need(item="rider", label="Pass-through fee", what="Enter it in Settings.")
    quote = ISSUED.quote.but(monthly=ISSUED.quote.monthly.but(needs=(need,)))
    text = text_of(quote_pdf(PAPER, ISSUED.but(quote=quote)))
    assert "Estimated monthly total Not known" in text
    assert "amount for: Pass-through fee." in text
    assert "$61.25" not in text
    assert "Settings" not in text
