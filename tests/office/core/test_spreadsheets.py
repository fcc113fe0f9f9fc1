import io
from datetime import date, datetime
from decimal import Decimal

from openpyxl import load_workbook

from office.core.spreadsheets import csv_text, xlsx_bytes
from rules.reports.sheets import Sheet

TEXTS = ("=1+1", "+1", "-1", "@A1", "007", "#N/A")


def test_csv_guards_text_but_not_numbers():
    row = (*TEXTS[:5], "\tx", Decimal("1234.5"), Decimal("-2"), -3, date(2026, 1, 5), None)
    assert csv_text([row]) == "'=1+1,'+1,'-1,'@A1,007,'\tx,1234.50,-2.00,-3,2026-01-05,\r\n"


def test_a_workbook_has_real_numbers_and_dates_and_its_text_stays_text():
    rows = [(text, Decimal("1234.50"), date(2026, 1, 5)) for text in (*TEXTS, "a\x0bb")]
    sheet = Sheet("Fees: in/out", "March", ("Name", "Paid", "On"), rows, ("Total", Decimal(1)))
    book = load_workbook(io.BytesIO(xlsx_bytes([sheet, sheet])))
    assert book.sheetnames == ["Fees in out", "Fees in out 2"]
    page = book.active
    assert [(c.value, c.data_type) for c in page["A"][1:8]] == [(t, "s") for t in (*TEXTS, "a b")]
    assert (page["B2"].value, page["C2"].value) == (1234.5, datetime(2026, 1, 5))
    assert "#,##0.00" in page["B2"].number_format
    assert page.column_dimensions["B"].width > len("$1,234.50")
    assert [cell.value for cell in page["A"][8:]] == ["Total", None, "March"]
