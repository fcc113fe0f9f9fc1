"""Made-up records to print, ordinary and worst-case, and the means to read a PDF back."""

from collections.abc import Callable
from datetime import date
from io import BytesIO

from PIL import Image, ImageDraw
from pypdf import PdfReader

from forms.applications.application import application_pdf
from forms.applications.quote import quote_pdf
from forms.applications.refusal import refusal_pdf
from forms.applications.temporary_water import temporary_water_pdf
from forms.core.stationery import Stationery
from forms.money.receipt import receipt_pdf
from rules.applications.records import Application, ApplicationForm, IssuedQuote
from rules.core.contact import Address
from rules.core.lines import Line, Priced
from rules.core.utility import Profile
from rules.customers.records import Customer, Identity, Location
from rules.money.entries import Receipt, ReceiptLine, Tender
from rules.tariff.quote import Quote
from rules.tariff.request import Request


def pages_of(pdf: bytes) -> list[str]:
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def text_of(pdf: bytes) -> str:
    return " ".join(pages_of(pdf))


def _logo() -> bytes:
    picture, file = Image.new("RGB", (200, 200), "white"), BytesIO()
    draw = ImageDraw.Draw(picture)
    draw.ellipse((40, 76, 160, 196), "steelblue")
    draw.polygon([(100, 4), (48, 106), (152, 106)], "steelblue")
    picture.save(file, "PNG")
    return file.getvalue()


PAPER = Stationery(
    Profile(
        name="Sample Creek Water Supply Corporation",
        address=Address(street="100 Example Road", city="Sampleton", zip="76500"),
        phone="254-555-0100",
        email="office@example.com",
        pws_id="0000001",
    ),
    _logo(),
)

FORM = ApplicationForm(
    application=Application(
        number="A-000123",
        request=Request(service="both", tenure="renting", good_credit=True),
        applied_on=date(2026, 3, 2),
        tenure_date=date(2026, 2, 20),
        start_date=date(2026, 3, 16),
        former_customer=True,
        previous_address="9 Former Lane, Oldtown, TX 76502",
        reference="REF-77",
        landlord_name="O'Neil & Sons <Ranch>",
        landlord_phone="254-555-0144",
        landlord_address="4 Owner Way, Sampleton, TX 76500",
        inspection_reason="new-construction",
        temporary_water=True,
        future_mailing=Address(street="PO Box 88", city="Futureville", zip="76503"),
        ownership_proof="Warranty deed",
        previous_owner="Pat Placeholder",
        household_size=4,
        livestock="12 goats",
        special_needs="Home dialysis",
        decided_on=date(2026, 3, 9),
        grounds=("No easement was granted", "The fees were not paid"),
        explanation="The line would cross a neighbor’s land.\nWe asked for an easement on March 3.",
    ),
    customer=Customer(
        name="Mai Nguyễn",
        co_applicant="José Ejemplo",
        mailing=Address(street="PO Box 12", city="Mailton", zip="76501-1234"),
        home_phone="254-555-0141",
        day_phone="254-555-0142 x123456",
        cell_phone="254-555-0143",
        email="mai@example.com",
        emergency_contact="text",
    ),
    identity=Identity(
        ssn_last_four="0987",
        drivers_license="TX 00001111",
        birth_date=date(1980, 7, 4),
        ethnicity="Not Hispanic or Latino",
        races=("Asian", "White"),
        sex="Female",
    ),
    location=Location(
        address=Address(street="215 Sample Trail", city="Sampleton", zip="76500"),
        lot="14",
        block="C",
        section="2B",
        subdivision="Example Acres",
        county="Bell",
        area="North system",
        legal_description="Tract 7 of the Example Survey, Abstract 1",
        acreage="2.75",
    ),
)

