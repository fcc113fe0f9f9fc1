from datetime import timedelta
from decimal import Decimal

import pytest

from office.applications.decisions import approve
from office.applications.intake import save_application
from office.ledger.quotes import quote_caller
from office.stations.conflicts import open_conflicts, settle
from rules.applications.records import Application
from rules.core.errors import NotAllowed
from rules.core.record import new_id
from rules.tariff.request import FeeChange, Request
from tests.counter import again, amend, apply, pay, sign
from tests.desktop.money.staff import work_as

WAIVED = {
    "changes": [
        FeeChange(
            item="equity-buy-in",
            label="Equity buy-in",
            was=Decimal(1560),
            amount=Decimal(0),
            reason="A vote",
        )
    ]
}


@pytest.fixture
def offer(wsc):
    work_as(wsc, "manager")
    issued = quote_caller(wsc, new_id(), Request(**WAIVED), "Ada Example")
    work_as(wsc, "clerk")
    return issued


def start_from(clerk, office, offer, street, name="Ada Example"):
    clerk.put_away()
    clerk.open(office).window.routes.caller_quote.emit(offer.id)
    clerk.press("Start an application")
    clerk.fill({"Name of applicant or business": name, "Service address": street})
    clerk.fill({"City": "Belton", "ZIP code": "76513", "Cell phone": "254-555-0142"})
    clerk.more("Save")
    return clerk.window.current.file


def test_a_callers_waiver_is_for_her_once(clerk, wsc, offer):
    assert start_from(clerk, wsc, offer, "1 Example Road", "Bo Other") is None
    assert "The waiver was given to Ada Example" in clerk.sees()
    first = start_from(clerk, wsc, offer, "2 Example Road")
    assert first.due == 1640
    amend(wsc, first, monthly_gallons=9000)
    assert start_from(clerk, wsc, offer, "3 Example Road").due == 3200
    with pytest.raises(NotAllowed, match="has been used"):
        apply(wsc, street="4 Example Road", request=WAIVED, quote_id=offer.id)


def test_a_callers_waiver_ends_with_its_quote(clerk, wsc, offer, calendar):
    calendar.today += timedelta(400)
    with pytest.raises(NotAllowed, match="The waiver ended"):
        apply(wsc, request=WAIVED, quote_id=offer.id)
    assert start_from(clerk, wsc, offer, "3 Example Road").due == 3200


def test_a_clerks_new_quote_does_not_extend_a_waiver(clerk, wsc, offer, calendar):
    file = apply(wsc, request=WAIVED, quote_id=offer.id)
    calendar.today = offer.expires_on
    file = amend(wsc, file, monthly_gallons=9000)
    assert (file.due, file.quote.expires_on) == (1640, offer.expires_on)
    calendar.today += timedelta(1)
    with pytest.raises(NotAllowed, match="The waiver ended"):
        save_application(wsc, file.form)
    clerk.open(wsc).window.routes.application.emit(file.application.id)
    clerk.more("Use the tariff’s fees")
    clerk.more("Save")
    assert again(wsc, file).due == 3200


@pytest.mark.parametrize(
    "typed", [{"Name of applicant or business": "Bo Other"}, {"Service address": "9 Other Road"}]
)
def test_retyping_an_application_with_a_waiver_is_the_managers(clerk, wsc, offer, typed):
    file = apply(wsc, request=WAIVED, quote_id=offer.id)
    clerk.open(wsc).window.routes.application.emit(file.application.id)
    clerk.fill(typed)
    clerk.more("Save")
    assert "Only the manager may waive it again" in clerk.sees()
    assert again(wsc, file).form == file.form
    work_as(wsc, "manager")
    clerk.more("Save")
    assert again(wsc, file).form != file.form


def test_keeping_a_waiver_that_was_withdrawn_is_the_managers(clerk, wsc, net):
    file = apply(wsc, request=WAIVED)
    other = net.add("B")
    amend(wsc, file, changes=())
    amend(other, file, monthly_gallons=9000)
    net.meet(wsc, other)
    work_as(wsc, "clerk")
    [conflict] = open_conflicts(wsc)
    clerk.open(wsc).open_row("two computers")
    clerk.press("Computer B")
    clerk.press("Keep this one")
    assert "Only the manager may do this: waive" in clerk.sees()
    settle(wsc, conflict.key, [side.station for side in conflict.versions].index("A"))
    assert again(wsc, file).due == 3200


def test_a_waiver_used_at_two_computers_waits_for_the_manager(wsc, net):
    offer = quote_caller(wsc, new_id(), Request(**WAIVED))
    other = net.add("B")
    file = apply(wsc, request=WAIVED, quote_id=offer.id)
    apply(other, "Bo Other", "9 Other Road", WAIVED, quote_id=offer.id)
    net.meet(wsc, other)
    work_as(wsc, "clerk")
    pay(wsc, file)
    sign(wsc, file)
    with pytest.raises(NotAllowed, match="used at two computers"):
        approve(wsc, file.application.id)
    assert len(wsc.store.find(Application, status="open")) == 2
