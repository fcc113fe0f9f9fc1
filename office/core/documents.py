"""Issuing documents. Each is kept as its PDF, and a reprint is that same PDF.

The forms are imported on first use, because reportlab is slow to load.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from db.store import file_name
from forms.core.stationery import Stationery
from office.core.open_office import Office
from office.core.settings import logo_of, own_wording
from rules.core.documents import SCAN, Document
from rules.money.drawer import Void
from rules.money.sales import Sale
from rules.safety.permissions import Permission


@dataclass(frozen=True)
class Printout:
    title: str
    pdf: bytes
    document_id: str | None = None  # a blank form is not filed
    wanted: bool = True  # whether it starts ticked in a packet


def stationery(office: Office) -> Stationery:
    return Stationery(office.profile, logo_of(office), own_wording(office))


def issue(
    office: Office,
    kind: str,
    title: str,
    subject_id: str,
    customer_id: str | None,
    render: Callable[[Stationery], bytes],
    *,
    final: bool = True,
) -> Printout:
    """A `final` document is made once. Any other is filed again whenever it comes out different."""
    document = office.store.latest(Document, subject_id=subject_id, kind=kind)
    if document is None or not final:
        pdf = render(stationery(office))
        if document is None or document.file != file_name(pdf):
            document = _file_document(office, kind, title, subject_id, customer_id, pdf)
    return reprint(office, document)


def _file_document(
    office: Office, kind: str, title: str, subject_id: str, customer_id: str | None, pdf: bytes
) -> Document:
    with office.action(Permission.FILE_A_DOCUMENT):
        return office.store.put(
            Document(
                kind=kind,
                title=title,
                subject_id=subject_id,
                customer_id=customer_id,
                filed_on=office.today(),
                file=office.store.put_file(pdf),
            )
        )


def reprint(office: Office, document: Document) -> Printout:
    pdf = office.store.file(document.file)
    if document.kind == "receipt":
        from forms.core.finished_pdfs import marked

        voids = office.store.find(Void, receipt_id=document.subject_id)
        sales_back = office.store.find(Sale, reverses_id=document.subject_id)
        is_void = any(void.returned_tender is None for void in voids) or any(
            sale.returned_tender is None for sale in sales_back
        )
        if document.handed_out or is_void:
            stamp = "VOID" if is_void else "COPY"
            return Printout(f"{document.title} ({stamp.lower()})", marked(pdf, stamp), document.id)
    return Printout(document.title, pdf, document.id)


def joined(printouts: Sequence[Printout]) -> bytes:
    from forms.core.finished_pdfs import join_pdfs

    return printouts[0].pdf if len(printouts) == 1 else join_pdfs([p.pdf for p in printouts])


def mark_handed_out(office: Office, printouts: Iterable[Printout]) -> None:
    with office.action(Permission.HAND_OUT_DOCUMENTS):
        for document_id in filter(None, (printout.document_id for printout in printouts)):
            office.store.put(office.store.get(Document, document_id).but(handed_out=True))


def attach_scan(
    office: Office, customer_id: str, subject_id: str, title: str, path: Path, kind: str = SCAN
) -> None:
    from forms.core.pictures import read_scan

    pdf = read_scan(path)
    if not office.store.latest(Document, subject_id=subject_id, file=file_name(pdf), title=title):
        _file_document(office, kind, title, subject_id, customer_id, pdf)
