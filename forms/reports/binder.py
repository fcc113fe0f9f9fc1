"""The records that the state's inspector asks for, as one PDF with contents and bookmarks."""

from collections.abc import Sequence
from io import BytesIO

from pypdf import PdfReader, PdfWriter

from forms.core.finished_pdfs import bytes_of
from forms.core.stationery import Stationery
from forms.kit.letterhead import Caption
from forms.kit.page import build_pdf
from forms.kit.stamp import folios_pdf
from forms.kit.tables import TableCell, TableColumn, table
from forms.kit.text import gap, heading, paragraph
from forms.reports.sheet import sheet_pdf
from rules.reports.sheets import Sheet

_TITLE = "Inspector’s binder"
_COLUMNS = (
    TableColumn("Section", 6),
    TableColumn("Listed", 1.5, right=True),
    TableColumn("Documents", 1.5, right=True),
    TableColumn("Binder page", 1.5, right=True),
)

_Section = tuple[Sheet, list[PdfReader]]  # its index comes first


def binder_pdf(
    paper: Stationery, period: str, sections: Sequence[tuple[Sheet, Sequence[bytes]]]
) -> bytes:
    opened = [
        (sheet, [PdfReader(BytesIO(pdf)) for pdf in (sheet_pdf(paper, sheet), *stored)])
        for sheet, stored in sections
    ]
    cover = _cover(paper, period, opened, 1)
    if len(cover.pages) > 1:
        cover = _cover(paper, period, opened, len(cover.pages))
    binder = PdfWriter()
    binder.add_outline_item(title="Contents", page_number=_add(binder, cover))
    for sheet, (index, *documents) in opened:
        section = binder.add_outline_item(
            title=sheet.title, page_number=_add(binder, index), is_open=False
        )
        for number, document in enumerate(documents, 1):
            title = (document.metadata and document.metadata.title) or f"Document {number}"
            binder.add_outline_item(title=title, page_number=_add(binder, document), parent=section)
    _number_pages(binder)
    binder.add_metadata({"/Title": f"{_TITLE} · {period}", "/Author": paper.profile.name})
    binder.page_mode = "/UseOutlines"
    binder.compress_identical_objects()
    return bytes_of(binder)


def _cover(paper: Stationery, period: str, sections: Sequence[_Section], length: int) -> PdfReader:
    rows: list[list[TableCell]] = []
    page = length + 1
    for sheet, pdfs in sections:
        rows.append([sheet.title, f"{len(sheet.rows):,}", f"{len(pdfs) - 1:,}", str(page)])
        page += sum(len(pdf.pages) for pdf in pdfs)
    about = (
        "Each section opens with its index, and its documents follow. The binder’s page number "
        "is at the top right of every page. Each document keeps its own at the foot."
    )
    parts = [heading("Contents"), table(_COLUMNS, rows), gap(), paragraph(about)]
    return PdfReader(BytesIO(build_pdf(paper, _TITLE, Caption(period), parts)))


def _add(binder: PdfWriter, document: PdfReader) -> int:
    """The index of its first page."""
    first = len(binder.pages)
    binder.append(document, import_outline=False)
    return first


def _number_pages(binder: PdfWriter) -> None:
    sizes = [(float(page.mediabox.width), float(page.mediabox.height)) for page in binder.pages]
    folios = PdfReader(BytesIO(folios_pdf("Binder page", sizes)))
    for page, folio in zip(binder.pages, folios.pages, strict=True):
        page.merge_page(folio)
        page.compress_content_streams()
