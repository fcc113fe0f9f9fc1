"""Days that do not go to plan, from the window. The tariff is 439 WSC unless Monarch is named."""

from datetime import date, timedelta
from decimal import Decimal

import pytest

from db.lists import members_on
from desktop.widgets.tab_order import tab_stops
from office.applications.decisions import approve
from office.applications.intake import save_application
from office.core.drafts import drafts
from office.core.open_office import check_records
from office.customers.case_files import account_file, customer_file, served_by
from office.customers.exporting import customer_sheet, customers_csv
from office.customers.search import find_customers
from office.field.service_jobs import Visit, disconnect
from office.money.corrections import void_receipt
from office.money.deposits import Settlement, holdings, release
from office.money.returned_checks import return_check
from office.money.statements import statement_of
from office.today.gathering import tasks
from rules.core.documents import Document
from rules.core.errors import BadInput
from rules.core.record import new_id
from rules.customers.records import Account, Identity
from rules.field.records import WorkOrder
from tests.counter import again, apply, connect, form, pay, sign
from tests.network import on_today
from tests.office.money.test_books import charge, end

RECORD = "Record it and print"


def page(clerk, office, file):
    if clerk.window is None:
        clerk.open(office)
    clerk.window.routes.customer.emit(served_by(office, file.account.id).customer.id)


def couple(office, street="12 Example Road"):
    typed = form("Hank Example", street)
    identity = Identity(birth_date=date(1950, 4, 15), drivers_license="11112222")
    file = save_application(
        office,
        typed.but(customer=typed.customer.but(co_applicant="Wanda Example"), identity=identity),
    )
    pay(office, file)
    sign(office, file)
    approve(office, file.application.id)
    return again(office, file)


def found(office, typed):
    return [(row.name, row.accounts) for row in find_customers(office, typed)]


def undo(clerk, summary):
    clerk.press(
        next(
            b.accessibleName()
            for b in clerk.buttons()
            if b.accessibleName().startswith(f"Undo {summary}")
        )
    )
    clerk.type("Reason", "A mistake")
    clerk.press("Undo it")


def finish_application(clerk):
    """From the preview of its papers to approval."""
    clerk.press("Close")
    file = clerk.window.current.file
    sign(clerk.window.office, file)
    clerk.window.current.refresh()
    clerk.press("Approve")
    clerk.press("Approve")
    return again(clerk.window.office, file)


def test_a_tenant_moves_into_a_members_house_and_later_leaves(clerk, wsc, calendar):
    owner = connect(wsc)
    clerk.open(wsc).start_application("Tina Tenant-Example")
    clerk.press("Fill in from it")
    clerk.press("Renting")
    assert (clerk.total(), "There is no fee" in clerk.sees()) == ("—", True)
    clerk.press("Add as the tenant")
    clerk.tick("Ada Example gets mail somewhere else")
    clerk.fill({"Mailing address": "PO Box 5", "City": "Temple", "ZIP code": "76501"})
    clerk.press(RECORD)
    paper = clerk.saved_pdf()
    assert all(fact in paper for fact in ("Alternate billing", "Tina Tenant-Example", "PO Box 5"))
    file = account_file(wsc, owner.account.id)
    assert (file.account.in_service, file.held, file.due) == (True, 540, 0)
    assert (len(wsc.store.find(Account)), drafts(wsc, "application")) == (1, [])
    assert found(wsc, "tina") == [("Tina Tenant-Example", "A-000001")]
    assert found(wsc, "12 example") == [("Ada Example", "A-000001")]
    assert "PO Box 5" not in customers_csv(customer_sheet(wsc))
    calendar.today += timedelta(200)
    clerk.changed("The tenant left…")
    clerk.press(RECORD)
    assert "no longer the tenant" in clerk.saved_pdf()
    assert "PO Box 5" in customers_csv(customer_sheet(wsc))
    assert "Was tenant" in clerk.sees() and found(wsc, "tina")


