from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rules.core.contact import parse_phone
from rules.core.dates import age_on, parse_date
from rules.core.errors import BadInput
from rules.core.meter_size import parse_meter_size
from rules.core.money import dollars, parse_money, to_the_cent
from rules.core.text import parse_line

TODAY = date(2026, 12, 21)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [("1,250", "1250.00"), (" $12.5 ", "12.50"), (".05", "0.05"), ("0", "0.00")],
)
def test_money(typed, amount):
    assert str(parse_money(typed)) == amount


@pytest.mark.parametrize(
    "typed", ["", "12,50", "1,2345", "0,500", "-5", "1e3", "NaN", "1.005", "1 000", "٣", "9" * 40]
)
def test_money_is_never_guessed(typed):
    with pytest.raises(BadInput):
        parse_money(typed)


@given(st.integers(0, 10**11 - 1))
def test_printed_money_reads_back(cents):
    assert parse_money(dollars(Decimal(cents) / 100)) == Decimal(cents) / 100


def test_halves_round_up_and_zero_has_no_sign():
    assert [str(to_the_cent(Decimal(n))) for n in ("0.225", "1.425", "-0.001")] == [
        "0.23",
        "1.43",
        "0.00",
    ]


@pytest.mark.parametrize(
    "typed", ["1/5/27", "01/05/2027", "1-5-27", "010527", "2027-01-05", "Jan 5, 2027", "1/5"]
)
def test_dates(typed):
    assert parse_date(typed, TODAY) == date(2027, 1, 5)


def test_a_birth_year_is_never_ahead():
    assert parse_date("1/5/40", TODAY, past=True) == date(1940, 1, 5)


@pytest.mark.parametrize("typed", ["", "2/30/26", "13/1/26", "1/5/202", "1/5/0026", "Smarch 5"])
def test_impossible_dates(typed):
    with pytest.raises(BadInput):
        parse_date(typed, TODAY)


def test_age_turns_on_the_birthday():
    assert [age_on(date(2026, 3, day), date(1961, 3, 2)) for day in (1, 2)] == [64, 65]


@pytest.mark.parametrize(
    ("size", "spellings"),
    [
        ("5/8", ["5/8", "5/8x3/4", '5/8" x 3/4"', "⅝″ × ¾″", "0.625"]),
        ("3/4", ["3/4", ".75", "3/4 inch"]),
        ("1 1/2", ["1.5", '1 1/2"', "1½", "1-1/2"]),
        ("2 turbine", ["2T", '2" turbine']),
    ],
)
def test_meter_sizes(size, spellings):
    assert {parse_meter_size(spelling) for spelling in spellings} == {size}


@pytest.mark.parametrize("typed", ["", "0", "1/0", "11/2", "1.3", "1x3/4", "big"])
def test_not_meter_sizes(typed):
    with pytest.raises(BadInput):
        parse_meter_size(typed)


def test_phones():
    assert parse_phone("+1 254.555.0142 x7") == "(254) 555-0142 ext. 7"
    with pytest.raises(BadInput):
        parse_phone("555-0142")


@pytest.mark.parametrize("typed", ["SSN 123-45-6789", "4111-1111-1111-1111", "x" * 301])
def test_text_that_is_never_kept(typed):
    with pytest.raises(BadInput):
        parse_line(typed)
