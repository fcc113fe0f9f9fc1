import csv
import io
import zipfile
from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest
from openpyxl import Workbook

from office.core.open_office import check_records
from office.core.progress import Cancelled, Progress
from office.core.spreadsheets import xlsx_bytes
from office.customers.details import save_customer
from office.customers.exporting import customer_sheet, customers_csv
from office.importing.customers import import_customers, read_customers
from office.importing.files import read_list
from office.ledger.posting import bring_forward
from rules.core.errors import BadInput
from rules.customers.records import Account, Customer, Location
from rules.field.records import Meter
from rules.importing import limits
from rules.importing.columns import recognize
from rules.tariff.areas import places

CLEAN = (
    "Acct #,Customer Name,Service Address,Meter No,Meter Size,Deposit,Deposit Date\n"
    "007,José Example,1 Example Rd,0041,5/8,1250.00,2026-01-05\n"
    "008,Bea Sample,2 Example Rd,0042,1 1/2,,\n"
)
RECORDS = [
    ("007", "José Example", "1 Example Rd", "0041", "5/8", Decimal(1250), date(2026, 1, 5)),
    ("008", "Bea Sample", "2 Example Rd", "0042", "1 1/2", Decimal(0), None),
]


@pytest.fixture
def bring(tmp_path):
    def bring(office, content, progress=None):
        path, progress = tmp_path / "list", progress or Progress()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        grid = read_list(path, progress)
        reading = read_customers(office, grid, recognize(grid.headings), progress)
        return import_customers(office, reading, progress)

    return bring


def records(office):
    return [row[:3] + row[6:10] for row in customer_sheet(office).rows]


def told(plan):
    return " ".join(map(str, plan.remarks))


def workbook(rows, formats=()):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, pattern in formats:
        book.active[cell].number_format = pattern
    book.save(file)
    return file.getvalue()


EXCEL_ROWS = [
    ["Customer list"],
    [],
    CLEAN.splitlines()[0].split(","),
    [7, "José Example", "1 Example Rd", "0041", datetime(2026, 5, 8), 1250, datetime(2026, 1, 5)],
    ["008", "Bea Sample", "2 Example Rd", "0042", 1.5],
    ["Total", None, None, None, None, "=SUM(F4:F5)"],
]
QUIRKS = {
    "clean": CLEAN,
    "windows-1252": CLEAN.encode("cp1252"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "byte-order mark": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Example WSC, customers\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,,,,\n\n"),
    "totals": CLEAN + 'Total,,,,,"$1,250.00",\nPage 1 of 1\n',
    "bare totals": CLEAN + ",,,,,1250,\n",
    "dollars": CLEAN.replace("1250.00", '"$1,250.00"').replace("2,,", "2, $ -  ,"),
    "short date": CLEAN.replace("2026-01-05", "1/5/26"),
    "date and time": CLEAN.replace("2026-01-05", "5-Jan-26 12:00 AM"),
    "sizes as days": CLEAN.replace("5/8", "8-May").replace("1 1/2", "1/1/2002"),
    "kept as text": CLEAN.replace("007", '"=""007"""'),
    "other headings": CLEAN.replace("Acct #", "Account_ID").replace("Meter No", "METERNUMBER"),
    "repeated": CLEAN + CLEAN,
    "xlsx": workbook(EXCEL_ROWS, [("A4", "000")]),
}


@pytest.mark.parametrize("quirk", QUIRKS)
def test_a_file_as_offices_save_it_reads_like_a_clean_one(wsc, bring, quirk):
    bring(wsc, QUIRKS[quirk])
    assert records(wsc) == RECORDS


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1250.00", '"12,50"', "Row 2: Deposit held “12,50”"),
        ("1250.00", "NaN", "Row 2: Deposit held “NaN”"),
        ("1250.00", "1.250", "Row 2: .* cents or thousands"),
        ("1250.00", "(50.00)", "Row 2: .* less than zero"),
        ("1250.00", "1,250.00", "Row 2: It has 8 cells"),
        ("2026-01-05", "1/5/27", "Row 2: .* future or in 1927"),
        ("2026-01-05", "05.01.2026", "Row 2: .* day or the month"),
        ("2026-01-05", "46027", "Row 2: .* as a date"),
        ("1 1/2", "2-Jan", "Row 3: .* not a meter size"),
        ("0042", "1.23E+11", "Row 3: .* shortened"),
        ("008", "007", "Row 3: Row 2 has the same account number"),
        ("Bea Sample", "", "Row 3: It has no name"),
        ("Bea Sample", "#REF!", "Row 3: .* error"),
        ("Bea Sample", '"Bea', "Row 3: A quotation mark"),
        (",0042,1 1/2,,\n", "", "Row 3: .* cut short"),
        ("José", "JosÃ©", "Row 2: A letter is garbled"),
        ("Meter No", "Account", "Only one column can be “Account number”"),
        (CLEAN.splitlines()[0], "", "headings were not found"),
    ],
)
def test_what_is_ambiguous_stops_the_whole_import(wsc, bring, old, new, cause):
    with pytest.raises(BadInput, match=cause):
        bring(wsc, CLEAN.replace(old, new))
    assert not wsc.store.has_any(Customer)


