from datetime import date, timedelta
from decimal import Decimal

import pytest

from office.applications.decisions import approve, refuse, withdraw
from office.applications.intake import save_application
from office.applications.papers import application_printouts
from office.core.documents import mark_handed_out
from office.core.open_office import check_records
from office.customers.case_files import customer_file
from office.customers.details import save_customer
from office.customers.search import find_customers
from office.field.certificates import record_certificate
from rules.applications.records import Certificate
from rules.core.errors import BadInput, FieldProblems
from rules.customers.records import Account, Identity, Location
from rules.tariff.request import Cost, FeeChange
from tests.counter import again, amend, apply, connect, form, pay, pdf_text, sign

BORE = [Cost(item="road-bore", amount=Decimal(1400))]


def left(office, file):
    return [step.title for step in again(office, file).steps if not step.done]


def test_what_stands_between_a_member_and_water(wsc):
    file = apply(wsc)
    assert left(wsc, file) == [
        *("Payment", "Signed application", "Proof of ownership", "Easement"),
        "Inspection certificate",
    ]
    with pytest.raises(BadInput, match="payment, signed application"):
        approve(wsc, file.application.id)


def test_an_existing_house_at_monarch_needs_no_inspection(monarch):
    assert (
        connect(monarch, request={"area": "Raywood", "kind": "re-service"}).account.status
        == "permanent"
    )


def test_service_is_temporary_until_a_certificate_is_on_file(wsc):
    file = connect(wsc, inspection_reason="new-construction", temporary_water=True)
    assert file.account.status == "temporary"
    certificate = Certificate(
        location_id=file.account.location_id,
        application_id=file.application.id,
        inspected_on=wsc.today(),
        inspector="Ivy Example",
        license_type="plumbing",
        license_number="I-0000",
    )
    with pytest.raises(FieldProblems, match="future"):
        record_certificate(wsc, file.account.id, certificate.but(inspected_on=date(2030, 1, 1)))
    record_certificate(wsc, file.account.id, certificate)
    assert again(wsc, file).account.status == "permanent"


def test_saving_twice_makes_one_application_and_one_quote(wsc):
    typed = form()
    first, second = save_application(wsc, typed), save_application(wsc, typed)
    assert (first.quote, second.due) == (second.quote, Decimal("3200.00"))
    assert len(wsc.store.find(Account)) == len(wsc.store.find(Identity)) == 1


def test_one_application_for_each_location(wsc):
    first = apply(wsc, street="12 North Example Road")
    with pytest.raises(FieldProblems, match="A-000001 is already open"):
        apply(wsc, "Ben Sample", "12 N. EXAMPLE RD")
    withdraw(wsc, first.application.id, "Changed her mind")
    apply(wsc, "Ben Sample", "12 N. EXAMPLE RD")
    assert len(wsc.store.find(Location)) == 1


def test_a_transfer_keeps_the_tap_and_closes_the_sellers_account(wsc):
    seller = connect(wsc)
    buyer = connect(wsc, "Ben Sample", request={"kind": "transfer"})
    assert buyer.account.location_id == seller.account.location_id
    assert (again(wsc, seller).account.status, buyer.paid) == ("closed", 100 + 540)


def test_correcting_an_address_does_not_move_the_neighbour(wsc):
    seller = connect(wsc)
    buyer = apply(wsc, "Ben Sample", request={"kind": "transfer"})
    moved = buyer.form.location.but(address=buyer.form.location.address.but(street="9 Other Road"))
    save_application(wsc, buyer.form.but(location=moved))
    assert again(wsc, seller).form.location.address.street == "12 Example Road"


def test_a_second_application_cannot_rename_the_customer(wsc):
    first = connect(wsc)
    second = form(street="9 Other Road").but(customer=first.form.customer.but(name="Ben Sample"))
    with pytest.raises(FieldProblems, match="record of Ada Example"):
        save_application(wsc, second)


def test_a_member_must_be_eighteen(wsc):
    with pytest.raises(FieldProblems, match="18 or older"):
        save_application(wsc, form().but(identity=Identity(birth_date=date(2008, 3, 3))))


def test_a_changed_request_is_quoted_again_and_keeps_what_was_paid(wsc):
    file = apply(wsc)
    pay(wsc, file)
    file = amend(wsc, file, costs=BORE)
    assert (file.quote.number, file.paid, file.due) == ("A-000002", 3200, 1400)
    file = amend(wsc, file, costs=[], kind="transfer")
    assert [(fee.label, fee.paid) for fee in file.balances if fee.charged] == [
        ("Transfer fee", 100)
    ]
    assert file.due == -3100
    assert check_records(wsc) == []


