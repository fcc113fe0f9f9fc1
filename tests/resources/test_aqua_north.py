"""The bundled Aqua Texas tariff against the paper one, and against its own arithmetic."""

from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

from rules.core.errors import BadInput
from rules.tariff.areas import find_place, places
from rules.tariff.reading import load_tariff
from rules.tariff.terms import schedule_on, terms_on
from tests.resources.pricing import bill, charge, cost, count, items, needs, option, quote

AQUA = load_tariff("aqua-north")
DAY = date(2025, 8, 6)
NORTH, H2O, UNION_HILL, BLUE_WATER_KEY = (
    terms_on(AQUA, DAY, pws_id) for pws_id in ("0010038", "1110017", "1070032", "1070107")
)
SECOND = schedule_on(AQUA, DAY, "Area not known")
MULTIPLES = {
    "5/8": "1", "1": "2.5", "1 1/2": "5", "2": "8", "3": "16", "4": "25", "6": "50", "8": "80",
    "10": "115", "12": "215",
}  # fmt: skip


def test_every_system_is_on_its_schedule():
    assert Counter(area.schedule for area in AQUA.areas) == {
        "General": 137,
        "Formerly Texas H2O": 9,
        "Union Hill": 1,
        "Blue Water Key": 2,
    }
    for place in places(AQUA):
        assert find_place(AQUA, place.label) == place


def test_union_hill_names_two_places_with_different_fees():
    with pytest.raises(BadInput, match="more than one place"):
        find_place(AQUA, "Union Hill")


@pytest.mark.parametrize("meter", MULTIPLES)
def test_base_rates_and_the_improvement_charge_are_fixed_multiples(meter):
    times = Decimal(MULTIPLES[meter])
    for terms in (NORTH, SECOND, UNION_HILL):
        lines = items(bill(terms, 0, meter=meter))
        assert Decimal(lines["base"]) == Decimal("45.06") * times
        assert Decimal(lines["system-improvement"]) == Decimal("6.50") * times
    assert schedule_on(AQUA, date(2014, 8, 31), "Area not known").water.base[meter].value == (
        41 * times
    )


@pytest.mark.parametrize(
    ("terms", "rates"),
    [
        (H2O, "48.41 121.03 242.05 387.28 726.15 1210.25"),
        (BLUE_WATER_KEY, "23.25 23.25 38.46 76.72 122.80 230.39 384.06"),
    ],
)
def test_the_other_base_rates(terms, rates):
    assert [str(rate.value) for rate in terms.water.base.values()] == rates.split()


@pytest.mark.parametrize(
    ("day", "gallonage"),
    [
        (date(2013, 12, 31), "144.80"),
        (date(2014, 1, 1), "146.65"),
        (date(2015, 1, 1), "148.30"),
    ],
)
def test_the_north_regions_three_years(day, gallonage):
    assert items(bill(terms_on(AQUA, day), 25_000))["gallonage"] == gallonage


@pytest.mark.parametrize(
    ("day", "rider"),
    [(date(2018, 4, 30), None), (date(2018, 5, 1), "-3.26"), (date(2019, 1, 1), "-2.34")],
)
@pytest.mark.parametrize("schedule", ["General", "Area not known"])
def test_the_tax_credit_by_date(schedule, day, rider):
    assert items(bill(schedule_on(AQUA, day, schedule), 0)).get("rider") == rider


def test_the_pass_through_before_march_2025_is_missing():
    assert needs(bill(terms_on(AQUA, date(2025, 2, 28)), 10_000)) == ["pass-through", "rider"]
    assert items(bill(terms_on(AQUA, date(2025, 3, 1)), 10_000))["pass-through"] == "5.09"


@pytest.mark.parametrize(
    ("terms", "gallons", "amounts"),
    [
        (NORTH, 10_000, "45.06 39.00 5.09 -4.64 6.50 0.91"),
        (terms_on(AQUA, DAY, "April Cove"), 10_000, "45.06 39.00 5.09 -4.64 none 0.85"),
        (SECOND, 35_000, "45.06 138.95 17.81 -10.49 6.50 1.98"),
        (H2O, 10_000, "48.41 35.00 none -4.34 6.50 0.86"),
        (UNION_HILL, 10_000, "45.06 39.00 none -4.37 6.50 0.86"),
        (BLUE_WATER_KEY, 12_000, "23.25 19.00 none -2.20 6.50 0.47"),
    ],
)
def test_a_whole_bill_on_each_schedule(terms, gallons, amounts):
    keys = ("base", "gallonage", "pass-through", "rider", "system-improvement", "assessment")
    lines = dict(zip(keys, amounts.split(), strict=True))
    assert items(bill(terms, gallons)) == {k: v for k, v in lines.items() if v != "none"}


@pytest.mark.parametrize(
    ("terms", "lines", "lost"),
    [
        (NORTH, {}, ["deposit", "tap"]),
        (H2O, {}, ["deposit", "tap"]),
        (UNION_HILL, {"tap": "1100.00", "deposit": "50.00"}, []),
        (BLUE_WATER_KEY, {"deposit": "50.00"}, ["tap"]),
    ],
)
def test_a_new_tap_on_each_schedule(terms, lines, lost):
    assert (items(quote(terms)), needs(quote(terms))) == (lines, lost)


@pytest.mark.parametrize(
    ("terms", "key", "entered", "amount"),
    [
        (NORTH, "inspection", {}, "100.00"),
        (NORTH, "re-inspection", {}, "100.00"),
        (NORTH, "tampering", {}, "85.00"),
        (NORTH, "returned-check", {}, "25.00"),
        (NORTH, "late-charge", count("late-charge", "91.92"), "9.19"),
        (NORTH, "meter-test", cost("meter-test", 40), "25.00"),
        (NORTH, "reconnect", option("reconnect", "non-payment"), None),
        (NORTH, "transfer", {}, None),
        (UNION_HILL, "transfer", {}, "50.00"),
        (UNION_HILL, "late-charge", count("late-charge", "87.05"), "8.71"),
        (UNION_HILL, "reconnect", option("reconnect", "customer-request"), None),
        (BLUE_WATER_KEY, "reconnect", option("reconnect", "non-payment"), "25.00"),
        (BLUE_WATER_KEY, "reconnect", option("reconnect", "customer-request"), "60.00"),
        (BLUE_WATER_KEY, "seasonal-reconnect", {}, "156.75"),
        (BLUE_WATER_KEY, "late-charge", {}, "5.00"),
        (BLUE_WATER_KEY, "returned-check", {}, "15.00"),
        (BLUE_WATER_KEY, "meter-test", {}, "25.00"),
        (BLUE_WATER_KEY, "relocation", {}, None),
    ],
)
def test_counter_charges(terms, key, entered, amount):
    assert charge(terms, key, **entered) == amount


@pytest.mark.parametrize("terms", [H2O, BLUE_WATER_KEY])
def test_two_schedules_list_no_inspection_or_tampering_fee_and_take_no_cards(terms):
    assert not {"inspection", "re-inspection", "tampering"} & {fee.key for fee in terms.fees}
    assert "card" not in terms.policy.payment_methods
