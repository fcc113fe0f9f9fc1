from io import BytesIO

import pytest
from PIL import ExifTags, Image
from pypdf import PdfReader, PdfWriter

from forms.core import pictures
from forms.core.pictures import read_logo, read_photo, read_scan
from rules.core.errors import BadInput
from tests.forms.papers import every_form

each_reader = pytest.mark.parametrize("read", [read_scan, read_photo, read_logo])


def dark_on_top(size=(170, 220)):
    picture = Image.new("L", size, "white")
    picture.paste(0, (0, 0, size[0], size[1] // 2))
    return picture


def saved(path, picture, **options):
    picture.save(path, **options)
    return path


def sheets(pdf):
    pages = PdfReader(BytesIO(pdf)).pages
    assert all((page.mediabox.width, page.mediabox.height) == (612, 792) for page in pages)
    return [page.images[0].image for page in pages]


def shades(picture):
    """The corners, a quarter of the way in: 0 is black and 4 is white."""
    gray, (width, height) = picture.convert("L"), picture.size
    spots = [(width * x // 4, height * y // 4) for y in (1, 3) for x in (1, 3)]
    return [round(gray.getpixel(spot) / 64) for spot in spots]


def test_a_pdf_is_kept_byte_for_byte(tmp_path):
    pdf = every_form()["receipt"]()
    (tmp_path / "scan.dat").write_bytes(pdf)
    assert read_scan(tmp_path / "scan.dat") == pdf


@pytest.mark.parametrize(
    "case", ["1.tif", "L.png", "P.png", "LA.png", "RGB.jpg", "RGBA.png", "CMYK.jpg", "CMYK.tif"]
)
def test_every_kind_of_picture(tmp_path, case):
    path = saved(tmp_path / case, dark_on_top().convert(case.partition(".")[0]))
    assert [shades(sheet) for sheet in sheets(read_scan(path))] == [[0, 0, 4, 4]]
    assert shades(Image.open(BytesIO(read_logo(path)))) == [0, 0, 4, 4]
    assert read_scan(path) == read_scan(path)


@pytest.mark.parametrize("name", ["photo.jpg", "photo.png", "photo.tif"])
def test_a_photo_is_turned_upright(tmp_path, name):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    path = saved(tmp_path / name, dark_on_top().rotate(90, expand=True), exif=exif)
    assert shades(sheets(read_scan(path))[0]) == [0, 0, 4, 4]
    assert shades(Image.open(BytesIO(read_logo(path)))) == [0, 0, 4, 4]


def test_clear_is_white_and_sixteen_bit_gray_is_gray(tmp_path):
    clear = saved(tmp_path / "clear.png", Image.new("RGBA", (85, 110), (0, 0, 0, 0)))
    gray = saved(tmp_path / "gray.png", Image.new("I;16", (85, 110), 32768))
    assert shades(sheets(read_scan(clear))[0]) == [4] * 4
    assert shades(sheets(read_scan(gray))[0]) == [2] * 4


def test_a_fax_keeps_its_shape(tmp_path):
    path = saved(tmp_path / "fax.tif", Image.new("1", (170, 110), 0), dpi=(200, 100))
    assert sheets(read_scan(path))[0].convert("L").getextrema()[1] < 64


def three_pages(path, **options):
    first, *rest = (Image.new("L", (85, 110), shade) for shade in (0, 128, 255))
    return saved(path, first, save_all=True, append_images=rest, **options)


def test_each_page_of_a_tiff(tmp_path):
    pdf = read_scan(three_pages(tmp_path / "scan.tif"))
    assert [shades(sheet)[0] for sheet in sheets(pdf)] == [0, 2, 4]


def test_a_logo_is_a_small_png(tmp_path):
    logo = Image.open(BytesIO(read_logo(saved(tmp_path / "logo.jpg", dark_on_top((3000, 1000))))))
    assert (logo.format, logo.size) == ("PNG", (600, 200))


@each_reader
@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no file"), (b"", "is empty"), (b"Dear clerk", "cannot be read")],
)
def test_missing_empty_or_something_else(tmp_path, read, content, message):
    path = tmp_path / "file.png"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(BadInput, match=message):
        read(path)


@pytest.mark.parametrize("name", ["a.pdf", "a.png", "a.jpg", "raw.tif", "tiff_lzw.tif"])
def test_a_file_cut_short_is_refused_quietly(tmp_path, capfd, name):
    path = tmp_path / name
    if path.suffix == ".tif":
        three_pages(path, compression=path.stem)
    else:
        saved(path, dark_on_top())
    whole = path.read_bytes()
    for length in range(1, len(whole) - 30, len(whole) // 40):
        path.write_bytes(whole[:length])
        with pytest.raises(BadInput, match=r"cut short|cannot be read"):
            read_scan(path)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("password", ["secret", ""])
def test_a_locked_pdf(tmp_path, password):
    writer = PdfWriter(clone_from=BytesIO(every_form()["receipt"]()))
    writer.encrypt(password, "owner")
    writer.write(tmp_path / "locked.pdf")
    with pytest.raises(BadInput, match="locked with a password"):
        read_scan(tmp_path / "locked.pdf")


def test_a_pdf_with_no_pages(tmp_path):
    PdfWriter().write(tmp_path / "none.pdf")
    with pytest.raises(BadInput, match="no pages"):
        read_scan(tmp_path / "none.pdf")


@each_reader
def test_too_many_bytes(tmp_path, read):
    with (tmp_path / "large.png").open("wb") as file:
        file.truncate(pictures.LARGEST_SCAN_MB * 2**20 + 1)
    with pytest.raises(BadInput, match=r"The most is \d+ MB"):
        read(tmp_path / "large.png")


@each_reader
@pytest.mark.parametrize("side", [8_000, 10_000, 14_000])  # past our limit, then Pillow's two
def test_too_many_pixels(tmp_path, read, side):
    with pytest.raises(BadInput, match="60 megapixels"):
        read(saved(tmp_path / "vast.png", Image.new("1", (side, side))))


def test_too_many_pages(tmp_path):
    page = Image.new("1", (8, 8))
    path = saved(
        tmp_path / "a.tif", page, save_all=True, append_images=[page] * pictures.MOST_PAGES
    )
    with pytest.raises(BadInput, match="The most is 50"):
        read_scan(path)


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif", "a.webp"])
def test_a_reports_photo_is_upright_small_and_says_nothing_of_itself(tmp_path, name):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.Base.Artist] = "PRIVATE"
    sideways = dark_on_top((500, 2000)).rotate(90, expand=True)
    data = read_photo(saved(tmp_path / name, sideways, exif=exif, comment="PRIVATE"))
    photo = Image.open(BytesIO(data))
    assert (photo.format, photo.size, shades(photo)) == ("JPEG", (400, 1600), [0, 0, 4, 4])
    assert b"PRIVATE" not in data
    assert not photo.getexif()


def test_a_small_photo_is_not_enlarged(tmp_path):
    data = read_photo(saved(tmp_path / "a.png", dark_on_top().convert("RGBA")))
    assert Image.open(BytesIO(data)).size == (170, 220)
