"""Checking the file, the change log and the books against each other."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from db import log
from db.format import up_to_date
from db.rows import from_cents, to_json
from db.store import Store, file_name
from rules.core.money import total
from rules.money.drawer import DayClose
from rules.money.entries import Receipt
from rules.money.sales import Sale

_NOT_RECORDS = ("station", "drafts")
_WRONG_SUMS = """
    SELECT 1 FROM (SELECT account_id, sum(amount) AS sum FROM entries GROUP BY 1)
        LEFT JOIN account_sums USING (account_id) WHERE due IS NOT sum
    UNION ALL SELECT 1 FROM (
        SELECT account_id, item, -sum(amount) AS sum FROM entries
        WHERE refundable AND kind NOT IN ('charge', 'reversal') GROUP BY 1, 2
    ) LEFT JOIN held_sums USING (account_id, item) WHERE held IS NOT sum
"""


def problems_in(store: Store) -> list[str]:
    store.run("BEGIN")
    try:
        damage = [f"The file is damaged: {problem}" for problem in _damage(store)]
        return damage or [*_log_problems(store), *_number_gaps(store), *_book_problems(store)]
    finally:
        store.connection.sqlite.rollback()


def record_tables(store: Store) -> list[str]:
    rows = store.run(
        "SELECT t.name FROM sqlite_master t, pragma_table_info(t.name) c"
        " WHERE t.type = 'table' AND c.name = 'id' AND c.type = 'TEXT'"
    )
    return [row[0] for row in rows if row[0] not in _NOT_RECORDS]


def _damage(store: Store) -> Iterator[str]:
    yield from (f"{row[0]}." for row in store.run("PRAGMA integrity_check") if row[0] != "ok")
    for row in store.run("PRAGMA foreign_key_check"):
        yield f"one of its {row['table']} refers to {row['parent']} that are not there."
    for (name,) in store.run("SELECT hash FROM files"):
        if file_name(store.file(name)) != name:
            yield f"the stored document {name[:12]} is not as it was saved."


def _log_problems(store: Store) -> Iterator[str]:
    for station, lacking in store.run(
        "SELECT station, sum(count - coalesce(found, 0)) FROM actions LEFT JOIN"
        " (SELECT action, count(*) AS found FROM changes GROUP BY 1) ON action = stamp"
        " WHERE found IS NOT count GROUP BY station"
    ):
        yield f"The change log of station {station} lacks {lacking} of its entries."
    if store.run(
        "SELECT value FROM actions, json_each(follows) UNION SELECT action FROM changes"
        " UNION SELECT stamp FROM heads EXCEPT SELECT stamp FROM actions"
    ):
        yield "The change log refers to an action that it does not hold."
    yield from _records_unlike_the_log(store)


def _records_unlike_the_log(store: Store) -> Iterator[str]:
    tables = record_tables(store)
    changes = store.connection.each("SELECT * FROM changes ORDER BY record_id, stamp")
    for (table, record_id), own in groupby(changes, key=itemgetter("record_table", "record_id")):
        replayed = {k: v for change in log.read_history(own) for k, v in change.fields.items()}
        rows = (
            store.run(f"SELECT * FROM {table} WHERE id = ?", [record_id]) if table in tables else []
        )
        if not rows or up_to_date(table, replayed) | {"made": rows[0]["made"]} != dict(rows[0]):
            yield f"In {table}, record {record_id} is not what the change log says."
    for table in tables:
        for (record_id,) in store.run(
            f"SELECT id FROM {table} WHERE NOT EXISTS (SELECT 1 FROM changes WHERE record_id = id)"
        ):
            yield f"In {table}, record {record_id} is not in the change log."


def _number_gaps(store: Store) -> Iterator[str]:
    for table, first, upcoming in store.run("SELECT name, first, next FROM counters"):
        if table in record_tables(store):
            sharing = (table, Sale.table) if table == Receipt.table else (table,)
            used = {row[0] for each in sharing for row in store.run(f"SELECT number FROM {each}")}
            spans = store.run("SELECT first, last FROM skipped_numbers WHERE name = ?", [table])
            given = (n for n in range(first, upcoming) if not any(a <= n <= b for a, b in spans))
            numbers = (f"{store.station}-{number:06}" for number in given)
            yield from (f"In {table}, number {n} is missing." for n in numbers if n not in used)


def _book_problems(store: Store) -> Iterator[str]:
    for (number,) in store.run(
        "SELECT number FROM receipts r WHERE -amount != (SELECT coalesce(sum(amount), 0)"
        " FROM entries WHERE receipt_id = r.id AND kind = 'payment')"
    ):
        yield f"Receipt {number} differs from the payments posted for it."
    for (number,) in store.run(
        "SELECT r.number FROM receipts r JOIN voids v ON v.receipt_id = r.id GROUP BY r.id"
        " HAVING sum(v.amount) != (SELECT coalesce(sum(amount), 0) FROM entries"
        " WHERE receipt_id = r.id AND kind = 'unpaid')"
    ):
        yield f"What was taken back on receipt {number} differs from what was posted."
    for close in store.find(DayClose):
        [(cents,)] = store.run(
            "SELECT coalesce(sum(amount), 0) FROM (SELECT id, posted_on, -amount AS amount"
            " FROM entries WHERE id IN (SELECT value FROM json_each(?1))"
            " UNION ALL SELECT id, posted_on, amount"
            " FROM sales WHERE id IN (SELECT value FROM json_each(?1))) WHERE posted_on <= ?2",
            [to_json(close.entry_ids), close.day.isoformat()],
        )
        if from_cents(cents) != total(taking.amount for taking in close.takings):
            yield f"The closed day {close.day} differs from the money posted on it."
    for receipt in store.find(Receipt):
        kept = total(tender.amount for tender in receipt.tenders) - receipt.change
        if not kept == receipt.amount == total(line.paid_now for line in receipt.lines):
            yield f"Receipt {receipt.number} does not add up."
    for sale in store.find(Sale):
        if (
            not sale.reverses_id
            and total(t.amount for t in sale.tenders) - sale.change != sale.amount
        ):
            yield f"Receipt {sale.number} does not add up."
    if store.run(_WRONG_SUMS):
        yield "The running sums differ from the entries."
    for (number,) in store.run(
        "SELECT a.number FROM entries e JOIN accounts a ON a.id = e.account_id"
        " WHERE kind = 'moved' GROUP BY a.id HAVING sum(amount) != 0"
    ):
        yield f"On account {number}, the money moved between fees does not balance."
