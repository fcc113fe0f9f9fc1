"""What general code does with a field or a rule does not depend on its name, place or route."""

from datetime import timedelta
from decimal import Decimal
from typing import Annotated, Literal
from unittest.mock import patch

import pytest
from pydantic import Field

from office.applications.decisions import withdraw
from office.core.captions import field_caption, value_in_words
from office.customers.case_files import account_file
from office.field.jobs import cancel_job
from office.money.refunds import refund_overpayment
from office.money.settings import change_book_settings
from rules.applications.records import Application
from rules.core.errors import BadInput
from rules.core.marks import Mark, fields_marked
from rules.core.model import Frozen
from rules.core.text import Text
from rules.customers.records import Customer
from rules.field.records import WorkOrder
from rules.money.entries import Entry
from tests.counter import apply, connect, pay


def test_a_field_added_last_is_the_applicants_unless_it_is_marked():
    class Later(Application):
        gate_code: Text = ""
        board_vote: Annotated[Text, Mark.BY_OFFICE] = ""

    assert fields_marked(Later, Mark.BY_OFFICE) - fields_marked(Application, Mark.BY_OFFICE) == {
        "board_vote"
    }


def test_a_value_is_put_in_words_by_its_type_and_not_its_name():
    class Later(Frozen):
        status: Text = Field("", title="standing")
        what: Literal["new-tap", "re-service", "transfer"] = "transfer"

    fields = Later.model_fields
    assert field_caption("status", fields["status"]) == "standing"
    assert value_in_words(fields["status"], "awaiting-inspection") == "awaiting-inspection"
    assert value_in_words(fields["what"], "re-service") == "Re-service"


def test_a_job_canceled_with_the_word_failed_is_no_failed_inspection(wsc):
    order = wsc.store.latest(WorkOrder, account_id=connect(wsc).account.id, kind="inspection")
    cancel_job(wsc, order.id, "Failed")
    assert wsc.store.get(WorkOrder, order.id).verdict is None


def test_a_deposit_refunded_as_an_overpayment_takes_its_interest(monarch, calendar):
    """$50 for 200 days at 4% is $1.10."""
    file = apply(monarch, request={"area": "Raywood"})
    paid = pay(monarch, file).amount
    calendar.today += timedelta(200)
    withdraw(monarch, file.application.id, "The sale fell through")
    with pytest.raises(BadInput, match="Interest for 2026: Enter that year’s rate"):
        refund_overpayment(monarch, file.account.id, "cash")
    change_book_settings(monarch, interest_percent={2026: 4})
    refund_overpayment(monarch, file.account.id, "cash")
    refunds = monarch.store.find(Entry, kind="refund")
    assert sum(entry.amount for entry in refunds) == paid + Decimal("1.10")
    assert account_file(monarch, file.account.id).due == 0


def test_a_bug_is_not_reported_as_a_damaged_packet(wsc, net):
    other = net.add("B")
    apply(other)
    packets = net.packets_of(other)
    with patch("db.indexing._index_customer", side_effect=KeyError), pytest.raises(KeyError):
        net.deliver(wsc, *packets)
    assert net.deliver(wsc, *packets).refused == []
    assert wsc.store.latest(Customer).name == "Ada Example"
