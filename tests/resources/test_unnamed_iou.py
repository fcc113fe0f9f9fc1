"""The bundled tariff of the unnamed utility against the paper one."""

from datetime import date

import pytest

from rules.tariff.reading import load_tariff
from rules.tariff.terms import terms_on
from tests.resources.pricing import bill, charge, cost, count, items, needs, option, quote

TARIFF = load_tariff("unnamed-iou")
TERMS = terms_on(TARIFF, date(2019, 1, 1))


@pytest.mark.parametrize(
    ("meter", "base", "first_credit", "later_credit"),
    [
        ("5/8", "25.58", "-4.68", "-2.20"),
        ("3/4", "25.58", "-4.68", "-2.20"),
        ("1", "63.95", "-11.71", "-5.49"),
        ("1 1/2", "127.90", "-23.41", "-10.98"),
        ("2", "204.64", "-37.46", "-17.56"),
        ("3 compound", "409.28", "-70.24", "-32.93"),
        ("3 turbine", "447.65", "-81.94", "-38.41"),
        ("4 compound", "639.50", "-117.06", "-54.88"),
        ("4 turbine", "767.40", "-140.47", "-65.85"),
        ("6 compound", "1279.00", "-234.12", "-109.75"),
        ("6 turbine", "1598.75", "-292.65", "-137.19"),
    ],
)
def test_base_rates_and_tax_credits(meter, base, first_credit, later_credit):
    before = items(bill(terms_on(TARIFF, date(2018, 12, 31)), 0, meter=meter))
    after = items(bill(TERMS, 0, meter=meter))
    assert (after["base"], before["rider"], after["rider"]) == (base, first_credit, later_credit)


@pytest.mark.parametrize(
    ("gallons", "gallonage", "conservation", "assessment"),
    [(12_000, "27.00", "0.00", "0.50"), (15_000, "37.50", "9.00", "0.61")],
)
def test_the_conservation_surcharge_is_added_and_not_assessed(
    gallons, gallonage, conservation, assessment
):
    assert items(bill(TERMS, gallons)) == {
        "base": "25.58",
        "gallonage": gallonage,
        "conservation": conservation,
        "rider": "-2.20",
        "assessment": assessment,
    }


@pytest.mark.parametrize(
    ("meter", "tap"), [("5/8", 500), ("3/4", 500), ("1", 720), ("1 1/2", 920), ("2", 1120)]
)
def test_taps_by_size(meter, tap):
    assert quote(TERMS, meter=meter).total == tap + 50


def test_a_tap_above_two_inches_is_at_cost():
    assert needs(quote(TERMS, meter="3 turbine")) == ["tap"]
    assert quote(TERMS, meter="3 turbine", **cost("tap", 4000)).total == 4050


@pytest.mark.parametrize(
    ("key", "entered", "amount"),
    [
        ("reconnect", option("reconnect", "non-payment"), "25.00"),
        ("reconnect", option("reconnect", "customer-request"), "30.00"),
        ("seasonal-reconnect", count("seasonal-reconnect", 4), "102.32"),
        ("seasonal-reconnect", count("seasonal-reconnect", 9), "153.48"),
        ("relocation", cost("relocation", 900), "900.00"),
        ("conversion", cost("conversion", 310), "310.00"),
        ("meter-test", cost("meter-test", 60), "25.00"),
        ("late-charge", {}, "5.00"),
        ("returned-check", {}, "25.00"),
        ("transfer", {}, "30.00"),
    ],
)
def test_counter_charges(key, entered, amount):
    assert charge(TERMS, key, **entered) == amount
