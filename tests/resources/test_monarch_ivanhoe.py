"""The bundled Ivanhoe tariff against the paper one."""

from datetime import date

import pytest

from rules.tariff.reading import load_tariff
from rules.tariff.terms import terms_on
from tests.resources.pricing import bill, charge, cost, count, items, needs, option, quote

TERMS = terms_on(load_tariff("monarch-ivanhoe"), date(2018, 1, 1), "Ivanhoe Land of Lakes")


def test_the_base_rates():
    assert {size: str(rate.value) for size, rate in TERMS.water.base.items()} == {
        "5/8": "46.47", "3/4": "69.71", "1": "116.18", "1 1/2": "232.37", "2": "371.78",
        "3": "697.09", "4": "1161.81", "6": "2323.62", "8": "3717.80",
    }  # fmt: skip


def test_a_bill_through_all_four_tiers():
    # 2 x 7.04 + 8 x 8.67 + 10 x 9.82 + 5 x 10.47
    assert items(bill(TERMS, 25_000)) == {
        "base": "46.47",
        "gallonage": "233.99",
        "assessment": "2.80",
    }


def test_only_the_standard_meter_has_a_fixed_tap_fee():
    assert items(quote(TERMS)) == {"tap": "700.00", "deposit": "50.00"}
    assert needs(quote(TERMS, meter="3/4")) == ["tap"]


def test_the_deposit_follows_monarchs_rules():
    assert TERMS.policy.inferred
    assert quote(TERMS, age=65).total == quote(TERMS, good_credit=True).total == 700
    business = quote(TERMS, customer_class="commercial", monthly_gallons=25_000)
    assert items(business)["deposit"] == "566.52"


@pytest.mark.parametrize(
    ("key", "entered", "amount"),
    [
        ("relocation", cost("relocation", 450), "450.00"),
        ("relocation", cost("relocation", 900), "700.00"),
        ("conversion", cost("conversion", 900), "900.00"),
        ("reconnect", option("reconnect", "non-payment"), "25.00"),
        ("reconnect", option("reconnect", "customer-request"), "50.00"),
        ("seasonal-reconnect", count("seasonal-reconnect", 4), "185.88"),
        ("seasonal-reconnect", count("seasonal-reconnect", 8), "278.82"),
        ("late-charge", count("late-charge", "283.26"), "28.33"),
        ("meter-test", cost("meter-test", 18), "18.00"),
        ("meter-test", cost("meter-test", 60), "25.00"),
        ("supplemental", count("supplemental", 2), "26.86"),
        ("returned-check", {}, "25.00"),
        ("tampering", {}, "100.00"),
        ("transfer", {}, "45.00"),
    ],
)
def test_counter_charges(key, entered, amount):
    assert charge(TERMS, key, **entered) == amount
