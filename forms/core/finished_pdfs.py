"""Finished PDFs, joined into one print job or marked as a copy or as void."""

from collections.abc import Sequence
from io import BytesIO

from pypdf import PdfReader, PdfWriter


def join_pdfs(pdfs: Sequence[bytes]) -> bytes:
    packet = PdfWriter()
    for pdf in pdfs:
        packet.append(BytesIO(pdf), import_outline=False)
    return bytes_of(packet)


def marked(pdf: bytes, word: str) -> bytes:
    """The mark goes under what is printed, so it hides nothing."""
    from forms.kit.stamp import stamp_pdf  # reportlab is slow to load

    copy = PdfWriter(clone_from=BytesIO(pdf))
    for page in copy.pages:
        stamp = stamp_pdf(word, float(page.mediabox.width), float(page.mediabox.height))
        page.merge_page(PdfReader(BytesIO(stamp)).pages[0], over=False)
        page.compress_content_streams()
    copy.compress_identical_objects()
    return bytes_of(copy)


def bytes_of(writer: PdfWriter) -> bytes:
    file = BytesIO()
    writer.write(file)
    return file.getvalue()