def test_at_monarch_the_renter_is_the_customer(clerk, monarch):
    page(clerk, monarch, connect(monarch, request={"area": "Raywood"}))
    clerk.changed("It was rented out…")
    assert clerk.typed("Landlord (the owner)") == "Ada Example"
    assert clerk.typed("Service address") == "12 Example Road"
    assert clerk.button("Yes: transfer").isChecked()
    assert "Add as the tenant" not in clerk.sees()


def test_a_member_dies_and_his_widow_has_her_own_details(clerk, wsc):
    page(clerk, wsc, file := couple(wsc))
    clerk.changed("Someone died…")
    clerk.choose("Who died", "Hank")
    clerk.press(RECORD)
    assert clerk.problem_beside("Who has the property now") == "Choose who it is."
    clerk.choose("Who has the property now", "Wanda")
    clerk.press(RECORD)
    assert "Choose the paper" in clerk.problem_beside("The paper that shows it")
    clerk.choose("The paper that shows it", "Affidavit")
    clerk.press(RECORD)
    paper = clerk.saved_pdf()
    assert all(fact in paper for fact in ("Affidavit of heirship", "$540.00", "$100.00"))
    assert "certifies that Wanda Example holds one" in paper
    account = account_file(wsc, file.account.id)
    assert (account.held, account.due) == (540, 100)
    assert found(wsc, "wanda")[0] == ("Wanda Example", "A-000001")
    assert found(wsc, "hank") == [("Hank Example", "A-000001")]
    assert [member.name for member in members_on(wsc.store, wsc.today())] == ["Wanda Example"]
    clerk.press("New application")
    clerk.fill({"Service address": "3 Sample Lane", "City": "Belton", "ZIP code": "76513"})
    clerk.more("Save and print…")
    hers = clerk.saved_pdf()
    assert "Wanda Example" in hers and not any(his in hers for his in ("1950", "11112222", "Hank"))


def test_a_divorce_awards_the_house_and_that_is_undone(clerk, wsc):
    page(clerk, wsc, file := couple(wsc))
    clerk.changed("There was a divorce…")
    clerk.choose("Who gives up the property", "Hank")
    clerk.choose("Who has the property now", "Wanda")
    clerk.choose("The paper that shows it", "Final divorce decree")
    clerk.press(RECORD)
    assert "Final divorce decree" in clerk.saved_pdf()
    undo(clerk, "Hank Example left")
    served = served_by(wsc, file.account.id)
    assert (served.customer.name, served.customer.co_applicant) == ("Hank Example", "Wanda Example")
    assert account_file(wsc, file.account.id).due == 0
    assert "Undone on 03/02/2026: A mistake" in clerk.sees()


def test_edit_details_does_not_swap_one_person_for_another(clerk, wsc):
    page(clerk, wsc, couple(wsc))
    clerk.press("Edit details…")
    clerk.type("Name", "Wanda Example")
    clerk.press("Save")
    assert "record of her own" in clerk.problem_beside(
        "It is the same person, and the name was wrong"
    )
    clerk.fill({"Name": "Henry Example", "Birth date": "4/16/1950"})
    clerk.tick("It is the same person, and the name was wrong")
    clerk.press("Save")
    assert found(wsc, "hank") == [("Henry Example", "A-000001")]
    assert wsc.store.latest(Identity).birth_date == date(1950, 4, 16)


def test_a_new_name_and_the_former_one_both_find_the_account(clerk, wsc):
    page(clerk, wsc, file := connect(wsc))
    clerk.changed("Someone has a new name…")
    clerk.type("New name", "Ada Madeup")
    clerk.press(RECORD)
    assert "certifies that Ada Madeup" in clerk.saved_pdf()
    assert found(wsc, "ada example") == found(wsc, "madeup") == [("Ada Madeup", "A-000001")]
    assert account_file(wsc, file.account.id).due == 0


