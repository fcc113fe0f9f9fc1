from datetime import date
from decimal import Decimal

from office.core.captions import in_words
from office.safety.history import customer_history, settings_history
from office.tariff.editing import adopt_buy_in, save_tariff
from rules.tariff.model import Version
from tests.counter import amend, apply, connect


def rows(history):
    return [(each.what, each.old, each.new) for each in history]


def test_a_customers_history_is_in_the_words_of_the_screens(wsc):
    history = customer_history(wsc, connect(wsc).account.customer_id)
    assert ("Account: status", "Applied", "Off until inspected") in rows(history)
    assert ("Paid", "", "Equity buy-in, $1,560.00") in rows(history)
    assert (history[0].action, history[-1].action) == (
        "Approve an application",
        "Save an application",
    )


def test_a_changed_request(wsc):
    file = apply(wsc)
    amend(wsc, file, customer_class="commercial", chosen={"inspection": ""})
    said = rows(customer_history(wsc, file.account.customer_id))
    assert ("Application: class", "Residential", "Commercial") in said
    assert ("Application: work and fees", "", "Inspection") in said


def test_a_tariffs_history_names_the_fee_and_not_the_files_text(wsc):
    adopt_buy_in(wsc, Decimal(2777), Version(effective=date(2027, 1, 1), adopted_by="The board"))
    added, (what, old, new) = [row for row in rows(settings_history(wsc)) if ":" in row[0]]
    assert added == ("Tariff: version of January 1, 2027", "", "The board")
    assert what == "Tariff from 01/01/2027: To start service, Equity buy-in (new tap)"
    assert (old[:9], new[:9]) == ("$1,560.00", "$2,777.00")


def test_a_changed_rule(wsc):
    [version] = wsc.tariff.versions
    changed = version.but(policy=version.policy.but(always_inspect=["transfer"]))
    save_tariff(wsc, wsc.tariff.but(versions=[changed]), "Correct the tariff")
    assert rows(settings_history(wsc))[0][1:] == ("New tap; Re-service", "Transfer")


def test_what_a_person_typed_is_not_translated():
    assert in_words("name", "awaiting-inspection") == "awaiting-inspection"