ISSUED = IssuedQuote(
    number="Q-000045",
    issued_on=date(2026, 3, 2),
    expires_on=date(2026, 4, 1),
    name="Mai Nguyễn",
    phone="254-555-0143",
    address="215 Sample Trail, Sampleton, TX 76500",
    request=Request(meter="1", area="North system"),
    quote=Quote(
        lines=(
            Line(item="member", label="Membership", amount="300", source="§G.16", refundable=True),
            Line(
                item="buy-in",
                label="Equity buy-in",
                amount="3120",
                working="2.0 x $1,560.00",
                source="§G.7",
                inferred="For the manager only",
            ),
            Line(
                item="inspection",
                label="Inspection",
                amount="0",
                working="$75.00, waived: board vote",
                source="§G.4",
            ),
        ),
        notes=("A road bore is charged at cost.",),
        standard=False,
        why="Non-standard service: the meter is larger than standard (§F.1).",
        monthly=Priced(
            lines=(
                Line(item="base", label="Water base rate", amount="40", working='1" meter'),
                Line(item="gallonage", label="Water used", amount="21.25", working="5 x $4.25"),
            ),
            notes=("Rates change each January.",),
        ),
        monthly_gallons=5000,
    ),
)

RECEIPT = Receipt(
    number="R-000310",
    account_id="account",
    received_on=date(2026, 3, 2),
    payer="Mai Nguyễn",
    lines=(
        ReceiptLine(
            item="member",
            label="Membership",
            refundable=True,
            charged="300",
            paid_before="0",
            paid_now="300",
        ),
        ReceiptLine(
            item="buy-in",
            label="Equity buy-in",
            refundable=False,
            charged="3120",
            paid_before="500",
            paid_now="1250",
        ),
    ),
    tenders=(
        Tender(method="check", amount="1000", reference="4417"),
        Tender(method="cash", amount="560"),
    ),
    change="10",
    amount="1550",
)

APPEAL = "You may appeal in writing to the board of directors."


def every_form(
    paper=PAPER, form=FORM, issued=ISSUED, receipt=RECEIPT, appeal=APPEAL
) -> dict[str, Callable[[], bytes]]:
    return {
        "application": lambda: application_pdf(paper, form, member_owned=False, offers_sewer=True),
        "membership": lambda: application_pdf(paper, form, member_owned=True, offers_sewer=True),
        "temporary-water": lambda: temporary_water_pdf(paper, form),
        "quote": lambda: quote_pdf(paper, issued),
        "receipt": lambda: receipt_pdf(paper, receipt),
        "refusal": lambda: refusal_pdf(paper, form, source="§E.9", appeal=appeal),
    }


def blank_forms() -> dict[str, Callable[[], bytes]]:
    return every_form(PAPER, None, None, None)


def forms_filled_with(line: str, note: str, letterhead=True) -> dict[str, Callable[[], bytes]]:
    """Every form, with `line` in each typed field and `note` in each note."""

    def fill(record, names, **more):
        return record.but(**dict.fromkeys(names.split(), line), **more)

    address = Address(street=line, city=line, zip="76500")
    form = ApplicationForm(
        application=fill(
            FORM.application,
            "previous_address reference landlord_name landlord_address ownership_proof "
            "previous_owner livestock",
            future_mailing=address,
            special_needs=note,
            grounds=(line, line),
            explanation=note,
        ),
        customer=fill(FORM.customer, "name co_applicant", mailing=address),
        identity=fill(FORM.identity, "drivers_license ethnicity sex", races=(line,)),
        location=fill(
            FORM.location,
            "lot block section subdivision county area acreage",
            address=address,
            legal_description=note,
        ),
    )
    fee = Line(item="fee", label=line, amount="999999999.99", working=note, source=line)
    quote = ISSUED.quote.but(lines=(fee, fee), notes=(note,), why=line)
    paid = fill(RECEIPT.lines[0], "label", charged="9999999.99")
    tender = fill(RECEIPT.tenders[0], "reference")
    return every_form(
        Stationery(fill(PAPER.profile, "name", address=address), PAPER.logo)
        if letterhead
        else PAPER,
        form,
        fill(ISSUED, "name address", quote=quote, request=Request(area=line)),
        fill(RECEIPT, "payer", lines=(paid,) * 4, tenders=(tender,)),
        note,
    )
