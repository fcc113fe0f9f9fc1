from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from forms.kit.columns import GUTTER, fit_columns
from forms.kit.styles import WIDTH
from forms.reports.binder import binder_pdf
from forms.reports.board_page import board_page_pdf
from forms.reports.sheet import sheet_pdf
from tests.forms.book_papers import BOARD, FEES, long_sheet
from tests.forms.papers import PAPER, every_form, pages_of, text_of


def test_a_sheet_has_its_period_rows_totals_and_note():
    pdf = sheet_pdf(PAPER, FEES)
    text = text_of(pdf)
    for words in (FEES.period, "Membership 4 $1,200.00", "Total 7 $5,880.00", FEES.note):
        assert words in text
    assert "No." not in text
    assert pdf == sheet_pdf(PAPER, FEES)
    assert b"Helvetica" not in pdf


def test_an_empty_sheet():
    assert "Nothing in this period" in text_of(sheet_pdf(PAPER, replace(FEES, rows=[])))


@pytest.mark.parametrize("rows", [36, 37, 38, 200])
def test_every_row_once_under_repeated_titles_and_totals_never_alone(rows):
    pages = pages_of(sheet_pdf(PAPER, long_sheet(rows)))
    assert all("Account Name Service address" in page for page in pages)
    assert all(" ".join(pages).count(f"{n:05} Sample") == 1 for n in range(rows))
    assert "Total" in pages[-1]
    assert "Sample Person" in pages[-1]


def test_a_row_taller_than_a_page_is_not_cut():
    text = text_of(sheet_pdf(PAPER, long_sheet(1, "Nguyễn <b> " * 900 + "Z" * 300)))
    assert (text.count("Nguyễn"), text.count("Z")) == (900, 300)


def test_eight_columns_of_large_figures_fit_the_page():
    size, widths = fit_columns(["Amount"] * 8, [["-$999,999,999,999.99"] * 8], [], [True] * 8)
    assert size < 8
    assert sum(widths) + 7 * GUTTER == pytest.approx(WIDTH)


@pytest.mark.parametrize("fees", [0, 1, 20])
def test_the_board_gets_one_page(fees):
    page = replace(BOARD, receipts=replace(FEES, rows=FEES.rows * fees))
    (text,) = pages_of(board_page_pdf(PAPER, page))
    for words in ("1,204", "Members", "0 Apr 2025 5 May", "6 Jan 2026", "Receipts by fee"):
        assert words in text


def test_a_year_with_no_connections():
    none = tuple((month, 0) for month, _ in BOARD.connections)
    assert "0 May 0 Jun" in text_of(board_page_pdf(PAPER, replace(BOARD, connections=none)))


def test_the_binders_contents_and_bookmarks_lead_to_its_sections():
    stored = [every_form()[name]() for name in ("application", "receipt")]
    sections = [(FEES, stored), (long_sheet(3), [])]
    pdf = binder_pdf(PAPER, "2026", sections)
    pages, reader = pages_of(pdf), PdfReader(BytesIO(pdf))
    assert "Receipts by fee 2 2 2 Deposits held 3 0 6" in pages[0]
    assert all(f"Binder page {n} of 6" in page for n, page in enumerate(pages, 1))
    assert "Page 2 of 2" in pages[3]
    contents, fees, documents, held = reader.outline
    marks = (contents, fees, *documents, held)
    assert [reader.get_destination_page_number(mark) for mark in marks] == [0, 1, 2, 4, 5]
    assert documents[1].title == "Receipt R-000310"
    assert pdf == binder_pdf(PAPER, "2026", sections)