def test_a_lot_has_no_911_address_until_after_approval(clerk, wsc):
    clerk.open(wsc).press("New application")
    clerk.fill({"Name of applicant or business": "Ada Example", "Lot": "4", "Block": "B"})
    clerk.press("Save and take payment")
    assert "address for the mail" in clerk.problem_beside("Mail goes to a different address")
    clerk.tick("Mail goes to a different address")
    clerk.type("Mailing address", "PO Box 5")
    clerk.type("City", "Temple", 1)
    clerk.type("ZIP code", "76501", 1)
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    file = finish_application(clerk)
    assert found(wsc, "lot 4 block b") == [("Ada Example", "A-000001")]
    assert "Ada Example, Lot 4, Block B" in [task.who for task in tasks(wsc)]
    page(clerk, wsc, file)
    clerk.changed("It has a new 911 address…")
    clerk.fill({"New street address": "40 Sample Lane", "City": "Belton", "ZIP code": "76513"})
    clerk.press(RECORD)
    assert "Lot 4, Block B is now 40 Sample Lane" in clerk.saved_pdf()
    clerk.press("New application")
    clerk.fill({"Lot": "04", "Block": "b"})
    assert "On file: account A-000001" in clerk.sees()


def test_a_company_applies_with_a_signer_and_a_contact(clerk, wsc):
    clerk.open(wsc).start_application("Pretend Feed LLC")
    assert not clerk.asks("Last 4 of SSN")
    clerk.press("Save and take payment")
    assert "who signs" in clerk.problem_beside("Who signs for it")
    clerk.fill({"Who signs for it": "Sue Sample", "Their title": "President"})
    clerk.fill({"Whom to contact, if someone else": "Cal Madeup", "Contact’s phone": "2545550111"})
    clerk.more("Save and print…")
    paper = clerk.saved_pdf()
    assert "Sue Sample, President, for Pretend Feed LLC" in paper and "SSN" not in paper
    assert (
        found(wsc, "cal madeup") == found(wsc, "2545550111") == [("Pretend Feed LLC", "A-000001")]
    )
    clerk.more("Go to the customer’s page")
    assert "Signer, President" in clerk.sees() and "Cal Madeup · (254) 555-0111" in clerk.sees()


def test_one_person_on_file_twice_is_joined_and_parted_again(clerk, wsc):
    first, second = connect(wsc), connect(wsc, "Ada B. Example", "3 Sample Lane")
    page(clerk, wsc, second)
    clerk.more("This person is on file twice…")
    clerk.choose("The other record", "Ada Example")
    clerk.press("Join them")
    assert found(wsc, "") == [("Ada B. Example", "A-000001, A-000002")]
    assert len(members_on(wsc.store, wsc.today())) == 1
    joined = customer_file(wsc, first.account.customer_id)
    assert (len(joined.applications), len(joined.documents)) == (2, len(wsc.store.find(Document)))
    clerk.press("Part them The records of Ada Example and Ada B. Example were joined")
    clerk.type("Reason", "Mother and daughter")
    clerk.press("Undo it")
    assert found(wsc, "") == [("Ada B. Example", "A-000002"), ("Ada Example", "A-000001")]
    assert len(members_on(wsc.store, wsc.today())) == 2


def test_a_debt_is_shown_at_once_and_is_paid_before_approval(clerk, wsc):
    home = connect(wsc)
    charge(wsc, home.account.id)  # $100
    check = pay(wsc, home, method="check", reference="7")
    return_check(wsc, check.id, 0, "Insufficient funds")  # $35 more
    clerk.open(wsc).start_application("Ada Example", "3 Sample Lane")
    assert "Owes $135.00 on account A-000001." in clerk.sees()
    clerk.press("Same person")
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    clerk.press("Close")
    sign(wsc, barn := clerk.window.current.file)
    with pytest.raises(BadInput, match="debt on account A-000001"):
        approve(wsc, barn.application.id)
    clerk.window.current.refresh()
    clerk.press("Go to the debt")
    assert "Ada Example" in clerk.sees() and clerk.button("Take payment")
    pay(wsc, home)
    approve(wsc, barn.application.id)


def test_approval_asks_about_a_namesake_who_owes(clerk, wsc):
    charge(wsc, connect(wsc).account.id)
    pay(wsc, file := apply(wsc, street="3 Sample Lane"))
    sign(wsc, file)
    clerk.open(wsc).open_row("Ready to approve")
    clerk.press("Approve")
    clerk.press("Approve")
    assert "who owes $100.00" in clerk.sees() and again(wsc, file).application.status == "open"


