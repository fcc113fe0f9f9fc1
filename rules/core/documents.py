"""Papers on file: the PDFs that Tapbook issued, and the scans that a clerk attached."""

from datetime import date

from rules.core.marks import RecordId, StoredFile
from rules.core.record import Part, Record

SCAN, CERTIFICATE_SCAN = "scan", "certificate-scan"
# The only papers that a field station holds. Any other may show identity details or money.
_FIELD_PAPERS = {
    "inspection",
    "correction-notice",
    "meter-test-request",
    "meter-test",
    "backflow-test",
    CERTIFICATE_SCAN,
}


class Document(Record):
    table = "documents"

    kind: str  # a form's name, or a kind of scan
    title: str
    subject_id: RecordId  # the application, quote or receipt that it is about
    customer_id: RecordId | None = None
    filed_on: date
    file: StoredFile  # the SHA-256 of the PDF
    handed_out: bool = False  # printed or saved at least once

    @property
    def is_scan(self) -> bool:
        return self.kind in (SCAN, CERTIFICATE_SCAN)

    @property
    def part(self) -> Part:
        return Part.WORK if self.kind in _FIELD_PAPERS else Part.BOOKS
