"""Papers on file: the PDFs that Tapbook issued, and the scans that a clerk attached."""

from datetime import date

from rules.records.base import Record


class Document(Record):
    table = "documents"

    kind: str  # a form's name, or "scan"
    title: str
    subject_id: str  # the application, quote or receipt that it is about
    customer_id: str | None = None
    filed_on: date
    file: str  # the SHA-256 of the PDF
    handed_out: bool = False  # printed or saved at least once