def re_service(clerk, office, file):
    page(clerk, office, file)
    clerk.press("New application")
    clerk.fill({"Service address": "12 Example Road", "City": "Belton", "ZIP code": "76513"})
    assert clerk.button("Yes: re-service").isChecked()
    [costs] = [
        f for n, f in clerk.window.current.form.fields.items() if n == "fee:reconnection.costs"
    ]
    costs.set_value([(Decimal(75), "")])
    clerk.window.current.form.changed.emit()


def test_re_service_moves_a_membership_that_is_still_held(clerk, wsc):
    end(wsc, (old := connect(wsc)).account.id)
    assert on_today(wsc, "Membership fee to refund")
    re_service(clerk, wsc, old)
    assert clerk.total() == "$75.00"
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    assert on_today(wsc, "Membership fee to refund") == []
    new = finish_application(clerk)
    assert [account_file(wsc, each.account.id).held for each in (old, new)] == [0, 540]
    assert (new.due, check_records(wsc)) == (0, [])


def test_re_service_charges_a_membership_that_was_refunded(clerk, wsc):
    end(wsc, (old := connect(wsc)).account.id)
    release(wsc, new_id(), old.account.id, Settlement("membership", "Closed", reference="9"))
    re_service(clerk, wsc, old)
    assert (clerk.total(), clerk.asks("Membership fee")) == ("$615.00", False)


def test_a_deferred_payment_is_approved_and_a_late_installment_is_on_today(clerk, wsc, calendar):
    pay(wsc, file := apply(wsc), "1200")
    clerk.open(wsc).open_row("Ada Example")
    clerk.more("Deferred payment agreement…")
    clerk.type("How many monthly payments", "4")
    assert "$500.00 a month" in clerk.sees()
    clerk.press(RECORD)
    calendar.today = date(2026, 4, 2)  # the quote's 30 days are over
    assert finish_application(clerk).application.status == "approved"
    assert on_today(wsc, "Installment late") == []
    calendar.today = date(2026, 4, 3)
    clerk.press("Today")
    clerk.open_row("$500.00 of the $2,000.00 left")
    clerk.press("Take payment")
    assert clerk.typed("Amount") == "500.00"
    clerk.pay_by_check()
    assert (on_today(wsc, "Installment late"), again(wsc, file).due) == ([], 1500)


@pytest.mark.parametrize("typed", ["100 Farm to Market Road 439", "100 FM439", "100 F.M. 439"])
def test_another_spelling_of_the_road_is_not_sold_a_second_tap(clerk, wsc, typed):
    connect(wsc, street="100 FM 439")
    clerk.open(wsc).start_application("Ben Sample", typed)
    assert (clerk.total(), found(wsc, typed)) == ("$100.00", [("Ada Example", "A-000001")])
    clerk.type("Service address", "101 FM 439")
    assert clerk.total() == "$3,200.00"


def test_whether_there_is_a_tap_is_the_first_question(clerk, monarch):
    clerk.open(monarch).press("New application")
    page = clerk.window.current.page
    first = tab_stops(page)[0]
    assert first.accessibleName().startswith("Is there a tap there already?")
    assert not first.visibleRegion().isEmpty()


