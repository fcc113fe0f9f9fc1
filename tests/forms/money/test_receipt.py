from forms.money.receipt import receipt_pdf
from tests.forms.papers import PAPER, RECEIPT, text_of


def test_a_part_payment_split_between_methods():
    pdf = receipt_pdf(PAPER, RECEIPT, account_number="001234", service_address="215 Sample Trail")
    text = text_of(pdf)
    for phrase in (
        "No. R-000310",
        "Received from Mai Nguyễn Date March 2, 2026",
        "215 Sample Trail Account 001234",
        "Equity buy-in $3,120.00 $500.00 $1,250.00 $1,370.00 Refundable money",
        "Membership $300.00 $0.00 $300.00 $0.00",
        "Fees paid now $1,250.00 Refundable money paid now $300.00",
        "Total paid now $1,550.00 Still due $1,370.00",
        "Check 4417 $1,000.00 Cash $560.00 Change given $10.00",
    ):
        assert phrase in text


def test_nothing_refundable_and_no_change():
    receipt = RECEIPT.but(lines=RECEIPT.lines[1:], amount="1250", change="0")
    text = text_of(receipt_pdf(PAPER, receipt))
    assert "Refundable" not in text
    assert "Change" not in text
