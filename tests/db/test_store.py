import json
import os
import sqlite3
from contextlib import closing
from decimal import Decimal
from uuid import RFC_4122, UUID

import pytest

from db import log, opening
from db.rows import columns
from db.verifying import record_tables
from office.core.open_office import check_records, open_office
from office.customers.details import save_customer
from rules.catalog import RECORD_TYPES
from rules.core.errors import StorageError
from rules.core.record import new_id
from rules.customers.records import Customer
from tests.counter import apply, connect


def outside(office):
    return closing(sqlite3.connect(office.store.connection.path, isolation_level=None))


def test_every_record_has_a_strict_table_with_its_fields(wsc):
    kinds = RECORD_TYPES.values()
    assert {kind.table for kind in kinds} == set(record_tables(wsc.store))
    for kind in kinds:
        found = {row["name"] for row in wsc.store.run(f"PRAGMA table_info({kind.table})")}
        assert found == {"made", *columns(kind)}
        assert wsc.store.run(f"PRAGMA table_list({kind.table})")[0]["strict"] == 1


def test_the_file_is_set_up_to_survive_a_power_cut(wsc):
    pragmas = ("foreign_keys", "synchronous", "journal_mode")
    assert [wsc.store.run(f"PRAGMA {name}")[0][0] for name in pragmas] == [1, 3, "delete"]


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps a user's folder private by itself")
def test_only_the_owner_can_read_it(wsc):
    assert wsc.store.connection.path.stat().st_mode & 0o777 == 0o600


def test_money_is_stored_as_whole_cents(wsc):
    connect(wsc)
    assert tuple(wsc.store.run("SELECT amount, typeof(amount) FROM receipts")[0]) == (
        320000,
        "integer",
    )
    with pytest.raises(TypeError):
        wsc.store.run("SELECT ?", [Decimal("12.10")])


def test_a_change_logs_only_its_fields_and_what_it_was_based_on(wsc):
    customer = apply(wsc).form.customer
    save_customer(wsc, customer.but(email="ada@example.com"))
    save_customer(wsc, customer.but(email="ada@example.com"))
    made, changed = wsc.store.run("SELECT * FROM changes WHERE record_id = ?", [customer.id])
    assert json.loads(changed["fields"]) == {"email": "ada@example.com"}
    assert json.loads(changed["based_on"]) == [made["stamp"]]
    action = log.action(wsc.store.connection, changed["action"])
    assert (action.station, action.name) == ("A", "Change a customer’s details")


def test_a_failed_action_leaves_neither_record_nor_log(wsc):
    before = len(wsc.store.run("SELECT 1 FROM changes"))
    with pytest.raises(ZeroDivisionError), wsc.action("Fail"):
        wsc.store.put(Customer(name="Ada Example"))
        raise ZeroDivisionError
    assert (wsc.store.find(Customer), len(wsc.store.run("SELECT 1 FROM changes"))) == ([], before)


@pytest.mark.parametrize("table", ["actions", "changes", "entries", "receipts", "quotes", "files"])
@pytest.mark.parametrize("sql", ["DELETE FROM {}", "UPDATE {} SET rowid = rowid"])
def test_the_log_and_posted_money_are_permanent(wsc, table, sql):
    connect(wsc)
    with outside(wsc) as db, pytest.raises(sqlite3.IntegrityError, match="permanent"):
        db.execute(sql.format(table))


@pytest.mark.parametrize(
    ("sql", "message"),
    [
        ("PRAGMA user_version = 99", "newer Tapbook"),
        ("DROP TRIGGER changes_no_delete", "altered"),
        ("PRAGMA application_id = 1", "not Tapbook’s"),
    ],
)
def test_a_file_that_is_not_ours_to_open_is_left_as_it_is(wsc, sql, message):
    with outside(wsc) as db:
        db.execute(sql)
    before = wsc.store.connection.path.read_bytes()
    with pytest.raises(StorageError, match=message):
        open_office(wsc.folder)
    assert wsc.store.connection.path.read_bytes() == before


@pytest.mark.parametrize("content", [b"", b"not a database" * 100])
def test_a_damaged_file_gets_a_plain_message(tmp_path, content):
    (tmp_path / opening.FILE_NAME).write_bytes(content)
    with pytest.raises(StorageError, match="damaged"):
        open_office(tmp_path)


def test_a_backup_is_made_before_a_migration(wsc, monkeypatch):
    connect(wsc)
    monkeypatch.setattr(opening, "FORMAT", opening.FORMAT + 1)
    open_office(wsc.folder).close()
    [backup] = wsc.folder.glob("format-*.sqlite")
    with closing(sqlite3.connect(backup)) as db:
        assert db.execute("SELECT amount FROM receipts").fetchall() == [(320000,)]


@pytest.mark.parametrize(
    ("trigger", "sql", "finding"),
    [
        (
            "changes_no_delete",
            "DELETE FROM changes WHERE record_table = 'profiles'",
            "lacks 1 of its entries",
        ),
        ("entries_no_update", "UPDATE entries SET amount = -1 WHERE amount = -54000", "differs"),
        ("receipts_no_update", "UPDATE receipts SET number = 'A-9'", "A-000001 is missing"),
        ("receipts_no_update", "UPDATE receipts SET change = 5", "does not add up"),
        ("files_no_update", "UPDATE files SET data = x'00'", "not as it was saved"),
        ("customers_no_delete", "DELETE FROM customers", "not there"),
    ],
)
def test_check_finds_what_was_tampered_with(wsc, trigger, sql, finding):
    connect(wsc)
    with outside(wsc) as db:
        db.execute(f"DROP TRIGGER {trigger}")
        db.execute(sql)
    assert finding in " ".join(check_records(wsc))


def test_the_digest_that_spares_loading_the_migrations_is_the_schemas(wsc):
    assert opening.schema_digest(wsc.store.connection.sqlite) == opening.SCHEMA_DIGEST


def test_ids_are_distinct_version_7_uuids():
    ids = {UUID(new_id()) for _ in range(1_000)}
    assert (len(ids), {(each.version, each.variant) for each in ids}) == (1_000, {(7, RFC_4122)})
