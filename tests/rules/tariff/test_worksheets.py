from decimal import Decimal

import pytest

from rules.core.errors import FieldProblems
from rules.tariff.worksheets import WORKSHEETS


def answer(key, **figures):
    sheet = WORKSHEETS[key]
    return str(
        sheet.work({each.key: Decimal(figures.get(each.key, 0)) for each in sheet.inputs})[-1].value
    )


@pytest.mark.parametrize(
    ("key", "figures", "expected"),
    [
        # 4.00 + 0.5 x 4.00 x 0.2 / 0.8
        ("temporary-rate", {"rate": 4, "reduction": 20, "recovered": 50}, "4.50"),
        (
            "temporary-rate",
            {"rate": 4, "reduction": 20, "recovered": 50, "restricted": 1, "region": 5},
            "4.10",
        ),
        # 3.50 + 0.34 / (1 - 0.15), the loss of 22% being capped
        ("purchased-water", {"rate": "3.5", "change": "0.34", "loss": 22, "loss_cap": 15}, "3.90"),
        ("purchased-water", {"rate": "3.5", "change": "-0.45", "loss": 10}, "3.00"),
        ("part-purchased", {"new_cost": 13000, "old_cost": 10000, "gallons": 20_000_000}, "0.15"),
        ("franchise", {"rate": "7.25", "fees": 1200, "gallons": 10_000_000}, "7.37"),
        # Collected 5,000 too little and had 1,000 over: (50,000 + 4,000) / 90,000
        (
            "true-up",
            {"costs": 50000, "billed": 45000, "carried": 1000, "gallons": 90_000_000},
            "0.6000",
        ),
    ],
)
def test_formula(key, figures, expected):
    assert answer(key, **figures) == expected


@pytest.mark.parametrize(
    ("key", "figures", "field"),
    [
        ("buy-in", {"assets": 100}, "members"),
        ("buy-in", {"assets": 100, "debt": 101, "members": 1}, "assets"),
        ("temporary-rate", {"rate": 4, "reduction": 100, "recovered": 50}, "reduction"),
        ("temporary-rate", {"rate": 4, "reduction": "0.2", "recovered": 50}, "reduction"),
        ("franchise", {"rate": 4, "fees": 5}, "gallons"),
    ],
)
def test_figures_that_cannot_be_right(key, figures, field):
    with pytest.raises(FieldProblems) as refused:
        answer(key, **figures)
    assert list(refused.value.problems) == [field]
