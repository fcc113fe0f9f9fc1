"""What holds for every form, because the page kit sees to it."""

from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from forms.kit.fields import Box, grid
from forms.kit.page import build_pdf
from forms.kit.signatures import SignatureLine, signed
from forms.kit.tables import TableColumn, table
from forms.kit.text import gap, paragraph, printable
from forms.kit.wording import wording
from rules.core.wording import Block
from tests.forms.papers import (
    PAPER,
    blank_forms,
    every_form,
    forms_filled_with,
    pages_of,
    text_of,
)

each_form = pytest.mark.parametrize("name", every_form())
filled_and_blank = pytest.mark.parametrize("forms", [every_form, blank_forms])


@each_form
@filled_and_blank
def test_letter_pages_with_letterhead_and_page_numbers(forms, name):
    pdf = forms()[name]()
    pages = PdfReader(BytesIO(pdf)).pages
    assert len(pages) == {"application": 2, "membership": 3}.get(name, 1)
    for number, (page, text) in enumerate(zip(pages, pages_of(pdf), strict=True), 1):
        assert (page.mediabox.width, page.mediabox.height) == (612, 792)
        assert page.images
        assert PAPER.profile.name in text
        assert f"Page {number} of {len(pages)}" in text
        assert ("-000" if forms is every_form else "No. ____") in text


@each_form
@filled_and_blank
def test_same_bytes_and_only_embedded_fonts(forms, name):
    pdf = forms()[name]()
    assert pdf == forms()[name]()
    assert b"Helvetica" not in pdf
    for font in PdfReader(BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values():
        assert "/FontFile2" in font.get_object()["/FontDescriptor"]


@each_form
def test_a_blank_form_answers_nothing(name):
    text = text_of(blank_forms()[name]())
    assert not any(answer in text for answer in ("☑", "$", "5/8", "None", "State TX"))


@each_form
def test_no_logo(name):
    assert PAPER.profile.name in text_of(every_form(replace(PAPER, logo=None))[name]())


@each_form
@pytest.mark.parametrize("typed", ["O'Neil & Sons <Ranch>", "Nguyễn", "<b &amp; {x} ⅝ §"])
def test_text_prints_as_typed(name, typed):
    assert typed in text_of(forms_filled_with(typed, typed)[name]())


@each_form
@pytest.mark.parametrize(
    ("line", "note"),
    [("Ŵ" * 300, "Ŵ" * 2000), ("ŴŴŴŴ " * 60, "Ŵ\n" * 1000), ("Ŵ" + "李" * 299, "Ŵ" + "李" * 1999)],
    ids=["unbroken", "many lines", "not in the font"],
)
def test_long_text_is_never_cut(name, line, note):
    """Each field is printed as often when it is long as when it is one letter."""
    unnamed = forms_filled_with("Ĺ", "Ň", letterhead=False)[name]()
    lines, notes = (text_of(unnamed).count(letter) for letter in "ĹŇ")
    printed = text_of(forms_filled_with(line, note, letterhead=False)[name]())
    assert printed.count("Ŵ") == lines * line.count("Ŵ") + notes * note.count("Ŵ")


@each_form
def test_a_long_utility_name_is_whole_on_every_page(name):
    paper = replace(PAPER, profile=PAPER.profile.but(name="Ŵ" * 300))
    assert all(page.count("Ŵ") >= 300 for page in pages_of(every_form(paper)[name]()))


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("李 Li", "[U+674E] Li"),
        ("Nguye\u0302\u0303n", "Nguyễn"),
        ("non\u2011stop", "non-stop"),
        ("wa\u00adter\u200b", "water"),
        ("a\tb", "a b"),
    ],
)
def test_characters_that_the_font_lacks(typed, printed):
    assert printable(typed) == printed


@pytest.mark.parametrize("words", [5, 400, 1500])
def test_a_signature_never_starts_a_page_alone(words):
    terms = [
        Block("heading", "A heading too long for the margin"),
        Block("paragraph", "word " * words + "LAST"),
    ]
    for height in range(0, 640, 20):
        ending = signed(
            wording(terms), SignatureLine("First"), SignatureLine("Second"), SignatureLine("Third")
        )
        pages = pages_of(build_pdf(PAPER, "Test", "T-1", [gap(height), ending]))
        assert all(word in pages[-1] for word in ("LAST", "First", "Third"))
        assert " ".join(pages).count("word") == words


def test_a_long_table_repeats_its_titles():
    rows = [[f"Row {n}.", "$1.00"] for n in range(100)]
    pdf = build_pdf(
        PAPER, "Test", "T-1", [table([TableColumn("Item"), TableColumn("Amount")], rows)]
    )
    assert all("Item Amount" in page for page in pages_of(pdf))
    text = text_of(pdf)
    assert all(f"Row {n}." in text for n in range(100))


def test_a_short_answer_stays_with_its_label():
    for height in range(600, 645, 3):
        parts = [paragraph("Start"), gap(height), grid([[Box("Label", "Answer")]])]
        assert "Label Answer" in pages_of(build_pdf(PAPER, "Test", "T-1", parts))[-1]


def test_a_row_about_as_tall_as_the_page():
    for lines in range(48, 68):
        note = "word\n" * lines
        for part in (grid([[Box("Note", note)]]), table([TableColumn("Item")], [[("Fee", note)]])):
            assert text_of(build_pdf(PAPER, "Test", "T-1", [part])).count("word") == lines


def test_wording_that_is_all_one_heading():
    ending = signed(wording([Block("heading", "word " * 3000)]), SignatureLine("First"))
    assert text_of(build_pdf(PAPER, "Test", "T-1", [ending])).count("word") == 3000


def test_a_date_is_not_called_a_number():
    pages = pages_of(build_pdf(PAPER, "Test", "04/06/2026", [paragraph("word " * 2000)]))
    assert all("04/06/2026" in page and "No." not in page for page in pages)
