"""Utilities that Tapbook does not bundle get their published figures from data alone."""

from datetime import date
from pathlib import Path

import pytest

from rules.tariff.reading import parse_tariff, tariff_text
from rules.tariff.terms import terms_on
from tests.resources.pricing import bill, charge, cost, count, items, needs, option, quote


def utility(name, *changes):
    text = tariff_text(Path(__file__).parent / "utilities" / f"{name}.toml")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return terms_on(parse_tariff(text), date(2025, 1, 1))


@pytest.mark.parametrize(
    ("name", "asked", "published"),
    [
        ("consolidated", {}, 3128),
        ("consolidated", {"kind": "re-service"}, 968),
        ("garfield", {"meter": "5/8"}, 6125),
        ("garfield", {"meter": "3/4"}, 8625),
        ("garfield", {"meter": "1"}, 13_675),
        ("polonia", option("installation", "same-side"), 6950),
    ],
)
def test_published_quotes(name, asked, published):
    assert quote(utility(name), **asked).total == published


@pytest.mark.parametrize(
    ("name", "gallons", "published"),
    [
        ("consolidated", 0, "34.17"),
        ("college-mound", 2000, "52.00"),
        ("college-mound", 5000, "84.50"),
        ("college-mound", 10_000, "151.25"),
        ("college-mound", 25_000, "372.50"),
        ("jeff-davis", 5000, "27.25"),
        ("jeff-davis", 7200, "37.15"),
    ],
)
def test_published_bills(name, gallons, published):
    assert str(bill(utility(name), gallons).total) == published


@pytest.mark.parametrize("name", ["consolidated", "garfield", "polonia"])
def test_an_unpublished_rate_leaves_the_bill_without_a_total(name):
    assert bill(utility(name), 1000).total is None


def test_polonia_across_the_road_is_550_plus_cost_instead():
    polonia, across = utility("polonia"), option("installation", "across")
    assert needs(quote(polonia, **across)) == ["installation"]
    assert quote(polonia, **across, **cost("installation", 1200)).total == 100 + 550 + 1200 + 6000


@pytest.mark.parametrize(("months", "amount"), [(12, "600.00"), (139, "6950.00"), (200, "6950.00")])
def test_polonia_charges_for_idle_months_up_to_a_new_tap(months, amount):
    idle = {"kind": "re-service", **count("idle-months", months)}
    assert needs(quote(utility("polonia"), **idle)) == ["idle-months"]
    made_up_rate = ('"5/8" = { missing = "Not published." }', '"5/8" = 50.00')
    assert items(quote(utility("polonia", made_up_rate), **idle))["idle-months"] == amount


@pytest.mark.parametrize(
    ("key", "entered", "amount"),
    [
        ("road-bore", option("road-bore", "county"), "1111.00"),
        ("road-bore", option("road-bore", "state"), "2222.00"),
        ("road-bore", option("road-bore", "by-the-foot") | count("road-bore", 40), "440.00"),
        ("tap", option("tap", "short"), "1000.00"),
        ("tap", option("tap", "long"), "2000.00"),
        ("service-line", count("service-line", 20), "0.00"),
        ("service-line", count("service-line", 50), "150.00"),
        ("impact", {}, "500.00"),
        ("impact", {"homes": 8}, "4000.00"),
        ("review", count("review", 1), "150.00"),
        ("review", count("review", 4), "225.00"),
        ("late-charge", count("late-charge", 40), "10.00"),
        ("late-charge", count("late-charge", "123.45"), "18.52"),
    ],
)
def test_other_shapes_of_fee(key, entered, amount):
    assert charge(utility("made-up"), key, **entered) == amount


@pytest.mark.parametrize(("tenure", "deposit"), [("buying", 100), ("renting", 200)])
def test_one_deposit_for_owners_and_another_for_renters(tenure, deposit):
    quoted = quote(utility("made-up"), tenure=tenure, **option("tap", "short"))
    assert [line.amount for line in quoted.lines if line.item == "deposit"] == [deposit]


@pytest.mark.parametrize(
    ("increment", "rounding", "amount"),
    [
        (1, "down", "45.45"),
        (10, "down", "45.40"),
        (10, "up", "45.50"),
        (10, "nearest", "45.50"),
        (100, "down", "45.00"),
        (100, "up", "46.00"),
        (100, "nearest", "45.00"),
        (1000, "down", "40.00"),
        (1000, "up", "50.00"),
        (1000, "nearest", "50.00"),
    ],
)
def test_water_billed_in_steps(increment, rounding, amount):
    steps = ("increment = 1", f"increment = {increment}"), ('"down"', f'"{rounding}"')
    assert items(bill(utility("made-up", *steps), 4545))["gallonage"] == amount
