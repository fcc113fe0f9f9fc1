"""The test of a backflow assembly: 30 TAC 290.44(h)."""

from collections.abc import Iterator

from forms.field.report_worker import backflow_tester_rows, signer
from forms.kit.fields import Box, BoxRow, Checks, grid, one_of, written_in, yes_or_no
from forms.kit.signatures import signed
from forms.kit.styles import OPTION, SMALL_PRINT, Flowables
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, paragraph, tick_boxes
from forms.kit.verdict import verdict
from rules.core.dates import long_date, short_date
from rules.field import backflow
from rules.field.backflow import (
    ASSEMBLY_KINDS,
    INSTALLATIONS,
    PARTS,
    AssemblyFacts,
    BackflowTest,
    Device,
    Readings,
    Trial,
    failure_word,
    has_bypass,
    next_test,
    parts_of,
    reading_in_words,
)
from rules.field.records import Report
from rules.field.standards import bundled_standards

BACKFLOW_TITLE = "Backflow test report"

_STATEMENT = (
    "I tested this assembly on the date above, and this report is true to the best of my "
    "knowledge.\nThis is the utility’s own report, not form TCEQ-20700."
)


def backflow_parts(test: BackflowTest | None, report: Report | None) -> Iterator[Flowables]:
    blank = test is None
    shown = test or BackflowTest(
        assembly=AssemblyFacts(kind="RPBA-D", main=Device()),
        first=Trial(main={}),
        limits=bundled_standards().backflow,
    )
    yield gap(7) + grid(_assembly(shown, blank), blank=blank)
    yield gap(4) + (_readings(test) if test else _readings_to_write())
    if test and report:
        yield verdict(test.passed, _meaning(test, report))
    else:
        yield verdict(None, f"Next test due {'_' * 24}")
    notes = [Box("Repairs and parts", shown.repairs), Box("Remarks", shown.remarks)]
    yield grid([notes, _gauge(shown), *backflow_tester_rows(report)], blank=blank)
    yield gap(6) + signed(paragraph(_STATEMENT, SMALL_PRINT), signer("Tester’s signature", report))


def backflow_answers(test: BackflowTest) -> Iterator[tuple[str, str]]:
    yield from written_in([*_assembly(test, blank=False), _gauge(test)])
    for title, readings in _trials(test).items():
        for part, reading in readings.items():
            yield f"{title}: {PARTS[part].lower()}", reading_in_words(part, reading)
    yield "Repairs and parts", test.repairs


def _assembly(test: BackflowTest, blank: bool) -> Iterator[BoxRow]:
    facts = test.assembly
    kind: Box | Checks = (
        Checks("Kind of assembly", list(ASSEMBLY_KINDS), share=8)
        if blank
        else Box("Kind of assembly", ASSEMBLY_KINDS[facts.kind], 8)
    )
    yield [
        kind,
        yes_or_no("On a health hazard?", facts.health_hazard, 2),
        yes_or_no("Non-potable supply?", facts.non_potable, 2),
    ]
    yield _device("Main", facts.main)
    if has_bypass(facts.kind):
        yield _device("Bypass", facts.bypass or Device())
    yield [Box("Where it is", facts.where), Box("What it serves", facts.serves)]
    yield [
        one_of("Installation", INSTALLATIONS, test.installation, 6),
        Box("Serial number of the one replaced", test.old_serial, 4),
        yes_or_no("Installed to code?", test.installed_to_code, 2),
    ]


def _device(which: str, device: Device) -> BoxRow:
    return [
        Box(f"{which} assembly’s maker", device.maker, 3),
        Box(f"{which} model", device.model, 3),
        Box(f"{which} serial number", device.serial, 4),
        Box(f"{which} size", device.size, 2),
    ]


def _gauge(test: BackflowTest) -> BoxRow:
    uses = {True: "Potable", False: "Non-potable"}
    return [
        Box("Gauge make", test.gauge_make),
        Box("Gauge serial number", test.gauge_serial),
        one_of("Gauge used on", uses, test.gauge_potable),
        Box("Gauge checked for accuracy on", short_date(test.gauge_checked_on)),
    ]


def _trials(test: BackflowTest) -> dict[str, Readings]:
    found: dict[str, Readings] = {}
    for title, trial in (("First test", test.first), ("Retest", test.retest)):
        if trial and has_bypass(test.assembly.kind):
            found |= {f"{title}, main": trial.main, f"{title}, bypass": trial.bypass or {}}
        elif trial:
            found[title] = trial.main
    return found


def _readings(test: BackflowTest) -> Flowables:
    parts = parts_of(test.assembly.kind)
    rows: list[list[TableCell]] = [
        [title, *(reading_in_words(p, read[p]) if p in read else "No reading" for p in parts)]
        for title, read in _trials(test).items()
    ]
    return table([TableColumn("Readings"), *(TableColumn(PARTS[part]) for part in parts)], rows)


def _readings_to_write() -> Flowables:
    columns = [TableColumn("Readings", 0.7), *(TableColumn(name) for name in PARTS.values())]
    titles = ("First test,\nmain", "First test,\nbypass", "Retest,\nmain", "Retest,\nbypass")
    rows: list[list[TableCell]] = [[[(title, OPTION)], *map(_to_write, PARTS)] for title in titles]
    return table(columns, rows)


def _to_write(part: backflow.Component) -> TableCell:
    failure = failure_word(part)
    verb = "Opened" if part in ("relief", "air_inlet") else "Held"
    others = ["Tight", failure] if part == "second_check" else [failure]
    return [(f"{verb} at ____ psid", OPTION), tick_boxes(others, OPTION)]


def _meaning(test: BackflowTest, report: Report) -> str:
    trials = (("the first test", test.first), ("the retest", test.retest))
    lines = [
        f"Fault in {name}. {fault}"
        for name, trial in trials
        if trial
        for fault in test.faults_in(trial)
    ]
    if not test.passed:
        due = "Next test due: at once, after repair or replacement."
    elif day := next_test(test, report.done_on):
        due = f"Next test due: {long_date(day)}."
    else:
        due = "Next test due: none is set, as the assembly is not on a health hazard."
    return "\n".join([due, *lines])
