"""A quote: each fee with its arithmetic and section, and the estimated monthly bill."""

from collections.abc import Iterator

from forms.core.stationery import Stationery
from forms.kit.fields import Box, BoxRow, grid
from forms.kit.letterhead import Numbered
from forms.kit.page import build_pdf
from forms.kit.styles import DETAIL, Flowables
from forms.kit.tables import TableCell, TableColumn, table, totals
from forms.kit.text import gap, heading, paragraph, text_heading
from forms.kit.wording import bullets
from rules.applications.records import IssuedQuote
from rules.core.choices import CLASSES, REQUEST_KINDS, SERVICES
from rules.core.dates import long_date
from rules.core.lines import Priced
from rules.core.meter_size import size_label
from rules.core.money import dollars, total
from rules.core.text import listed

_COLUMNS = (
    TableColumn("Item", 7),
    TableColumn("Tariff section", 3, if_used=True),
    TableColumn("Amount", 2, right=True),
)
_TOTAL = "Total to start service"
_REFUNDABLE = "Refundable part of the total"
_MONTHLY = "Estimated monthly total"


def quote_pdf(paper: Stationery, issued: IssuedQuote | None) -> bytes:
    parts = _filled(issued) if issued else _blank()
    return build_pdf(
        paper, "Quote for service", Numbered("Quote", issued.number if issued else ""), parts
    )


def _filled(issued: IssuedQuote) -> Iterator[Flowables]:
    quote, monthly = issued.quote, issued.quote.monthly
    refundable = total(line.amount for line in quote.lines if line.refundable)
    yield grid(_particulars(issued)) + gap() + paragraph(quote.why)
    yield heading("Cost to start service")
    yield _priced(quote, _TOTAL, *([(_REFUNDABLE, dollars(refundable))] if refundable else []))
    yield heading(f"Estimated monthly bill, at {quote.monthly_gallons:,} gallons")
    yield _priced(monthly, _MONTHLY)
    yield paragraph(
        "The monthly bill is an estimate, and is not part of the cost to start.", DETAIL
    )
    if notes := (*quote.notes, *monthly.notes):
        yield text_heading("Notes") + bullets(notes)


def _blank() -> Iterator[Flowables]:
    yield grid(_particulars(None))
    yield grid([[Box("Standard or non-standard service, and why")]])
    yield heading("Cost to start service") + table(_COLUMNS, [], blank_rows=7)
    yield totals((_TOTAL, ""), (_REFUNDABLE, ""), strong=[_TOTAL])
    yield heading("Estimated monthly bill, at ____________ gallons")
    yield table(_COLUMNS, [], blank_rows=4) + totals((_MONTHLY, ""))
    yield gap() + grid([[Box("Notes", height=52)]])


def _particulars(issued: IssuedQuote | None) -> Iterator[BoxRow]:
    request = issued.request if issued else None
    yield [
        Box("Prepared for", issued.name if issued else "", 2),
        Box("Phone", issued.phone if issued else ""),
        Box("Date", long_date(issued.issued_on) if issued else ""),
    ]
    terms = []
    if request is None or request.area:
        terms.append(Box("Service area or water system", request.area if request else ""))
    if issued is None or issued.expires_on:
        terms.append(Box("Good through", long_date(issued.expires_on) if issued else ""))
    yield [Box("Service address", issued.address if issued else "", 4 - len(terms)), *terms]
    yield [
        Box("Kind of connection", REQUEST_KINDS[request.kind] if request else ""),
        Box("Type of service", SERVICES[request.service] if request else ""),
        Box("Class", CLASSES[request.customer_class] if request else ""),
        Box("Meter size", size_label(request.meter) if request else ""),
    ]


def _priced(priced: Priced, label: str, *more: tuple[str, str]) -> Flowables:
    rows: list[list[TableCell]] = [
        [
            (f"{line.label} (refundable)" if line.refundable else line.label, line.working),
            ("", line.source),
            dollars(line.amount),
        ]
        for line in priced.lines
    ]
    rows += [[need.label, ("", need.source), "Not known"] for need in priced.needs]
    if priced.total is None:
        unknown = listed([need.label for need in priced.needs])
        sums = totals((label, "Not known"), strong=[_TOTAL])
        sums += paragraph(f"There is no total until we know the amount for: {unknown}.")
    else:
        sums = totals((label, dollars(priced.total)), *more, strong=[_TOTAL])
    return table(_COLUMNS, rows) + sums
