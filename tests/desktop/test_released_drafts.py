"""Whatever the release's window kept in a draft is on the screen after the upgrade."""

import json
from contextlib import closing
from datetime import date

import pytest

from office.core.drafts import save_draft
from office.core.open_office import open_office
from rules.tariff.model import GENERAL
from tests.released.running import RunningRelease

TYPE_INTO_EVERY_FIELD = """
import os
from datetime import date
from pathlib import Path
os.environ["QT_QPA_PLATFORM"] = "offscreen"
from PySide6.QtWidgets import QApplication
from desktop.screen import Routes
from desktop.screens import make_screen
from desktop.widgets.choice_fields import TickField
from desktop.widgets.typed_fields import NoteField, TextField
from office.drafts import drafts
from office.field.samples import sample_order
from office.samples import set_up_sample
from rules.records.customers import Account
from rules.records.field import JOB_KINDS
from rules.tariff.reading import tariff_text

app = QApplication([])

def type_drafts(folder, tariff):
    office = set_up_sample(Path(folder), tariff_text(tariff), 8, date(2026, 3, 2).replace)
    account = office.store.latest(Account, status="permanent")
    screens = [("application", "draft"), ("tariff_editor", "General", date(2027, 1, 1))]
    screens += [("job", sample_order(office, account.id, kind).id) for kind in JOB_KINDS]
    for name, *details in screens:
        screen = make_screen(name, office, Routes(), *details)
        for field in screen.form.fields.values():
            if isinstance(field, TextField | NoteField):
                field.set_typed("7")
            elif isinstance(field, TickField):
                field.set_typed(not field.typed())
        assert screen.leave()
    kinds = ("application", "job", "tariff")
    typed = {d.id: [kind, d.typed] for kind in kinds for d in drafts(office, kind)}
    office.close()
    return typed
"""


@pytest.mark.parametrize("tariff", ["439-wsc", "monarch"])
def test_every_answer_of_a_released_draft_is_still_shown(tariff, tmp_path, clerk):
    with closing(RunningRelease("0.1.0", tmp_path / "release")) as release:
        release.run(TYPE_INTO_EVERY_FIELD.replace("General", GENERAL))
        drafts = release.call("type_drafts", tmp_path / "records", tariff)
    assert len(drafts) == 8
    with closing(open_office(tmp_path / "records", date(2026, 3, 2).replace)) as office:
        routes = clerk.open(office).window.routes
        for draft_id, (kind, typed) in drafts.items():
            if kind == "tariff":
                routes.tariff_editor.emit(GENERAL, date(2027, 1, 1))
            else:
                getattr(routes, kind).emit(draft_id)
            shown = json.loads(json.dumps(clerk.window.current.form.typed()))
            answers = typed.keys() - {"before", "stamp", "items", "changes", "customer_id", "quote"}
            assert {name: shown.get(name) for name in answers} == {n: typed[n] for n in answers}
            assert "no longer asked" not in clerk.sees()
        clerk.put_away()


def test_an_answer_whose_field_has_gone_is_not_dropped_without_a_word(wsc, clerk):
    save_draft(wsc, "draft", "application", "Ada", {"name": "Ada", "gate_code": "4711"})
    clerk.open(wsc).window.routes.application.emit("draft")
    assert "no longer asked for: gate code (4711)." in clerk.sees()
