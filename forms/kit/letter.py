"""How a letter to a customer opens and closes."""

from datetime import date

from forms.core.stationery import Stationery
from forms.kit.fields import Box, grid
from forms.kit.signatures import SignatureLine, signed
from forms.kit.styles import BOLD, LETTER_BODY, Flowables, varied
from forms.kit.text import gap, paragraph, text_heading
from rules.core.contact import Address
from rules.core.dates import long_date
from rules.customers.records import Customer, Location, Served

STRESSED = varied(LETTER_BODY, fontName=BOLD)
A_DATE_TO_WRITE = "_" * 24


def opening(served: Served | None, day: date | None, subject: str) -> Flowables:
    """The subject is followed by the service address and the account."""
    if served is None:
        return unaddressed("Service address")
    place = f" at {served.location.where}" if str(served.location.where) else ""
    subject = f"{subject}{place} (account {served.account.number})"
    return addressed(served.customer, served.location, day, subject, to=served.mailing_address)


def addressed(
    customer: Customer,
    location: Location,
    day: date | None,
    subject: str,
    unnamed: str = "customer",
    to: Address | None = None,
) -> Flowables:
    address = to or customer.mailing or location.where
    addressee = (customer.name, customer.co_applicant, address.street, address.last_line)
    return [
        *gap(14),
        *paragraph(long_date(day), LETTER_BODY),
        *paragraph("\n".join(filter(None, addressee)), LETTER_BODY),
        *gap(),
        *paragraph(subject, STRESSED),
        *paragraph(f"Dear {customer.name or unnamed}:", LETTER_BODY),
    ]


def unaddressed(place: str) -> Flowables:
    rows = [[Box("To", share=3), Box("Date")], [Box("Mailing address")], [Box(place)]]
    return gap(14) + grid(rows) + gap(14)


def lead(text: str) -> Flowables:
    return text_heading(text, varied(STRESSED, spaceAfter=3))


def closing(paper: Stationery) -> Flowables:
    phone = f" at {paper.profile.phone}" if paper.profile.phone else ""
    last = f"If you have questions, or think we have made a mistake, contact our office{phone}."
    return signed(
        paragraph(f"{last}\n\nSincerely,", LETTER_BODY),
        SignatureLine("Signed for the utility", paper.profile.name, dated=False),
    )
