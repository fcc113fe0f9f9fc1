"""Whole processes: the start, and the packet."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from html import escape
from pathlib import Path
from statistics import median

from pypdf import PdfReader

from benchmarks.figures import Figure, medians, milliseconds
from benchmarks.offices import Sample
from office.applications import papers
from office.core.documents import joined
from office.core.open_office import Office, open_office
from office.customers.case_files import application_files

_ROUNDS = 9
_EMPTY_WINDOW = """
import pydantic, sqlite_utils
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.show()
app.processEvents()
window.grab()
"""
# A child starts with its parent's peak memory, so each is started from a small process.
_MEASURE = """
import os, sys, time
start = time.perf_counter()
_, status, used = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - start, used.ru_maxrss)
sys.exit(status != 0)
"""


def _run(*command: str | Path) -> tuple[float, float]:
    """Milliseconds from start to exit, and the most megabytes in memory."""
    done = subprocess.run(
        [sys.executable, "-S", "-c", _MEASURE, *command], capture_output=True, text=True
    )
    if done.returncode:
        raise RuntimeError(done.stderr)
    seconds, kilobytes = map(float, done.stdout.split()[-2:])
    return seconds * 1000, kilobytes / 1024


def _tapbook(sample: Sample, *words: str | Path) -> tuple[float, float]:
    return _run(sys.executable, "-m", "desktop", "--data", sample.folder, *words)


def start(large: Sample) -> Iterator[Figure]:
    ours, our_memory, empty, empty_memory = medians(
        (*_tapbook(large, "--quit-when-ready"), *_run(sys.executable, "-c", _EMPTY_WINDOW))
        for _ in range(_ROUNDS)
    )
    yield Figure("Start to a filled Today", ours, empty, "an empty window", 2)
    yield Figure("Memory at that point", our_memory, empty_memory, "the same", 2.5, "MB")


def packet(large: Sample, scratch: Path) -> Iterator[Figure]:
    """Each round makes another member's packet for the first time."""
    office_suite = shutil.which("soffice")
    if office_suite is None:
        print("LibreOffice is not installed, so the packet is not measured.", file=sys.stderr)
        return
    with closing(open_office(large.folder)) as office:
        files = application_files(office, False, 100, 100)
    plain = [
        f for f in files if f.application.status == "approved" and not f.application.temporary_water
    ]
    ours, theirs = scratch / "packet.pdf", scratch / "text.fodt"
    profile = f"-env:UserInstallation={(scratch / 'libreoffice').as_uri()}"
    convert = (
        office_suite,
        profile,
        "--headless",
        "--convert-to",
        "pdf",
        "--outdir",
        scratch,
        theirs,
    )
    libraries = "from pydantic import BaseModel; import pypdf, reportlab.platypus"
    rounds = []
    for file in plain[: _ROUNDS + 1]:
        made = _tapbook(large, "packet", file.application.number, ours)[0]
        pages = [page.extract_text() for page in PdfReader(ours).pages]
        theirs.write_text(_document_of(pages), encoding="utf-8")
        rounds.append(
            (made, _run(*convert)[0], _run(sys.executable, "-c", libraries)[0], len(pages))
        )
        if len(PdfReader(theirs.with_suffix(".pdf")).pages) != len(pages):
            raise RuntimeError("LibreOffice made another number of pages.")
        ours.unlink()
    own, base, floor, count = medians(rounds[1:])  # LibreOffice sets itself up in the first
    yield Figure(f"The packet as a PDF, {count:.0f} pages", own, base, "LibreOffice", 1 / 3)
    yield Figure("Only loading its three libraries", floor, base, "LibreOffice")
    with closing(open_office(large.folder)) as office:
        warm = [
            milliseconds(partial(_make_packet, office, f.application.id)) for f in plain[-_ROUNDS:]
        ]
    yield Figure("The packet in an open Tapbook", median(warm), base, "LibreOffice")


def _make_packet(office: Office, application_id: str) -> None:
    joined(papers.application_printouts(office, application_id))


def _document_of(pages: list[str]) -> str:
    """The same words on as many pages, as plain paragraphs."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{space}:1.0"'
        for name, space in (
            ("office",) * 2,
            ("text",) * 2,
            ("style",) * 2,
            ("fo", "xsl-fo-compatible"),
        )
    )
    body = "".join(
        f'<text:p text:style-name="P">{escape(" ".join(p.split()))}</text:p>' for p in pages
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><office:document {spaces} office:version="1.2"'
        ' office:mimetype="application/vnd.oasis.opendocument.text"><office:automatic-styles>'
        '<style:style style:name="P" style:family="paragraph">'
        '<style:paragraph-properties fo:break-before="page"/>'
        '<style:text-properties fo:font-size="9pt"/></style:style></office:automatic-styles>'
        f"<office:body><office:text>{body}</office:text></office:body></office:document>"
    )