def test_papers_that_changed_after_signing_are_printed_first(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    clerk.saved_pdf()
    sign(wsc, clerk.window.current.file)
    clerk.window.current.refresh()
    clerk.choose("Class", "Commercial")
    for _ in range(2):
        clerk.window.current.save()
    assert clerk.window.current.primary.text() == "Print the packet"


def test_a_paper_application_is_dated_as_it_was_received(clerk, wsc):
    clerk.open(wsc).start_application()
    clerk.type("Received on", "3/3/26")
    clerk.more("Save")
    assert "future" in clerk.problem_beside("Received on")
    clerk.type("Received on", "2/24/26")
    clerk.more("Save and print…")
    assert "Date of application 02/24/2026" in clerk.saved_pdf()


def test_a_complaint_is_noted_and_followed_up(clerk, wsc, calendar):
    page(clerk, wsc, connect(wsc))
    clerk.press("Add a note…")
    clerk.fill({"Note": "Brown water <again>", "Follow up on (optional)": "3/9/26"})
    clerk.press("Save")
    assert on_today(wsc, "Follow up") == []
    calendar.today = date(2026, 3, 20)
    clerk.press("Today")
    clerk.open_row("Brown water <again>")
    clerk.press("Done note: Brown water <again>")
    assert on_today(wsc, "Follow up") == []
    clerk.press("Strike out note: Brown water <again>")
    clerk.type("Reason", "Another customer")
    clerk.press("Strike it out")
    assert "Brown water" not in clerk.sees()
    clerk.more("History")
    assert "Brown water <again>" in clerk.sees()


def test_a_house_is_sold_keeps_its_history_and_the_sale_is_undone(clerk, wsc):
    page(clerk, wsc, seller := connect(wsc))
    clerk.press("Add a note…")
    clerk.type("Note", "The box is behind the cedar")
    clerk.choose("About", "The place")
    clerk.press("Save")
    clerk.changed("It was sold…")
    clerk.type("Name of applicant or business", "Ben Sample")
    assert clerk.total() == "$100.00"
    clerk.press("Save and take payment")
    clerk.pay_by_check()
    page(clerk, wsc, buyer := finish_application(clerk))
    assert "The box is behind the cedar" in clerk.sees()
    clerk.press("History of this place 12 Example Road")
    assert "Account A-000001 opened for Ada Example" in clerk.sees()
    clerk.press("Close")
    undo(clerk, "Taken over from Ada Example")
    files = [account_file(wsc, each.account.id) for each in (seller, buyer)]
    assert [(f.account.in_service, f.held, f.due) for f in files] == [(True, 540, 0), (False, 0, 0)]
    assert holdings(wsc, seller.account.id)[0].since == date(2026, 3, 2)
    approve(wsc, buyer.application.id)
    assert [account_file(wsc, each.account.id).held for each in (seller, buyer)] == [0, 540]
    assert check_records(wsc) == []


def test_away_for_the_season_and_back(clerk, wsc, calendar):
    """Three months of the $45.00 base rate."""
    file = apply(wsc, request={"kind": "transfer"})
    pay(wsc, file)
    sign(wsc, file)
    approve(wsc, file.application.id, on_paper=Decimal(540))
    page(clerk, wsc, file)
    clerk.changed("Away for the season…")
    clerk.type("Expected back on", "12/3/26")
    clerk.press(RECORD)
    assert "until 12/02/2026" in clerk.problem_beside("Expected back on")
    clerk.type("Expected back on", "6/1/26")
    clerk.press(RECORD)
    assert "Seasonal suspension" in clerk.saved_pdf()
    disconnect(wsc, wsc.store.latest(WorkOrder, kind="disconnect").id, Visit(None, wsc.today()))
    calendar.today = date(2026, 6, 12)
    clerk.press("Today")
    clerk.open_row("Expected back")
    clerk.changed("Back for the season…")
    clerk.type("Months to charge for", "2")
    clerk.press(RECORD)
    assert "3 months and 10 days" in clerk.problem_beside("Months to charge for")
    clerk.type("Months to charge for", "3")
    clerk.press(RECORD)
    assert again(wsc, file).due == 3 * Decimal("45.00")
    assert wsc.store.latest(WorkOrder, status="open").kind == "reconnect"


def test_the_statement_has_charge_payment_and_balance_columns(clerk, wsc):
    file = connect(wsc)
    charge(wsc, file.account.id)
    void_receipt(wsc, pay(wsc, file, "40").id, "Wrong account")
    lines = statement_of(wsc, account_file(wsc, file.account.id))
    assert [(line.charge, line.payment, line.balance) for line in lines] == [
        (3200, None, 3200), (None, 3200, 0), (100, None, 100), (None, 40, 60), (None, -40, 100),
    ]  # fmt: skip
    page(clerk, wsc, file)
    assert "Charge\nPayment\nBalance" in clerk.sees()
    clerk.more("Statement", menu="Forms")
    assert "Balance due $100.00" in clerk.saved_pdf()
