"""Made-up field work to print: ordinary, blank and worst-case."""

from collections.abc import Callable
from datetime import date
from io import BytesIO
from math import cos, sin

from PIL import Image

from forms.field.backflow_letters import backflow_letters_pdf
from forms.field.breach_notice import breach_notice_pdf
from forms.field.correction_notice import correction_notice_pdf
from forms.field.job_list import job_list_pdf
from forms.field.meter_test_request import meter_test_request_pdf
from forms.field.report import blank_report_pdf, report_pdf
from forms.money.adjustment import adjustment_pdf
from rules.core.contact import Address
from rules.core.lines import Line
from rules.core.signatures import Signature
from rules.customers.records import Account, Served
from rules.field.backflow import AssemblyFacts, BackflowTest, Device, Trial
from rules.field.inspection import FURTHER_ITEMS, STATE_ITEMS, Finding, Inspection
from rules.field.meter_test import MeterTest, Run
from rules.field.records import Assembly, Breach, Job, Meter, Photo, Report, Worker, WorkOrder
from rules.field.standards import bundled_standards
from rules.money.entries import Adjustment
from tests.forms.papers import FORM, PAPER

Forms = dict[str, Callable[[], bytes]]

DAY = date(2026, 4, 6)
FEE = "Each re-inspection costs $75.00."
TERMS = "The test costs $100.00, which we refund if the meter fails."

_LOOPS = tuple(
    (round(200 + 4 * n + 35 * cos(n / 3)), round(150 + (70 - n / 3) * sin(n / 3)))
    for n in range(150)
)
SIGNATURE = Signature(strokes=(_LOOPS, ((860, 170),)), signed_on=date(2026, 4, 7))

SERVED = Served(
    account=Account(number="000412", customer_id="customer", location_id="location"),
    customer=FORM.customer,
    location=FORM.location.but(pws_id="0000002", hazards="Two loose dogs"),
)
WORKER = Worker(
    name="Terry Testcase",
    title="Operator",
    company="Example Water Services",
    phone="254-555-0150",
    inspector_license="customer-service",
    inspector_number="CI0000001",
    inspector_until=date(2027, 5, 31),
    tester_number="BP0000002",
    tester_until=date(2028, 1, 31),
)

PASSED = Inspection(
    reason="connection",
    time="9:30 AM",
    findings=tuple(Finding(item=item, complies=True) for item in (*STATE_ITEMS, *FURTHER_ITEMS)),
    service_line=("Copper", "PVC"),
    solder=("Lead-free",),
    remarks="The well is capped.",
)
_WELL = Finding(item=STATE_ITEMS[1], complies=False, note="A well is piped in. Disconnect it.")
FAILED = PASSED.but(
    findings=(PASSED.findings[0], _WELL, *PASSED.findings[2:]),
    remarks="",
    correct_by=date(2026, 4, 20),
)

FACTS = AssemblyFacts(
    kind="RPBA-D",
    main=Device(maker="Acme", model="RP-9", serial="MAIN-1", size='4"'),
    bypass=Device(maker="Bymaker", model="RP-1", serial="BY-2", size='3/4"'),
    where="Vault by the gate",
    serves="Fire line",
    health_hazard=True,
)
_SOUND = {"first_check": "7.2", "second_check": "tight", "relief": "2.8"}
BACKFLOW = BackflowTest(
    assembly=FACTS,
    installation="replacement",
    old_serial="OLD-0",
    installed_to_code=True,
    first=Trial(main=_SOUND | {"first_check": "4.1"}, bypass=_SOUND | {"relief": "failed"}),
    repairs="New check disc and relief seat",
    retest=Trial(main=_SOUND, bypass=_SOUND | {"relief": "3.1"}),
    gauge_make="Gaugeco",
    gauge_serial="G-77",
    gauge_checked_on=date(2026, 1, 5),
    limits=bundled_standards().backflow,
)
ASSEMBLY = Assembly(location_id="location", facts=FACTS, next_test_on=DAY)

METER_TEST = MeterTest(
    serial="M-5501",
    removed_on=date(2026, 4, 3),
    low=Run(rate="0.25", volume=10, start="999980", end="999986.2"),
    mid=Run(rate=2, volume=10, start="999986.2", end="999996.3"),
    high=Run(rate=15, volume=100, start="999996.3", end="99.5"),
    limits=bundled_standards().meters["displacement"],
    witness="Wanda Witness",
)

JOB = Job(
    order=WorkOrder(
        number="W-000031",
        kind="meter-test",
        account_id="account",
        ordered_on=date(2026, 3, 30),
        due_on=date(2026, 4, 3),
        instructions="My bill doubled in March.",
        request_signature=SIGNATURE,
    ),
    served=SERVED,
    worker=WORKER,
    meter=Meter(location_id="location", serial="M-5501", size="5/8"),
    assemblies=(ASSEMBLY,),
)
BREACH = Breach(
    number="B-000002",
    account_id="account",
    noticed_on=DAY,
    what="The house is lived in, and we have no certificate.",
    comply_by=date(2026, 4, 16),
)
ADJUSTMENT = Adjustment(
    number="J-000008",
    report_id="report",
    account_id="account",
    requested_on=DAY,
    facts=(("Meter", "M-5501"), ("Accuracy", "104.00%")),
    lines=tuple(
        Line(
            item="meter-adjustment",
            label=f"Bill of 0{month}/01/2026",
            amount="-1.70",
            working="10,400 gallons ÷ 104.00% = 10,000: $82.50 − $84.20",
            source="§E.5",
        )
        for month in (2, 3)
    ),
    amount="-3.40",
)


