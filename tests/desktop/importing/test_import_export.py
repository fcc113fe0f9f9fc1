from pathlib import Path

import pytest
from openpyxl import load_workbook

from desktop.cli import run
from office.customers.exporting import HEADINGS
from rules.customers.records import Account
from rules.importing.columns import DETAILS, recognize

LIST = (
    "Acct #,Who,Service Address,Deposit,SSN\n"
    "007,Ada Example,1 Example Rd,$50,000-12-3456\n"
    "008,Bea Sample,2 Example Rd,,000-12-3457\n"
)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(LIST)
    return path


def press_and_wait(clerk, label):
    clerk.press(label)
    clerk.qtbot.waitUntil(lambda: not getattr(clerk.front, "is_working", False), timeout=20_000)


def open_list(clerk, office, file):
    clerk.open(office).press("Customers")
    clerk.press("Import…")
    clerk.will_pick(file)
    press_and_wait(clerk, "Choose file…")


def test_a_clerk_matches_corrects_previews_imports_and_exports(clerk, wsc, file, tmp_path):
    file.write_text(LIST.replace("$50", "fifty"))
    open_list(clerk, wsc, file)
    assert clerk.typed("Acct #") == "Account number"
    assert "“SSN” is dropped" in clerk.sees()
    assert "3456" not in clerk.sees()
    clerk.press("Preview")
    assert "No column is matched to “Name”" in clerk.sees()
    clerk.choose("Who", "Name")
    press_and_wait(clerk, "Preview")
    assert "2 Problem Deposit held “fifty”" in clerk.sees()

    file.write_text(LIST)
    press_and_wait(clerk, "Check the file again")
    assert "Ready to add 2 accounts and 2 customers, with $50.00 in deposits." in clerk.sees()
    assert not wsc.store.has_any(Account)
    press_and_wait(clerk, "Import")
    assert "Added 2 accounts" in clerk.sees()
    assert [row[0] for row in clerk.rows()] == ["Ada Example", "Bea Sample"]

    clerk.press("Export…")
    clerk.press("New or changed")
    clerk.type("Since", "1/1/2190")
    press_and_wait(clerk, "Save…")
    assert "No account is new or changed since January 1, 2190." in clerk.sees()
    clerk.type("Since", "1/1/2020")
    clerk.press("Excel workbook")
    clerk.will_pick(tmp_path / "out.xlsx")
    press_and_wait(clerk, "Save…")
    assert "Saved 2 accounts in out.xlsx." in clerk.sees()
    assert load_workbook(tmp_path / "out.xlsx").active["A2"].value == "007"


def test_cancel_stops_an_import_and_keeps_nothing(clerk, wsc, file):
    file.write_text("Name,Address\n" + "".join(f"Al Example,{n} A St\n" for n in range(2000)))
    open_list(clerk, wsc, file)
    press_and_wait(clerk, "Preview")
    clerk.press("Import")
    press_and_wait(clerk, "Cancel")
    assert "Stopped. Nothing was changed." in clerk.sees()
    assert not wsc.store.has_any(Account)


def test_the_command_line_imports_once_and_exports(wsc, file, capsys):
    data = ["--data", str(wsc.folder)]
    assert run(["import", "customers", str(file), *data]) == 2
    assert "--column" in capsys.readouterr().err
    command = ["import", "customers", str(file), "--column", "who=name", *data]
    file.write_text(LIST.replace(",,", ",-5,"))
    assert run(command) == 2
    assert capsys.readouterr().err.startswith("Row 3: Deposit held “-5”")
    file.write_text(LIST)
    assert run(command) == run(command) == 0
    assert "Skipped 2 rows" in capsys.readouterr().out
    assert run([*data, "export", "customers"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) == 3
    assert lines[1].startswith("007,Ada Example,1 Example Rd,,,,,5/8,50.00,,")


def test_every_detail_is_documented_and_every_exported_heading_is_recognized():
    manual = (Path(__file__).parents[3] / "docs" / "import-export.md").read_text("utf-8")
    assert [detail for detail in DETAILS if f"`{detail}`" not in manual] == []
    assert recognize(HEADINGS) == list(HEADINGS)
