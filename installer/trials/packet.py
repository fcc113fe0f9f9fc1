"""Judging the packet that the self-test made, and what Qt printed of it."""

import re
from collections.abc import Sequence
from pathlib import Path

from PIL import Image, ImageStat
from pypdf import PdfReader
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtPdf import QPdfDocument

from installer.trials import expect

_LETTER = (612, 792)
_FORMS = 4  # application, quote, temporary-water agreement, receipt


def check_packet(packet: Path, printed: Path, words: Sequence[str]) -> int:
    """Returns the number of pages."""
    made, sheets = PdfReader(packet).pages, PdfReader(printed).pages
    texts = [" ".join(page.extract_text().split()) for page in made]
    for word in words:
        expect(any(word in text for text in texts), f"the packet does not say {word}")
    footers = re.findall(r"Page (\d+) of (\d+)", " ".join(texts))
    lengths = [int(length) for page, length in footers if page == "1"]
    expect(len(lengths) >= _FORMS, "the packet lacks a form")
    expect(sum(lengths) == len(footers) == len(made), "the packet lacks a page")
    expect(b"SourceSansPro" in packet.read_bytes(), "the packet's font is not embedded")
    expect(len(sheets) == len(made), f"{len(sheets)} of {len(made)} pages were printed")
    for number, sheet in enumerate(sheets, 1):
        size = (round(sheet.mediabox.width), round(sheet.mediabox.height))
        expect(size == _LETTER, f"printed page {number} is not Letter")
        expect(_has_ink(printed, number - 1), f"printed page {number} is blank")
    return len(made)


def _has_ink(pdf: Path, page: int) -> bool:
    document = QPdfDocument()
    document.load(str(pdf))
    drawn = document.render(page, QSize(*_LETTER)).convertToFormat(QImage.Format.Format_RGBA8888)
    document.close()
    picture = Image.frombytes("RGBA", _LETTER, bytes(drawn.constBits()))
    on_paper = Image.alpha_composite(Image.new("RGBA", _LETTER, "white"), picture)
    return 128 < ImageStat.Stat(on_paper.convert("L")).mean[0] < 254.9