def jpeg(size: tuple[int, int]) -> bytes:
    file = BytesIO()
    Image.radial_gradient("L").resize(size).save(file, "JPEG")
    return file.getvalue()


PHOTOS = {"wide": jpeg((160, 120)), "tall": jpeg((120, 160))}


def report_of(body, **more) -> Report:
    report = Report(number="F-000017", order_id="order", done_on=DAY, worker=WORKER, body=body)
    return report.but(**{"signature": SIGNATURE, **more})


def printed(report: Report, *earlier: Report, served: Served = SERVED) -> bytes:
    return report_pdf(PAPER, report, served, photos=PHOTOS, earlier=earlier)


def field_forms() -> Forms:
    return {
        "inspection": lambda: printed(report_of(PASSED)),
        "backflow-test": lambda: printed(report_of(BACKFLOW)),
        "meter-test": lambda: printed(report_of(METER_TEST, witness_signature=SIGNATURE)),
        "correction": lambda: correction_notice_pdf(PAPER, report_of(FAILED), SERVED, fee=FEE),
        "breach": lambda: breach_notice_pdf(PAPER, BREACH, SERVED),
        "letters": lambda: backflow_letters_pdf(PAPER, [(SERVED, [ASSEMBLY])], DAY),
        "request": lambda: meter_test_request_pdf(PAPER, JOB, terms=TERMS),
        "jobs": lambda: job_list_pdf(PAPER, [JOB] * 3, whose=WORKER.name, on=DAY),
        "adjustment": lambda: adjustment_pdf(PAPER, ADJUSTMENT, SERVED),
    }


def blank_field_forms() -> Forms:
    return {
        "inspection": lambda: blank_report_pdf(PAPER, "inspection", FURTHER_ITEMS),
        "backflow-test": lambda: blank_report_pdf(PAPER, "backflow-test"),
        "meter-test": lambda: blank_report_pdf(PAPER, "meter-test"),
        "correction": lambda: correction_notice_pdf(PAPER, None, None, fee=""),
        "breach": lambda: breach_notice_pdf(PAPER, None, None),
        "letters": lambda: backflow_letters_pdf(PAPER, [], DAY),
        "request": lambda: meter_test_request_pdf(PAPER, None, terms=""),
        "jobs": lambda: job_list_pdf(PAPER, [], whose="", on=DAY),
        "adjustment": lambda: adjustment_pdf(PAPER, None, None),
    }


def field_forms_filled_with(line: str, note: str) -> Forms:
    """Every form, with `line` in each typed field and `note` in each note."""

    def fill(record, names, **more):
        return record.but(**dict.fromkeys(names.split(), line), **more)

    address = Address(street=line, city=line, zip="76500")
    served = SERVED.but(
        customer=fill(SERVED.customer, "name co_applicant", mailing=address),
        location=fill(SERVED.location, "area", address=address, hazards=note),
    )
    worker = fill(WORKER, "name title company inspector_number tester_number")
    device = fill(FACTS.main, "maker model serial size")
    facts = fill(FACTS, "where serves", main=device, bypass=device)
    findings = (*FAILED.findings, Finding(item=line, complies=False, note=note))
    inspection = fill(FAILED, "time", findings=findings, remarks=note)
    backflow = fill(
        BACKFLOW, "old_serial gauge_make gauge_serial", assembly=facts, repairs=note, remarks=note
    )
    meter_test = fill(METER_TEST, "serial witness", remarks=note)
    job = Job(
        order=JOB.order.but(instructions=note),
        served=served,
        worker=worker,
        meter=fill(JOB.meter, "serial"),
    )
    adjustment = ADJUSTMENT.but(
        facts=((line, line),), lines=(fill(ADJUSTMENT.lines[0], "label working source"),)
    )

    def corrected(old, new):
        photos = [Photo(file=file, caption=line) for file in PHOTOS]
        report = report_of(new, version=2, correction=note, worker=worker, photos=photos)
        return printed(report, report_of(old), served=served)

    return {
        "inspection": lambda: corrected(FAILED, inspection),
        "backflow-test": lambda: corrected(BACKFLOW, backflow),
        "meter-test": lambda: corrected(METER_TEST, meter_test),
        "correction": lambda: correction_notice_pdf(PAPER, report_of(inspection), served, fee=line),
        "breach": lambda: breach_notice_pdf(PAPER, BREACH.but(what=note), served),
        "letters": lambda: backflow_letters_pdf(
            PAPER, [(served, [ASSEMBLY.but(facts=facts)])], DAY
        ),
        "request": lambda: meter_test_request_pdf(PAPER, job, terms=note),
        "jobs": lambda: job_list_pdf(PAPER, [job, job], whose=line, on=DAY),
        "adjustment": lambda: adjustment_pdf(PAPER, adjustment, served),
    }
