"""The templates load, and charge nothing that a manager has not entered."""

from datetime import date
from decimal import Decimal

import pytest

from resources import tariff_templates
from rules.tariff.reading import load_tariff
from rules.tariff.terms import terms_on
from tests.resources.pricing import bill, charge, needs, quote


@pytest.mark.parametrize(
    ("name", "percent", "new_tap"),
    [
        ("member-owned", "0.5", ["equity-buy-in", "installation", "membership"]),
        ("investor-owned", "1", ["deposit", "tap"]),
    ],
)
def test_a_template_has_the_states_assessment_and_no_amounts(name, percent, new_tap):
    tariff = load_tariff(tariff_templates()[name])
    terms = terms_on(tariff, date(2020, 1, 1))
    assert tariff.utility.kind == name
    assert terms.assessment.percent.value == Decimal(percent)
    assert needs(quote(terms)) == new_tap
    assert needs(bill(terms, 1000)) == ["base", "gallonage"]
    assert {charge(terms, fee.key) for fee in terms.fees if fee.key != "deposit"} == {None}
