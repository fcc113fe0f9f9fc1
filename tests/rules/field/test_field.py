from datetime import date
from decimal import Decimal

import pytest

from rules.field.backflow import faults
from rules.field.deadlines import working_days_after
from rules.field.meter_adjustment import BilledMonth, meter_adjustment
from rules.field.meter_test import MeterTest, Run, accuracy, percent
from rules.field.standards import bundled_standards
from rules.tariff.reading import parse_tariff, tariff_text
from rules.tariff.request import Request

TESTED = date(2025, 3, 15)


def meter(low, mid, high):
    runs = {
        flow: Run(volume=100, end=Decimal(end))
        for flow, end in (("low", low), ("mid", mid), ("high", high))
    }
    return MeterTest(**runs, limits=bundled_standards().meters["displacement"])


def adjusted(test, gallons=22_000, rule="since_last_test = false", last=None, **month):
    tariff = parse_tariff(tariff_text("439-wsc").replace("since_last_test = false", rule))
    months = [BilledMonth(billed_on=date(2025, 2, 1), gallons=gallons, **month)]
    return meter_adjustment(tariff, Request(), test, TESTED, months, last)


def test_the_verdict_is_on_the_unrounded_figure():
    test = meter(100, 100, "101.504")
    assert (percent(test.accuracy("high")), test.passed) == (Decimal("101.50"), False)


def test_a_cubic_foot_register_against_a_gallon_tank():
    assert percent(accuracy(Run(volume=100, end=Decimal("13.37")), "cubic-feet")) == Decimal(
        "100.01"
    )


def test_a_slow_meter_is_billed_back():
    """18,000 at 90% is 20,000: 138.19 against 128.14."""
    assert adjusted(meter(90, 90, 90), 18_000).total == Decimal("10.05")


def test_a_failure_at_low_flow_alone_adjusts_nothing_unless_it_is_weighted():
    """Weighted, 15% of 0 and 85% of 100 is 85%, so 17,000 was 20,000: 138.19 against 123.11."""
    assert adjusted(meter(0, 100, 100), 17_000).total == 0
    assert adjusted(meter(0, 100, 100), 17_000, 'weighting = "15-70-15"').total == Decimal("15.08")


def test_a_dead_meter_needs_an_estimate():
    assert adjusted(meter(0, 0, 0), 0).total is None
    assert adjusted(meter(0, 0, 0), 0, estimate=5_000).total == Decimal("66.58") - Decimal("45.23")


def test_the_last_test_limits_the_adjustment_where_the_tariff_says_so():
    fast, last = meter(110, 110, 110), date(2025, 2, 10)
    assert adjusted(fast, last=last).total == Decimal("-11.56")
    assert adjusted(fast, rule="since_last_test = true", last=last).total == 0


@pytest.mark.parametrize(
    ("kind", "readings", "passes"),
    [
        ("RPBA", {"first_check": "5.0", "second_check": "tight", "relief": "2.0"}, True),
        ("RPBA", {"first_check": "4.9", "second_check": "tight", "relief": "2.0"}, False),
        ("RPBA", {"first_check": "5.0", "second_check": "tight", "relief": "5.0"}, False),
        ("RPBA", {"first_check": "8.0", "second_check": "failed", "relief": "3.0"}, False),
        ("RPBA", {"first_check": "8.0", "second_check": "tight", "relief": "failed"}, False),
        ("DCVA", {"first_check": "1.0", "second_check": "1.0"}, True),
        ("DCVA", {"first_check": "1.0", "second_check": "0.9"}, False),
        ("DCVA", {"first_check": "1.0", "second_check": "tight"}, False),
        ("PVB", {"air_inlet": "1.0", "check": "1.0"}, True),
        ("SVB", {"air_inlet": "0.9", "check": "1.0"}, False),
        ("SVB", {"air_inlet": "1.0"}, False),
    ],
)
def test_backflow_verdict_by_kind(kind, readings, passes):
    taken = {part: r if r.isalpha() else Decimal(r) for part, r in readings.items()}
    assert (not list(faults(kind, taken, bundled_standards().backflow))) == passes


def test_working_days_pass_over_weekends_and_holidays():
    assert working_days_after(date(2026, 12, 21), 5, {date(2026, 12, 25)}) == date(2026, 12, 29)
