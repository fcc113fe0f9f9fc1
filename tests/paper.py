"""Measures printed pages against the PDF that they came from, with Poppler."""

import io
import subprocess

from PIL import Image, ImageChops, ImageFilter
from pypdf import PdfReader

DOTS_PER_INCH = 150


def page_sizes(pdf):
    return [(p.mediabox.width, p.mediabox.height) for p in PdfReader(io.BytesIO(pdf)).pages]


def ink(pdf, page):
    """The page, white where it is marked. pdftoppm would stretch a picture to whole dots."""
    number = str(page + 1)
    command = ["pdftocairo", "-png", "-gray", "-singlefile", "-r", str(DOTS_PER_INCH)]
    command += ["-f", number, "-l", number, "-", "-"]
    picture = subprocess.run(command, input=pdf, check=True, capture_output=True).stdout
    return Image.open(io.BytesIO(picture)).convert("L").point(lambda grey: 255 * (grey < 200))


def edge_shift(source, printed):
    """The furthest that any edge of the marked area has moved, in dots."""
    return max(abs(a - b) for a, b in zip(source.getbbox(), printed.getbbox(), strict=True))


def stray_ink(source, printed):
    """The share of either page's marks that the other lacks, give or take a dot."""
    return max(
        ImageChops.subtract(one, other.filter(ImageFilter.MaxFilter(3))).histogram()[255]
        / one.histogram()[255]
        for one, other in ((source, printed), (printed, source))
    )
