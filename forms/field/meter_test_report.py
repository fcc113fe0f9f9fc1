"""The test of a meter at three flows."""

from collections.abc import Iterator

from forms.field.accuracy_chart import AccuracyChart, ChartMark
from forms.field.report_worker import meter_tester_rows, signer
from forms.kit.fields import Box, BoxRow, grid, one_of, written_in, yes_or_no
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import CELL, SMALL_PRINT, WARNING, Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, paragraph
from forms.kit.verdict import verdict
from rules.core.dates import long_date
from rules.core.meter_size import size_label
from rules.core.money import figure
from rules.core.text import listed
from rules.field.meter_test import UNITS, MeterTest, Unit, percent
from rules.field.records import Report
from rules.field.standards import FLOWS, METER_TYPES, Flow

METER_TEST_TITLE = "Meter test report"

_SHORT: dict[Unit, str] = {"gallons": "gal", "cubic-feet": "cu ft"}
_MEASURES = {
    "Rate, gal/min": 1.1,
    "True volume": 1.1,
    "Start reading": 1.3,
    "End reading": 1.3,
    "Registered": 1.2,
    "Accuracy": 1.1,
    "Limits": 1.45,
}
_STATEMENT = (
    "Accuracy is the volume that the meter registered, divided by the true volume. The limits "
    "include their ends, and are applied before rounding. I tested this meter on the date above, "
    "and this report is true to the best of my knowledge."
)


def meter_test_parts(test: MeterTest | None, report: Report | None) -> Iterator[Flowables]:
    yield gap(7) + grid(_meter(test))
    yield verdict(test.passed if test else None, _meaning(test))
    blank = test is None
    columns = [
        TableColumn("Flow", 0.9 if blank else 0.7),
        *(
            TableColumn(name, share, right=not blank, to_write_in=blank)
            for name, share in _MEASURES.items()
        ),
        TableColumn("Result", 0.8, right=not blank, to_write_in=blank),
    ]
    yield table(columns, [_run(test, flow) for flow in FLOWS])
    if test:
        yield [AccuracyChart([_mark(test, flow) for flow in FLOWS])]
    remarks = Box("Remarks", test.remarks) if test else Box("Remarks", height=110)
    witness = test.witness if test else ""
    yield gap(7) + grid([[remarks], *meter_tester_rows(report)])
    signers = [signer("Tester’s signature", report)]
    signature = report.witness_signature if report else None
    if test is None or witness or signature:
        signers.append(SignatureLine("Witness’s signature", witness, signature=signature))
    yield gap(6) + signed(paragraph(_STATEMENT, SMALL_PRINT), *signers)


def meter_test_answers(test: MeterTest) -> Iterator[tuple[str, str]]:
    yield from written_in(_meter(test))
    for flow, name in FLOWS.items():
        for measure, value in zip(_MEASURES, _measured(test, flow), strict=True):
            yield f"{name}: {measure.lower()}", value


def _meter(test: MeterTest | None) -> list[BoxRow]:
    removed = (long_date(test.removed_on) or "Tested in place") if test else ""
    return [
        [
            Box("Meter serial number", test.serial if test else "", 4),
            Box("Size", size_label(test.size) if test else "", 2),
            Box("Type", METER_TYPES[test.type] if test else "", 3),
            Box("Date removed", removed, 3),
        ],
        [
            one_of("Register reads in", UNITS, test.register_unit if test else None, 3),
            one_of("True volume measured in", UNITS, test.volume_unit if test else None, 3),
            yes_or_no("Repaired meter?", test.repaired if test else None, 2),
            Box("Witness", (test.witness or "None") if test else "", 4),
        ],
    ]


def _accuracy(test: MeterTest, flow: Flow) -> str:
    """A failure that would round to the limit itself says which side of it it is on."""
    rounded, (least, most) = percent(test.accuracy(flow)), test.limits_at(flow)
    if test.passes_at(flow) or not least <= rounded <= most:
        return f"{rounded:,}%"
    return f"{'>' if test.accuracy(flow) > 100 else '<'}{rounded}%"


def _measured(test: MeterTest, flow: Flow) -> list[str]:
    run, (least, most) = test.run(flow), test.limits_at(flow)
    rollover = f"\nrolled over at {figure(run.rolls_over_at)}" if run.rolls_over_at else ""
    return [
        "" if run.rate is None else figure(run.rate),
        f"{figure(run.volume)} {_SHORT[test.volume_unit]}",
        figure(run.start),
        figure(run.end) + rollover,
        f"{figure(run.registered)} {_SHORT[test.register_unit]}",
        _accuracy(test, flow),
        f"{figure(least)} to {figure(most)}%",
    ]


def _run(test: MeterTest | None, flow: Flow) -> list[TableCell]:
    name = FLOWS[flow].removesuffix(" flow")
    if test is None:
        return [(name, "flow"), *[""] * (len(_MEASURES) + 1)]
    cells: list[TableCell] = [value.partition("\n")[::2] for value in _measured(test, flow)]
    return [name, *cells, [("Pass", CELL) if test.passes_at(flow) else ("Fail", WARNING)]]


def _mark(test: MeterTest, flow: Flow) -> ChartMark:
    accuracy, limits = float(test.accuracy(flow)), test.limits_at(flow)
    return ChartMark(FLOWS[flow], accuracy, _accuracy(test, flow), limits, test.passes_at(flow))


def _meaning(test: MeterTest | None) -> str:
    if test is None:
        return "A meter passes if it is within the limits at all three flows."
    if test.passed:
        return "The meter is within the limits at all three flows."
    failed = [flow for flow in FLOWS if not test.passes_at(flow)]
    ways = {
        "more": [FLOWS[flow].lower() for flow in failed if test.accuracy(flow) > 100],
        "less": [FLOWS[flow].lower() for flow in failed if test.accuracy(flow) < 100],
    }
    return " ".join(
        f"At {listed(flows)}, the meter registers {way} water than the limits allow."
        for way, flows in ways.items()
        if flows
    )
