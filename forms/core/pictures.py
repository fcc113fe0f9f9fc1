"""Files that someone picks: a scan to keep as a PDF, a report's photo, the letterhead's logo."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps, ImageSequence, TiffImagePlugin, UnidentifiedImageError
from pypdf import PdfReader
from pypdf.errors import DependencyError

from forms.core.finished_pdfs import join_pdfs
from rules.core.errors import BadInput

LARGEST_SCAN_MB = 25
LARGEST_PHOTO_MB = 25
LARGEST_LOGO_MB = 10
MOST_MEGAPIXELS = 60  # a legal page at 600 dpi is 43, and a phone's photo up to 50
MOST_MEGAPIXELS_IN_ALL = 450
MOST_PAGES = 50
PHOTO_PIXELS = 1600
LOGO_PIXELS = 600

_DPI = 200
_BLACK_AND_WHITE_DPI = 300
_SCAN_KINDS = "a PDF, PNG, JPEG or TIFF file"
_PICTURE_KINDS = "a PNG, JPEG, TIFF or WebP picture"

# With no handler, Python prints these libraries' remarks about a damaged file.
for _library in ("pypdf", "PIL"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def read_scan(path: Path) -> bytes:
    """A PDF as it is, or a picture turned upright on a Letter page."""
    data = _read(path, LARGEST_SCAN_MB)
    with _explained(path, data, _SCAN_KINDS):
        if b"%PDF-" in data[:1024]:
            _check_pdf(path, data)
            return data
        picture = _open(data)
        pages = _checked_pages(path, picture)
        return join_pdfs([_letter_page(picture, page) for page in range(pages)])


def read_photo(path: Path) -> bytes:
    """A JPEG, at most PHOTO_PIXELS each way."""
    return _shrunk(path, LARGEST_PHOTO_MB, PHOTO_PIXELS, "JPEG")


def read_logo(path: Path) -> bytes:
    """A PNG, at most LOGO_PIXELS each way."""
    return _shrunk(path, LARGEST_LOGO_MB, LOGO_PIXELS, "PNG")


def _shrunk(path: Path, largest_mb: int, pixels: int, saved_as: str) -> bytes:
    data = _read(path, largest_mb)
    with _explained(path, data, _PICTURE_KINDS):
        picture = _open(data)
        _checked_pages(path, picture)
        image = _upright(picture, 0)
        image.thumbnail((pixels, pixels))
        image.info.clear()  # a phone records where each photo was taken
        file = BytesIO()
        image.save(file, saved_as, quality=80)
        return file.getvalue()


def _read(path: Path, largest_mb: int) -> bytes:
    try:
        if not path.is_file():
            raise BadInput(f"There is no file called “{path.name}” in that folder.")
        if path.stat().st_size > largest_mb * 2**20:
            raise BadInput(f"“{path.name}” is too large. The most is {largest_mb} MB.")
        data = path.read_bytes()
    except OSError as error:
        raise BadInput(f"“{path.name}” could not be opened: {error.strerror}.") from error
    if not data:
        raise BadInput(f"“{path.name}” is empty.")
    return data


@contextmanager
def _explained(path: Path, data: bytes, kinds: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if data.startswith(tuple(TiffImagePlugin.PREFIXES)):
                # Pillow only warns where a TIFF's list of pages breaks off, and drops the rest.
                warnings.filterwarnings("error", "(Possibly )?corrupt EXIF|truncated")
            yield
    except BadInput:
        raise
    except UnidentifiedImageError as error:
        raise BadInput(f"“{path.name}” cannot be read. Choose {kinds}.") from error
    except Image.DecompressionBombError as error:
        raise _too_many_pixels(path) from error
    except Exception as error:  # Pillow and pypdf raise almost anything at a damaged file.
        raise _damaged(path) from error


def _damaged(path: Path) -> BadInput:
    return BadInput(f"“{path.name}” is damaged or cut short. Scan it or save it again.")


def _too_many_pixels(path: Path) -> BadInput:
    return BadInput(
        f"“{path.name}” is too detailed. The most is {MOST_MEGAPIXELS} megapixels a page and "
        f"{MOST_MEGAPIXELS_IN_ALL} in all, so scan or save it at a lower resolution."
    )


def _check_pdf(path: Path, data: bytes) -> None:
    if b"%%EOF" not in data.rstrip(b"\0\r\n\t ")[-1024:]:
        raise _damaged(path)
    locked = BadInput(f"“{path.name}” is locked with a password. Save a copy without one.")
    try:
        reader = PdfReader(BytesIO(data))
    except DependencyError as error:  # it needs a cipher
        raise locked from error
    if reader.is_encrypted:
        raise locked
    if not reader.pages:
        raise BadInput(f"“{path.name}” has no pages.")
    join_pdfs([data])  # reads every object that printing it will need


def _open(data: bytes) -> Image.Image:
    formats = ("PNG", "JPEG", "TIFF", "WEBP")
    Image.open(BytesIO(data), formats=formats).verify()
    return Image.open(BytesIO(data), formats=formats)


def _checked_pages(path: Path, picture: Image.Image) -> int:
    """How many pages there are, found from the headers before any is decoded."""
    pixels = []
    # A phone's JPEG and a PNG can hold further frames, which are not pages.
    for page in ImageSequence.Iterator(picture) if picture.format == "TIFF" else [picture]:
        pixels.append(page.width * page.height / 1e6)
        if len(pixels) > MOST_PAGES:
            raise BadInput(f"“{path.name}” has too many pages. The most is {MOST_PAGES}.")
    if max(pixels) > MOST_MEGAPIXELS or sum(pixels) > MOST_MEGAPIXELS_IN_ALL:
        raise _too_many_pixels(path)
    return len(pixels)


def _upright(picture: Image.Image, page: int) -> Image.Image:
    """One page as it would look on white paper, in gray or RGB."""
    picture.seek(page)
    image = ImageOps.exif_transpose(picture)
    if image.mode.startswith("I"):  # 16 bits, which convert() would clip to white
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    if image.has_transparency_data:
        white = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(white, image.convert("RGBA"))
    return image.convert("L" if image.mode in ("1", "L") else "RGB")


def _letter_page(picture: Image.Image, page: int) -> bytes:
    image = _upright(picture, page)
    across, down = map(float, picture.info.get("dpi", (1, 1)))
    stretch = across / down if across > 0 and down > 0 else 1  # a fax's dots are not square
    file = BytesIO()
    if picture.mode == "1":  # black and white is much smaller kept so than as a JPEG
        sheet = _on_letter(image, stretch, _BLACK_AND_WHITE_DPI)
        sheet.convert("1", dither=Image.Dither.NONE).save(
            file, "PDF", resolution=_BLACK_AND_WHITE_DPI
        )
    else:
        _on_letter(image, stretch, _DPI).save(file, "PDF", resolution=_DPI, quality=80)
    return file.getvalue()


def _on_letter(image: Image.Image, stretch: float, dpi: int) -> Image.Image:
    sheet = Image.new(image.mode, (int(8.5 * dpi), 11 * dpi), "white")
    width, height = image.width, image.height * stretch
    scale = min(sheet.width / width, sheet.height / height)
    fitted = image.resize((max(1, round(width * scale)), max(1, round(height * scale))))
    sheet.paste(fitted, ((sheet.width - fitted.width) // 2, (sheet.height - fitted.height) // 2))
    return sheet