def test_another_code_page_and_a_formula_with_no_result_are_refused(wsc, bring):
    korean = CLEAN.replace("José", "노곽만").encode("cp949")
    for content in (CLEAN.encode("mac-roman"), CLEAN.encode("cp850"), korean):
        with pytest.raises(BadInput, match="Row 2: A letter"):
            bring(wsc, content)
    with pytest.raises(BadInput, match=r"Row 2: .* no result"):
        bring(wsc, workbook([["Name", "Address", "Deposit"], ["Al Example", "1 A St", "=50+50"]]))


def test_social_security_numbers_are_never_kept_or_repeated(wsc, bring):
    plan = bring(wsc, "Name,Address,SSN,Notes\nAl Example,1 A St,000123456,000-12-3456\n")
    assert "“SSN” is dropped" in told(plan)
    assert "“Notes” is dropped" in told(plan)
    with pytest.raises(BadInput, match="Row 2") as refusal:
        bring(wsc, "Name,Address,Zip\nBo 000-12-3456,2 A St,000123456\n")
    assert "3456" not in told(plan) + str(refusal.value)
    assert b"12-3456" not in wsc.store.connection.path.read_bytes()


def test_a_second_run_adds_no_one_twice(wsc, bring):
    unnumbered = "Name,Address\nCy Madeup,3 Example Road\n"
    bring(wsc, CLEAN)
    bring(wsc, unnumbered)
    before = records(wsc)
    assert bring(wsc, CLEAN).skipped == 2
    assert bring(wsc, CLEAN.replace("\n00", "\n")).skipped == 2
    assert bring(wsc, unnumbered.replace("Road", "RD")).skipped == 1
    assert "as A-000001" in told(bring(wsc, "Acct,Name,Address\n9,Cy Madeup,3 Example Rd\n"))
    assert records(wsc) == before
    assert check_records(wsc) == []


def test_accounts_share_a_customer_only_by_mailing_address_or_phone(wsc, bring):
    bring(
        wsc,
        "Account,Name,Service Address,Mailing Address,City,Phone\n"
        "1,Al Example,1 A St,PO Box 1,Sampleton,\n"
        "2,AL EXAMPLE,2 A St,P.O. Box 1,Sampleton,254-555-0101\n"
        "3,Al Example,3 A St,,,(254) 555-0101\n"
        "4,Al Example,4 A St,,,\n"
        "5,Bo Example,5 A St,PO Box 1,Sampleton,254-555-0101\n",
    )
    owners = [account.customer_id for account in wsc.store.find(Account)]
    assert [owners.index(owner) for owner in owners] == [0, 0, 0, 3, 4]
    first = wsc.store.get(Customer, owners[0])
    assert (first.phone, first.mailing.city) == ("(254) 555-0101", "Sampleton")


