"""The `meter-test` calculator."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

import click

from desktop.cli.options import DATE, METER, TEXT, data_option, pair, read_date
from desktop.cli.output import json_option, report
from rules.core.errors import BadInput
from rules.core.lines import Priced
from rules.core.money import figure, parse_count, parse_number
from rules.field.meter_adjustment import BilledMonth, meter_adjustment
from rules.field.meter_test import HIGHEST_LIKELY, MeterTest, Run, percent
from rules.field.standards import FLOWS, METER_TYPES, MeterType, bundled_standards
from rules.tariff.reading import load_tariff
from rules.tariff.request import Request
from rules.tariff.terms import terms_on


def _true_volume(text: str) -> Decimal:
    if not (volume := parse_number(text)):
        raise BadInput("No water was run, so there is no accuracy to work out.")
    return volume


_RUN = pair("TRUE:REGISTERED", ":", _true_volume, parse_number)
_MONTH = pair("DATE:GALLONS", ":", read_date, parse_count)


@click.command("meter-test")
@click.option("--meter", type=METER)
@click.option("--type", "kind", type=click.Choice(list(METER_TYPES)), default="displacement")
@click.option("--condition", type=click.Choice(["new", "repaired"]), default="new")
@click.option("--low", type=_RUN, required=True)
@click.option("--mid", type=_RUN, required=True)
@click.option("--high", type=_RUN, required=True)
@click.option("--sure", is_flag=True, help=f"Accept an accuracy above {HIGHEST_LIKELY}%.")
@click.option("--tariff", metavar="ID_OR_FILE")
@click.option("--on", type=DATE, default="today")
@click.option("--area", type=TEXT, default="", metavar="NAME_OR_PWS_ID")
@click.option("--billed", type=_MONTH, multiple=True)
@click.option("--estimate", type=_MONTH, multiple=True, help="A dead meter's real use.")
@json_option
@data_option
def meter_test(
    meter: str | None,
    kind: MeterType,
    condition: str,
    sure: bool,
    tariff: str | None,
    on: date,
    area: str,
    billed: Sequence[tuple[date, int]],
    estimate: Sequence[tuple[date, int]],
    as_json: bool,
    **volumes: tuple[Decimal, Decimal],
) -> int:
    """A meter's accuracy and verdict, and the adjustment to its bills."""
    runs = {flow: Run(volume=true, end=registered) for flow, (true, registered) in volumes.items()}
    limits = bundled_standards().meters[kind]
    test = MeterTest.model_validate(
        {**runs, "type": kind, "repaired": condition == "repaired", "limits": limits}
    )
    shown = {flow: percent(test.accuracy(flow)) for flow in FLOWS}
    if max(shown.values()) > HIGHEST_LIKELY and not sure:
        raise BadInput(
            f"An accuracy of {max(shown.values()):,}% is unlikely, so check it or add --sure."
        )
    if billed and not tariff:
        raise BadInput("--billed needs --tariff, to price the bills.")
    priced = Priced()
    if tariff:
        rates, estimates = load_tariff(tariff), dict(estimate)
        request = Request(area=area, meter=meter or terms_on(rates, on, area).policy.standard_meter)
        months = [
            BilledMonth(billed_on=day, gallons=n, estimate=estimates.get(day)) for day, n in billed
        ]
        priced = meter_adjustment(rates, request, test, on, months)
    notes = [f"The meter {'passes' if test.passed else 'fails'}."] + [
        f"{name}: {shown[flow]}%, against {' to '.join(map(figure, test.limits_at(flow)))}."
        for flow, name in FLOWS.items()
    ]
    accuracy = {flow: str(value) for flow, value in shown.items()}
    return report(
        priced, as_json, notes, verdict="pass" if test.passed else "fail", accuracy=accuracy
    )


COMMANDS = (meter_test,)
