"""The bundled 439 WSC tariff against the figures and rules of the paper one."""

from datetime import date
from decimal import Decimal

import pytest

from rules.tariff.bill import monthly_bill
from rules.tariff.fee_price import price_fee
from rules.tariff.quote import price_quote
from rules.tariff.reading import load_tariff
from rules.tariff.request import Cost, Request
from rules.tariff.terms import terms_on

TERMS = terms_on(load_tariff("439-wsc"), date(2024, 1, 1))
EQUIVALENTS = {"5/8": 1, "1": 2, "1 1/2": 5, "2": 8, "3": 10, "4": 25}


def cost(item, amount):
    return [Cost(item=item, amount=amount)]


def quoted(**request):
    quote = price_quote(TERMS, Request(**request))
    assert not quote.needs
    return [(line.item, line.amount) for line in quote.lines]


def test_base_rates_and_buy_in_follow_the_meter_equivalents():
    assert {size: rate.value for size, rate in TERMS.water.base.items()} == {
        size: 45 * times for size, times in EQUIVALENTS.items()
    }
    for size, times in EQUIVALENTS.items():
        lines = dict(quoted(meter=size, costs=cost("installation", 1)))
        assert (lines["membership"], lines["equity-buy-in"]) == (540, 1560 * times)


def test_a_standard_tap_has_the_four_lines_of_exhibit_a():
    assert quoted() == [
        ("membership", 540),
        ("equity-buy-in", 1560),
        ("installation", 500),
        ("installation", 600),
    ]
    assert price_quote(TERMS, Request()).standard


@pytest.mark.parametrize(
    ("served", "buy_in", "inferred"),
    [
        ({"meter": "2", "homes": 6}, 12_480, False),
        ({"meter": "2", "homes": 12}, 18_720, True),
        ({"meter": "1", "rv_spaces": 10}, 3_120, False),
        ({"meter": "1", "rv_spaces": 30}, 9_360, True),
        ({"meter": "1", "homes": 2, "rv_spaces": 12}, 6_864, True),
        ({"meter": "5/8", "homes": 2}, 3_120, True),
    ],
)
def test_a_master_meter_buys_in_for_its_equivalents_or_its_homes(served, buy_in, inferred):
    quote = price_quote(TERMS, Request(**served, costs=cost("installation", 2000)))
    assert [(line.item, line.amount, bool(line.inferred)) for line in quote.lines] == [
        ("membership", 540, False),
        ("equity-buy-in", buy_in, inferred),
        ("installation", 2000, False),
    ]
    assert not quote.standard


def test_the_drought_and_leak_rules():
    drought, leak = TERMS.policy.drought, TERMS.policy.leak
    assert (drought.from_stage, drought.kinds) == (3, ("new-tap",))
    assert (leak.times_average, leak.days_after_repair, leak.months_between) == (3, 90, 24)


def test_re_service_pays_membership_unless_it_is_still_held():
    request = {"kind": "re-service", "costs": cost("reconnection", 150)}
    assert quoted(**request) == [("membership", 540), ("reconnection", 150)]
    assert quoted(**request, declined=["membership"]) == [("reconnection", 150)]


def test_a_transfer_pays_only_its_fee():
    assert quoted(kind="transfer") == [("transfer", 100)]


@pytest.mark.parametrize("work", ["road-bore", "extension", "deep-main", "investigation"])
def test_special_work_is_non_standard_and_added_at_cost(work):
    quote = price_quote(TERMS, Request(costs=cost(work, 700)))
    assert (quote.standard, quote.total) == (False, 3900)


@pytest.mark.parametrize(
    ("gallons", "charge"),
    [(999, "0"), (10_999, "42.50"), (20_000, "92.50"), (40_000, "207.50"), (41_000, "214.00")],
)
def test_water_is_billed_in_whole_thousands(gallons, charge):
    lines = {line.item: line.amount for line in monthly_bill(TERMS, Request(), gallons).lines}
    assert lines["gallonage"] == Decimal(charge)


@pytest.mark.parametrize(
    ("key", "entered", "amount"),
    [
        ("confidentiality", {}, 5),
        ("history-report", {}, 20),
        ("inspection", {}, 25),
        ("late-charge", {}, 25),
        ("meter-test", {}, 100),
        ("mortgagee-notification", {}, 25),
        ("owner-notification", {}, 5),
        ("reconnect", {}, 100),
        ("returned-check", {}, 35),
        ("re-inspection", {}, 25),
        ("trip", {"quantities": {"trip": 0}}, 50),
        ("trip", {"quantities": {"trip": 3}}, 200),
        ("seasonal-reconnect", {"quantities": {"seasonal-reconnect": 4}}, 180),
        ("seasonal-reconnect", {"quantities": {"seasonal-reconnect": 11}}, 405),
        ("tampering", {"costs": cost("tampering", 200)}, 200),
        ("tampering", {"costs": cost("tampering", 900)}, 270),
        ("tampering", {"costs": cost("tampering", 900), "meter": "1"}, 540),
        ("damage-penalty", {}, 270),
        ("relocation", {"costs": cost("relocation", 815)}, 815),
    ],
)
def test_counter_charges(key, entered, amount):
    (fee,) = (fee for fee in TERMS.fees if fee.key == key)
    line, _ = price_fee(fee, TERMS, Request(**entered))
    assert line.amount == amount