def test_a_quote_with_no_total_charges_nothing_and_takes_no_money(wsc):
    file = apply(wsc, request={"meter": "1"})
    assert (file.quote, file.due, left(wsc, file)[0]) == (None, 0, "Complete quote")
    with pytest.raises(BadInput, match="complete quote"):
        pay(wsc, file, "100")


def test_a_quote_holds_thirty_days_unless_it_is_paid(wsc, calendar):
    unpaid, paid = apply(wsc), apply(wsc, "Ben Sample", "9 Other Road")
    pay(wsc, paid)
    calendar.today += timedelta(30)
    pay(wsc, unpaid, "1")
    calendar.today += timedelta(1)
    with pytest.raises(BadInput, match="expired 04/01/2026"):
        pay(wsc, unpaid)
    assert amend(wsc, unpaid).quote.number == "A-000003"
    assert amend(wsc, paid).quote == paid.quote


def test_a_waiver_lapses_when_the_fee_it_waived_changes(wsc):
    waiver = FeeChange(
        item="equity-buy-in", label="Equity buy-in", was=1560, amount=0, reason="Vote"
    )
    file = apply(wsc, request={"changes": [waiver]})
    assert file.due == Decimal("1640.00")
    larger = amend(wsc, file, meter="1", costs=[Cost(item="installation", amount=1850)])
    assert larger.due == Decimal("5510.00")


def test_a_decided_application_is_locked(wsc):
    file = apply(wsc)
    refuse(wsc, file.application.id, ["A made-up ground."], "")
    assert again(wsc, file).due == 0
    for act in (lambda: amend(wsc, file, meter="1"), lambda: approve(wsc, file.application.id)):
        with pytest.raises(BadInput, match="was refused"):
            act()


def test_a_signed_application_reprints_as_it_was_signed(wsc):
    file = apply(wsc)
    sign(wsc, file)
    signed = application_printouts(wsc, file.application.id)
    file = again(wsc, file)
    save_application(wsc, file.form.but(customer=file.form.customer.but(email="a@example.com")))
    assert application_printouts(wsc, file.application.id) == signed
    assert len(customer_file(wsc, file.account.customer_id).documents) == 2


def test_only_a_receipt_that_was_handed_out_reprints_as_a_copy(wsc):
    file = connect(wsc)
    first = application_printouts(wsc, file.application.id)
    assert application_printouts(wsc, file.application.id) == first
    mark_handed_out(wsc, first)
    copies = [
        "COPY" in pdf_text(printout.pdf)
        for printout in application_printouts(wsc, file.application.id)
    ]
    assert copies == [False, False, True]


@pytest.mark.parametrize(
    "typed",
    [
        *("nguyen", "NGUYỄN", "uye", "mai 12", "oneil", "O’Neil", "<Ranch>", "example rd"),
        *("Example Road", "555-0142", "(254) 555-0142", "2545550142", "A-000001", "a000001", "m"),
    ],
)
def test_search_finds_any_part(wsc, typed):
    connect(wsc, "Mai Nguyễn, O'Neil & Sons <Ranch>")
    assert len(find_customers(wsc, typed)) == 1


@pytest.mark.parametrize("typed", ["%", '"', "a* OR zzz", "'; DROP TABLE customers; --", "zzz"])
def test_search_text_is_only_text(wsc, typed):
    connect(wsc)
    assert find_customers(wsc, typed) == []


def test_a_transfer_does_not_excuse_the_inspection(wsc):
    connect(wsc, inspection_reason="new-construction", temporary_water=True)
    buyer = connect(wsc, "Ben Sample", request={"kind": "transfer"})
    assert (buyer.account.status, left(wsc, buyer)) == (
        "awaiting-inspection",
        ["Inspection certificate"],
    )


def test_another_address_needs_its_own_papers_and_keeps_the_price(wsc, calendar):
    file = apply(wsc)
    sign(wsc, file)
    calendar.today += timedelta(5)
    moved = save_application(
        wsc, again(wsc, file).form.but(location=form(street="9 Other Road").location)
    )
    assert {"Signed application", "Proof of ownership", "Easement"} <= set(left(wsc, moved))
    assert moved.quote.address.startswith("9 Other Road")
    assert (moved.quote.expires_on, moved.due) == (file.quote.expires_on, 3200)


def test_renaming_a_customer_unsigns_an_open_application(wsc):
    file = apply(wsc)
    sign(wsc, file)
    save_customer(wsc, file.form.customer.but(name="Zed Different"))
    assert "Signed application" in left(wsc, file)


def test_no_refund_is_offered_while_a_quote_is_incomplete(wsc):
    file = apply(wsc)
    pay(wsc, file)
    amend(wsc, file, chosen={"road-bore": ""})
    assert customer_file(wsc, file.account.customer_id).accounts[0].awaits_quote
