from dataclasses import replace
from decimal import Decimal

import pytest

from tests.forms.book_papers import (
    CLOSE,
    RELEASE,
    RETURNED,
    TRANSFER,
    blank_book_forms,
    book_forms,
    book_forms_filled_with,
)
from tests.forms.papers import PAPER, pages_of, text_of

each_form = pytest.mark.parametrize("name", book_forms())


def printed(name, **records):
    return text_of(book_forms(**records)[name]())


@each_form
@pytest.mark.parametrize("forms", [book_forms, blank_book_forms])
def test_one_page_and_the_same_bytes(forms, name):
    pdf = forms()[name]()
    (page,) = pages_of(pdf)
    assert PAPER.profile.name in page
    assert pdf == forms()[name]()
    assert b"Helvetica" not in pdf


@each_form
def test_a_blank_answers_nothing(name):
    text = text_of(blank_book_forms()[name]())
    assert not any(answer in text for answer in ("☑", "$", "None", "2026"))


@each_form
def test_long_text_is_not_cut(name):
    line = "O'Neil & Sons <Ranch> " * 8 + "LAST"
    assert line in text_of(book_forms_filled_with(line, f"{line} " * 9)[name]())


@pytest.mark.parametrize(
    "name",
    ["transfer", "discontinuance", "alternate-billing", "payment-plan", "disclosure", "easement"],
)
def test_a_utility_may_replace_the_terms(name):
    assert "Our own terms." in printed(name, paper=replace(PAPER, wording={name: "Our own terms."}))


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("certificate", ["Mai Nguyễn and José Ejemplo hold one", "$300.00", "March 9, 2026"]),
        ("transfer", ["☐ By will", "owed is $84.10", "by March 19, 2026", "disconnected"]),
        ("discontinuance", ["March 31, 2026", "9 Sample Lane", "too ☑ Yes"]),
        ("alternate-billing", ["Robin Example", "PO Box 7", "fully responsible"]),
        ("payment-plan", ["March 9, 2026 $100.00 $300.00", "June 9, 2026 $100.00 $0.00"]),
        ("disclosure", ["§182.052", "Account 00417"]),
        ("easement", ["Tract 7", "Block C Lot 14", "perpetual", "15 feet", "Notary Public"]),
        ("returned-check", ["4417", "pay $1,030.00", "by March 19", "Through March 9, 2027"]),
        ("release", ["$100.00 x 2% x 365 / 365", "Paid out $61.50", "Check 1042"]),
        ("cash-report", ["Cash $500.00", "day $1,575.00", "Refund: Pat", "Short $1.25"]),
        ("deposit-slip", ["4417", "Cash $498.75", "Total deposit $1,498.75"]),
    ],
)
def test_what_each_says(name, phrases):
    text = printed(name)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_a_transfer_with_no_debt_and_no_papers_due():
    text = printed("transfer", transfer=TRANSFER.but(owed="0", papers_due_on=None))
    assert "nothing owed" in text
    assert "disconnected" not in text


def test_a_returned_check_threatens_only_what_the_tariff_does():
    void = RETURNED.but(fee="0", redeem_by=None, cash_only_until=None)
    text = printed("returned-check", void=void)
    assert "Total to pay $1,000.00" in text
    assert not any(words in text for words in ("fee", "disconnected", "money order"))


def test_a_deposit_that_all_went_to_the_bill():
    lines = (RELEASE.lines[0], RELEASE.lines[2].but(amount="-100"))
    assert "Nothing was left" in printed("release", release=RELEASE.but(lines=lines, paid_by=""))


@pytest.mark.parametrize(("counted", "result"), [("600", "Neither over"), ("602", "Over $2.00")])
def test_over_or_even(counted, result):
    assert result in printed("cash-report", close=CLOSE.but(counted=Decimal(counted)))


def test_refunds_from_the_change_fund_do_not_lessen_the_deposit():
    text = printed("deposit-slip", close=CLOSE.but(counted=Decimal(60)))
    assert "Cash $0.00 Total deposit $1,000.00" in text
