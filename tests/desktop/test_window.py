import pytest
from PySide6.QtCore import Qt

from desktop.launch import Launcher
from desktop.widgets.saving import safe_name
from desktop.widgets.table import Column, PagedModel
from office.customers.search import find_customers
from rules.core.errors import StorageError
from tests.counter import apply, connect, pay


def test_search_lies_over_the_work_and_gives_it_back(clerk, wsc):
    connect(wsc, "José Ejemplo")
    clerk.open(wsc).start_application("Half Typed", "1 Other Road")
    clerk.type("Search", "JOSE")
    assert [row[0] for row in clerk.rows()] == ["José Ejemplo"]
    clerk.qtbot.keyClick(clerk.window.search, Qt.Key.Key_Escape)
    assert clerk.typed("Name of applicant or business") == "Half Typed"


def test_a_name_that_is_not_found_starts_an_application(clerk, wsc):
    clerk.open(wsc).type("Search", "Nell Notreal")
    clerk.qtbot.keyClick(clerk.window.search, Qt.Key.Key_Return)
    assert clerk.typed("Name of applicant or business") == "Nell Notreal"


def test_the_customer_page_takes_payment_and_reprints_a_copy(clerk, wsc):
    pay(wsc, apply(wsc), "200")
    clerk.open(wsc).press("Customers")
    clerk.open_row("Ada Example")
    clerk.press("Take payment")
    clerk.pay_by_check()
    assert "COPY" not in clerk.saved_pdf()
    clerk.press("View receipt A-000002")
    assert "COPY" in clerk.saved_pdf()
    clerk.press("Edit details…")
    clerk.type("Cell phone", "254 555 0199")
    clerk.press("Save")
    assert [found.name for found in find_customers(wsc, "555-0199")] == ["Ada Example"]


def test_a_file_that_is_no_scan_is_refused(clerk, wsc, tmp_path):
    apply(wsc)
    (tmp_path / "deed.pdf").write_text("not a PDF")
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Attach a scan or map…")
    clerk.type("What it is", "Deed")
    clerk.will_pick(tmp_path / "deed.pdf")
    clerk.press("Choose file…")
    clerk.press("Attach")
    assert "deed.pdf" in clerk.front.banner.message.text()


def test_the_utilitys_own_wording_and_name_are_printed(clerk, wsc):
    clerk.open(wsc).press("Settings")
    clerk.press("Edit", nth=0)
    clerk.type("Wording", "Our board wrote this <b>itself</b>.")
    clerk.press("Save")
    clerk.press("Change…")
    clerk.type("Utility’s name", "Example & Sample WSC")
    clerk.press("Save")
    clerk.press("Applications")
    clerk.press("Blank forms")
    blank = clerk.saved_pdf()
    assert "Our board wrote this <b>itself</b>." in blank
    assert "Example & Sample WSC" in blank


def test_a_second_window_on_the_same_records_is_refused(clerk, wsc):
    first, second = Launcher(wsc.folder), Launcher(wsc.folder)
    first.open_own()
    with pytest.raises(StorageError, match="already open"):
        second.open_own()
    second.close()
    first.close()


def test_a_list_fetches_as_it_scrolls(qtmodeltester):
    numbers = list(range(95))
    model = PagedModel([Column("Number", str)])
    model.load(lambda offset, limit: numbers[offset : offset + limit])
    assert model.rowCount() == 40
    qtmodeltester.check(model)
    while model.canFetchMore(model.index(-1, -1)):
        model.fetchMore(model.index(-1, -1))
    assert model.rows == numbers


def test_a_customers_name_cannot_steer_a_file_name():
    assert safe_name("O'Neil & Sons <Ranch> ../..\\x") == "O'Neil & Sons Ranch .. .. x"
    assert len(safe_name("ễ" * 200).encode()) <= 120
