"""Each account has a mailing address of its own."""

import pytest

from db.lists import members_on
from office.accounts.mailing import set_mailing
from office.accounts.papers import easement_form
from office.applications.intake import save_application
from office.applications.papers import application_printouts
from office.customers.case_files import served_by
from office.customers.details import save_customer
from office.customers.exporting import customer_sheet, customers_csv
from office.customers.search import find_customers
from rules.core.contact import Address
from rules.core.errors import FieldProblems
from rules.customers.records import Account
from tests.counter import again, connect, form, import_list, pdf_text

BOX_1, BOX_2 = (Address(street=f"PO Box {n}", city="Belton", zip="76513") for n in (1, 2))


def second_meter(office, first, mailing):
    second = form(street="14 Example Road").but(customer=first.form.customer.but(mailing=mailing))
    return save_application(office, second)


@pytest.mark.parametrize(
    ("first", "second", "streets"),
    [
        (None, BOX_2, ["12 Example Road", "PO Box 2"]),
        (BOX_1, BOX_2, ["PO Box 1", "PO Box 2"]),
        (BOX_1, None, ["PO Box 1", "14 Example Road"]),
        (BOX_1, BOX_1, ["PO Box 1", "PO Box 1"]),
    ],
)
def test_a_second_meter_billed_elsewhere_leaves_the_first_alone(wsc, first, second, streets):
    home = connect(wsc)
    save_customer(wsc, home.form.customer.but(mailing=first))
    barn = second_meter(wsc, again(wsc, home), second)
    barn = save_application(wsc, barn.form)
    assert [served_by(wsc, f.account.id).mailing_address.street for f in (home, barn)] == streets
    assert streets[1] in pdf_text(application_printouts(wsc, barn.application.id)[0].pdf)


def test_it_reaches_the_forms_the_search_the_members_list_and_the_export(wsc):
    file = connect(wsc)
    set_mailing(wsc, file.account.id, BOX_2)
    assert "PO Box 2" in pdf_text(easement_form(wsc, file.account.id).pdf)
    assert [row.name for row in find_customers(wsc, "po box 2")] == ["Ada Example"]
    assert members_on(wsc.store, wsc.today())[0].mailing == "PO Box 2, Belton, TX 76513"
    assert ",PO Box 2,Belton,TX,76513," in customers_csv(customer_sheet(wsc))


def test_half_an_address_is_refused(wsc):
    with pytest.raises(FieldProblems, match="Enter the city"):
        set_mailing(wsc, connect(wsc).account.id, Address(street="PO Box 2"))


def test_each_row_of_a_list_keeps_its_own(wsc, tmp_path):
    (path := tmp_path / "list.csv").write_text(
        "Account,Name,Service Address,Phone,Mailing Address\n"
        "1,Ada Example,1 Sample Lane,254-555-0142,\n"
        "2,Ada Example,2 Sample Lane,254-555-0142,PO Box 1\n"
        "3,Ada Example,3 Sample Lane,254-555-0142,PO Box 2\n"
    )
    assert len(import_list(wsc, path).customers) == 1
    mailed = [served_by(wsc, a.id).mailing_address.street for a in wsc.store.find(Account)]
    assert mailed == ["1 Sample Lane", "PO Box 1", "PO Box 2"]
