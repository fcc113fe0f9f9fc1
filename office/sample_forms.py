"""Every form, filled for a made-up applicant."""

from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from office.applications import save_application
from office.decisions import refuse
from office.papers import packet
from office.samples import sample_form, sample_payment
from office.settings import set_up_office
from rules.records.documents import Document


def sample_forms(tariff_text: str) -> dict[str, bytes]:
    """Each PDF by its form's name."""
    with (
        TemporaryDirectory(prefix="tapbook-") as scratch,
        closing(set_up_office(Path(scratch), tariff_text)) as office,
    ):
        file = save_application(office, sample_form(office, 1, building=True))
        sample_payment(office, file, file.due, 1)
        packet(office, file.application.id)
        grounds = file.policy.refusal_grounds[:1]
        refuse(office, file.application.id, grounds, "This is a sample letter.")
        return {doc.kind: office.store.file(doc.file) for doc in office.store.find(Document)}