def test_a_closed_account_hands_on_its_tap_and_two_open_ones_have_one_each(wsc, bring):
    rows = "1,Al Old,1 A St,M1,Closed\n2,Bo New,1 A St,M1,Active\n3,Bo New,1 A St,M2,\n"
    bring(wsc, "Account,Name,Address,Meter,Status\n" + rows)
    assert [a.status for a in wsc.store.find(Account)] == ["closed", "permanent", "permanent"]
    assert len(wsc.store.find(Location)) == len(wsc.store.find(Meter)) == 2


def test_a_subdivision_is_checked_against_the_tariff(monarch, bring):
    place = places(monarch.tariff)[0]
    with pytest.raises(BadInput, match=r"Row 2: .* no subdivision"):
        bring(monarch, "Name,Address,Subdivision\nAl Example,1 A St,Nowhere Acres\n")
    bring(monarch, f'Name,Address,Subdivision\nAl Example,1 A St,"{place.label.upper()}"\n')
    assert monarch.store.find(Location)[0].area == place.label


@pytest.mark.parametrize("stage", ["Adding the accounts", "Making them searchable"])
def test_cancelling_leaves_nothing_behind(wsc, bring, stage):
    class Impatient(Progress):
        def begin(self, name, steps=0):
            super().begin(name, steps)
            self.is_cancelled = name == stage

    many = "Name,Address\n" + "".join(f"Al Example,{n} A St\n" for n in range(400))
    with pytest.raises(Cancelled):
        bring(wsc, many, Impatient())
    assert not wsc.store.has_any(Customer)
    assert len(bring(wsc, CLEAN).accounts) == 2


def test_a_file_past_the_limits_is_refused(wsc, bring, monkeypatch):
    with pytest.raises(BadInput, match="more than 150,000 rows"):
        bring(wsc, "Name,Address\n" + "a,b\n" * 151_000)
    monkeypatch.setattr(limits, "LARGEST_UNZIPPED", limits.MEGABYTE)
    file = io.BytesIO(QUIRKS["xlsx"])
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * limits.MEGABYTE)
    with pytest.raises(BadInput, match="unpacks to more than"):
        bring(wsc, file.getvalue())
    with pytest.raises(BadInput, match="damaged"):
        bring(wsc, QUIRKS["xlsx"][:500])


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_imports_back_to_the_same_records(make_office, bring, kind):
    first, second = make_office("439-wsc"), make_office("439-wsc")
    bring(first, CLEAN)
    bring(
        first,
        "Name,Service Address,Zip,Mailing Address,Mailing State,Cell,Phone,Membership Fee,Status\n"
        "=Example & Sons,-1 A St,765001234,PO Box 1,OK,2545550101,2545550102,540,Closed\n",
    )
    sheet = customer_sheet(first)
    plan = bring(second, customers_csv(sheet) if kind == "csv" else xlsx_bytes([sheet]))
    assert told(plan) == ""
    assert customer_sheet(second) == sheet
    last = list(csv.DictReader(io.StringIO(customers_csv(sheet))))[-1]
    assert (last["name"], last["membership"]) == ("'=Example & Sons", "540.00")
    assert last["membership_date"] == ""
    assert second.store.upcoming_number(Account) == "A-000002"
    assert check_records(second) == []


def test_the_changed_export_follows_customer_location_meter_and_money(wsc, bring, monkeypatch):
    bring(wsc, "Acct,Name,Address,Meter\n" + "".join(f"{n},Al,{n} A St,M{n}\n" for n in range(5)))
    later = date.today() + timedelta(5)
    assert customer_sheet(wsc, later).rows == []

    class Later(datetime):
        @classmethod
        def now(cls, zone=None):
            return datetime.now(zone) + timedelta(6)

    monkeypatch.setattr("db.log.datetime", Later)
    store = wsc.store
    save_customer(wsc, store.find(Customer)[0].but(name="Al Example"))
    with wsc.action("Change"):
        store.put(store.find(Location)[1].but(lot="2"))
        store.put(store.find(Meter)[2].but(serial="NEW"))
        bring_forward(wsc, store.find(Account)[3].id, "deposit", Decimal(50), None)
    assert [row[0] for row in customer_sheet(wsc, later).rows] == ["0", "1", "2", "3"]
