from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from resources import bundled_tariffs, tariff_templates
from rules.core.errors import BadInput
from rules.tariff.amount import SignedAmount
from rules.tariff.areas import places
from rules.tariff.bill import monthly_bill
from rules.tariff.quote import offers, price_quote
from rules.tariff.reading import load_tariff, parse_tariff
from rules.tariff.request import Cost, Request
from rules.tariff.revising import whole_version, with_version
from rules.tariff.terms import schedule_on, terms_on
from rules.tariff.unconfirmed_amounts import confirmed, unconfirmed_amounts
from rules.tariff.writing import tariff_toml

TARIFFS = {key: load_tariff(key) for key in bundled_tariffs()}
DAYS = st.dates(date(2025, 9, 1), date(2030, 1, 1))
CENTS = st.integers(0, 10**7).map(lambda cents: Decimal(cents) / 100)


@st.composite
def situations(draw):
    tariff = TARIFFS[draw(st.sampled_from(sorted(TARIFFS)))]
    area = draw(st.sampled_from(["", *(p.label for p in places(tariff) if p.area.water)]))
    terms = terms_on(tariff, draw(DAYS), area)
    service = draw(st.sampled_from(["water", "both"] if terms.offers("sewer") else ["water"]))
    meter = draw(st.sampled_from(terms.meter_sizes(service)))
    return terms, Request(area=area, service=service, meter=meter)


def adds_up(priced):
    printed = [Decimal(str(line.amount)) for line in priced.lines]
    assert all(amount.as_tuple().exponent == -2 for amount in printed)
    return priced.total == (None if priced.needs else sum(printed))


@given(situations(), CENTS, st.integers(0, 10**6), st.sampled_from(["residential", "commercial"]))
def test_lines_sum_to_the_total(situation, cost, gallons, customer_class):
    terms, request = situation
    request = request.but(customer_class=customer_class, monthly_gallons=gallons)
    costs = [Cost(item=offer.fee.key, amount=cost) for offer in offers(terms, request)]
    assert adds_up(price_quote(terms, request.but(costs=costs)))
    assert adds_up(monthly_bill(terms, request, gallons))


@given(situations(), st.integers(0, 60_000), st.integers(0, 3_000))
def test_more_water_never_costs_less(situation, gallons, more):
    less, greater = (monthly_bill(*situation, used).total for used in (gallons, gallons + more))
    assume(less is not None and greater is not None)
    assert greater >= less


@given(
    st.sampled_from(["439-wsc", "unnamed-iou", "monarch-ivanhoe"]), DAYS, st.integers(1, 400), CENTS
)
def test_a_new_version_changes_no_earlier_date(key, day, days_before, rise):
    tariff = TARIFFS[key]
    terms = schedule_on(tariff, day, "General")
    base = {size: SignedAmount(value=rate.value + rise) for size, rate in terms.water.base.items()}
    changed = replace(terms, water=terms.water.but(base=base), fees=terms.fees[1:])
    revised = with_version(tariff, whole_version(changed, "General"))
    earlier = day - timedelta(days_before)
    assert schedule_on(revised, earlier, "General") == schedule_on(tariff, earlier, "General")
    assert schedule_on(revised, day, "General").water == changed.water
    assert set(map(repr, schedule_on(revised, day, "General").fees)) == set(map(repr, changed.fees))


@pytest.mark.parametrize(
    "path", [*bundled_tariffs().values(), *tariff_templates().values()], ids=lambda p: p.stem
)
def test_a_written_tariff_reads_back_the_same(path):
    tariff = load_tariff(path)
    assert parse_tariff(tariff_toml(tariff)) == tariff


def test_every_doubt_can_be_settled():
    tariff = TARIFFS["monarch-ivanhoe"]
    for doubt in unconfirmed_amounts(tariff):
        tariff = confirmed(tariff, doubt, doubt.value or Decimal(10))
    assert unconfirmed_amounts(tariff) == []


def test_a_mixed_encoding_is_refused_with_its_line(tmp_path):
    path = tmp_path / "mixed.toml"
    path.write_bytes(b"# caf\xe9\n" + bundled_tariffs()["439-wsc"].read_bytes())
    with pytest.raises(BadInput, match="Line 1 "):
        load_tariff(path)
